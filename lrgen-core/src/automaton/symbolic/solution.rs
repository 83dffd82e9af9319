//! The paper's steps 3 and 4: the value of every variable.

use super::{Equations, ReducedSystem, SymbolicSetId, VariableId};
use crate::collections::{SetId, SetPool, TerminalSet, Word, union_into};
use crate::digraph;

/// The set of terminals that each variable stands for: the paper's `val`.
#[derive(Clone, Debug)]
pub struct Solution {
    /// An extension of the equations' pool, so the ids of ground sets hold here too.
    sets: SetPool,
    /// The value of each variable.
    values: Vec<SetId>,
    scratch: Vec<Word>,
}

impl Solution {
    /// Solves the reduced system, and then evaluates the other variables.
    pub fn new(equations: &Equations, reduced: &ReducedSystem) -> Self {
        let mut solved = reduced.init.clone();
        digraph::solve(&reduced.edges, &mut solved);
        let mut sets = equations.ground_sets.clone();
        let classes: Vec<_> =
            (0..reduced.edges.len()).map(|x| sets.intern(solved.row(x))).collect();

        // Equation (3): a bypassing variable has the value of its class.
        let value_of_class = |&vertex: &u32| classes.get(vertex as usize).copied();
        let values = reduced.vertices.iter().map(|x| value_of_class(x).unwrap_or_default());
        let mut solution = Self { values: values.collect(), scratch: vec![0; sets.width()], sets };
        solution.evaluate_reducing(equations);
        solution
    }

    /// Equation (2). No reducing variable occurs on a right side, so one pass is enough.
    fn evaluate_reducing(&mut self, equations: &Equations) {
        let all_sets = (0..equations.grounds.len()).map(SymbolicSetId::new);
        let actual: Vec<SetId> = all_sets.map(|set| self.actualize(equations, set)).collect();
        let actual = actual.as_slice();
        // A keyword's variable has thousands of contributions, but few distinct ones.
        let stamps = &mut vec![u32::MAX; self.sets.count()][..];
        for x in equations.all_variables().filter(|&x| equations.is_reducing(x)) {
            let contributions = equations.contributions(x);
            if let [only] = contributions {
                self.values[x.index()] = actual[only.index()];
                continue;
            }
            let union = self.scratch.as_mut_slice();
            union.fill(0);
            let mut i = contributions.len();
            while i > 0 {
                i -= 1;
                let value = actual[contributions[i].index()];
                if stamps[value.index()] != x.0 {
                    stamps[value.index()] = x.0;
                    union_into(union, self.sets.get(value).0);
                }
            }
            self.values[x.index()] = self.sets.intern(union);
        }
    }

    /// The terminals that a symbolic set stands for: `ground(Δ) ∪ ⋃ { val(x) | x ∈ Δ }`.
    pub(super) fn actualize(&mut self, equations: &Equations, set: SymbolicSetId) -> SetId {
        let ground = equations.grounds.as_slice()[set.index()];
        match equations.variables(set) {
            [] => ground,
            [only] if ground.0 == SetId::EMPTY.0 => self.values.as_slice()[only.index()],
            variables => {
                self.scratch.copy_from_slice(self.sets.get(ground).0);
                for x in variables {
                    union_into(&mut self.scratch, self.sets.get(self.values[x.index()]).0);
                }
                self.sets.intern(&self.scratch)
            }
        }
    }

    /// The value of a variable, `val(x)`.
    pub fn value(&self, variable: VariableId) -> TerminalSet<'_> {
        self.sets.get(self.values[variable.index()])
    }

    pub(crate) fn set(&self, set: SetId) -> TerminalSet<'_> {
        self.sets.get(set)
    }

    pub(crate) fn into_sets(self) -> SetPool {
        self.sets
    }
}
