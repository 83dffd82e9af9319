//! The subset construction, which makes the automaton deterministic.
//!
//! A state is a set of nodes. An assertion needs the next character, so its node stays in the set
//! and is decided for each class in turn; the state then also records the previous character's kind.

use std::collections::BTreeSet;

use lrgen_core::collections::{HashChains, Rows, mix};

use super::alphabet::{Alphabet, Class, END};
use super::assertions::{CharacterKind, holds};
use super::closure::Closure;
use super::dfa::{Cell, DEAD, Dfa, StateId, Tie};
use super::nfa::{Nfa, Node, NodeId};
use super::partition::Partition;
use super::starts::Starts;
use super::too_large::TooLarge;
use crate::{Description, EntryId, Pattern, limits};

/// The number of states that are examined to find the entry that makes an automaton too large.
const BLAME_SAMPLE: usize = 300;

/// Builds the deterministic automaton.
pub fn determinize(
    description: &Description,
    nfa: &Nfa,
    alphabet: &Alphabet,
    starts: &Starts,
) -> Result<Dfa, TooLarge> {
    let mut subsets = Subsets {
        description,
        nfa,
        alphabet,
        closure: Closure::new(nfa),
        partition: Partition::default(),
        nodes: Rows::default(),
        previous: Vec::new(),
        index: HashChains::default(),
        dfa: Dfa { width: alphabet.width(), ..Dfa::default() },
    };
    match subsets.explore(starts) {
        Ok(()) => Ok(subsets.dfa.pruned()),
        Err(excess) => Err(TooLarge { entry: subsets.most_varied_entry(), ..excess }),
    }
}

struct Subsets<'a> {
    description: &'a Description,
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    closure: Closure<'a>,
    partition: Partition,
    /// The nodes of each state, in no order.
    nodes: Rows<NodeId>,
    /// For each state with an assertion, the kind of the character that led to it.
    previous: Vec<Option<CharacterKind>>,
    index: HashChains,
    dfa: Dfa,
}

