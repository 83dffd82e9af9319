//! The tests that need only Rust.

mod fix;
mod format;
mod generate;
#[path = "../bison/random.rs"]
mod random;
mod rewrite;

use lrgen_load::{Format, GrammarFile, Source};

fn load(text: &str, format: Format) -> GrammarFile {
    GrammarFile::new(Source::new("g", text), format)
}
