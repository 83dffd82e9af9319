//! The workloads' parsers, made by lrgen.

pub mod expressions;
pub mod json;
pub mod statements;
