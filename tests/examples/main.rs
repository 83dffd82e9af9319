//! The examples, run as a user runs them.

mod assignments;
mod json;
mod run;
