//! From an automaton back to a regular expression, by the elimination of states.

use std::collections::BTreeMap;

use super::TooLarge;
use super::alphabet::Alphabet;
use super::dfa::Dfa;

const MAX_STATES: usize = 400;
/// The most sets that an expression may have.
const MAX_SIZE: usize = 4_000;

/// The factors of a product. Without any, it is the empty text.
type Sequence = Vec<Factor>;

#[derive(Clone, PartialEq)]
enum Factor {
    /// A character of these columns.
    Set(Vec<bool>),
    /// A test of what follows, in the form of [`State::accepts`](super::dfa::State::accepts).
    Ahead(Vec<bool>),
    /// Two or more alternatives.
    Choice(Vec<Sequence>),
    Star(Sequence),
}

/// A pattern without lazy repetitions that matches what the automaton accepts.
pub(super) fn pattern(dfa: &Dfa, alphabet: &Alphabet) -> Result<String, TooLarge> {
    if dfa.0.len() > MAX_STATES {
        return Err(TooLarge);
    }
    let (start, end) = (dfa.0.len(), dfa.0.len() + 1);
    let mut edges = BTreeMap::from([((start, 0), Sequence::new())]);
    for (id, state) in dfa.0.iter().enumerate() {
        for &target in state.next.iter().flatten() {
            let columns = state.next.iter().map(|&next| next == Some(target));
            edges.entry((id, target)).or_insert_with(|| vec![Factor::Set(columns.collect())]);
        }
        if state.accepts.contains(&true) {
            let test = state.accepts.contains(&false).then(|| Factor::Ahead(state.accepts.clone()));
            edges.insert((id, end), test.into_iter().collect());
        }
    }
    let mut left: Vec<usize> = (0..dfa.0.len()).rev().collect();
    while !left.is_empty() {
        let costs = costs(&edges, end);
        let cheapest = (0..left.len()).min_by_key(|&index| costs[left[index]]).unwrap_or_default();
        eliminate(&mut edges, left.remove(cheapest))?;
    }
    Ok(match edges.get(&(start, end)).ok_or(TooLarge)?.as_slice() {
        [Factor::Choice(choices)] => write_choices(choices, alphabet),
        whole => write(whole, alphabet),
    })
}

type Edges = BTreeMap<(usize, usize), Sequence>;

/// For each state, by how much its elimination would make the expressions grow.
fn costs(edges: &Edges, last: usize) -> Vec<usize> {
    let (mut into, mut out_of) = (vec![(0, 0); last + 1], vec![(0, 0); last + 1]);
    let mut loops = vec![0; last + 1];
    for (&(from, to), label) in edges {
        let size = size(label);
        if from == to {
            loops[from] = size;
        } else {
            into[to] = (into[to].0 + 1_usize, into[to].1 + size);
            out_of[from] = (out_of[from].0 + 1_usize, out_of[from].1 + size);
        }
    }
    let cost = |id: usize| {
        let ((entries, entry_size), (exits, exit_size)) = (into[id], out_of[id]);
        entry_size * exits.saturating_sub(1)
            + exit_size * entries.saturating_sub(1)
            + loops[id] * (entries * exits).saturating_sub(1)
    };
    (0..=last).map(cost).collect()
}

fn eliminate(edges: &mut Edges, state: usize) -> Result<(), TooLarge> {
    let repeated: Sequence = edges.remove(&(state, state)).map(Factor::Star).into_iter().collect();
    let (touching, others): (Edges, Edges) = std::mem::take(edges)
        .into_iter()
        .partition(|&((from, to), _)| from == state || to == state);
    *edges = others;
    let (entries, exits): (Edges, Edges) =
        touching.into_iter().partition(|(key, _)| key.1 == state);
    for (&(from, _), entry) in &entries {
        for (&(_, to), exit) in &exits {
            let mut path = [&entry[..], &repeated, exit].concat();
            if let Some(known) = edges.remove(&(from, to)) {
                path = union(known, path);
            }
            if size(&path) > MAX_SIZE {
                return Err(TooLarge);
            }
            edges.insert((from, to), path);
        }
    }
    Ok(())
}

