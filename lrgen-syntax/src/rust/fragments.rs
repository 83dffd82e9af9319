//! Keeps the grouping of `macro_rules!` fragments.
//!
//! rustc ignores an invisible group that a procedural macro has taken apart or handed on, so `$k * 2`
//! would become `1 + 2 * 2`. A fragment therefore gets real brackets where it needs them. A group
//! that is handed on whole is not affected.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use super::types::{is_path, is_type_or_lifetime};
use crate::token::{Kind, Peek, Token, with_stream};

/// What some tokens are part of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Type,
    Pattern,
    Expression,
}

/// The tokens as a stream, with brackets around the fragments that need them.
pub fn keep_grouping(tokens: &[Token], position: Position) -> TokenStream {
    regroup(tokens, position).0.into_iter().collect()
}

/// Also tells whether there was a fragment. Groups without any are left as they are.
fn regroup(tokens: &[Token], mut position: Position) -> (Vec<TokenTree>, bool) {
    let (mut trees, mut has_fragment, mut index) = (Vec::new(), false, 0);
    while let Some(token) = tokens.get(index) {
        let len = token.fragment_len.clamp(1, tokens.len() - index);
        has_fragment |= token.fragment_len > 0;
        if let Some(delimiter) = brackets(tokens, index, len, position) {
            let inner = if delimiter == Delimiter::Brace { Position::Expression } else { position };
            let mut group =
                Group::new(delimiter, keep_grouping(&tokens[index..index + len], inner));
            group.set_span(Span::call_site().located_at(token.tree.span()));
            trees.push(group.into());
            index += len;
            continue;
        }
        // The groups in types and patterns may be rebuilt later, but not the arguments of macros.
        let is_opaque = position == Position::Expression
            || index > 0 && tokens.is(index - 1, '!')
            || position == Position::Type && tokens.is_group(index, Delimiter::Brace);
        trees.push(match token.group().filter(|_| !is_opaque) {
            Some(group) => match regroup(&Token::list(group.stream()), position) {
                (inner, true) => {
                    has_fragment = true;
                    with_stream(group, inner.into_iter().collect())
                }
                _ => token.tree.clone(),
            },
            None => token.tree.clone(),
        });
        if token.is(';') {
            position = Position::Expression;
        }
        index += 1;
    }
    (trees, has_fragment)
}

/// The brackets that the fragment of `len` tokens at `start` needs.
fn brackets(tokens: &[Token], start: usize, len: usize, position: Position) -> Option<Delimiter> {
    if len == 1 || len == tokens.len() {
        return None;
    }
    let fragment = &tokens[start..start + len];
    let follows = |character| start > 0 && tokens.is(start - 1, character);
    let is_argument = (follows('<') || follows(',') || follows('='))
        && (tokens.is(start + len, '>') || tokens.is(start + len, ','));
    let is_negative = len == 2 && fragment.is(0, '-') && fragment.is_literal(1);
    let needs_parentheses = match position {
        _ if is_argument && is_type_or_lifetime(fragment) => false,
        Position::Type if is_argument && !is_negative => return Some(Delimiter::Brace),
        Position::Type => {
            matches!(fragment.word(0), Some("dyn" | "impl" | "fn" | "for" | "unsafe" | "extern"))
        }
        Position::Pattern => {
            let binds_loosely =
                |token: &Token| matches!(token.kind, Kind::Punct('|' | '.' | '@', _));
            (follows('&') || follows('@') || start > 0 && tokens.word(start - 1) == Some("mut"))
                && fragment.iter().any(binds_loosely)
                && !fragment.is(0, '.')
        }
        Position::Expression if is_argument && follows('<') => return Some(Delimiter::Brace),
        Position::Expression => {
            !is_path(fragment) && !fragment.is(0, '\'') || fragment[len - 1].group().is_some()
        }
    };
    needs_parentheses.then_some(Delimiter::Parenthesis)
}
