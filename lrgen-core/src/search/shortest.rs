//! The shortest sentence of each nonterminal, by Knuth's generalisation of Dijkstra's algorithm.

use super::queue::Queue;
use crate::collections::Rows;
use crate::{Grammar, ProductionId, Symbol, TerminalId};

/// No longer sentence is spelt out.
const LONGEST: u32 = 10_000;

pub(crate) struct ShortestSentences<'g> {
    grammar: &'g Grammar,
    /// For each nonterminal, the length of its shortest sentence and the production that begins to
    /// derive it. It has none if every sentence needs `error`.
    shortest: Vec<Option<(u32, ProductionId)>>,
}

impl<'g> ShortestSentences<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let (mut uses, mut queue) = (Vec::new(), Queue::default());
        // The queue prefers high numbers, and a rule's first alternative is the most typical.
        let last = grammar.productions.len() - 1;
        // By production: the length so far, and the nonterminals that it still waits for.
        let mut progress = vec![(0_u32, 0); grammar.productions.len()];
        for (index, production) in grammar.productions.iter().enumerate() {
            for &symbol in &production.rhs {
                match symbol {
                    Symbol::Terminal(terminal) if Some(terminal) == grammar.error => {
                        progress[index].1 += 1
                    }
                    Symbol::Terminal(_) => progress[index].0 += 1,
                    Symbol::Nonterminal(used) => {
                        progress[index].1 += 1;
                        uses.push((used.0, index));
                    }
                }
            }
            if let (length, 0) = progress[index] {
                queue.push(length, last - index);
            }
        }
        let uses = Rows::from_pairs(grammar.nonterminals.len(), &uses);
        let mut shortest = vec![None; grammar.nonterminals.len()];
        while let Some((length, from_last)) = queue.pop() {
            let index = last - from_last;
            let lhs = grammar.productions[index].lhs.index();
            if shortest[lhs].is_some() {
                continue;
            }
            shortest[lhs] = Some((length, ProductionId::new(index)));
            for &user in uses.row(lhs) {
                progress[user] = (progress[user].0.saturating_add(length), progress[user].1 - 1);
                if let (length, 0) = progress[user] {
                    queue.push(length, last - user);
                }
            }
        }
        Self { grammar, shortest }
    }

    /// A shortest sentence of a sentential form, without `error` and the end marker.
    pub fn sentence(&self, form: &[Symbol]) -> Option<Vec<TerminalId>> {
        let (mut pending, mut sentence): (Vec<Symbol>, _) =
            (form.iter().rev().copied().collect(), Vec::new());
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(TerminalId::END) => {}
                Symbol::Terminal(terminal) if Some(terminal) == self.grammar.error => return None,
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Nonterminal(nonterminal) => match self.shortest[nonterminal.index()]? {
                    (0, _) => {}
                    (length, _) if length.saturating_add(sentence.len() as u32) > LONGEST => {
                        return None;
                    }
                    (_, id) => pending.extend(self.grammar.production(id).rhs.iter().rev()),
                },
            }
        }
        Some(sentence)
    }
}
