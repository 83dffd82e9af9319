//! The input of a `%lexer`, which is lexed again after an edit that changes the lexer's state.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::tokens::{Seen, TokenId, Tokens};
use crate::scanner::{Found, Lexicon, Scanned, Scanner, Snapshot};
use crate::tables::Terminal;
use crate::{LexError, LexErrorKind};

/// Gives a piece of the text its value, and returns that with its terminal and whether it can fall
/// back.
pub(super) type Convert<'a, 't, L, Token> =
    &'a dyn Fn(&Scanner<'t, L>, Scanned) -> (Result<Token, LexError>, Terminal, bool);

struct Lexed<Token> {
    seen: Seen,
    /// The terminal that the scanner found, even if its conversion then failed.
    matched: Option<Terminal>,
    before: Snapshot,
    after: Snapshot,
    next: Option<TokenId>,
    /// `None` for the end.
    value: Option<Result<Token, LexError>>,
}

/// All the tokens that were asked for, under any edits. Each is lexed when it is first needed.
pub(super) struct ScannedTokens<'a, 't, L, Token> {
    scanner: Scanner<'t, L>,
    convert: Convert<'a, 't, L, Token>,
    len: usize,
    all: Vec<Lexed<Token>>,
    /// The tokens that follow edits, by the position from which they were lexed.
    variants: BTreeMap<usize, Vec<TokenId>>,
}

impl<'a, 't, L: Lexicon<'t>, Token> ScannedTokens<'a, 't, L, Token> {
    /// The tokens of a text of `len` bytes. The first has the id 0.
    pub fn new(scanner: Scanner<'t, L>, convert: Convert<'a, 't, L, Token>, len: usize) -> Self {
        let start = scanner.snapshot();
        let mut tokens = Self { scanner, convert, len, all: Vec::new(), variants: BTreeMap::new() };
        tokens.lex(start);
        tokens
    }

    /// By id: the token, or the error for text that did not lex.
    pub fn into_values(self) -> Vec<Option<Result<Token, LexError>>> {
        self.all.into_iter().map(|lexed| lexed.value).collect()
    }

    fn lex(&mut self, before: Snapshot) -> TokenId {
        if !self.scanner.is_same_state(&self.scanner.snapshot(), &before) {
            self.scanner.restore(before);
        }
        let piece = self.scanner.next().map(|piece| self.with_unknown_text_after(piece));
        let (start, end) = piece.map_or((self.len, self.len), |piece| (piece.start, piece.end));
        let (value, terminal, can_fall_back) = match piece {
            Some(piece) => {
                let (value, terminal, can_fall_back) = (self.convert)(&self.scanner, piece);
                (Some(value), terminal, can_fall_back)
            }
            None => (None, Terminal::END, false),
        };
        let matched = match piece.map(|piece| piece.found) {
            Some(Found::Token(terminal, _)) => Some(terminal),
            _ => None,
        };
        let seen = Seen { terminal, can_fall_back, start, end, from: start, to: end };
        let after = self.scanner.snapshot();
        self.all.push(Lexed { seen, matched, before, after, next: None, value });
        TokenId(self.all.len() - 1)
    }

    /// Joins a piece of unknown text with those that touch it, so that a word is one error.
    fn with_unknown_text_after(&mut self, mut piece: Scanned) -> Scanned {
        let is_unknown = |piece: &Scanned| matches!(piece.found, Found::Error(error) if error.kind == LexErrorKind::UnknownText);
        while is_unknown(&piece) {
            let after = self.scanner.snapshot();
            let Some(next) =
                self.scanner.next().filter(|next| is_unknown(next) && next.start == piece.end)
            else {
                self.scanner.restore(after);
                break;
            };
            piece.end = next.end;
        }
        piece
    }

    /// The token that is lexed from a state: `usual` if that is its state too.
    fn from(&mut self, state: Snapshot, usual: TokenId) -> TokenId {
        let fits = |token: &TokenId| self.scanner.is_same_state(&self.all[token.0].before, &state);
        let variants = self.variants.get(&state.position()).map_or(&[][..], Vec::as_slice);
        if let Some(&known) = [usual].iter().chain(variants).find(|token| fits(token)) {
            return known;
        }
        let token = self.lex(state);
        self.variants.entry(state.position()).or_default().push(token);
        token
    }
}

impl<'t, L: Lexicon<'t>, Token> Tokens for ScannedTokens<'_, 't, L, Token> {
    fn get(&self, token: TokenId) -> Seen {
        self.all[token.0].seen
    }

    fn next(&mut self, token: TokenId) -> TokenId {
        let Lexed { next, after, .. } = self.all[token.0];
        let next = next.unwrap_or_else(|| self.lex(after));
        self.all[token.0].next = Some(next);
        next
    }

    fn after_insertion(&mut self, token: TokenId, inserted: Terminal) -> TokenId {
        let Lexed { seen, before, .. } = self.all[token.0];
        if seen.is_end() {
            return token;
        }
        let state = self.scanner.after_insertion(before, inserted);
        self.from(state, token)
    }

    fn after_deletion(&mut self, token: TokenId) -> TokenId {
        let (Lexed { matched, before, after, .. }, usual) = (&self.all[token.0], token);
        let Some(terminal) = *matched else { return self.next(usual) };
        let state = self.scanner.after_deletion(*before, *after, terminal);
        let usual = self.next(usual);
        self.from(state, usual)
    }

    fn are_same(&self, first: TokenId, second: TokenId) -> bool {
        self.scanner.is_same_state(&self.all[first.0].before, &self.all[second.0].before)
    }
}
