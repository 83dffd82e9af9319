lrgen::lalr_grammar! {
    %left close;
    Box -> open Thing close;
    Thing -> Alias | atom;
    Alias -> Thing %prec close;
}

fn main() {}
