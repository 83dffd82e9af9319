//! Explains conflicts: who is guilty, why, an example with its derivations, and checked fixes.
//!
//! `explainer` runs these passes:
//!
//! 1. `groups` sorts the conflicts into groups that have one cause.
//! 2. `culprit` finds the alternatives whose removal ends many groups, which then share an error.
//! 3. `examples` finds a conflict's cause, and two readings that show it.
//! 4. `fixes` proposes changes to the grammar, and rebuilds the table to check each.
//! 5. `message` words the error, with the derivations as `drawing` lays them out.
//!
//! A fork is no error, and `forks` only looks for an ambiguity in it.

mod culprit;
mod drawing;
mod examples;
mod explainer;
mod explanation;
mod fixes;
mod forks;
mod groups;
mod message;

#[cfg(feature = "tools")]
use crate::{Algorithm, Grammar, ParsingTable, search::tables::Tables};

pub use crate::search::derivation::{Derivation, Node};
pub use crate::search::machine::Choice;
pub(crate) use explainer::Explainer;
pub use explanation::{Cause, Explanation, Witness};
pub(crate) use fixes::HANDFUL;
pub(crate) use forks::ambiguous_forks;

/// An explanation, without fixes, for each of `table.forks()`. `algorithm` built the table.
#[cfg(feature = "tools")]
pub fn explain_forks(
    grammar: &Grammar,
    algorithm: Algorithm,
    table: &ParsingTable,
) -> Vec<Explanation> {
    if table.forks().is_empty() {
        return Vec::new();
    }
    let tables = Tables::new(grammar, algorithm, table);
    let mut examples = examples::Examples::new(&tables);
    table.forks().iter().map(|fork| examples.explain(fork)).collect()
}
