lrgen::lalr_grammar! {
    Sum -> Sum + num | Sum * num | Sum + num | num;
}

fn main() {}
