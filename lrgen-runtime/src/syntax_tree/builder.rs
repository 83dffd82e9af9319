//! The value stack of a grammar with `%syntax`.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use super::draft::{Draft, Leaf, Marks, NONE, Node};
use super::element::KindId;
use super::plan::{SyntaxPlan, SyntaxRoot};
use super::storage::Storage;
use super::tree::SyntaxTree;
use super::trivia::{NamedSkips, Rescan, Unnamed};
use super::writer;
use crate::ParseError;
use crate::scanner::GeneratedLexer;
use crate::tables::{Production, Terminal};

/// The largest offset, and the most nodes and leaves, that a tree can hold.
const LIMIT: usize = NONE as usize - 1;

/// Records what the parser shifts and reduces. Each step takes constant time for each symbol.
#[derive(Debug, Default)]
pub struct SyntaxBuilder {
    draft: Draft,
    /// For each symbol on the stack, the index of its first leaf.
    symbols: Vec<u32>,
    /// The entry point whose rule made the last node, as in `NodePlan::entry`.
    last_entry: u16,
    /// The largest offset so far, which the leaves may have been too narrow for.
    furthest: usize,
    /// The text that `.source` gave.
    source: Option<Box<str>>,
}

impl SyntaxBuilder {
    /// Keeps the text that the spans refer to.
    pub fn set_source(&mut self, text: &str) {
        self.source = Some(text.into());
    }

    /// Makes room for the tokens and nodes that source code of this length tends to have.
    pub fn reserve_for(&mut self, text: &str) {
        let count = (text.len() / 5).min(1 << 20);
        self.draft.leaves.reserve(count);
        self.draft.nodes.reserve(count);
    }

    /// Pushes a symbol with this span. It is a placeholder until [`Self::name`] makes it a token.
    #[inline(always)]
    pub fn push(&mut self, span: Option<Range<usize>>) {
        let Range { start, end } =
            span.as_ref().map_or(NONE..NONE, |s| s.start as u32..s.end as u32);
        self.furthest = self.furthest.max(span.map_or(0, |span| span.end));
        self.symbols.push(self.draft.leaves.len() as u32);
        self.draft.leaves.push(Leaf { start, end, ..Leaf::PLACEHOLDER });
    }

    /// Gives the symbol that was just pushed its terminal.
    #[inline(always)]
    pub fn name(&mut self, terminal: Terminal) {
        if let Some(leaf) = self.draft.leaves.last_mut() {
            leaf.terminal = terminal.0 as u16;
        }
    }

    /// Joins the top `len` symbols.
    #[inline(always)]
    pub fn reduce(&mut self, plan: &SyntaxPlan, production: Production, len: usize) {
        if len == 0 {
            self.push(None);
        }
        let (node, base) = (plan.node(production), self.symbols.len() - len.max(1));
        let (body, end) = (&self.symbols[base..], self.draft.leaves.len() as u32);
        let Draft { leaves, nodes, .. } = &mut self.draft;
        for marking in plan.markings(&node) {
            let position = marking.position as usize;
            let (first, marks) =
                (&mut leaves[body[position] as usize], Marks::new(marking.role, marking.inherits));
            if !marking.is_single {
                let end = body.get(position + 1).copied().unwrap_or(end);
                enclose(nodes, first, end, KindId::ERROR, marks);
            } else if let Some(last) = nodes.len().checked_sub(1) {
                // Whether a symbol is a node or a token cannot be predicted.
                let node = &mut nodes[last.min(first.outermost as usize)].marks;
                *select_unpredictable(first.outermost == NONE, &mut first.marks, node) = marks;
            } else {
                first.marks = marks;
            }
        }
        if node.kind != KindId::ERROR {
            enclose(nodes, &mut leaves[body[0] as usize], end, node.kind, Marks::NONE);
            self.last_entry = node.entry;
        }
        self.symbols.truncate(base + 1);
    }

    /// Drops the top symbol, whose text recovery is about to cover with `error`.
    pub fn discard(&mut self) {
        if let Some(first) = self.symbols.pop() {
            self.draft.leaves.truncate(first as usize);
        }
    }

