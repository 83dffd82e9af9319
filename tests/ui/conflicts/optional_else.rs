lrgen::lalr_grammar! {
    %tokens char { "if" = 'i', "else" = 'e', cond = 'c', other = 'o' }
    Stmt -> "if" cond Stmt ("else" Stmt)? | other;
}

fn main() {}
