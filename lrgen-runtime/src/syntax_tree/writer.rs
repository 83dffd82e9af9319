//! Writes a draft in preorder, and fills the gaps between its tokens.
//!
//! A gap is written as late as possible, but before any node that holds the token after it. It so
//! lands in the lowest node that has tokens on both sides of it, or else in the root.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::iter::successors;
use core::ops::Range;

use super::draft::{Draft, Leaf, Marks, NONE};
use super::element::{Class, Element, KindId, RoleId};
use super::plan::SyntaxPlan;
use super::trivia::NamedSkips;
use crate::tables::Terminal;
use crate::values::corrupt;

/// What a draft is a tree of.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub plan: &'a SyntaxPlan,
    pub text: Option<&'a str>,
    /// The length of the text or, without one, the end of the last span.
    pub len: u32,
}

/// A node or a run whose children are being written.
#[derive(Clone, Copy)]
struct Open {
    /// The index after its last leaf in the draft.
    end: u32,
    /// The element that its children belong to.
    parent: u32,
    /// The role that a run passes on to its children.
    role: RoleId,
}

struct Writer<'a, S> {
    input: Input<'a>,
    skips: &'a mut S,
    /// What is left of the text that the parser did not take.
    skipped: &'a [(Option<Terminal>, Range<usize>)],
    elements: Vec<Element>,
    /// The end of the last leaf.
    offset: u32,
    innermost: Open,
    /// All that are open, the innermost too, since copying that here later would stall the processor.
    open: Vec<Open>,
}

#[inline(never)]
pub fn write(
    draft: Draft,
    input: Input<'_>,
    root: KindId,
    skips: &mut impl NamedSkips,
) -> Vec<Element> {
    let Draft { leaves, nodes, skipped } = &draft;
    // Most tokens have no more than one leaf of trivia before them.
    let elements = Vec::with_capacity(nodes.len() + 2 * leaves.len() + 3);
    let innermost = Open { end: NONE, parent: 0, role: RoleId::NONE };
    let mut writer =
        Writer { input, skips, skipped, elements, offset: 0, innermost, open: vec![innermost] };
    writer.push(root, Class::Node, RoleId::NONE);
    let starting_with = |leaf: &Leaf| {
        successors(nodes.get(leaf.outermost as usize), |node| nodes.get(node.inner as usize))
    };
    let mut next_token = 0;
    for (index, leaf) in leaves.iter().enumerate() {
        if leaf.is_placeholder() {
            next_token = next_token.max(index);
            while leaves.get(next_token).is_some_and(Leaf::is_placeholder) {
                next_token += 1;
            }
            for node in starting_with(leaf) {
                if next_token < node.end as usize {
                    writer.gap_before(&leaves[next_token]);
                }
                writer.open(node.kind, node.marks, node.end);
            }
        } else {
            writer.gap_before(leaf);
            for node in starting_with(leaf) {
                writer.open(node.kind, node.marks, node.end);
            }
            writer.token(leaf);
        }
        while writer.innermost.end as usize == index + 1 {
            writer.close();
        }
    }
    writer.gap(input.len, usize::MAX);
    writer.elements[0].next = writer.elements.len() as u32;
    writer.elements.shrink_to_fit();
    writer.elements
}