    /// Notes a token that repair deletes, or text that is no token.
    pub fn skip(&mut self, terminal: Option<Terminal>, span: Range<usize>) {
        self.furthest = self.furthest.max(span.end);
        self.draft.skipped.push((terminal, span));
    }

    /// The text that the top `len` symbols cover, if they have any.
    pub fn covered(&self, len: usize) -> Option<Range<usize>> {
        let first = *self.symbols.get(self.symbols.len().checked_sub(len)?)?;
        let mut tokens =
            self.draft.leaves[first as usize..].iter().filter(|leaf| leaf.start != NONE);
        let first = tokens.next()?;
        Some(first.start as usize..tokens.next_back().unwrap_or(first).end as usize)
    }

    /// Forgets all symbols.
    pub fn restart(&mut self) {
        *self = Self { source: self.source.take(), ..Self::default() };
    }

    /// The tree of the accepted tokens, with the text from `.source` if there is one.
    pub fn finish<K, E, L>(
        mut self,
        plan: &'static SyntaxPlan,
        root: SyntaxRoot,
        kind: fn(u16) -> K,
    ) -> Result<SyntaxTree<K>, ParseError<E, L>> {
        let text = self.source.take();
        self.write(plan, root, kind, text, &mut Unnamed)
    }

    /// The tree of tokens that come from a `%lexer`, which can tell the named skips in the text.
    pub fn finish_lexed<'src, G: GeneratedLexer<'src, Text = str>, K, E, L>(
        self,
        plan: &'static SyntaxPlan,
        root: SyntaxRoot,
        kind: fn(u16) -> K,
        text: &'src str,
    ) -> Result<SyntaxTree<K>, ParseError<E, L>> {
        self.write(
            plan,
            root,
            kind,
            Some(text.into()),
            &mut Rescan::<G>::new(text, plan.skip_kinds),
        )
    }

    /// The kind of the root. If the entry point's rule has made a node of the whole input, that node
    /// is taken out of the draft to become the root.
    fn take_root(&mut self, root: SyntaxRoot) -> KindId {
        let Draft { leaves, nodes, .. } = &mut self.draft;
        match leaves.first().and_then(|first| nodes.get(first.outermost as usize)) {
            Some(&Node { end, inner, kind, .. })
                if kind != KindId::ERROR
                    && end as usize == leaves.len()
                    && self.last_entry == root.entry =>
            {
                leaves[0].outermost = inner;
                kind
            }
            _ => root.kind,
        }
    }

    fn write<K, E, L>(
        mut self,
        plan: &'static SyntaxPlan,
        root: SyntaxRoot,
        kind: fn(u16) -> K,
        text: Option<Box<str>>,
        skips: &mut impl NamedSkips,
    ) -> Result<SyntaxTree<K>, ParseError<E, L>> {
        let len = text.as_ref().map_or(self.furthest, |text| text.len());
        let too_large = |what| Err(ParseError::Limit { what, limit: LIMIT, span: 0..len });
        if len.max(self.furthest) > LIMIT {
            return too_large("bytes in a syntax tree");
        }
        if self.draft.leaves.len().max(self.draft.nodes.len()) <= LIMIT {
            let root = self.take_root(root);
            let input = writer::Input { plan, text: text.as_deref(), len: len as u32 };
            let elements = writer::write(self.draft, input, root, skips);
            if elements.len() <= LIMIT {
                let (text, names) = (text.unwrap_or_default(), plan.names);
                return Ok(SyntaxTree(Storage { elements, text, end: len, names, kind }));
            }
        }
        too_large("nodes in a syntax tree")
    }
}

/// Adds a node from the leaf `first` up to `end`, around all that start there.
#[inline(always)]
fn enclose(nodes: &mut Vec<Node>, first: &mut Leaf, end: u32, kind: KindId, marks: Marks) {
    let inner = core::mem::replace(&mut first.outermost, nodes.len() as u32);
    nodes.push(Node { end, inner, kind, marks });
}
