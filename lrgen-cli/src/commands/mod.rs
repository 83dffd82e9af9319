//! One module for each command.

pub mod check;
pub mod classify;
pub mod completions;
pub mod fix;
pub mod fmt;
pub mod generate;
pub mod import;
pub mod parse;
pub mod report;
