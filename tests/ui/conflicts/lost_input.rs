lrgen::lalr_grammar! {
    Stmt -> if Stmt | if Stmt else Stmt | loop Stmt else done | other;
}

fn main() {}
