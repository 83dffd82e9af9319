//! The paper's Algorithm 4: the construction of the symbolic automaton.

use super::{Equations, Solution, SymbolicSetId, VariableId};
use crate::automaton::{
    Layout, Reduction, closure::Closure, kernel_index::KernelIndex, targets::Targets,
};
use crate::collections::{Rows, SetId, TerminalSet, insert, words_for};
use crate::grammar::First;
use crate::{Diagnostic, Grammar, ItemId, ProductionId, StateId, Symbol, TerminalId};

/// The symbolic automaton and its equations.
#[derive(Clone, Debug)]
pub struct SymbolicAutomaton {
    /// The states and transitions, which are those of the LR(0)-automaton.
    pub layout: Layout,
    /// The equations of the kernel items' variables: the paper's `Eqs`.
    pub equations: Equations,
    /// For each state, its reducing items.
    reductions: Rows<(ProductionId, SymbolicSetId)>,
    /// For each state, its first lookahead-set; the others follow it.
    first_sets: Vec<SymbolicSetId>,
}

impl SymbolicAutomaton {
    /// Runs Algorithm 4.
    pub fn new(grammar: &Grammar) -> Result<Self, Box<Diagnostic>> {
        let first = First::new(grammar);
        let mut closure = Closure::new(grammar, &first);
        let mut targets = Targets::new(grammar);
        let mut states = KernelIndex::new(grammar);
        let mut equations = Equations::new(grammar.terminals.len());
        let mut contributions = initial_equations(grammar, &mut equations);
        let (mut transitions, mut reductions) = (Rows::default(), Rows::default());
        let mut first_sets = Vec::new();
        let (mut found, mut variables, mut batch) = (Vec::new(), Vec::new(), Vec::new());

        // States before `marked` are the paper's marked ones.
        let mut marked = 0;
        while marked < states.kernels().len() {
            let kernel = states.kernels().row(marked);
            let first_variable = states.kernels().range(marked).start;
            let first_set = close(grammar, &mut closure, kernel, first_variable, &mut equations);
            first_sets.push(first_set);

            let split = targets.split(kernel, closure.members());
            for &(production, source) in split.reducing {
                reductions.push((production, SymbolicSetId(first_set.0 + source)));
            }
            reductions.end_row();

            // A kernel item's slot is its variable, so a new target gets fresh variables. New or
            // not, each variable's equation gains the lookahead-set of the item that moved.
            states.resolve(split, &mut found, &mut variables)?;
            transitions.push_row(&found[..split.bounds.len() - 1]);
            let count = split.items.len();
            if batch.len() < count {
                batch.resize(count, (0, first_set));
            }
            let (pairs, variables, mut i) = (&mut batch[..count], variables.as_slice(), 0);
            while i < count {
                pairs[i] = (variables[i], SymbolicSetId(first_set.0 + split.sources[i]));
                i += 1;
            }
            contributions.extend_from_slice(pairs);
            marked += 1;
        }

        let kernels = states.into_kernels();
        equations.contributions = Rows::from_pairs(kernels.values().len(), &contributions);
        let layout = Layout::new(grammar, kernels, transitions);
        Ok(Self { layout, equations, reductions, first_sets })
    }

    /// The variables of a state's kernel items.
    pub fn variables(&self, state: StateId) -> impl Iterator<Item = VariableId> + use<> {
        self.layout.kernel_range(state).map(VariableId::new)
    }

    /// The lookahead-set of the items of a state's `member`th closure nonterminal.
    pub fn closure_lookaheads(&self, state: StateId, member: usize) -> SymbolicSetId {
        let first = self.first_sets[state.index()].index();
        SymbolicSetId::new(first + self.layout.kernel(state).len() + member)
    }

    /// Gives each reducing item the terminals that its symbolic set stands for.
    pub(crate) fn actualize(&self, solution: &mut Solution) -> Rows<Reduction> {
        self.reductions.map(|&(production, lookaheads)| Reduction {
            production,
            lookaheads: solution.actualize(&self.equations, lookaheads),
        })
    }

    /// A state's reducing items, by ascending production.
    pub(crate) fn reducing(&self, state: StateId) -> &[(ProductionId, SymbolicSetId)] {
        self.reductions.row(state.index())
    }

    /// One lookahead-set of each predecessor, in the order in which they contribute to every
    /// variable of the state.
    pub(crate) fn incoming(&self, state: StateId) -> &[SymbolicSetId] {
        let variable = VariableId::new(self.layout.kernel_range(state).start);
        if self.layout.symbol(state).is_some() {
            self.equations.contributions(variable)
        } else {
            &[]
        }
    }

    /// The state whose items have this lookahead-set.
    pub(crate) fn state_of(&self, set: SymbolicSetId) -> StateId {
        StateId::new(self.first_sets.partition_point(|first| first.0 <= set.0) - 1)
    }
}

/// Adds the equation `x₀ ≐ {$}` for each entry point.
fn initial_equations(grammar: &Grammar, equations: &mut Equations) -> Vec<(u32, SymbolicSetId)> {
    let mut end = vec![0; equations.ground_sets.width()];
    insert(&mut end, TerminalId::END.index());
    let ground = equations.ground_sets.intern(&end);
    let set = equations.end_set(ground);
    (0..grammar.entries.len() as u32).map(|variable| (variable, set)).collect()
}

/// Applies `closure₁` to a kernel whose items have one variable each. Records the lookahead-sets
/// of the kernel items and then of the closure members, and returns the first.
fn close(
    grammar: &Grammar,
    closure: &mut Closure<'_>,
    kernel: &[ItemId],
    first_variable: usize,
    equations: &mut Equations,
) -> SymbolicSetId {
    let items = grammar.items();
    let first_set = SymbolicSetId::new(equations.grounds.len());
    // Only the variables of items with a nonterminal after the dot can spread; each gets a bit.
    let mut spreading = Vec::new();
    for (i, &item) in kernel.iter().enumerate() {
        equations.variables.push(VariableId::new(first_variable + i));
        equations.end_set(SetId::EMPTY);
        let next = items.after_dot(item);
        equations.reducing.push(next.is_none() && !grammar.is_start(items.production(item)));
        if let Some(Symbol::Nonterminal(_)) = next {
            spreading.push(i);
        }
    }

    let ground_width = equations.ground_sets.width();
    let width = ground_width + words_for(spreading.len());
    let lookaheads = closure.close1(kernel, width, |i, set| {
        insert(set, ground_width * 64 + spreading.partition_point(|&other| other < i));
    });
    for member in 0..closure.members().len() {
        let (ground, variables) = lookaheads.row(member).split_at(ground_width);
        for bit in TerminalSet(variables).iter() {
            equations.variables.push(VariableId::new(first_variable + spreading[bit.index()]));
        }
        let ground = equations.ground_sets.intern(ground);
        equations.end_set(ground);
    }
    first_set
}
