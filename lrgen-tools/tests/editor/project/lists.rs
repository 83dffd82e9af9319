use crate::Tok;

lrgen::lalr_grammar! {
    %tokens Tok { "+" = Tok::Plus }
    %include crate::digits::digits;

    pub Row: Vec<i64> -> Digit+ | => { Vec::new() };
}
