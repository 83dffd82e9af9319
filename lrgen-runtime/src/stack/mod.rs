//! The parser's stacks of states and of spans, and what a reduction does to them.

mod reduction;
mod spans;
mod starts;
mod states;

pub use reduction::{Failure, Fault, Reduction, located};
pub(crate) use reduction::{Mark, Records};
pub use spans::Spans;
pub(crate) use states::Stack;
