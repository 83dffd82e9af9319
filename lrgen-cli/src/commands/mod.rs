//! One module for each command.

pub mod check;
pub mod classify;
pub mod completions;
pub mod import;
pub mod parse;
pub mod report;
