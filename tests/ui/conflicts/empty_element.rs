lrgen::lalr_grammar! {
    %tokens char { item = 'i', "[" = '[', "]" = ']' }
    Row -> "[" Cell+ "]";
    Cell -> item?;
}

fn main() {}
