lrgen::lalr_grammar! {
    Expr -> Expr + Expr | ( Exrp ) | id;
}

fn main() {
    let _ = ExprParser::new().parse([Token::Id, Token::Plus, Token::Id]);
}
