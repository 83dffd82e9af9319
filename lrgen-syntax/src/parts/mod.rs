//! Grammars in several parts: `lalr_rules!`, which defines a part, and `%include`, which adds one.

mod definition;
mod include;
mod origins;

pub use definition::{PartDefinition, part_definitions};
pub use include::{cfg_predicate, statements};
pub use origins::Origins;
