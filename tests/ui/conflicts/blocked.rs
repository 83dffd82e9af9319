lrgen::lalr_grammar! {
    %nonassoc ~;
    Test -> Match ~ flags;
    Match -> Match ~ Match | Match ~ regex | regex;
}

fn main() {}
