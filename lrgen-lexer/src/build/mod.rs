//! The passes from a description to tables.

mod alphabet;
mod assertions;
mod closure;
mod dfa;
mod encode;
mod examples;
mod expression;
mod keywords;
mod nfa;
mod partition;
mod pattern;
mod shortcut;
mod starts;
mod subsets;
mod too_large;
mod warnings;

use lrgen_core::Diagnostic;

use crate::{Built, Description, Lexer};
use alphabet::Alphabet;
use examples::Examples;
use nfa::Nfa;
use starts::Starts;

/// Checks the patterns of a lexer and builds its tables.
pub fn build(description: &Description) -> Built {
    match run_passes(description) {
        Ok((lexer, diagnostics)) => {
            let is_sound = !diagnostics.iter().any(Diagnostic::is_error);
            Built { lexer: is_sound.then_some(lexer), diagnostics }
        }
        Err(diagnostics) => Built { lexer: None, diagnostics },
    }
}

fn run_passes(description: &Description) -> Result<(Lexer, Vec<Diagnostic>), Vec<Diagnostic>> {
    let refuse = |excess: too_large::TooLarge| vec![excess.diagnostic(description)];

    // Which entries count in each mode and after each terminal.
    let starts = Starts::new(description).map_err(refuse)?;
    // Every pattern is valid, and is an expression over sets of characters.
    let patterns = pattern::read(description)?;
    // Every set is a union of classes.
    let alphabet = Alphabet::new(&patterns.sets, description.reads_bytes).map_err(refuse)?;
    // Thompson's construction.
    let nfa = Nfa::new(&patterns.entries).map_err(refuse)?;
    // The subset construction. A match can follow from every state that a transition leads to.
    let dfa = subsets::determinize(description, &nfa, &alphabet, &starts).map_err(refuse)?;

    let examples = Examples::new(&dfa, &alphabet, patterns.entries.len());
    let diagnostics = warnings::check(description, &patterns.entries, &dfa, &alphabet, &examples);
    Ok((encode::encode(description, &starts, &alphabet, &dfa, &examples), diagnostics))
}
