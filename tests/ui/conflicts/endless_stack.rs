lrgen::lalr_grammar! {
    %left name;
    Path -> Mark Path / | name;
    Mark -> %empty %prec name;
}

fn main() {}