fn size(sequence: &[Factor]) -> usize {
    let of = |factor: &Factor| match factor {
        Factor::Set(_) | Factor::Ahead(_) => 1,
        Factor::Choice(choices) => choices.iter().map(|choice| size(choice)).sum(),
        Factor::Star(body) => size(body),
    };
    sequence.iter().map(of).sum()
}

/// Either sequence, with what they share at each end written once.
fn union(mut left: Sequence, mut right: Sequence) -> Sequence {
    let shared = left.iter().zip(&right).take_while(|(a, b)| a == b).count();
    let mut result: Sequence = left.drain(..shared).collect();
    right.drain(..shared);
    let shared = left.iter().rev().zip(right.iter().rev()).take_while(|(a, b)| a == b).count();
    let suffix = left.split_off(left.len() - shared);
    right.truncate(right.len() - shared);
    let alternatives = |sequence: Sequence| match &sequence[..] {
        [Factor::Choice(choices)] => choices.clone(),
        _ => vec![sequence],
    };
    let mut choices = alternatives(left);
    for added in alternatives(right) {
        let is_akin =
            |known: &Sequence| known.first() == added.first() || known.last() == added.last();
        match choices.iter().position(is_akin) {
            Some(index) if choices[index] == added => {}
            Some(index) => choices[index] = union(std::mem::take(&mut choices[index]), added),
            None => choices.push(added),
        }
    }
    match &mut choices[..] {
        [only] => result.append(only),
        _ => result.push(Factor::Choice(choices)),
    }
    result.extend(suffix);
    result
}

fn write(sequence: &[Factor], alphabet: &Alphabet) -> String {
    let mut pieces: Vec<String> = Vec::new();
    // The factors before this index are within a `+` already.
    let mut free = 0;
    for (index, factor) in sequence.iter().enumerate() {
        let piece = match factor {
            Factor::Set(columns) => alphabet.write(columns),
            Factor::Ahead(columns) => write_ahead(columns, alphabet),
            Factor::Star(body) if sequence[free..index].ends_with(body) => {
                pieces.truncate(pieces.len() - body.len());
                free = index + 1;
                atom(body, alphabet) + "+"
            }
            Factor::Star(body) => atom(body, alphabet) + "*",
            Factor::Choice(choices) => {
                let filled: Vec<Sequence> =
                    choices.iter().filter(|it| !it.is_empty()).cloned().collect();
                let mark = if filled.len() < choices.len() { "?" } else { "" };
                match &filled[..] {
                    [only] => atom(only, alphabet) + mark,
                    _ => format!("({}){mark}", write_choices(&filled, alphabet)),
                }
            }
        };
        pieces.push(piece);
    }
    pieces.concat()
}

fn write_choices(choices: &[Sequence], alphabet: &Alphabet) -> String {
    choices.iter().map(|choice| write(choice, alphabet)).collect::<Vec<_>>().join("|")
}

/// The sequence in a form that an operator can follow.
fn atom(sequence: &[Factor], alphabet: &Alphabet) -> String {
    match sequence {
        [Factor::Set(columns)] => alphabet.write(columns),
        [Factor::Choice(choices)] => format!("({})", write_choices(choices, alphabet)),
        _ => format!("({})", write(sequence, alphabet)),
    }
}

/// The end of the text is no character to a lookahead, so only a negative one lets it pass.
fn write_ahead(accepts: &[bool], alphabet: &Alphabet) -> String {
    if accepts.last() == Some(&true) {
        format!("(?!{})", alphabet.write(&accepts.iter().map(|is| !is).collect::<Vec<_>>()))
    } else {
        format!("(?={})", alphabet.write(accepts))
    }
}
