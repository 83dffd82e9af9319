//! Finds the modes that are never entered, and those that are never left.

use lrgen_core::{Code, Diagnostic};

use super::wording::quote;
use crate::build::examples::Examples;
use crate::{Description, EntryId, ModeChange, ModeId};

/// What the entries that can win do to one mode.
#[derive(Clone, Default)]
struct Uses {
    /// The modes that its entries push, each with such an entry.
    pushes: Vec<(ModeId, EntryId)>,
    pops: bool,
    /// An entry that pushes it from another mode which is itself entered.
    entered_by: Option<EntryId>,
}

pub fn check(description: &Description, examples: &Examples) -> Vec<Diagnostic> {
    let uses = uses(description, examples);
    // A lexer without any `pop` may use `push` to go from mode to mode.
    let never_pops = uses.iter().all(|uses| !uses.pops);
    let mut warnings = Vec::new();
    for (index, (mode, uses)) in description.modes.iter().zip(&uses).enumerate() {
        let (id, name) = (ModeId::new(index), &mode.name);
        let moves_on = never_pops && uses.pushes.iter().any(|push| push.0 != id);
        match uses.entered_by {
            None if id != ModeId::MAIN => {
                let message = format!("mode `{name}` is never entered");
                let help = format!("write `push {name}` after the entry that starts it");
                warnings.push(
                    Diagnostic::warning(Code::UnusedMode, message, mode.place).with_help(help),
                );
            }
            Some(entry) if !uses.pops && !moves_on => {
                let pushing = description.entries[entry.index()].place;
                let place = if id == ModeId::MAIN { pushing } else { mode.place };
                let text = quote(examples.of(entry).unwrap_or_default());
                let message = format!("mode `{name}` is never left");
                warnings.push(
                    Diagnostic::warning(Code::UnusedMode, message, place)
                        .with_note(format!("the text {text} enters it, and nothing in it pops"))
                        .with_help("write `pop` after the entry that ends it"),
                );
            }
            _ => {}
        }
    }
    warnings
}

fn uses(description: &Description, examples: &Examples) -> Vec<Uses> {
    let mut uses = vec![Uses::default(); description.modes.len()];
    for (id, entry) in description.numbered_entries().filter(|(id, _)| examples.of(*id).is_some()) {
        match entry.mode_change {
            ModeChange::Push(mode) => uses[entry.mode.index()].pushes.push((mode, id)),
            ModeChange::Pop => uses[entry.mode.index()].pops = true,
            ModeChange::Stay => {}
        }
    }
    let mut open = vec![ModeId::MAIN];
    while let Some(mode) = open.pop() {
        for (pushed, entry) in uses[mode.index()].pushes.clone() {
            let entered_by = &mut uses[pushed.index()].entered_by;
            if pushed != mode && entered_by.is_none() {
                *entered_by = Some(entry);
                open.push(pushed);
            }
        }
    }
    uses
}
