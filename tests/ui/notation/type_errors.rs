lrgen::lalr_grammar! {
    %tokens char { "+" = '+', "(" = '(', ")" = ')', digit: char = d @ '0'..='9' }
    pub Sum: u32
        -> a:Sum "+" b:digit  => { a + b.value }
         | "(" all:digit* ")" => { all }
         | digit;
}

fn main() {}
