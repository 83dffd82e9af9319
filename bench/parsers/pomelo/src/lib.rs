//! The workloads' parsers, made by pomelo.

// Raised by the code that pomelo generates.
#![allow(clippy::diverging_sub_expression)]

pub mod expressions;
pub mod json;
pub mod statements;
