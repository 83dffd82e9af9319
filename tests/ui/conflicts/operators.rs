lrgen::lalr_grammar! {
    E -> E + E | E - E | E * E | E / E | E ^ E | - E | ( E ) | num;
}

fn main() {}
