lrgen::lalr_grammar! {
    %algorithm slr;
    S -> L = R | R;
    L -> * R | id;
    R -> L;
}

fn main() {}
