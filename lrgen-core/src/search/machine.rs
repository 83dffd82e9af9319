//! The parser that the searches run: it may take any action of a conflict, but none that
//! precedence has removed. It reads sentential forms, so it also shifts nonterminals.

use std::rc::Rc;

use crate::automaton::Reduction;
use crate::collections::SortByRank;
use crate::collections::{Rows, SetId, SetPool, TerminalSet, Word, insert, union_into};
use crate::grammar::First;
use crate::{Grammar, NonterminalId, ParsingTable, ProductionId, StateId, Symbol, TerminalId};

const UNREACHABLE: u32 = u32::MAX;
/// `error` counts as this many symbols, since an example should be ordinary input.
const ERROR_LENGTH: u32 = 8;

/// One of the actions that compete in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Choice {
    /// Read the lookahead, or accept if it is the end marker.
    Shift,
    /// Reduce this production.
    Reduce(ProductionId),
}

/// One move of the parser.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    Shift(Symbol),
    Reduce(ProductionId),
}

/// A way to accept: a stack that starts with an initial state, and the moves from there.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub stack: Vec<StateId>,
    pub steps: Vec<Step>,
    /// Whether the run ignores precedence.
    pub lenient: bool,
}

/// How many symbols are left to read, at the least, in those kernel items of a state that have
/// their dot at one position.
#[derive(Clone, Copy)]
pub(crate) struct Remainder {
    pub dot: usize,
    pub symbols: u32,
    /// How many are left beyond a nonterminal that follows the dot, if one does.
    pub symbols_beyond: Option<u32>,
}

/// What can happen in a state.
pub(crate) struct Moves {
    pub reductions: Vec<(ProductionId, SetId)>,
    /// The lookaheads of the empty reductions.
    pub empty: SetId,
    /// The lookaheads on which the state stays on the stack, or accepts.
    pub starts: SetId,
    pub remainders: Vec<Remainder>,
}

/// A table, with what the searches have worked out about its states so far.
pub(crate) struct Machine<'g> {
    pub grammar: &'g Grammar,
    pub table: &'g ParsingTable,
    pub(crate) first: First,
    /// Whether precedence is ignored: the last resort, for conflicts that no input gets past.
    pub(crate) lenient: bool,
    /// Whether it takes every action of a conflict, as it does of a fork. If not, it takes the one
    /// that the table holds. This must be set before the first search.
    pub(crate) tries_conflicts: bool,
    sets: SetPool,
    scratch: Vec<Word>,
    pub(crate) anything: SetId,
    /// For each state, the length of the shortest way to it, and the state before it on that way.
    ways: Vec<(u32, StateId)>,
    all_predecessors: Rows<StateId>,
    predecessors: Vec<Option<Rc<[StateId]>>>,
    moves: Vec<Option<Rc<Moves>>>,
}

impl<'g> Machine<'g> {
    /// A `lenient` machine ignores precedence.
    pub fn new(grammar: &'g Grammar, table: &'g ParsingTable, lenient: bool) -> Self {
        let mut sets = SetPool::new(grammar.terminals.len());
        let scratch = vec![Word::MAX; sets.width()];
        let states = table.states().len();
        let mut machine = Self {
            grammar,
            table,
            first: First::new(grammar),
            lenient,
            tries_conflicts: true,
            anything: sets.intern(&scratch),
            sets,
            scratch,
            ways: Vec::new(),
            all_predecessors: table.automaton().layout.predecessors(),
            predecessors: vec![None; states],
            moves: vec![None; states],
        };
        machine.ways = machine.shortest_ways();
        machine
    }

