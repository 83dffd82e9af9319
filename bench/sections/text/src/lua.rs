//! The `lua` example.

#[path = "../../../../examples/lua/ast.rs"]
pub mod ast;
#[path = "../../../../examples/lua/expressions.rs"]
mod expressions;
#[path = "../../../../examples/lua/grammar.rs"]
pub mod grammar;
#[path = "../../../../examples/lua/lexical.rs"]
pub mod lexical;
#[path = "../../../../examples/lua/statements.rs"]
mod statements;
