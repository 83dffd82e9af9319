lrgen::lalr_grammar! {
    %expect 2;
    %expect_rr 1;
    Stmt -> if cond then Stmt | if cond then Stmt else Stmt | other;
}

fn main() {}
