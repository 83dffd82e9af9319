//! Searches over the behaviour of a parsing table. They find facts and examples, and word nothing.
//!
//! | module | finds |
//! |---|---|
//! | `completion` | A short way from the top of a stack to acceptance. |
//! | `ambiguity` | One sentential form with two derivations. |
//! | `recogniser` | Whether a table accepts an input, under any choice in its conflicts. |
//! | `shortest` | The shortest sentence of each nonterminal. |
//! | `cycles` | A nonterminal that derives just itself. |
//! | `loops` | The stacks from which a parser would reduce for ever. |
//! | `runs` | The shortest input on which a parser reaches a goal, or that there is none. |
//!
//! The first two run a `machine`, which takes no step that precedence has removed. Every search is
//! bounded by counted steps, so the result is the same on every computer.

pub(crate) mod ambiguity;
pub(crate) mod completion;
pub(crate) mod cycles;
pub(crate) mod derivation;
mod estimate;
pub(crate) mod loops;
pub(crate) mod machine;
mod queue;
pub(crate) mod recogniser;
pub(crate) mod runs;
pub(crate) mod shortest;
pub(crate) mod tables;