impl Subsets<'_> {
    fn explore(&mut self, starts: &Starts) -> Result<(), TooLarge> {
        self.state(Vec::new(), (DEAD, END))?;
        for entries in &starts.entries {
            let firsts = entries.iter().flat_map(|entry| &self.nfa.firsts[entry.index()]);
            let start = self.state(firsts.copied().collect(), (DEAD, END))?;
            self.dfa.starts.push(start);
        }
        let mut state = 0;
        while state < self.dfa.state_count() {
            let nodes = self.nodes.row(state).to_vec();
            match self.previous[state] {
                None => self.add_plain_row(state, nodes)?,
                Some(previous) => self.add_row_with_assertions(state, &nodes, previous)?,
            }
            self.dfa.looks_ahead.push(self.previous[state].is_some());
            state += 1;
        }
        Ok(())
    }

    /// The state for the closure of some nodes. It is added if it is new.
    fn state(
        &mut self,
        kernel: Vec<NodeId>,
        parent: (StateId, Class),
    ) -> Result<StateId, TooLarge> {
        let closure = self.closure.of(kernel, |_| None);
        TooLarge::check_steps(self.closure.steps)?;
        let (members, nodes) = (closure.as_slice(), self.nfa.nodes.as_slice());
        // A sum does not depend on the order, so the nodes need no sorting.
        let (mut hash, mut has_test, mut index) = (0_u64, false, 0);
        while index < members.len() {
            hash = hash.wrapping_add(mix(mix(0, members[index] as u64), 0));
            has_test |= matches!(nodes[members[index]], Node::Test(..));
            index += 1;
        }
        let previous = has_test.then(|| CharacterKind::of(parent.1, self.alphabet));
        let known = self.index.find(hash, |state| {
            let known = self.nodes.row(state);
            known.len() == members.len()
                && self.closure.has_met(known)
                && self.previous[state] == previous
        });
        if let Some(state) = known {
            return Ok(state);
        }
        let count = self.dfa.state_count();
        TooLarge::check(count, limits::STATES, "states")?;
        TooLarge::check(count * self.dfa.width, limits::CELLS, "cells in its table")?;
        self.nodes.push_row(members);
        self.previous.push(previous);
        self.dfa.parents.push(parent);
        Ok(self.index.push(hash))
    }

    /// Classes that the same nodes read lead to the same state, which is then computed once.
    fn add_plain_row(&mut self, state: StateId, mut members: Vec<NodeId>) -> Result<(), TooLarge> {
        let (nodes, width) = (self.nfa.nodes.as_slice(), self.dfa.width);
        let winner = self.settle_matches(state, &mut members);
        self.partition.reset(width);
        for &member in &members {
            if let Node::Read(set, _) = nodes[member] {
                self.partition.split(member, self.alphabet.classes(set));
                self.closure.steps += self.alphabet.classes(set).len();
            }
        }
        const UNKNOWN: StateId = StateId::MAX;
        let mut targets = vec![UNKNOWN; self.partition.block_count()];
        let mut row = vec![Cell { next: DEAD, winner }; width];
        let block_of = std::mem::take(&mut self.partition.block_of);
        let (targets, cells, block_of) = (targets.as_mut_slice(), row.as_mut_slice(), &*block_of);
        targets[0] = DEAD;
        let mut class = 0;
        while class < width {
            let block = block_of[class];
            if targets[block] == UNKNOWN {
                let mut kernel = Vec::new();
                self.partition.sets_of(block, &mut kernel);
                advance(&mut kernel, nodes);
                let next = self.state(kernel, (state, class))?;
                // A state with an assertion depends on the class too.
                cells[class].next = next;
                if self.previous[next].is_none() {
                    targets[block] = next;
                }
            } else {
                cells[class].next = targets[block];
            }
            class += 1;
        }
        self.dfa.cells.extend_from_slice(cells);
        Ok(())
    }

    fn add_row_with_assertions(
        &mut self,
        state: StateId,
        members: &[NodeId],
        previous: CharacterKind,
    ) -> Result<(), TooLarge> {
        let (nodes, alphabet) = (self.nfa.nodes.as_slice(), self.alphabet);
        for class in 0..self.dfa.width {
            let decide = |assertion| Some(holds(assertion, previous, class, alphabet));
            let mut kernel = self.closure.of(members.to_vec(), decide);
            let winner = self.settle_matches(state, &mut kernel);
            kernel.retain(|&node| {
                matches!(nodes[node], Node::Read(set, _) if alphabet.classes(set).contains(&class))
            });
            advance(&mut kernel, nodes);
            let next = self.state(kernel, (state, class))?;
            self.dfa.cells.push(Cell { next, winner });
        }
        Ok(())
    }

    /// The entry that wins among those that these nodes accept. It records the ties, and drops the
    /// nodes of lazy alternatives that have matched.
    fn settle_matches(&mut self, state: StateId, members: &mut Vec<NodeId>) -> Option<EntryId> {
        let (nodes, owners) = (self.nfa.nodes.as_slice(), self.nfa.owners.as_slice());
        let mut accepts = members.clone();
        accepts.retain(|&node| matches!(nodes[node], Node::Accept));
        if accepts.iter().any(|&node| owners[node].is_lazy) {
            accepts.sort_unstable();
            members.retain(|&node| {
                !owners[node].is_lazy || accepts.binary_search(&owners[node].accept).is_err()
            });
        }
        let entries = accepts.iter().map(|&node| owners[node].entry);
        let winner = entries.clone().min_by_key(|&entry| {
            let pattern = self.description.entries.get(entry.index()).map(|entry| &entry.pattern);
            (!matches!(pattern, Some(Pattern::Literal(_))), entry)
        })?;
        let losers = entries.filter(|&entry| entry != winner);
        self.dfa.ties.extend(losers.map(|loser| Tie { state, winner, loser }));
        Some(winner)
    }

    /// The entry whose own nodes differ most among the latest states.
    fn most_varied_entry(&self) -> Option<EntryId> {
        let mut variants = vec![BTreeSet::new(); self.nfa.firsts.len()];
        for state in (0..self.nodes.len()).rev().take(BLAME_SAMPLE) {
            let mut hashes = std::collections::BTreeMap::<EntryId, u64>::new();
            for &node in self.nodes.row(state).iter().take(BLAME_SAMPLE) {
                *hashes.entry(self.nfa.owners[node].entry).or_default() ^= mix(0, node as u64);
            }
            for (entry, hash) in hashes {
                variants[entry.index()].insert(hash);
            }
        }
        (0..variants.len()).max_by_key(|&entry| variants[entry].len()).map(EntryId::new)
    }
}

/// Replaces each node that reads by the node after it.
fn advance(readers: &mut [NodeId], nodes: &[Node]) {
    let mut index = 0;
    while index < readers.len() {
        if let Node::Read(_, next) = nodes[readers[index]] {
            readers[index] = next;
        }
        index += 1;
    }
}
