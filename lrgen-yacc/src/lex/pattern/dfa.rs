//! The minimal automaton of a pattern, as lrlex reads it or as lrgen does.

use std::collections::HashMap;

use regex_syntax::hir::Look;

use super::TooLarge;
use super::nfa::{Nfa, Node, NodeId, Part, contains};

const MAX_STATES: usize = 2_000;
const MAX_STEPS: usize = 5_000_000;

/// What a match does to the other ways to match that are still open.
#[derive(Clone, Copy)]
pub(super) enum Preference {
    /// As in the `regex` crate, it ends those with a lower priority.
    First,
    /// As in lrgen, it ends those of its own part if that is lazy, and otherwise none.
    Longest,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct State {
    /// The successor for each column.
    pub next: Vec<Option<usize>>,
    /// Whether a match ends here, for each column that may follow, and last for the end of the text.
    pub accepts: Vec<bool>,
}

/// A token is the longest text that this accepts. State 0 is the start, and accepts nothing. The
/// numbering is canonical, so automata that accept the same texts are equal.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Dfa(pub Vec<State>);

impl Dfa {
    /// The subset construction, on lists in the order of priority. `columns` has a character of each.
    pub fn new(
        nfa: &Nfa,
        parts: &[Part],
        columns: &[char],
        preference: Preference,
    ) -> Result<Self, TooLarge> {
        let start = (parts.iter().map(|part| part.start).collect::<Vec<_>>(), None);
        let (mut ids, mut keys) = (HashMap::from([(start.clone(), 0)]), vec![start]);
        let (mut states, mut steps) = (Vec::new(), 0);
        while let Some((kernel, previous)) = keys.get(states.len()).cloned() {
            let mut state = State { next: Vec::new(), accepts: Vec::new() };
            for next in columns.iter().copied().map(Some).chain([None]) {
                let mut open = closure(nfa, &kernel, previous, next, &mut steps);
                state.accepts.push(settle(nfa, parts, &mut open, preference) && previous.is_some());
                let Some(next) = next else { break };
                let key = (successors(nfa, &open, next), Some(kind_of(nfa, next)));
                state.next.push((!key.0.is_empty()).then(|| {
                    *ids.entry(key).or_insert_with_key(|key| {
                        keys.push(key.clone());
                        keys.len() - 1
                    })
                }));
            }
            states.push(state);
            if keys.len() > MAX_STATES || steps > MAX_STEPS {
                return Err(TooLarge);
            }
        }
        Ok(Self(minimal(&trimmed(states))))
    }

