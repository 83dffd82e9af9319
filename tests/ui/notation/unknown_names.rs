mod plain {
    lrgen::lalr_grammar! {
        pub Expr -> Exrp + Term | T | Term;
        Term -> id | ( Expr ) %prec TIMES | Sep<Expr, ",">;
    }
}

enum Tok {
    Plus,
    While,
    Num(i64),
}

lrgen::lalr_grammar! {
    %tokens Tok { "+" = Tok::Plus, "while" = Tok::While, number: i64 = Tok::Num(n) }
    %left "+" "*";
    %precedence NEGATE;
    %fallback name: "while";
    pub Expr: i64
        -> a:Expr "+" b:Exrp => { a + b.pow(2) }
         | "+" e:numbr %prec NEGAT => { -e }
         | "whlie" all:Block* => { all.len() as i64 }
         | while word "number" => { 0 }
         | number;
}

fn main() {
    let _ = plain::ExprParser::new().parse([plain::Token::Id]);
    let _: i64 = ExprParser::new().parse([Tok::Num(1), Tok::Plus, Tok::While]).unwrap();
}
