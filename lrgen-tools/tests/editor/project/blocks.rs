lrgen::lalr_rules! {
    statements {
        /// In the plain notation.
        Stmt -> word : word $ | { Block };
    }
}

lrgen::lalr_grammar! {
    Block -> Block Stmt | begin word;
    %include statements;
}