impl<S: NamedSkips> Writer<'_, S> {
    /// Adds an element that starts at the present offset, and returns its index.
    #[inline(always)]
    fn push(&mut self, kind: KindId, class: Class, role: RoleId) -> u32 {
        let index = self.elements.len() as u32;
        self.elements.push(Element::new(
            kind,
            class,
            role,
            self.offset,
            index,
            self.innermost.parent,
        ));
        index
    }

    #[inline(always)]
    fn leaf(&mut self, kind: KindId, class: Class, role: RoleId, end: u32) {
        self.push(kind, class, role);
        self.offset = end;
    }

    /// The nearest offset at which the next leaf can start or end. The spans of a user's lexer may
    /// overlap, pass the end of the text or split a character.
    #[inline(always)]
    fn fit(&self, offset: usize) -> u32 {
        if S::HAS_SOUND_SPANS {
            return (offset as u32).max(self.offset);
        }
        let mut offset = offset.min(self.input.len as usize).max(self.offset as usize);
        while self.input.text.is_some_and(|text| !text.is_char_boundary(offset)) {
            offset += 1;
        }
        offset as u32
    }

    #[inline(always)]
    fn role(&self, marks: Marks) -> RoleId {
        let inherited = select_unpredictable(marks.inherits(), self.innermost.role, RoleId::NONE);
        self.input.plan.union(inherited, marks.role())
    }

    /// Starts a node or, for [`KindId::ERROR`], a run.
    #[inline(always)]
    fn open(&mut self, kind: KindId, marks: Marks, end: u32) {
        let role = self.role(marks);
        let opened = match kind {
            KindId::ERROR => Open { end, parent: self.innermost.parent, role },
            _ => Open { end, parent: self.push(kind, Class::Node, role), role: RoleId::NONE },
        };
        self.enter(opened);
    }

    #[inline(always)]
    fn enter(&mut self, opened: Open) {
        self.open.push(opened);
        self.innermost = opened;
    }

    /// Ends a node or a run. After a run, its parent's end is written again later.
    #[inline(always)]
    fn close(&mut self) {
        let next = self.elements.len() as u32;
        self.elements[self.innermost.parent as usize].next = next;
        let [.., outer, _] = self.open[..] else { corrupt() };
        self.open.pop();
        self.innermost = outer;
    }

    #[inline(always)]
    fn token(&mut self, leaf: &Leaf) {
        let (kind, role) =
            (self.input.plan.terminal_kind(Terminal(leaf.terminal.into())), self.role(leaf.marks));
        if kind == KindId::ERROR {
            self.recovered(leaf, role);
        } else if leaf.start == NONE {
            self.push(kind, Class::Missing, role);
        } else {
            self.leaf(kind, Class::Token, role, self.fit(leaf.end as usize));
        }
    }

    /// Writes the recovery terminal as an `Error` node with the text that it stands for.
    #[cold]
    fn recovered(&mut self, leaf: &Leaf, role: RoleId) {
        self.open_error(role);
        if leaf.start != NONE {
            self.skipped_tokens(leaf.end as usize);
            let end = self.fit(leaf.end as usize);
            if self.offset < end {
                self.leaf(KindId::ERROR, Class::Token, RoleId::NONE, end);
            }
        }
        self.close();
    }

    fn open_error(&mut self, role: RoleId) {
        let parent = self.push(KindId::ERROR, Class::Node, role);
        self.enter(Open { end: NONE, parent, role: RoleId::NONE });
    }

    /// Writes what stands before a token. One that repair inserted follows the last leaf directly.
    #[inline(always)]
    fn gap_before(&mut self, token: &Leaf) {
        // Whether a space precedes a token cannot be predicted. So its leaf is always written, and
        // then dropped if it is empty.
        let len = token.start.wrapping_sub(self.offset);
        if self.skipped.is_empty() && self.skips.is_space_or_empty(self.offset as usize, len) {
            let count = self.elements.len() + len as usize;
            self.leaf(KindId::TRIVIA, Class::Trivia, RoleId::NONE, token.start);
            self.elements.truncate(count);
        } else if token.start != NONE && (token.start > self.offset || !self.skipped.is_empty()) {
            self.gap(self.fit(token.start as usize), token.start as usize);
        }
    }

    /// Writes the text up to `end`, with the skipped tokens that end by `limit`.
    #[inline(always)]
    fn gap(&mut self, end: u32, limit: usize) {
        if let Some((_, first)) = self.skipped.first().filter(|(_, span)| span.end <= limit) {
            self.trivia(self.fit(first.start));
            self.open_error(RoleId::NONE);
            self.skipped_tokens(limit);
            self.close();
        }
        self.trivia(end);
    }

    /// Writes the skipped tokens that end by `limit`, and the trivia between them.
    #[cold]
    fn skipped_tokens(&mut self, limit: usize) {
        while let [(terminal, span), rest @ ..] = self.skipped
            && span.end <= limit
        {
            self.trivia(self.fit(span.start));
            let kind = terminal.map_or(KindId::ERROR, |known| self.input.plan.terminal_kind(known));
            self.leaf(kind, Class::Token, RoleId::NONE, self.fit(span.end));
            self.skipped = rest;
        }
    }

    /// Writes the text up to `end`: a leaf for each named skip, and one for what lies between them.
    #[inline(always)]
    fn trivia(&mut self, end: u32) {
        while self.offset < end {
            let Some((kind, span)) = self.skips.first_in(self.offset as usize..end as usize) else {
                return self.leaf(KindId::TRIVIA, Class::Trivia, RoleId::NONE, end);
            };
            if span.start > self.offset as usize {
                self.leaf(KindId::TRIVIA, Class::Trivia, RoleId::NONE, span.start as u32);
            }
            self.leaf(kind, Class::Trivia, RoleId::NONE, span.end as u32);
        }
    }
}
