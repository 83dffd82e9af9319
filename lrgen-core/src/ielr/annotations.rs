//! Annotates each state with the contests that its lookaheads can decide.
//!
//! A contest starts in the state that has the cell. Substituting the equations of its variables
//! moves it to each predecessor, until its outcome no longer depends on lookaheads. All terminals
//! for which a contest looks the same travel together.

use super::contest::{Condition, Contender, Contest};
use crate::automaton::Reduction;
use crate::automaton::steps::Steps;
use crate::automaton::symbolic::{Solution, SymbolicAutomaton, SymbolicSetId};
use crate::collections::SortByRank;
use crate::collections::{FastMap, Rows, TerminalSet, Word, insert, union_into, words_for};
use crate::table::{Verdict, verdict};
use crate::{Diagnostic, Grammar, StateId, Symbol, TerminalId};

/// What building a contender costs, in [`Steps`].
const CONTENDER_STEPS: usize = 40;

/// A contest that is not stable, and the terminals for which it is held.
pub struct Annotation {
    pub contest: Contest,
    pub terminals: Vec<Word>,
}

/// The annotations of each LALR(1) state.
pub struct Annotations(pub Vec<Vec<Annotation>>);

impl Annotations {
    pub fn new(
        grammar: &Grammar,
        symbolic: &SymbolicAutomaton,
        solution: &Solution,
        reductions: &Rows<Reduction>,
        steps: &mut Steps,
    ) -> Result<Self, Box<Diagnostic>> {
        let mut tracer = Tracer {
            grammar,
            symbolic,
            solution,
            width: words_for(grammar.terminals.len()),
            annotations: symbolic.layout.states().map(|_| Vec::new()).collect(),
            index: FastMap::default(),
            pending: Vec::new(),
            steps,
        };
        for state in symbolic.layout.states() {
            tracer.annotate_cells(state, reductions.row(state.index()))?;
        }
        while let Some((state, annotation)) = tracer.pending.pop() {
            tracer.annotate_predecessors(state, &annotation)?;
        }
        Ok(Self(tracer.annotations))
    }
}

/// A contender that is in the cell if the terminal is in one of some lookahead-sets of one state.
struct Claim {
    verdict: Option<Verdict>,
    /// Those lookahead-sets, or `None` if the contender is in the cell whatever the lookaheads.
    sets: Option<Vec<SymbolicSetId>>,
}

struct Tracer<'a> {
    grammar: &'a Grammar,
    symbolic: &'a SymbolicAutomaton,
    solution: &'a Solution,
    width: usize,
    annotations: Vec<Vec<Annotation>>,
    /// A contest's index among the annotations of its state, which its variables tell.
    index: FastMap<Contest, usize>,
    /// Annotations whose terminals are new to their state.
    pending: Vec<(StateId, Annotation)>,
    steps: &'a mut Steps,
}

