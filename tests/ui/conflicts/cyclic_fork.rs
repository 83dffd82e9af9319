lrgen::lalr_grammar! {
    %fork;
    Items -> %empty | Items Item;
    Item -> %empty | word;
}

fn main() {}
