//! Sentences of large grammars: random ones, and the tokens of real files.

mod languages;
pub mod lexer;
mod random;
mod reader;
mod recognizer;
mod roles;

pub use languages::Language;
pub use random::random_sentence;
pub use reader::{SourceFile, Token, Vocabulary};
pub use recognizer::Recognizer;
pub use roles::{is_name_or_literal, list_item};
