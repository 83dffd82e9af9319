//! A position in a list of tokens. Unlike `syn`'s streams it can look back, and go on after an error.

use lrgen_core::Place;
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use crate::places::{Order, Places};

/// Rust's operators of more than one character, longest first.
const OPERATORS: [&str; 25] = [
    "<<=", ">>=", "...", "..=", "::", "->", "=>", "<-", "==", "!=", "<=", ">=", "&&", "||", "+=",
    "-=", "*=", "/=", "%=", "^=", "&=", "|=", "<<", ">>", "..",
];

/// A token with its text at hand: asking the compiler for it is slow.
pub struct Token {
    pub tree: TokenTree,
    pub kind: Kind,
}

pub enum Kind {
    /// As written, with any `r#`.
    Word(String),
    /// Whether the next token is punctuation that touches it.
    Punct(char, bool),
    Literal,
    Group(Delimiter),
}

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
    pub fn new(stream: TokenStream) -> Self {
        let mut tokens = Vec::new();
        let mut streams = vec![stream.into_iter()];
        while let Some(stream) = streams.last_mut() {
            let Some(tree) = stream.next() else {
                streams.pop();
                continue;
            };
            let kind = match &tree {
                TokenTree::Ident(ident) => Kind::Word(ident.to_string()),
                TokenTree::Punct(punct) => {
                    Kind::Punct(punct.as_char(), punct.spacing() == Spacing::Joint)
                }
                TokenTree::Literal(_) => Kind::Literal,
                // `macro_rules!` wraps the fragments that it substitutes in invisible groups.
                TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                    streams.push(group.stream().into_iter());
                    continue;
                }
                TokenTree::Group(group) => Kind::Group(group.delimiter()),
            };
            tokens.push(Token { tree, kind });
        }
        Self { tokens, position: 0, enclosing: Span::call_site(), depth: 0, origin: None }
    }

    /// A cursor over the contents of the group that was just read.
    pub fn enter(&self, group: &Group) -> Self {
        Self {
            enclosing: group.span(),
            depth: self.depth + 1,
            origin: Some(self.order(self.position - 1)),
            ..Self::new(group.stream())
        }
    }

    #[inline(always)]
    pub fn kind(&self, ahead: usize) -> Option<&Kind> {
        let tokens = self.tokens.as_slice();
        if self.position + ahead < tokens.len() {
            Some(&tokens[self.position + ahead].kind)
        } else {
            None
        }
    }

    pub fn tree(&self) -> Option<&TokenTree> {
        self.tokens.get(self.position).map(|token| &token.tree)
    }

    pub fn at_end(&self) -> bool {
        self.kind(0).is_none()
    }

    pub fn advance(&mut self, count: usize) {
        self.position = (self.position + count).min(self.tokens.len());
    }

    pub fn word(&self, ahead: usize) -> Option<&str> {
        match self.kind(ahead) {
            Some(Kind::Word(word)) => Some(word),
            _ => None,
        }
    }

    pub fn is(&self, ahead: usize, wanted: char) -> bool {
        matches!(self.kind(ahead), Some(&Kind::Punct(found, _)) if found == wanted)
    }

    /// Whether these two characters are next and form one Rust token.
    pub fn is_pair(&self, ahead: usize, first: char, second: char) -> bool {
        matches!(self.kind(ahead), Some(&Kind::Punct(found, true)) if found == first)
            && self.is(ahead + 1, second)
    }

    pub fn is_arrow(&self, ahead: usize) -> bool {
        self.is_pair(ahead, '-', '>')
    }

    pub fn is_fat_arrow(&self, ahead: usize) -> bool {
        self.is_pair(ahead, '=', '>')
    }

    pub fn is_group(&self, ahead: usize, wanted: Delimiter) -> bool {
        matches!(self.kind(ahead), Some(&Kind::Group(found)) if found == wanted)
    }

    /// The Rust operator that starts here.
    pub fn operator(&self) -> Option<String> {
        let mut text = String::new();
        while let Some(&Kind::Punct(character, joint)) = self.kind(text.len()) {
            text.push(character);
            if !joint || text.len() == 3 {
                break;
            }
        }
        let len = match text.len() {
            0 => return None,
            1 => 1,
            _ => {
                OPERATORS.iter().find(|&operator| text.starts_with(operator)).map_or(1, |o| o.len())
            }
        };
        text.truncate(len);
        Some(text)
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
    pub fn describe(&self) -> String {
        match (self.kind(0), self.tree()) {
            (Some(Kind::Punct(..)), _) => format!("`{}`", self.operator().unwrap_or_default()),
            (Some(Kind::Group(Delimiter::Brace)), _) => "`{`".to_owned(),
            (Some(Kind::Group(Delimiter::Bracket)), _) => "`[`".to_owned(),
            (Some(Kind::Group(_)), _) => "`(`".to_owned(),
            (_, Some(tree)) => format!("`{tree}`"),
            _ if self.depth == 0 => "the end of the grammar".to_owned(),
            _ => "the closing bracket".to_owned(),
        }
    }
}
