mod actions {
    lrgen::lalr_grammar! {
        Sum -> a:Sum + b:num => { a + b } | n:num => { n };
    }
}

mod types {
    lrgen::lalr_grammar! {
        Sum: i64 -> Sum + num | num;
    }
}

mod groups {
    lrgen::lalr_grammar! {
        Sum -> num ( + | - ) num;
    }
}

mod context {
    lrgen::lalr_grammar! {
        %context depth: usize;
        Sum -> num;
    }
}

fn main() {}
