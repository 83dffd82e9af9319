lrgen::lalr_grammar! {
    S -> a A | a x | b B | b x | c C | c x | d D | d x | e E | e x | f F | f x | g G | g x;
    A -> x; B -> x; C -> x; D -> x; E -> x; F -> x; G -> x;
}

fn main() {}
