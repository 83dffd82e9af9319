lrgen::lalr_grammar! {
    List -> [ Items Comma ];
    Items -> item | item , Items;
    Comma -> %empty | ,;
}

fn main() {}
