mod semicolons {
    lrgen::lalr_grammar! {
        %left + -
        %left *;
        S -> a A
        A -> b
        %right ^;
    }
}

mod arrows {
    lrgen::lalr_grammar! {
        S ::= a A B;
        A : b;
        B c;
    }
}

mod terminals {
    lrgen::lalr_grammar! {
        S -> { a ; } | "" | 1.5 | a %empty | a %prc b | a %prec | ( %empty );
    }
}

mod empty {
    lrgen::lalr_grammar! {}
}

mod barren {
    lrgen::lalr_grammar! {
        Nest -> ( Nest );
    }
}

fn main() {}
