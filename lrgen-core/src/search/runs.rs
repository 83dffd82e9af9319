//! Finds the shortest input on which a parser reaches a goal, or proves that there is none.
//!
//! Stacks are unbounded, but what happens above a state depends only on that state and on the
//! lookahead with which it was pushed. Such a pair is a *node*. The search derives two kinds of
//! fact, shortest input first: that one node can come to lie on another, and that a node can be
//! popped in a certain way. There are finitely many, so it is exact.

use super::loops::Top;
use super::queue::Queue;
use crate::collections::{FastMap, FastSet};
use crate::{Action, Grammar, NonterminalId, ParsingTable, ProductionId, StateId, TerminalId};

/// No longer input is spelt out.
const LONGEST_INPUT: u32 = 10_000;

pub(crate) enum Goal<'a> {
    /// To have one of these on the stack, also by recovering from an error.
    Reach(&'a FastSet<Top>),
    /// To accept, after using one of these cells and no recovery.
    AcceptThrough(&'a FastSet<(StateId, TerminalId)>),
}

pub(crate) enum Answer {
    /// The terminals shifted, unless they are too many, and for [`Goal::Reach`] the stack's top.
    Found(Option<Vec<TerminalId>>, Option<Top>),
    Impossible,
    OutOfSteps,
}

/// What a parser knows besides its stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Control {
    lookahead: Option<TerminalId>,
    used_cell: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node(StateId, Control);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Event {
    Pushes(Node),
    /// A reduction pops the node, and so many states more.
    Popped(NonterminalId, usize, Control),
    Accepts,
}

/// Input as a node of a graph, since it can be exponentially long.
#[derive(Clone, Copy)]
enum Input {
    Empty,
    Terminal(TerminalId),
    /// The inputs of two facts.
    Both(usize, usize),
}

/// With `node` on top, some input leads to `event`.
#[derive(Clone, Copy)]
struct Fact {
    node: Node,
    event: Event,
    input: Input,
    length: u32,
}

#[derive(Default)]
struct Links {
    /// The facts that push the node. The first has the shortest way to it.
    pushes: Vec<usize>,
    /// The facts that pop it.
    exits: Vec<usize>,
    /// The length of that way.
    distance: u32,
}

struct Search<'a> {
    grammar: &'a Grammar,
    table: &'a ParsingTable,
    goal: Goal<'a>,
    facts: Vec<Fact>,
    queue: Queue,
    settled: FastSet<(Node, Event)>,
    nodes: FastMap<Node, Links>,
    steps: usize,
}

pub(crate) fn search(
    grammar: &Grammar,
    table: &ParsingTable,
    goal: Goal<'_>,
    budget: usize,
) -> Answer {
    let (facts, queue, settled, nodes) = Default::default();
    let mut search = Search { grammar, table, goal, facts, queue, settled, nodes, steps: 0 };
    for initial in table.states().take(grammar.entries.len()) {
        search.open(Node(initial, Control { lookahead: None, used_cell: false }), 0);
    }
    while let Some((_, index)) = search.queue.pop() {
        let Fact { node, event, .. } = search.facts[index];
        if search.steps > budget {
            return Answer::OutOfSteps;
        }
        if let Some(answer) = search.answer(index) {
            return answer;
        }
        if search.settled.insert((node, event)) {
            search.combine(index);
        }
    }
    Answer::Impossible
}

