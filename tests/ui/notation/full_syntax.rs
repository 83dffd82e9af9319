lrgen::lalr_grammar! {
    %tokens char { "+" = '+', "(" = '(', ")" = ')', digit: char = d @ '0'..='9' }
    %context base u32;
    pub Expr: u32
        -> a:Expr - b:Term => { a + b }
         | <a:Expr> "(" => { a }
         | a:Term "(" { a }
         | a:Term ")" => a
         | type:Term ")" ")" => { 0 }
         | ("+" e:Term)? "(" => { e }
         | ("+" => { 1 }) | () | [Term]
         | a:Term "+" "+" => { a }
           a:Term "+" ")" => { a }
    Term: u32 -> d:digit => { d as u32 + base }
    #[derive(Debug)]
    Other: Vec<u32 -> Term;
}

fn main() {
    let _: u32 = ExprParser::new(1).parse(['1']).unwrap();
}
