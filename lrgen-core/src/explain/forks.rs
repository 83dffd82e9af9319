//! Warns of forks that are provably ambiguous. Such a fork compiles, but ends some parse in
//! `ParseError::Ambiguous`.

use super::explanation::{Cause, Explanation, Witness};
use super::groups::groups;
use super::message::Message;
use crate::search::ambiguity::{self, Rivals};
use crate::search::derivation::Derivation;
use crate::search::machine::{Machine, Run};
use crate::search::tables::Tables;
use crate::{Conflict, Diagnostic, Grammar, ProductionId};

/// Steps of the search for all forks together. It runs whenever a grammar with forks is built, so
/// it has far fewer than the search for a conflict's example.
const TOTAL_STEPS: usize = 48_000;
/// The fewest and the most steps for one fork.
const FEWEST_STEPS: usize = 1_000;
const MOST_STEPS: usize = 8_000;

/// A warning for each group of forks in which an ambiguity is found that `%prefer` does not decide.
pub(crate) fn ambiguous_forks(tables: &Tables<'_>) -> Vec<Diagnostic> {
    let Tables { grammar, table, .. } = *tables;
    let mut machine = Machine::new(grammar, table, false);
    machine.tries_conflicts = false;
    let groups = groups(grammar, &machine.first, table, table.forks());
    let (mut warnings, mut steps_left): (Vec<Diagnostic>, _) = (Vec::new(), TOTAL_STEPS);
    let mut is_reported = vec![false; groups.len()];
    // The first fork of each group has its turn, then the second of each, and so on.
    for turn in 0..table.forks().len() {
        for (group, is_reported) in groups.iter().zip(&mut is_reported) {
            if steps_left == 0 {
                return warnings;
            } else if *is_reported || turn >= group.members.len() {
                continue;
            }
            let fork = &table.forks()[group.members[turn]];
            let granted = (TOTAL_STEPS / groups.len()).clamp(FEWEST_STEPS, MOST_STEPS);
            if let Some(warning) = warning(&mut machine, fork, granted, &mut steps_left) {
                *is_reported = true;
                if !warnings.iter().any(|known| known.help == warning.help) {
                    warnings.push(warning);
                }
            }
        }
    }
    warnings
}

fn warning(
    machine: &mut Machine<'_>,
    fork: &Conflict,
    granted: usize,
    steps_left: &mut usize,
) -> Option<Diagnostic> {
    let (grammar, table, pairs) = (machine.grammar, machine.table, Rivals::pairs(fork));
    let derive = |machine: &Machine<'_>, run: &Run| {
        Derivation::new(grammar, &machine.symbols(&run.stack), &run.steps)
    };
    let is_undecided = |machine: &Machine<'_>, [first, second]: &[Run; 2]| {
        !is_decided(grammar, meeting(&derive(machine, first), &derive(machine, second)))
    };
    for &rivals in &pairs {
        let mut budget = granted / pairs.len();
        let found = ambiguity::find(machine, rivals, &[&[fork.state]], &is_undecided, &mut budget);
        *steps_left = steps_left.saturating_sub(granted / pairs.len() - budget);
        let Some(runs) = found else { continue };
        let mut readings = Vec::new();
        for (choice, run) in rivals.choices().into_iter().zip(&runs) {
            readings.push(Witness { choice, derivation: derive(machine, run), blocked: false });
        }
        let alternatives = meeting(&readings[0].derivation, &readings[1].derivation)?;
        let explanation = &Explanation { cause: Cause::Ambiguous, readings, fixes: Vec::new() };
        let way = machine.symbols(&machine.shortest_stack(fork.state));
        let message = Message { grammar, table, conflicts: &[fork], explanation, way };
        return Some(message.ambiguous_fork(alternatives));
    }
    None
}

/// The productions by which two derivations of one form read the same text as one rule, in two
/// ways. That is where a parser compares their `%prefer`.
fn meeting(first: &Derivation, second: &Derivation) -> Option<[ProductionId; 2]> {
    // Up to that node, the derivations have the same nodes in preorder.
    for (node, (one, other)) in first.nodes.iter().zip(&second.nodes).enumerate() {
        let mut is_same = one.production == other.production;
        for (&a, &b) in first.children(node).iter().zip(&second.children(node)) {
            is_same &= first.nodes[a].leaves == second.nodes[b].leaves;
        }
        if !is_same {
            return Some([
                one.production.or(other.production)?,
                other.production.or(one.production)?,
            ]);
        }
    }
    None
}

fn is_decided(grammar: &Grammar, meeting: Option<[ProductionId; 2]>) -> bool {
    let Some([one, other]) = meeting else { return true };
    matches!((grammar.production(one).preference, grammar.production(other).preference), (Some(a), Some(b)) if a != b)
}