impl Search<'_> {
    fn answer(&self, index: usize) -> Option<Answer> {
        let Fact { node: Node(below, _), event, .. } = self.facts[index];
        match (&self.goal, event) {
            (Goal::Reach(tops), Event::Pushes(Node(state, Control { lookahead, .. }))) => {
                let top = tops.get(&Top { below, state, lookahead })?;
                Some(Answer::Found(self.input(index), Some(*top)))
            }
            (Goal::AcceptThrough(_), Event::Accepts) => {
                Some(Answer::Found(self.input(index), None))
            }
            _ => None,
        }
    }

    fn propose(&mut self, node: Node, event: Event, input: Input, length: u32) {
        self.steps += 1;
        if !self.settled.contains(&(node, event)) {
            self.queue.push(length.saturating_add(self.nodes[&node].distance), self.facts.len());
            self.facts.push(Fact { node, event, input, length });
        }
    }

    /// Proposes the first moves from a new node.
    fn open(&mut self, node: Node, distance: u32) {
        self.nodes.insert(node, Links { distance, ..Links::default() });
        let Node(state, control) = node;
        // Eager reductions accept nothing that the table refuses, but they can start a loop.
        let is_runtime = matches!(self.goal, Goal::Reach(_));
        if let Some(production) = self.table.eager_reduction(state).filter(|_| is_runtime) {
            return self.reduce(node, production, control);
        }
        let recovery = self.grammar.error.filter(|_| is_runtime);
        let actions = match control.lookahead {
            None => self.table.actions(state),
            // Recovery pops states, and tries `error` on each one that it uncovers.
            Some(lookahead) => {
                let (action, mut actions) = (self.table.action(state, lookahead), Vec::new());
                if let Some(action) = action {
                    actions.push((lookahead, action));
                }
                let is_popped = self.table.fork(state, lookahead).is_none()
                    && matches!(action, Some(Action::Reduce(id)) if !self.grammar.production(id).rhs.is_empty());
                if let (Some(error), false) = (recovery, is_popped)
                    && let Some(action) = self.table.action(state, error)
                {
                    actions.push((error, action));
                }
                actions
            }
        };
        for &(terminal, action) in actions.iter().rev() {
            if recovery.is_some() || Some(terminal) != self.grammar.error {
                self.act(node, terminal, action);
                if let Some(fork) = self.table.fork(state, terminal) {
                    for &id in &fork.reductions[usize::from(!fork.shift)..] {
                        self.act(node, terminal, Action::Reduce(id));
                    }
                }
            }
        }
    }

    fn act(&mut self, node: Node, terminal: TerminalId, action: Action) {
        let used_cell = node.1.used_cell
            || matches!(self.goal, Goal::AcceptThrough(cells) if cells.contains(&(node.0, terminal)));
        match action {
            Action::Shift(target) => {
                // The end of input can be shifted, but never passed.
                let lookahead = (terminal == TerminalId::END).then_some(terminal);
                let pushed = Event::Pushes(Node(target, Control { lookahead, used_cell }));
                let input =
                    if lookahead.is_some() { Input::Empty } else { Input::Terminal(terminal) };
                self.propose(node, pushed, input, 1);
            }
            Action::Reduce(id) => {
                self.reduce(node, id, Control { lookahead: Some(terminal), used_cell })
            }
            Action::Accept if used_cell => self.propose(node, Event::Accepts, Input::Empty, 0),
            Action::Accept | Action::Nonassoc => {}
        }
    }

    fn reduce(&mut self, node: Node, reduced: ProductionId, control: Control) {
        let production = self.grammar.production(reduced);
        let event = self.after_pops(node, production.lhs, production.rhs.len(), control);
        self.propose(node, event, Input::Empty, 0);
    }

    /// What a reduction means for the node on top when it has `pops` states to go.
    fn after_pops(&self, node: Node, lhs: NonterminalId, pops: usize, control: Control) -> Event {
        match pops.checked_sub(1) {
            Some(more) => Event::Popped(lhs, more, control),
            None => {
                let target = self.table.goto(node.0, lhs);
                Event::Pushes(Node(target.expect("the state predicts what is reduced"), control))
            }
        }
    }

    /// Joins a settled fact with those that meet it at a node.
    fn combine(&mut self, index: usize) {
        let Fact { node, event, length, .. } = self.facts[index];
        let meeting = if let Event::Pushes(pushed) = event { pushed } else { node };
        if self.nodes.get(&meeting).is_none() {
            self.open(meeting, length.saturating_add(self.nodes[&node].distance));
        }
        let Some(links) = self.nodes.get_mut(&meeting) else { return };
        let is_push = matches!(event, Event::Pushes(_));
        (if is_push { &mut links.pushes } else { &mut links.exits }).push(index);
        for other in (if is_push { &links.exits } else { &links.pushes }).clone() {
            let (push, exit) = if is_push { (index, other) } else { (other, index) };
            let (first, second) = (self.facts[push], self.facts[exit]);
            if let Event::Popped(lhs, more, control) = second.event {
                let event = self.after_pops(first.node, lhs, more, control);
                self.propose(
                    first.node,
                    event,
                    Input::Both(push, exit),
                    first.length.saturating_add(second.length),
                );
            }
        }
    }

    /// The input from the start up to a fact's event.
    fn input(&self, last: usize) -> Option<Vec<TerminalId>> {
        let Fact { mut node, length, .. } = self.facts[last];
        if length.saturating_add(self.nodes[&node].distance) > LONGEST_INPUT {
            return None;
        }
        let mut pending = vec![last];
        while let Some(&push) = self.nodes[&node].pushes.first() {
            pending.push(push);
            node = self.facts[push].node;
        }
        let mut terminals = Vec::new();
        while let Some(fact) = pending.pop().map(|index| self.facts[index]) {
            match fact.input {
                Input::Terminal(terminal) => terminals.push(terminal),
                Input::Both(first, second) if fact.length > 0 => pending.extend([second, first]),
                Input::Both(..) | Input::Empty => {}
            }
        }
        Some(terminals)
    }
}
