//! Runs the `lrgen` binary as a user would.

mod check;
mod files;
mod parse;
mod report;
mod rust_files;
mod support;
mod terminal;
