//! Thompson's construction, with the choices of each node in the order of their priority.

use std::ops::Range;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition};

use super::TooLarge;

const MAX_NODES: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct NodeId(pub usize);

pub(super) enum Node {
    /// Reads a character of the set with this index.
    Character(usize, NodeId),
    Look(Look, NodeId),
    Choice(Vec<NodeId>),
    Match,
}

/// One expression among the nodes of an [`Nfa`].
pub(super) struct Part {
    pub start: NodeId,
    pub nodes: Range<NodeId>,
    pub is_lazy: bool,
}

#[derive(Default)]
pub(super) struct Nfa {
    pub nodes: Vec<Node>,
    pub sets: Vec<ClassUnicode>,
    pub has_looks: bool,
    /// Whether the part that is being added has a lazy repetition.
    is_lazy: bool,
}

impl Nfa {
    pub fn add(&mut self, expression: &Hir) -> Result<Part, TooLarge> {
        self.is_lazy = false;
        let end = self.node(Node::Match)?;
        let start = self.before(expression, end)?;
        Ok(Part { start, nodes: end..NodeId(self.nodes.len()), is_lazy: self.is_lazy })
    }

    fn node(&mut self, node: Node) -> Result<NodeId, TooLarge> {
        self.nodes.push(node);
        if self.nodes.len() > MAX_NODES { Err(TooLarge) } else { Ok(NodeId(self.nodes.len() - 1)) }
    }

    fn character(&mut self, set: ClassUnicode, next: NodeId) -> Result<NodeId, TooLarge> {
        let index = self.sets.iter().position(|known| *known == set).unwrap_or_else(|| {
            self.sets.push(set);
            self.sets.len() - 1
        });
        self.node(Node::Character(index, next))
    }

    /// The node that reads `expression` and goes on at `next`.
    fn before(&mut self, expression: &Hir, next: NodeId) -> Result<NodeId, TooLarge> {
        match expression.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Literal(text) => String::from_utf8_lossy(&text.0)
                .chars()
                .try_rfold(next, |next, character| self.character(single(character), next)),
            HirKind::Class(class) => self.character(characters(class), next),
            HirKind::Look(look) => {
                self.has_looks = true;
                self.node(Node::Look(*look, next))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
            HirKind::Capture(group) => self.before(&group.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.before(part, next))
            }
            HirKind::Alternation(parts) => {
                let starts = parts.iter().map(|part| self.before(part, next));
                let choice = Node::Choice(starts.collect::<Result<_, _>>()?);
                self.node(choice)
            }
        }
    }

    /// As in the `regex` crate, `x*` is `(x+)?` if `x` can be empty, which decides the priorities.
    fn repetition(&mut self, repetition: &Repetition, next: NodeId) -> Result<NodeId, TooLarge> {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        self.is_lazy |= !greedy;
        let choice =
            |again| Node::Choice(if greedy { vec![again, next] } else { vec![next, again] });
        let (mut start, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let body = self.before(sub, start)?;
                start = self.node(choice(body))?;
            }
        } else {
            let turn = self.node(Node::Match)?;
            let body = self.before(sub, turn)?;
            self.nodes[turn.0] = choice(body);
            copies = min.saturating_sub(1);
            start = match (min, sub.properties().minimum_len()) {
                (0, Some(1..)) => turn,
                (0, _) => self.node(choice(body))?,
                _ => body,
            };
        }
        (0..copies.min(MAX_NODES as u32 + 1)).try_fold(start, |next, _| self.before(sub, next))
    }
}

pub(super) fn single(character: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(character, character)])
}

/// A class of bytes is ASCII, since patterns are parsed for text.
pub(super) fn characters(class: &Class) -> ClassUnicode {
    match class {
        Class::Unicode(class) => class.clone(),
        Class::Bytes(class) => class.to_unicode_class().unwrap_or_else(ClassUnicode::empty),
    }
}

pub(super) fn contains(set: &ClassUnicode, character: char) -> bool {
    let index = set.ranges().partition_point(|range| range.end() < character);
    set.ranges().get(index).is_some_and(|range| range.start() <= character)
}