impl Tracer<'_> {
    /// Starts a contest for each cell of a state that has several actions before precedence.
    fn annotate_cells(
        &mut self,
        state: StateId,
        reductions: &[Reduction],
    ) -> Result<(), Box<Diagnostic>> {
        let Some((shifts, contested)) = self.contested(state, reductions) else { return Ok(()) };
        // In order of first appearance: whether a shift competes, and which reductions do.
        let (mut groups, mut index) = (Vec::new(), FastMap::default());
        for terminal in TerminalSet(&contested).iter() {
            let has_shift = TerminalSet(&shifts).contains(terminal);
            let mut rivals = Vec::new();
            for (index, &(production, set)) in self.symbolic.reducing(state).iter().enumerate() {
                if self.solution.set(reductions[index].lookaheads).contains(terminal) {
                    let verdict =
                        if has_shift { verdict(self.grammar, production, terminal) } else { None };
                    rivals.push((verdict, set));
                }
            }
            let group = *index.get_or_insert_with((has_shift, rivals.clone()), || {
                groups.push((has_shift, rivals, vec![0; self.width]));
                groups.len() - 1
            });
            insert(&mut groups[group].2, terminal.index());
        }
        for (has_shift, rivals, terminals) in groups {
            let mut claims = Vec::new();
            for &(verdict, set) in &rivals {
                claims.push(Claim { verdict, sets: Some(vec![set]) });
            }
            self.annotate(state, has_shift, &claims, terminals)?;
        }
        Ok(())
    }

    /// The terminals that a state shifts or accepts on, and those with several actions.
    fn contested(
        &self,
        state: StateId,
        reductions: &[Reduction],
    ) -> Option<(Vec<Word>, Vec<Word>)> {
        let (layout, items) = (&self.symbolic.layout, self.grammar.items());
        let (targets, symbols) = (layout.targets(state), layout.symbols());
        let first_item = layout.kernel(state)[0];
        let accepts =
            self.grammar.is_start(items.production(first_item)) && items.dot(first_item) == 1;
        if reductions.is_empty() || reductions.len() == 1 && targets.is_empty() && !accepts {
            return None;
        }
        let mut shifts = vec![0; self.width];
        if accepts {
            insert(&mut shifts, TerminalId::END.index());
        }
        let (words, mut i) = (shifts.as_mut_slice(), 0);
        while i < targets.len() {
            if let Some(Symbol::Terminal(terminal)) = symbols[targets[i].index()] {
                insert(words, terminal.index());
            }
            i += 1;
        }
        let (mut claimed, mut contested) = (shifts.clone(), vec![0; self.width]);
        for reduction in reductions {
            for (i, word) in self.solution.set(reduction.lookaheads).0.iter().enumerate() {
                contested[i] |= claimed[i] & word;
                claimed[i] |= word;
            }
        }
        Some((shifts, contested))
    }

    /// Term `j` of the equation of each of a state's variables comes from its `j`th predecessor.
    fn annotate_predecessors(
        &mut self,
        state: StateId,
        Annotation { contest, terminals }: &Annotation,
    ) -> Result<(), Box<Diagnostic>> {
        let equations = &self.symbolic.equations;
        for (j, &term) in self.symbolic.incoming(state).iter().enumerate() {
            self.steps.spend(contest.contenders.len())?;
            if self.is_settled_by(j, contest, terminals) {
                continue;
            }
            let mut claims = Vec::new();
            for contender in &contest.contenders {
                let mut claim = Claim { verdict: contender.verdict, sets: None };
                if let Condition::AnyOf(items) = &contender.condition {
                    let sets = claim.sets.insert(Vec::new());
                    for &x in items {
                        sets.push(equations.contributions(x)[j]);
                    }
                }
                claims.push(claim);
            }
            let predecessor = self.symbolic.state_of(term);
            self.annotate(predecessor, contest.has_shift, &claims, terminals.clone())?;
        }
        Ok(())
    }

    /// A short cut for the way most contests end: a predecessor itself generates all the terminals.
    fn is_settled_by(&self, predecessor: usize, contest: &Contest, terminals: &[Word]) -> bool {
        let [Contender { condition: Condition::AnyOf(items), .. }] = contest.contenders.as_slice()
        else {
            return false;
        };
        let equations = &self.symbolic.equations;
        let ground = equations.ground(equations.contributions(items[0])[predecessor]).0;
        let mut i = 0;
        while i < terminals.len() && terminals[i] & !ground[i] == 0 {
            i += 1;
        }
        i == terminals.len()
    }

    /// Sorts `rest` into groups of terminals that make the same contest of these claims.
    fn annotate(
        &mut self,
        state: StateId,
        has_shift: bool,
        claims: &[Claim],
        mut rest: Vec<Word>,
    ) -> Result<(), Box<Diagnostic>> {
        while let Some(sample) = TerminalSet(&rest).iter().next() {
            let (mut terminals, mut contenders) = (rest.clone(), Vec::new());
            for claim in claims {
                let (condition, sets) = match &claim.sets {
                    None => (Some(Condition::Always), 1),
                    Some(sets) => (self.condition(sets, sample, &mut terminals), sets.len()),
                };
                self.steps.spend(sets * (CONTENDER_STEPS + self.width))?;
                if let Some(condition) = condition {
                    contenders.push(Contender { verdict: claim.verdict, condition });
                }
            }
            let contest = Contest { has_shift, contenders };
            keep(&mut rest, &terminals, false);
            if !contest.is_stable() {
                self.record(state, contest, terminals);
            }
        }
        Ok(())
    }

    /// When `sample` is in one of `sets`; `None` if it never is. Narrows `alike` to terminals for
    /// which the answer is the same.
    fn condition(
        &self,
        sets: &[SymbolicSetId],
        sample: TerminalId,
        alike: &mut [Word],
    ) -> Option<Condition> {
        let equations = &self.symbolic.equations;
        let mut has_sample = |set: TerminalSet<'_>| {
            keep(alike, set.0, set.contains(sample));
            set.contains(sample)
        };
        if sets.iter().any(|&set| has_sample(equations.ground(set))) {
            return Some(Condition::Always);
        }
        let mut items = Vec::new();
        for &set in sets {
            items.extend_from_slice(equations.variables(set));
        }
        items.sort_by_rank(|x| x.0.into());
        items.dedup();
        items.retain(|&x| has_sample(self.solution.value(x)));
        (!items.is_empty()).then_some(Condition::AnyOf(items))
    }

    fn record(&mut self, state: StateId, contest: Contest, mut terminals: Vec<Word>) {
        let annotations = &mut self.annotations[state.index()];
        let position = *self.index.get_or_insert_with(contest.clone(), || {
            annotations
                .push(Annotation { contest: contest.clone(), terminals: vec![0; self.width] });
            annotations.len() - 1
        });
        let known = &mut annotations[position].terminals;
        keep(&mut terminals, known, false);
        if union_into(known, &terminals) {
            self.pending.push((state, Annotation { contest, terminals }));
        }
    }
}

/// Keeps the part of `set` that is `inside` the other set, or else the part outside it.
fn keep(set: &mut [Word], other: &[Word], inside: bool) {
    let (flip, mut i) = (if inside { 0 } else { Word::MAX }, 0);
    while i < set.len() {
        set[i] &= other[i] ^ flip;
        i += 1;
    }
}