    pub fn accepts_nothing(&self) -> bool {
        self.0[0].next.iter().all(Option::is_none)
    }
}

/// The nodes that read or match, in the order of their priority.
fn closure(
    nfa: &Nfa,
    kernel: &[NodeId],
    previous: Option<char>,
    next: Option<char>,
    steps: &mut usize,
) -> Vec<NodeId> {
    let (mut is_seen, mut found) = (vec![false; nfa.nodes.len()], Vec::new());
    let mut pending: Vec<NodeId> = kernel.iter().rev().copied().collect();
    while let Some(id) = pending.pop() {
        *steps += 1;
        match &nfa.nodes[id.0] {
            _ if std::mem::replace(&mut is_seen[id.0], true) => {}
            Node::Choice(choices) => pending.extend(choices.iter().rev()),
            Node::Look(look, after) => {
                pending.extend(holds(*look, previous, next).then_some(after))
            }
            Node::Character(..) | Node::Match => found.push(id),
        }
    }
    found
}

/// Removes the nodes that a match ends, and returns whether there is a match.
fn settle(nfa: &Nfa, parts: &[Part], open: &mut Vec<NodeId>, preference: Preference) -> bool {
    let is_match = |id: &NodeId| matches!(nfa.nodes[id.0], Node::Match);
    let Some(first) = open.iter().position(is_match) else { return false };
    match preference {
        Preference::First => open.truncate(first),
        Preference::Longest => {
            for part in parts.iter().filter(|part| part.is_lazy) {
                if open.contains(&part.nodes.start) {
                    open.retain(|id| !part.nodes.contains(id));
                }
            }
            open.sort_unstable();
        }
    }
    true
}

fn successors(nfa: &Nfa, open: &[NodeId], character: char) -> Vec<NodeId> {
    let successor = |id: &NodeId| match nfa.nodes[id.0] {
        Node::Character(set, next) => contains(&nfa.sets[set], character).then_some(next),
        _ => None,
    };
    open.iter().filter_map(successor).collect()
}

/// One character for all those that no assertion tells apart.
fn kind_of(nfa: &Nfa, character: char) -> char {
    match character {
        _ if !nfa.has_looks => ' ',
        '\n' | '\r' => character,
        _ if !regex_syntax::is_word_character(character) => ' ',
        _ if character.is_ascii() => 'a',
        _ => 'é',
    }
}

/// lrlex hands the rest of the text to each pattern, so nothing comes before a token.
fn holds(look: Look, previous: Option<char>, next: Option<char>) -> bool {
    use Look::*;
    let is_unicode = regex_syntax::hir::LookSet::singleton(look).contains_word_unicode();
    let is_word = |it: char| regex_syntax::is_word_character(it) && (is_unicode || it.is_ascii());
    let (after_word, before_word) = (previous.is_some_and(is_word), next.is_some_and(is_word));
    let splits_line_end = (previous, next) == (Some('\r'), Some('\n'));
    match look {
        Start => previous.is_none(),
        End => next.is_none(),
        StartLF => matches!(previous, None | Some('\n')),
        EndLF => matches!(next, None | Some('\n')),
        StartCRLF => matches!(previous, None | Some('\n' | '\r')) && !splits_line_end,
        EndCRLF => matches!(next, None | Some('\n' | '\r')) && !splits_line_end,
        WordAscii | WordUnicode => after_word != before_word,
        WordAsciiNegate | WordUnicodeNegate => after_word == before_word,
        WordStartAscii | WordStartUnicode => !after_word && before_word,
        WordEndAscii | WordEndUnicode => after_word && !before_word,
        WordStartHalfAscii | WordStartHalfUnicode => !after_word,
        WordEndHalfAscii | WordEndHalfUnicode => !before_word,
    }
}

/// Removes the transitions after which nothing is accepted.
fn trimmed(mut states: Vec<State>) -> Vec<State> {
    let mut predecessors = vec![Vec::new(); states.len()];
    for (id, state) in states.iter().enumerate() {
        state.next.iter().flatten().for_each(|&next| predecessors[next].push(id));
    }
    let mut is_live = vec![false; states.len()];
    let mut pending: Vec<usize> =
        (0..states.len()).filter(|&id| states[id].accepts.contains(&true)).collect();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_live[id], true) {
            pending.extend(&predecessors[id]);
        }
    }
    for next in states.iter_mut().flat_map(|state| &mut state.next) {
        *next = next.filter(|&id| is_live[id]);
    }
    states
}

/// Moore's algorithm. The result is numbered breadth first.
fn minimal(states: &[State]) -> Vec<State> {
    let renamed = |state: &State, name: &mut dyn FnMut(usize) -> usize| State {
        next: state.next.iter().map(|next| next.map(&mut *name)).collect(),
        accepts: state.accepts.clone(),
    };
    let (mut blocks, mut count) = (vec![0; states.len()], 1);
    loop {
        let mut ids = HashMap::new();
        let refined = states.iter().map(|state| {
            let fresh = ids.len();
            *ids.entry(renamed(state, &mut |id| blocks[id])).or_insert(fresh)
        });
        blocks = refined.collect();
        if std::mem::replace(&mut count, ids.len()) == ids.len() {
            break;
        }
    }
    let (mut numbers, mut order, mut result) = (vec![None; count], vec![0], Vec::new());
    numbers[blocks[0]] = Some(0);
    while let Some(&member) = order.get(result.len()) {
        result.push(renamed(&states[member], &mut |id| {
            *numbers[blocks[id]].get_or_insert_with(|| {
                order.push(id);
                order.len() - 1
            })
        }));
    }
    result
}
