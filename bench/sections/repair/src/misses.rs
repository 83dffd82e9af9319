//! Lists the mutants that lrgen did not restore, with what it did.

use lrgen_core::Grammar;

use crate::mutants::Mutant;
use crate::outcome::{Edit, Outcome};

const EDITS_SHOWN: usize = 6;
const CHARACTERS_SHOWN: usize = 120;

fn line_number(text: &str, offset: usize) -> usize {
    1 + text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count()
}

fn shortened(text: &str) -> String {
    text.chars().take(CHARACTERS_SHOWN).map(|c| if c == '\n' { ' ' } else { c }).collect()
}

fn edits(grammar: &Grammar, text: &str, outcome: &Outcome) -> String {
    let describe = |edit: &Edit| match edit {
        Edit::Delete(span) => {
            let line = line_number(text, span.start);
            format!("deleted `{}` in line {line}", shortened(&text[span.clone()]))
        }
        Edit::Insert { offset, terminal } => {
            let before = text[..*offset].split_whitespace().next_back().unwrap_or_default();
            let (name, line) = (grammar.name(*terminal), line_number(text, *offset));
            format!("inserted `{name}` after `{}` in line {line}", shortened(before))
        }
    };
    let shown: Vec<_> = outcome.edits.iter().take(EDITS_SHOWN).map(describe).collect();
    format!("{} errors, {} edits: {}", outcome.errors, outcome.edits.len(), shown.join("; "))
}

/// A paragraph on one mutant: the mistake, the lines around it, and what each parser did.
pub fn describe(
    grammar: &Grammar,
    mutant: &Mutant,
    lrgen: &Outcome,
    grmtools: Option<&Outcome>,
) -> String {
    let text = &mutant.file.text;
    let line = line_number(&mutant.original.text, mutant.offset);
    let (path, mistake) = (mutant.file.path.display(), shortened(&mutant.description));
    let mut paragraph = format!("{:?}: {mistake} at {path}:{line}\n", mutant.mistake);
    for (number, content) in (1..).zip(text.lines()).skip(line.saturating_sub(2)).take(3) {
        paragraph += &format!("{number:>6} | {}\n", shortened(content));
    }
    paragraph += &format!("  lrgen: {}\n  says: {}\n", edits(grammar, text, lrgen), lrgen.message);
    if let Some(outcome) = grmtools {
        let verdict = if crate::is_restored(mutant, outcome) { "restored it" } else { "did not" };
        paragraph += &format!("  grmtools {verdict}: {}\n", edits(grammar, text, outcome));
    }
    paragraph + "\n"
}
