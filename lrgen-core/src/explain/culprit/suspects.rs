//! Chooses the alternatives that are worth building a table without, and orders them.

use super::removal::{self, Removal};
use crate::collections::{SortByRank, rank_pair};
use crate::explain::examples::Examples;
use crate::explain::groups::Group;
use crate::grammar::NonterminalKind;
use crate::search::derivation::Derivation;
use crate::search::tables::Tables;
use crate::{Grammar, ProductionId, Symbol};

/// The most conflicts for which examples are derived.
const SAMPLES: usize = 10;
/// The most alternatives that are looked at more closely.
const CANDIDATES: usize = 48;
/// The most productions that may lose their use with a suspect. One that carries more is a part of
/// the grammar's frame, and to remove it would end the conflicts only by cutting them off.
const ORPHANS: usize = 16;

/// The removals that may end at least `least` of the conflicts in `groups`, the likeliest first.
pub(super) fn suspects(
    tables: &Tables<'_>,
    examples: &mut Examples<'_>,
    groups: &[&Group],
    least: usize,
) -> Vec<Removal> {
    let Tables { grammar, table, .. } = *tables;
    // A sample stands for some conflicts, and their number is its weight. Each alternative is
    // credited under the first of its productions.
    let mut weights = vec![0; grammar.productions.len()];
    let mut is_in_example = vec![false; grammar.productions.len()];
    let (mut credited, mut unexplained) = (Vec::new(), 0);
    for (member, weight) in samples(groups) {
        let Some(derivations) = examples.derivations(&table.conflicts()[member]) else {
            unexplained += weight;
            continue;
        };
        let mut alternatives = Vec::new();
        for id in involved(&derivations) {
            is_in_example[id.index()] = true;
            let alternative = expansions(grammar, id)[0];
            if !alternatives.contains(&alternative) && can_be_removed(grammar, id) {
                if weights[alternative.index()] == 0 {
                    credited.push(alternative);
                }
                weights[alternative.index()] += weight;
                alternatives.push(alternative);
            }
        }
    }
    credited.sort_by_rank(|id| !(weights[id.index()] as u64));
    credited.truncate(CANDIDATES);

    let (uses, mut removals) = (removal::uses(grammar), Vec::new());
    for alternative in credited {
        let weight = weights[alternative.index()] + unexplained;
        if weight < least {
            break;
        }
        let all = expansions(grammar, alternative);
        let mut some = all.clone();
        some.retain(|id| is_in_example[id.index()]);
        let is_part = some.len() == 1 && all.len() > 1;
        let mut removal = Removal::new(grammar, &uses, all, true);
        if is_part && !matches!(&removal, Some(whole) if whole.loss() == 0) {
            removal = Removal::new(grammar, &uses, some, false);
        }
        if let Some(mut removal) = removal
            && removal.orphans <= ORPHANS
        {
            removal.weight = weight;
            removals.push(removal);
        }
    }
    removals.sort_by_rank(|removal| !u64::from(removal.productions[0].0));
    removals.sort_by_rank(|removal| {
        let innocence = removal.loss() * 8 + originality(grammar, removal.productions[0]);
        rank_pair(!(removal.weight as u32), innocence)
    });
    removals
}

/// Conflicts that are spread over the groups and within each, with the number that each stands for.
fn samples(groups: &[&Group]) -> Vec<(usize, usize)> {
    let mut samples = Vec::new();
    let runs = SAMPLES.min(groups.len());
    for run in 0..runs {
        // The largest of a run of groups stands for them all.
        let run = &groups[run * groups.len() / runs..(run + 1) * groups.len() / runs];
        let (mut members, mut weight) = (&run[0].members, 0);
        for group in run {
            weight += group.members.len();
            if group.members.len() > members.len() {
                members = &group.members;
            }
        }
        let count = members.len().min(SAMPLES / runs);
        for i in 0..count {
            let share = (i + 1) * weight / count - i * weight / count;
            samples.push((members[i * members.len() / count], share));
        }
    }
    samples
}

/// The productions that two derivations need to come to their conflict. Those of the context that
/// they share are left out, and so are those that begin after the lookahead.
fn involved([first, second]: &[Derivation; 2]) -> Vec<ProductionId> {
    let mut roots = [0, 0];
    while first.nodes[roots[0]].production == second.nodes[roots[1]].production
        && let Some((position, one)) = child_around_conflict(first, roots[0])
        && let Some((same, other)) = child_around_conflict(second, roots[1])
        && position == same
        && first.nodes[one].leaves.start == second.nodes[other].leaves.start
    {
        roots = [one, other];
    }
    let mut productions = Vec::new();
    for (derivation, root) in [(first, roots[0]), (second, roots[1])] {
        for node in &derivation.nodes[derivation.subtree(root)] {
            if let Some(id) = node.production
                && node.leaves.start <= derivation.dot
            {
                productions.push(id);
            }
        }
    }
    productions
}

/// The child that holds both the conflict's action and its lookahead: its position and its index.
fn child_around_conflict(derivation: &Derivation, node: usize) -> Option<(usize, usize)> {
    for (position, &child) in derivation.children(node).iter().enumerate() {
        if derivation.nodes[child].leaves.end > derivation.dot
            && derivation.subtree(child).contains(&derivation.focus)
        {
            return Some((position, child));
        }
    }
    None
}

/// Whether the user wrote the production, as opposed to lrgen making it for a list or an action.
fn can_be_removed(grammar: &Grammar, id: ProductionId) -> bool {
    let kind = grammar.nonterminal(grammar.production(id).lhs).kind;
    matches!(kind, NonterminalKind::Rule | NonterminalKind::Instance)
}

/// The productions of one rule that come from the same alternative as this one.
fn expansions(grammar: &Grammar, id: ProductionId) -> Vec<ProductionId> {
    let production = grammar.production(id);
    let mut expansions = grammar.productions_of(production.lhs).to_vec();
    expansions.retain(|&other| grammar.production(other).place == production.place);
    expansions
}

/// Orders alternatives that are equally guilty, the likeliest to be new first. A new one is often
/// written by copying an old one and changing a symbol, and the longer the likeness, the less it
/// is chance.
fn originality(grammar: &Grammar, id: ProductionId) -> u32 {
    let (production, mut originality) = (grammar.production(id), 3);
    let body = &production.rhs[..];
    for index in grammar.entries.len()..grammar.productions.len() {
        let other = grammar.production(ProductionId::new(index));
        let is_sibling = other.lhs.0 == production.lhs.0;
        if index == id.index() || !is_sibling && other.rhs.len() != body.len() {
            continue;
        }
        originality = originality.min(match differences(body, &other.rhs) {
            (0, 0) if body.len() > 1 => 0,
            (0, 1) if is_sibling && body.len() > 1 => 0,
            (1, 1) if is_sibling && body.len() > 2 => 1,
            (0, 0) if body.is_empty() => 1,
            (0, 0) => 2,
            (0, 1) if is_sibling => 1,
            _ => 3,
        });
    }
    originality
}

/// How many symbols are left of each body without the start and the end that they share.
fn differences(mut one: &[Symbol], mut other: &[Symbol]) -> (usize, usize) {
    while !one.is_empty() && one.first() == other.first() {
        (one, other) = (&one[1..], &other[1..]);
    }
    while !one.is_empty() && one.last() == other.last() {
        (one, other) = (&one[..one.len() - 1], &other[..other.len() - 1]);
    }
    (one.len(), other.len())
}