    /// Finds the ways breadth first, except that the states behind `error` wait for all others.
    fn shortest_ways(&self) -> Vec<(u32, StateId)> {
        let layout = &self.table.automaton().layout;
        let mut ways = vec![(UNREACHABLE, StateId(0)); layout.states().len()];
        let mut queue: Vec<StateId> = layout.states().take(self.grammar.entries.len()).collect();
        for &initial in &queue {
            ways[initial.index()] = (0, initial);
        }
        let (mut next, mut behind_error) = (0, Vec::new());
        while next < queue.len() {
            let (state, ways) = (queue[next], ways.as_mut_slice());
            let (targets, mut i) = (layout.targets(state), 0);
            while i < targets.len() {
                let target = targets[i];
                i += 1;
                if ways[target.index()].0 == UNREACHABLE && self.can_enter(state, target) {
                    let length = self.length(self.symbol(target));
                    ways[target.index()] = (ways[state.index()].0 + length, state);
                    (if length == 1 { &mut queue } else { &mut behind_error }).push(target);
                }
            }
            next += 1;
            if next == queue.len() {
                queue.append(&mut behind_error);
            }
        }
        ways
    }

    /// What a symbol adds to the length of an example.
    pub(crate) fn length(&self, symbol: Symbol) -> u32 {
        match (symbol, self.grammar.error) {
            (Symbol::Terminal(terminal), Some(error)) if terminal.0 == error.0 => ERROR_LENGTH,
            _ => 1,
        }
    }

    /// The symbol that leads into a state, which must not be initial.
    pub fn symbol(&self, state: StateId) -> Symbol {
        self.table.automaton().layout.symbol(state).expect("a transition leads to this state")
    }

    /// The sentential form that a run reads.
    pub fn form(&self, run: &Run) -> Vec<Symbol> {
        let mut form = self.symbols(&run.stack);
        for step in &run.steps {
            if let Step::Shift(symbol) = *step {
                form.push(symbol);
            }
        }
        form
    }

    /// The symbols on a stack.
    pub fn symbols(&self, stack: &[StateId]) -> Vec<Symbol> {
        stack[1..].iter().map(|&state| self.symbol(state)).collect()
    }

    pub fn is_reachable(&self, state: StateId) -> bool {
        self.distance(state) != UNREACHABLE
    }

    #[inline(always)]
    pub fn distance(&self, state: StateId) -> u32 {
        self.ways.as_slice()[state.index()].0
    }

    /// The lowest stack with this reachable state on top.
    pub fn shortest_stack(&self, mut state: StateId) -> Vec<StateId> {
        let mut stack = vec![state];
        while self.distance(state) != 0 {
            state = self.ways[state.index()].1;
            stack.push(state);
        }
        stack.reverse();
        stack
    }

    /// Whether the automaton's transition between two states may be taken.
    pub(crate) fn can_enter(&self, state: StateId, target: StateId) -> bool {
        let Symbol::Terminal(terminal) = self.symbol(target) else { return true };
        self.lenient || !self.table.set(self.table.removed_shifts(state)).contains(terminal)
    }

    pub(crate) fn target(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let target = self.table.automaton().layout.target(state, symbol)?;
        self.can_enter(state, target).then_some(target)
    }

    /// The state after a reduction that has uncovered `state`.
    pub(crate) fn goto(&self, state: StateId, lhs: NonterminalId) -> StateId {
        self.table.goto(state, lhs).expect("the state predicts what is reduced above it")
    }

    pub(crate) fn accepts(&self, state: StateId) -> bool {
        let (items, item) = (self.grammar.items(), self.table.automaton().layout.kernel(state)[0]);
        let is_final = self.grammar.is_start(items.production(item)) && items.dot(item) == 1;
        is_final && (self.lenient || self.table.accepts(state))
    }

    /// The states that can lie just under this one, those nearest to the start first.
    pub(crate) fn predecessors(&mut self, state: StateId) -> Rc<[StateId]> {
        if let Some(known) = &self.predecessors[state.index()] {
            return known.clone();
        }
        let mut states = self.all_predecessors.row(state.index()).to_vec();
        states.retain(|&below| self.is_reachable(below) && self.can_enter(below, state));
        states.sort_by_rank(|&below| self.distance(below).into());
        self.predecessors[state.index()].insert(states.into()).clone()
    }

