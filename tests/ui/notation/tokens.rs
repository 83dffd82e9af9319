enum Tok {
    Plus,
    Minus,
    Num(i64),
    Pair(i64, i64),
}

lrgen::lalr_grammar! {
    %tokens Tok {
        "+" = Tok::Plus
        "-" = Tok::Minus,
        "+" = Tok::Minus,
        lost = Tok::Num(n),
        empty: i64 = Tok::Num(_),
        pair: i64 = Tok::Pair(a, b),
        half = Tok::,
        arrow => Tok::Plus,
        error = Tok::Plus,
        Expr = Tok::Plus,
    }
    pub Expr: i64 -> "+" "-" lost half arrow a:empty b:pair => { a + b };
}

mod misspelt {
    lrgen::lalr_grammar! {
        %token char { digit: char = d @ '0'..='9' }
        pub Digit: u32 -> d:digit => { d as u32 };
    }
}

mod keyword_without_a_value {
    pub struct Symbol;

    lrgen::lalr_grammar! {
        %tokens Option<Symbol> { "async" = None, name: Symbol = Some(symbol) }
        %fallback name: "async";
        pub Name: Symbol -> name;
    }
}

fn main() {
    let _ = misspelt::DigitParser::new().parse(['1']);
}
