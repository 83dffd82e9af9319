//! What `$` stands for in an action. grmtools replaces it in strings and comments too.

use std::ops::Range;

use crate::grmtools::rust::{self, Kind};

/// Methods of the standard collections that need `&mut self`.
const CHANGING: &str = "append clear dedup drain entry extend extend_from_slice insert iter_mut \
    last_mut pop push push_back push_front push_str remove retain reverse sort truncate";
/// Common methods that do not.
const PRESERVING: &str = "and_then as_ref as_str clone cloned contains expect first get into \
    into_iter is_empty is_err is_none is_ok is_some iter last len map map_err map_or map_or_else ok \
    ok_or or_else span to_owned to_string unwrap unwrap_or unwrap_or_default unwrap_or_else";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Referent {
    /// The value of the symbol with this index, from 0.
    Symbol(usize),
    Span,
    Lexer,
    /// `$$`, which is a `$`.
    Dollar,
    Unknown,
}

pub(super) struct Reference {
    pub referent: Referent,
    pub range: Range<usize>,
    pub is_in_literal: bool,
}

/// Whether a value's binding has to be `mut`. In grmtools all are.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mutation {
    No,
    /// Only its type could tell.
    Perhaps,
    Yes,
}

/// The references outside comments, in order.
pub(super) fn find(code: &str) -> Vec<Reference> {
    let (mut found, mut done) = (Vec::new(), 0);
    for piece in rust::tokens(code) {
        for start in piece.text.match_indices('$').map(|(at, _)| piece.start + at) {
            if start >= done {
                let (referent, length) = referent(&code[start + 1..]);
                done = start + 1 + length;
                let is_in_literal = piece.kind == Kind::Literal;
                found.push(Reference { referent, range: start..done, is_in_literal });
            }
        }
    }
    found
}

fn referent(rest: &str) -> (Referent, usize) {
    let words = [("$", Referent::Dollar), ("span", Referent::Span), ("lexer", Referent::Lexer)];
    if let Some((word, referent)) = words.into_iter().find(|(word, _)| rest.starts_with(word)) {
        return (referent, word.len());
    }
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    let index = rest[..digits].parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    (index.map_or(Referent::Unknown, Referent::Symbol), digits)
}

impl Reference {
    /// What the code around the reference shows.
    pub fn mutation(&self, code: &str) -> Mutation {
        let before = code[..self.range.start].trim_end();
        let mut after = rust::tokens(&code[self.range.end..]).map(|token| token.text).peekable();
        let is_in = |list: &str, word: &str| list.split(' ').any(|known| known == word);
        if self.is_in_literal {
            return Mutation::No;
        } else if before.ends_with("&mut")
            || before.ends_with("write!(")
            || before.ends_with("writeln!(")
        {
            return Mutation::Yes;
        }
        while after.next_if_eq(&".").is_some() {
            let member = after.next().unwrap_or_default();
            match after.peek() {
                Some(&"(" | &":") if is_in(CHANGING, member) => return Mutation::Yes,
                Some(&"(" | &":") if is_in(PRESERVING, member) => return Mutation::No,
                Some(&"(" | &":") => return Mutation::Perhaps,
                _ => {}
            }
        }
        let next: String = after.take(3).collect();
        let operator = next.trim_start_matches(['+', '-', '*', '/', '%', '&', '|', '^']);
        let assigns = operator.starts_with('=') && !operator[1..].starts_with(['=', '>']);
        let macro_name = before.strip_suffix("!(").and_then(|it| rust::tokens(it).last());
        let is_in_unknown_macro =
            macro_name.is_some_and(|name| !is_in("assert assert_eq dbg matches vec", name.text));
        match next.chars().next() {
            _ if assigns || next == "<<=" || next == ">>=" => Mutation::Yes,
            Some('?') => Mutation::No,
            Some('[' | '(') => Mutation::Perhaps,
            _ if is_in_unknown_macro || code.contains("ref mut ") => Mutation::Perhaps,
            _ => Mutation::No,
        }
    }
}
