#![deny(warnings)]

lrgen::lalr_grammar! {
    %tokens char { "a" = 'a', "b" = 'b', "+" = '+', "z" = 'z' }
    %left "+";
    pub Start -> "a" "+" | Spin;
    Spin -> "a" Spin;
    Stray -> "b";
    Template<X> -> X;
}

mod allowed {
    lrgen::lalr_grammar! {
        %allow unused_terminal, unused_rule;
        %allow unused_precedence;
        %tokens char { "a" = 'a', "+" = '+', "z" = 'z' }
        %left "+";
        Start -> "a" "+";
        Stray -> "a";
    }
}

fn main() {}
