//! A position in the tokens of a grammar. It can look back, and go on after an error.

use lrgen_core::Place;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use crate::places::{Order, Places};
use crate::token::{PartId, Peek, Token};

pub struct Cursor {
    tokens: Vec<Token>,
    pub position: usize,
    /// What stands for the end of an empty list.
    enclosing: Span,
    /// The number of enclosing groups.
    pub depth: usize,
    /// The order of the enclosing group.
    origin: Option<Order>,
}

impl Cursor {
    pub fn new(tokens: Vec<Token>) -> Self {
        Self { tokens, position: 0, enclosing: Span::call_site(), depth: 0, origin: None }
    }

    /// A cursor over the contents of the group that was just read.
    pub fn enter(&self, group: &Group) -> Self {
        Self {
            enclosing: group.span(),
            depth: self.depth + 1,
            origin: Some(self.order(self.position - 1)),
            ..Self::new(Token::list(group.stream()))
        }
    }

    /// The tokens from here on.
    pub fn rest(&self) -> &[Token] {
        &self.tokens[self.position..]
    }

    /// The part that the token before comes from.
    pub fn part(&self) -> PartId {
        self.tokens[..self.position].last().map_or(PartId::GRAMMAR, |token| token.part)
    }

    pub fn tree(&self) -> Option<&TokenTree> {
        self.tokens.get(self.position).map(|token| &token.tree)
    }

    pub fn advance(&mut self, count: usize) {
        self.position = (self.position + count).min(self.tokens.len());
    }

    pub fn eat(&mut self, wanted: char) -> bool {
        let found = self.is(0, wanted);
        self.position += found as usize;
        found
    }

    pub fn eat_word(&mut self, wanted: &str) -> bool {
        let found = self.word(0) == Some(wanted);
        self.position += found as usize;
        found
    }

    pub fn eat_ident(&mut self) -> Option<Ident> {
        let Some(TokenTree::Ident(ident)) = self.tree() else { return None };
        let ident = ident.clone();
        self.position += 1;
        Some(ident)
    }

    pub fn eat_group(&mut self, wanted: Delimiter) -> Option<Group> {
        let Some(TokenTree::Group(group)) = self.tree().filter(|_| self.is_group(0, wanted)) else {
            return None;
        };
        let group = group.clone();
        self.position += 1;
        Some(group)
    }

    /// The tokens from `start` up to here.
    pub fn since(&self, start: usize) -> &[Token] {
        &self.tokens[start..self.position]
    }

    pub fn stream_since(&self, start: usize) -> TokenStream {
        self.since(start).iter().map(|token| token.tree.clone()).collect()
    }

    /// The tokens from `start` up to here; if there are none, the token before.
    pub fn place_since(&self, start: usize, places: &mut Places) -> Place {
        let last = self.position.saturating_sub(1);
        self.place(start.min(last), last, places)
    }

    /// The next token; at the end, the last one.
    pub fn place_here(&self, places: &mut Places) -> Place {
        let index = self.position.min(self.tokens.len().saturating_sub(1));
        self.place(index, index, places)
    }

    fn place(&self, first: usize, last: usize, places: &mut Places) -> Place {
        let span =
            |index: usize| self.tokens.get(index).map_or(self.enclosing, |token| token.tree.span());
        places.add(span(first), span(last), self.order(first))
    }

    fn order(&self, index: usize) -> Order {
        match self.origin {
            None => (index, 0),
            Some((outermost, _)) if self.depth == 1 => (outermost, index + 1),
            Some(origin) => origin,
        }
    }

    /// The next token, for "expected …, found …".
    pub fn found(&self) -> String {
        self.describe(if self.depth == 0 {
            "the end of the grammar"
        } else {
            "the closing bracket"
        })
    }
}

impl Peek for Cursor {
    #[inline(always)]
    fn token(&self, ahead: usize) -> Option<&Token> {
        self.tokens.as_slice().token(self.position + ahead)
    }
}
