//! The `json` example.

#[path = "../../../../examples/json/fault.rs"]
pub mod fault;
#[path = "../../../../examples/json/grammar.rs"]
pub mod grammar;
#[path = "../../../../examples/json/value.rs"]
pub mod value;
