#![deny(deprecated)]

lrgen::lalr_grammar! {
    Stmt -> Type * name end | Expr end;
    Type -> name %fork;
    Expr -> name %fork | Expr * name;
}

fn main() {}
