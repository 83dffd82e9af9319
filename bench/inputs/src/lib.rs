//! Sentences of large grammars: random ones, and the tokens of real files.

mod random;
mod recognizer;
mod roles;

pub use random::random_sentence;
pub use recognizer::Recognizer;
pub use roles::{is_name_or_literal, list_item};
