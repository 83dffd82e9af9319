//! The grammar of assignments from Quaglia's *Briefly on Bottom-up*: LALR(1), but not SLR(1).

lrgen::lalr_grammar! {
    S -> L = R | R;
    L -> * R | id;
    R -> L;
}

fn main() {
    for input in ["* id = id", "id = = id"] {
        match SParser::new().parse_str(input) {
            Ok(tree) => println!("{input}: {tree}"),
            Err(error) => println!("{input}: error at byte {}: {error}", error.span().start),
        }
    }
}
