//! An LR parser without values that can go back to any earlier point. It runs on the plain table,
//! and so shares nothing with the encodings and the driver that are measured.

use lrgen_core::{Action, Grammar, ParsingTable, StateId, TerminalId};

/// A point to go back to.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    top: usize,
    nodes: usize,
    read: usize,
}

/// The state of one parse.
pub struct Recognizer<'a> {
    grammar: &'a Grammar,
    table: &'a ParsingTable,
    /// Every state that was pushed, with the index of the one below it. Popping only moves `top`.
    nodes: Vec<(StateId, usize)>,
    top: usize,
    read: Vec<TerminalId>,
}

impl<'a> Recognizer<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a ParsingTable) -> Self {
        Self { grammar, table, nodes: vec![(StateId::new(0), 0)], top: 0, read: Vec::new() }
    }

    /// The terminals that were shifted.
    pub fn read(&self) -> &[TerminalId] {
        &self.read
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { top: self.top, nodes: self.nodes.len(), read: self.read.len() }
    }

    pub fn restore(&mut self, checkpoint: Checkpoint) {
        self.top = checkpoint.top;
        self.nodes.truncate(checkpoint.nodes);
        self.read.truncate(checkpoint.read);
    }

    /// Reads a terminal, or returns `false` and changes nothing.
    pub fn push(&mut self, terminal: TerminalId) -> bool {
        let before = self.checkpoint();
        loop {
            match self.table.action(self.nodes[self.top].0, terminal) {
                Some(Action::Shift(state)) => {
                    self.enter(state);
                    self.read.push(terminal);
                    return true;
                }
                Some(Action::Reduce(production)) => {
                    let production = self.grammar.production(production);
                    for _ in &production.rhs {
                        self.top = self.nodes[self.top].1;
                    }
                    let target = self.table.goto(self.nodes[self.top].0, production.lhs);
                    self.enter(target.expect("a reduction has a goto"));
                }
                Some(Action::Accept) => return true,
                _ => {
                    self.restore(before);
                    return false;
                }
            }
        }
    }

    /// Whether what was read is a sentence.
    pub fn is_complete(&mut self) -> bool {
        let before = self.checkpoint();
        let accepted = self.push(TerminalId::END);
        self.restore(before);
        accepted
    }

    fn enter(&mut self, state: StateId) {
        self.nodes.push((state, self.top));
        self.top = self.nodes.len() - 1;
    }
}