    pub(crate) fn moves(&mut self, state: StateId) -> Rc<Moves> {
        if let Some(known) = &self.moves.as_slice()[state.index()] {
            return known.clone();
        }
        let mut starts = vec![0; self.sets.width()];
        let mut reductions = Vec::new();
        for reduction in self.table.automaton().reductions(state) {
            let lookaheads = if self.lenient {
                self.table.set(reduction.lookaheads).0.to_vec()
            } else {
                self.lookaheads_left(state, *reduction)
            };
            if self.grammar.production(reduction.production).rhs.is_empty() {
                union_into(&mut starts, &lookaheads);
            }
            reductions.push((reduction.production, self.sets.intern(&lookaheads)));
        }
        let empty = self.sets.intern(&starts);
        for &target in self.table.automaton().layout.targets(state) {
            if let Symbol::Terminal(terminal) = self.symbol(target)
                && self.can_enter(state, target)
            {
                insert(&mut starts, terminal.index());
            }
        }
        if self.accepts(state) {
            insert(&mut starts, TerminalId::END.index());
        }
        let (starts, remainders) = (self.sets.intern(&starts), self.remainders(state));
        let moves = Rc::new(Moves { reductions, empty, starts, remainders });
        self.moves[state.index()].insert(moves).clone()
    }

    /// The terminals on which a reduction is in the table, or in a conflict.
    fn lookaheads_left(&self, state: StateId, reduction: Reduction) -> Vec<Word> {
        let production = reduction.production;
        let won = self.table.reductions(state).iter().find(|won| won.production == production);
        let mut words = self.table.set(won.map_or(SetId::EMPTY, |won| won.lookaheads)).0.to_vec();
        for terminal in self.table.set(reduction.lookaheads).iter() {
            let contest = match self.tries_conflicts {
                true => self.table.contest(state, terminal),
                false => self.table.fork(state, terminal),
            };
            if let Some(contest) = contest
                && contest.reductions.contains(&production)
            {
                insert(&mut words, terminal.index());
            }
        }
        words
    }

    fn remainders(&self, state: StateId) -> Vec<Remainder> {
        let items = self.grammar.items();
        let mut remainders: Vec<Remainder> = Vec::new();
        for &item in self.table.automaton().layout.kernel(state) {
            let dot = items.dot(item);
            let symbols = (self.grammar.production(items.production(item)).rhs.len() - dot) as u32;
            let opens = matches!(items.after_dot(item), Some(Symbol::Nonterminal(_)));
            let symbols_beyond = opens.then(|| symbols - 1);
            match remainders.iter_mut().find(|remainder| remainder.dot == dot) {
                Some(remainder) => {
                    remainder.symbols = remainder.symbols.min(symbols);
                    remainder.symbols_beyond =
                        remainder.symbols_beyond.into_iter().chain(symbols_beyond).min();
                }
                None => remainders.push(Remainder { dot, symbols, symbols_beyond }),
            }
        }
        remainders
    }
}

/// Sets of lookaheads. A search does not choose the next terminal before it must: it keeps the set
/// of those that allow every reduction since the last shift.
impl Machine<'_> {
    #[inline(always)]
    pub(crate) fn set(&self, set: SetId) -> TerminalSet<'_> {
        self.sets.get(set)
    }

    pub(crate) fn only(&mut self, terminal: TerminalId) -> SetId {
        self.scratch.fill(0);
        insert(&mut self.scratch, terminal.index());
        self.sets.intern(&self.scratch)
    }

    pub(crate) fn both(&mut self, a: SetId, b: SetId) -> SetId {
        if a.0 == self.anything.0 || a.0 == b.0 {
            return b;
        }
        let (a, b, both) = (self.sets.get(a).0, self.sets.get(b).0, self.scratch.as_mut_slice());
        let mut i = both.len();
        while i > 0 {
            i -= 1;
            both[i] = a[i] & b[i];
        }
        self.sets.intern(&self.scratch)
    }

    /// Whether the symbol can begin with one of the lookaheads.
    pub(crate) fn can_begin(&self, symbol: Symbol, lookaheads: SetId) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => self.set(lookaheads).contains(terminal),
            Symbol::Nonterminal(other) => self.set(lookaheads).intersects(self.first.of(other)),
        }
    }
}
