//! The `json` example.

#[path = "../../../../examples/json/grammar.rs"]
pub mod grammar;
#[path = "../../../../examples/json/lexer.rs"]
pub mod lexer;
#[path = "../../../../examples/json/value.rs"]
pub mod value;
