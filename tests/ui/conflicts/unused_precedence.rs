#![deny(deprecated)]

lrgen::lalr_grammar! {
    %left +;
    %left *;
    Sum -> Sum + Sum | * num;
}

fn main() {}
