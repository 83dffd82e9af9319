#![deny(deprecated)]

mod shadowed {
    lrgen::lalr_grammar! {
        %lexer { name = "[a-z0-9]+", num: i64 = "[0-9]+" }
        Pair -> name num;
    }
}

mod lalrpop {
    lrgen::lalr_grammar! {
        %lexer { name = "[a-z]+" }
        Start: Vec<&'input str> -> r"[0-9]+" | ! ";" | l:@L name => { vec![] } | Other;
        Other: Vec<&'input str> = { name => vec![] };
    }
}

mod no_conversion {
    pub struct Colour;

    lrgen::lalr_grammar! {
        %lexer { colour: Colour = "[a-z]+" }
        Start: Colour -> colour;
    }
}

fn main() {}
