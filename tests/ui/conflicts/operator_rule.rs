lrgen::lalr_grammar! {
    %tokens char { num = '0'..='9', "+" = '+', "*" = '*' }
    Expr -> Expr Op Expr | num;
    Op -> "+" | "*";
}

fn main() {}
