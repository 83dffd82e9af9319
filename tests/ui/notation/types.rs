enum Tok<'a> {
    Name(&'a str),
    Comma,
}

lrgen::lalr_grammar! {
    %context mut count: usize, log: impl FnMut(u8);
    %tokens Tok<'a> { name: &'a str = Tok::Name(s), "," = Tok::Comma }
    pub Names: Vec<_> -> name+ ",";
    pub First: Option<&'_ str> -> name?;
    pub Name: &'a str -> | Untyped | (text, span):@name => { "" } | @n:name "," => { n };
    Untyped -> n:name "," "," => { n };
}

fn main() {}
