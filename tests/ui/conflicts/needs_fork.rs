lrgen::lalr_grammar! {
    Expr -> ( Params ) to Expr | ( Exprs ) | name;
    Params -> name | Params , name;
    Exprs -> Expr | Exprs , Expr;
}

fn main() {}
