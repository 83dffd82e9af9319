lrgen::lalr_grammar! {
    Block -> Stmt | Block Stmt;
    Stmt -> name = Sum . | print Sum . | Sum;
    Sum -> Term | Sum + Term | Sum - Term;
    Term -> name | name ( Sum ) | ( Sum ) | - Term;
}

fn main() {}
