lrgen::lalr_grammar! {
    Type -> Class | Alias | int;
    Class -> name;
    Alias -> name;
}

fn main() {}
