#![deny(deprecated)]

lrgen::lalr_grammar! {
    %left dot;
    Line -> a Dots dot | b Dots end | c Dots stop | c dot end;
    Dots -> dot | dot dot;
}

fn main() {}
