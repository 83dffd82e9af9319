//! Finds the likely mistakes of a lexer on its automaton, so that each comes with an example.

mod modes;
mod shadowing;
mod swallowing;
mod wording;

use lrgen_core::Diagnostic;

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use super::examples::Examples;
use super::expression::EntryPattern;
use crate::Description;

/// The warnings of a lexer, and the error for a skip that swallows layout's line ends.
pub fn check(
    description: &Description,
    patterns: &[EntryPattern],
    dfa: &Dfa,
    alphabet: &Alphabet,
    examples: &Examples,
) -> Vec<Diagnostic> {
    let mut diagnostics = shadowing::check(description, patterns, dfa, alphabet, examples);
    diagnostics.extend(swallowing::check(description, dfa, alphabet));
    diagnostics.extend(modes::check(description, examples));
    diagnostics
}
