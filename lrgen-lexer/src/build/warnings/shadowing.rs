//! Finds the entries that never win, and those that lose on their own plain spelling.

use lrgen_core::{Code, Diagnostic};

use super::wording::{name, quote};
use crate::build::alphabet::Alphabet;
use crate::build::dfa::{Dfa, Tie};
use crate::build::examples::Examples;
use crate::build::expression::EntryPattern;
use crate::{Description, EntryId, Pattern};

pub fn check(
    description: &Description,
    patterns: &[EntryPattern],
    dfa: &Dfa,
    alphabet: &Alphabet,
    examples: &Examples,
) -> Vec<Diagnostic> {
    let mut first_ties = vec![None; patterns.len()];
    for tie in &dfa.ties {
        first_ties[tie.loser.index()].get_or_insert(*tie);
    }
    let mut warnings = Vec::new();
    for (id, entry) in description.numbered_entries() {
        let (spellings, tie) = (&patterns[id.index()].spellings, first_ties[id.index()]);
        let lost = tie.and_then(|_| lost_spelling(description, id, spellings, dfa, alphabet));
        let (warning, loss) = if examples.of(id).is_none() {
            let message = match tie {
                Some(_) => "this pattern never wins: others match all that it does",
                None => "this pattern never wins: its assertions fail, or a longer match follows",
            };
            let first_loss = |tie: Tie| (tie.winner, alphabet.spell(&dfa.path_to(tie.state)));
            let warning = Diagnostic::warning(Code::UnusedTerminal, message, entry.place);
            (warning, lost.or(tie.map(first_loss)))
        } else if lost.is_some() {
            let message = format!("{} loses on its own spelling", name(description, id));
            (Diagnostic::warning(Code::ShadowedTerminal, message, entry.place), lost)
        } else {
            continue;
        };
        warnings.push(match loss {
            Some((winner, text)) => explain(warning, description, winner, &text),
            None => warning,
        });
    }
    warnings
}

fn explain(
    warning: Diagnostic,
    description: &Description,
    winner: EntryId,
    text: &[u8],
) -> Diagnostic {
    let winning = &description.entries[winner.index()];
    let help = match winning.pattern {
        Pattern::Literal(_) => "a literal wins a tie, so use the same terminal in both places",
        _ => "move it up, since the earlier pattern wins a tie",
    };
    warning
        .with_note(format!("the text {} is read as {}", quote(text), name(description, winner)))
        .with_related(winning.place, "this wins")
        .with_help(help)
}

/// A spelling of an entry and the entry of another terminal that wins it, if the entry's terminal
/// wins none of its spellings, whatever comes before and after.
fn lost_spelling(
    description: &Description,
    id: EntryId,
    spellings: &[String],
    dfa: &Dfa,
    alphabet: &Alphabet,
) -> Option<(EntryId, Vec<u8>)> {
    let entry = &description.entries[id.index()];
    let context_count = dfa.starts.len() / description.modes.len();
    let starts = &dfa.starts[entry.mode.index() * context_count..][..context_count];
    let is_own = |winner: EntryId| {
        description
            .entries
            .get(winner.index())
            .is_some_and(|winner| winner.terminal == entry.terminal)
    };
    let mut lost = None;
    for spelling in spellings {
        let text = alphabet.classify(spelling);
        for state in starts.iter().map(|&start| dfa.walk(start, &text)) {
            if dfa.row(state).iter().filter_map(|cell| cell.winner).any(is_own) {
                return None;
            }
            let ties = &dfa.ties[dfa.ties.partition_point(|tie| tie.state < state)..];
            let tie = ties.iter().take_while(|tie| tie.state == state).find(|tie| tie.loser == id);
            lost = lost.or(tie.map(|tie| (tie.winner, spelling.as_bytes().to_vec())));
        }
    }
    lost
}
