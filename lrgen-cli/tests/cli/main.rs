//! Runs the `lrgen` binary as a user would.

mod check;
mod editing;
mod files;
mod forks;
mod generate;
mod import;
mod lalrpop;
mod parse;
mod parts;
mod report;
mod rust_files;
mod support;
mod terminal;
