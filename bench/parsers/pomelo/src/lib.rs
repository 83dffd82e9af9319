//! The workloads' parsers, made by pomelo.

pub mod expressions;
pub mod json;
pub mod statements;
