//! Variables, symbolic lookahead-sets, and the system `Eqs`.

use crate::collections::SortByRank;
use crate::collections::{Rows, SetId, SetPool, TerminalSet, Word, union_into};
use crate::ids::id;

id! {
    /// A variable: `x5` has index 5. Variables are numbered like the kernel items of all states.
    VariableId
}
id! {
    /// A lookahead-set `Δ` of terminals and variables, shared by all the items that have it.
    SymbolicSetId
}

/// The equations `x ≐ Δ₁ ∪ Δ₂ ∪ …`, with one `Δ` for each transition that contributes to `x`.
#[derive(Clone, Debug)]
pub struct Equations {
    /// For each symbolic set, its terminals.
    pub(super) grounds: Vec<SetId>,
    /// For each symbolic set, its variables.
    pub(super) variables: Rows<VariableId>,
    pub(super) ground_sets: SetPool,
    /// For each variable, the symbolic sets whose union is the right side of its equation.
    pub(super) contributions: Rows<SymbolicSetId>,
    /// For each variable, whether its item is a reducing one.
    pub(super) reducing: Vec<bool>,
}

impl Equations {
    pub(super) fn new(terminals: usize) -> Self {
        Self {
            grounds: Vec::new(),
            variables: Rows::default(),
            ground_sets: SetPool::new(terminals),
            contributions: Rows::default(),
            reducing: Vec::new(),
        }
    }

    /// Adds a set whose variables have just been pushed to `self.variables`.
    pub(super) fn end_set(&mut self, ground: SetId) -> SymbolicSetId {
        self.variables.end_row();
        self.grounds.push(ground);
        SymbolicSetId::new(self.grounds.len() - 1)
    }

    /// All variables: the paper's `Vars`.
    pub fn all_variables(&self) -> impl ExactSizeIterator<Item = VariableId> + use<> {
        (0..self.reducing.len()).map(VariableId::new)
    }

    /// Whether the variable is in `Vars_r`; otherwise it is a bypassing one, in `Vars_b`.
    #[inline(always)]
    pub fn is_reducing(&self, variable: VariableId) -> bool {
        self.reducing.as_slice()[variable.index()]
    }

    /// The sets whose union is the right side of a variable's equation.
    #[inline(always)]
    pub fn contributions(&self, variable: VariableId) -> &[SymbolicSetId] {
        self.contributions.row(variable.index())
    }

    /// The terminals in a symbolic set: the paper's `ground(Δ)`.
    #[inline(always)]
    pub fn ground(&self, set: SymbolicSetId) -> TerminalSet<'_> {
        self.ground_sets.get(self.grounds.as_slice()[set.index()])
    }

    /// The variables in `Δ`, in ascending order.
    #[inline(always)]
    pub fn variables(&self, set: SymbolicSetId) -> &[VariableId] {
        self.variables.row(set.index())
    }

    /// The right side of a variable's equation as one set: its terminals, and its variables in
    /// ascending order.
    pub fn right_side(&self, variable: VariableId) -> (Vec<Word>, Vec<VariableId>) {
        let mut ground = vec![0; self.ground_sets.width()];
        let mut variables = Vec::new();
        for &set in self.contributions(variable) {
            union_into(&mut ground, self.ground(set).0);
            variables.extend_from_slice(self.variables(set));
        }
        variables.sort_by_rank(|x| x.0.into());
        variables.dedup();
        (ground, variables)
    }
}
