lrgen::lalr_grammar! {
    Stmt -> if cond then Stmt
          | if cond then Stmt else Stmt
          | other;
}

fn main() {}
