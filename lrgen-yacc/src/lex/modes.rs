//! From start states to modes.
//!
//! A mode is entered by a push, but a start state can also replace the whole stack, and a pop from
//! there leads to `INITIAL`. A replacement therefore pushes a mode that never pops: where its state
//! would, it pushes `Main`. What lies below such a mode on the stack no longer matters.

use lrgen_lexer::{ModeChange, ModeId};

use super::{Change, LexFile, Rule, StateId};

pub(crate) struct Mode {
    pub name: String,
    pub state: StateId,
    /// The indices of its rules, with what each does to the stack.
    pub entries: Vec<(usize, ModeChange)>,
}

/// A start state, and whether it is alone on the stack of lrlex.
type Key = (StateId, bool);

/// The modes that can be reached. The first is `Main`.
pub(crate) fn modes(file: &LexFile) -> Vec<Mode> {
    let replaces = file.rules.iter().any(|rule| matches!(rule.change, Some(Change::Replace(_))));
    let pops = |state| rules_of(file, state).any(|(_, rule)| rule.change == Some(Change::Pop));
    let needs_two: Vec<bool> =
        (0..file.states.len()).map(|it| replaces && pops(StateId(it))).collect();
    let key = |state: StateId, is_alone: bool| (state, is_alone && needs_two[state.0]);
    let mut keys = vec![key(StateId::INITIAL, true)];
    let mut modes: Vec<Mode> = Vec::new();
    while let Some(&current @ (state, is_alone)) = keys.get(modes.len()) {
        let entries = rules_of(file, state).map(|(index, rule)| {
            let target = match rule.change {
                None => return (index, ModeChange::Stay),
                Some(Change::Pop) if !is_alone => return (index, ModeChange::Pop),
                Some(Change::Push(next)) => return (index, push(&mut keys, key(next, false))),
                Some(Change::Pop) => key(StateId::INITIAL, true),
                Some(Change::Replace(next)) => key(next, true),
            };
            (index, if target == current { ModeChange::Stay } else { push(&mut keys, target) })
        });
        let entries = entries.collect();
        modes.push(Mode { name: name(&file.states[state.0].name, &modes), state, entries });
    }
    pop_to_main(file, &mut modes);
    modes
}

fn rules_of(file: &LexFile, state: StateId) -> impl Iterator<Item = (usize, &Rule)> {
    file.rules.iter().enumerate().filter(move |(_, rule)| match rule.states[..] {
        [] => !file.states[state.0].is_exclusive,
        _ => rule.states.contains(&state),
    })
}

fn push(keys: &mut Vec<Key>, key: Key) -> ModeChange {
    let index = keys.iter().position(|&known| known == key).unwrap_or_else(|| {
        keys.push(key);
        keys.len() - 1
    });
    ModeChange::Push(ModeId::new(index))
}

fn name(state: &str, earlier: &[Mode]) -> String {
    let stem = if earlier.is_empty() { "Main".to_owned() } else { state.replace('.', "_") };
    crate::names::fresh(&stem, |name| earlier.iter().any(|mode| mode.name == name))
}

/// A mode that only `Main` enters goes back there by a pop, so that the stack does not grow.
fn pop_to_main(file: &LexFile, modes: &mut [Mode]) {
    let mut is_over_main = vec![true; modes.len()];
    for &(_, change) in modes[1..].iter().flat_map(|mode| &mode.entries) {
        if let ModeChange::Push(target) = change {
            is_over_main[target.index()] = false;
        }
    }
    let over_main = modes.iter_mut().zip(is_over_main).skip(1).filter(|(_, is_over)| *is_over);
    for (rule, change) in over_main.flat_map(|(mode, _)| &mut mode.entries) {
        let is_push = matches!(file.rules[*rule].change, Some(Change::Push(_)));
        if *change == ModeChange::Push(ModeId::MAIN) && !is_push {
            *change = ModeChange::Pop;
        }
    }
}
