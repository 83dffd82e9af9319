#![deny(deprecated)]

lrgen::lalr_grammar! {
    Call -> Name ( ) | id ( arg );
    Name -> id %shift;
}

fn main() {}
