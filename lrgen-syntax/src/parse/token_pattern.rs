//! The Rust patterns of `%tokens`.

use std::rc::Rc;

use lrgen_core::Code;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Pat;
use syn::punctuated::Punctuated;

use super::Parser;
use crate::ast::Name;
use crate::cursor::Kind;
use crate::program::TokenPattern;

impl Parser<'_> {
    /// A pattern and an optional guard. The declaration starts at `start`.
    pub(super) fn token_pattern(
        &mut self,
        start: usize,
        name: &Name,
        is_typed: bool,
    ) -> Option<TokenPattern> {
        let first = self.cursor.position;
        while !self.at_pattern_end(first) && self.cursor.word(0) != Some("if") {
            self.cursor.advance(1);
        }
        if self.cursor.position == first {
            return self.expected("a pattern, such as `Tok::Plus`");
        }
        let pattern = self.shallow_tokens(first)?;
        let mut test =
            self.check(first, pattern.clone(), "pattern", Pat::parse_multi_with_leading_vert)?;
        let guard = if self.cursor.eat_word("if") { Some(self.guard()?) } else { None };

        let (syntax, has_guard) = (Rc::new(test.clone()), guard.is_some());
        let mut bindings = Vec::new();
        loosen(&mut test, has_guard, &mut bindings);
        let test = match guard {
            Some(guard) => {
                let guard = dereferenced(guard, &bindings);
                quote!(#test if #guard)
            }
            None => test.into_token_stream(),
        };

        self.check_bindings(start, name, &bindings, is_typed, has_guard);
        Some(TokenPattern { test, pattern, binding: bindings.pop().filter(|_| is_typed), syntax })
    }

    /// Also where the next declaration starts, since a `,` may be missing.
    fn at_pattern_end(&self, first: usize) -> bool {
        let cursor = &self.cursor;
        let is_operand = |kind: &Kind| !matches!(kind, Kind::Punct(..));
        let after_operand = cursor.since(first).last().is_some_and(|token| is_operand(&token.kind));
        let declares = cursor.is(1, '=') && !cursor.is_pair(1, '=', '=')
            || cursor.is(1, ':') && !cursor.is_pair(1, ':', ':');
        cursor.at_end()
            || cursor.is(0, ',')
            || cursor.is(0, ';')
            || after_operand && self.at_name() && declares
    }

    fn guard(&mut self) -> Option<TokenStream> {
        let first = self.cursor.position;
        while !self.at_pattern_end(first) {
            self.cursor.advance(1);
        }
        if self.cursor.position == first {
            return self.expected("a condition");
        }
        let tokens = self.shallow_tokens(first)?;
        self.check(first, tokens.clone(), "guard", <syn::Expr as syn::parse::Parse>::parse)?;
        Some(tokens)
    }

    fn check_bindings(
        &mut self,
        start: usize,
        name: &Name,
        bindings: &[Ident],
        is_typed: bool,
        has_guard: bool,
    ) {
        let name = name.spelling();
        let (message, help) = match bindings {
            [] if is_typed => (
                format!("terminal `{name}` has a type, but its pattern binds no value"),
                "bind the value to a lower-case name, as in `Tok::Num(n)`".to_owned(),
            ),
            [_, _, ..] if is_typed => (
                format!(
                    "the pattern of `{name}` has {} bindings, but a terminal has one value",
                    bindings.len()
                ),
                "write `_` for the others, or bind the whole token: `t @ Tok::Pair(..)`".to_owned(),
            ),
            [binding, ..] if !is_typed && !has_guard => (
                format!("the pattern of `{name}` binds `{binding}`, but the terminal has no type"),
                format!(
                    "write `{name}: Type = …` to keep the value, or `_` in place of `{binding}`"
                ),
            ),
            _ => return,
        };
        let place = self.since(start);
        self.report.error_with_help(Code::Pattern, message, place, help);
    }
}

impl TokenPattern {
    /// Whether it is plain from the text that this matches every token that `other` does.
    pub fn covers(&self, other: &Self) -> bool {
        covers(&self.syntax, &other.syntax)
    }
}

fn covers(general: &Pat, specific: &Pat) -> bool {
    let same = |a: &dyn ToTokens, b: &dyn ToTokens| {
        a.to_token_stream().to_string() == b.to_token_stream().to_string()
    };
    let all = |a: &Punctuated<Pat, syn::Token![,]>, b: &Punctuated<Pat, syn::Token![,]>| {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| covers(a, b))
    };
    match (general, specific) {
        (Pat::Wild(_) | Pat::Rest(_), _) => true,
        (Pat::Ident(a), _) if is_binding(a) => {
            a.subpat.as_ref().is_none_or(|(_, a)| covers(a, specific))
        }
        (_, Pat::Ident(syn::PatIdent { subpat: Some((_, b)), .. })) => covers(general, b),
        (_, Pat::Or(b)) => b.cases.iter().all(|b| covers(general, b)),
        (Pat::Or(a), _) => a.cases.iter().any(|a| covers(a, specific)),
        (Pat::Paren(a), _) => covers(&a.pat, specific),
        (_, Pat::Paren(b)) => covers(general, &b.pat),
        (Pat::Reference(a), Pat::Reference(b)) => covers(&a.pat, &b.pat),
        (Pat::Tuple(a), Pat::Tuple(b)) => all(&a.elems, &b.elems),
        (Pat::TupleStruct(a), Pat::TupleStruct(b)) => {
            same(&a.path, &b.path) && all(&a.elems, &b.elems)
        }
        (Pat::Struct(a), Pat::Struct(b)) => {
            let anything = Pat::Verbatim(quote!(_));
            let field = |member| {
                b.fields.iter().find(|b| same(member, &b.member)).map_or(&anything, |b| &b.pat)
            };
            same(&a.path, &b.path) && a.fields.iter().all(|a| covers(&a.pat, field(&a.member)))
        }
        _ => same(general, specific),
    }
}

/// A macro cannot tell a binding from a constant, so this goes by Rust's naming convention.
fn is_binding(pattern: &syn::PatIdent) -> bool {
    pattern.subpat.is_some() || !pattern.ident.to_string().starts_with(char::is_uppercase)
}

/// Collects the bindings, and makes them borrow if `keep`, or else removes them.
fn loosen(pattern: &mut Pat, keep: bool, bindings: &mut Vec<Ident>) {
    let parts: Vec<&mut Pat> = match pattern {
        Pat::Ident(binding) if is_binding(binding) => {
            if !bindings.contains(&binding.ident) && !binding.ident.to_string().starts_with('_') {
                bindings.push(binding.ident.clone());
            }
            if let Some((_, inner)) = &mut binding.subpat {
                loosen(inner, keep, bindings);
            }
            (binding.by_ref, binding.mutability) = (Some(Default::default()), None);
            if !keep {
                *pattern =
                    binding.subpat.take().map_or(Pat::Verbatim(quote!(_)), |(_, inner)| *inner);
            }
            return;
        }
        Pat::Or(pattern) => pattern.cases.iter_mut().collect(),
        Pat::Paren(pattern) => vec![&mut pattern.pat],
        Pat::Reference(pattern) => vec![&mut pattern.pat],
        Pat::Slice(pattern) => pattern.elems.iter_mut().collect(),
        Pat::Tuple(pattern) => pattern.elems.iter_mut().collect(),
        Pat::TupleStruct(pattern) => pattern.elems.iter_mut().collect(),
        Pat::Struct(pattern) => (pattern.fields.iter_mut())
            .map(|field| {
                field.colon_token.get_or_insert_default();
                &mut *field.pat
            })
            .collect(),
        _ => return,
    };
    parts.into_iter().for_each(|part| loosen(part, keep, bindings));
}

/// The guard with `(*name)` for each binding, which now borrows.
fn dereferenced(guard: TokenStream, bindings: &[Ident]) -> TokenStream {
    let mut is_member = false;
    let mut rewrite = |tree: TokenTree| {
        let rewritten = match &tree {
            TokenTree::Ident(name) if !is_member && bindings.contains(name) => {
                Group::new(Delimiter::Parenthesis, quote_spanned!(name.span()=> *#name)).into()
            }
            TokenTree::Group(group) => {
                let mut copy =
                    Group::new(group.delimiter(), dereferenced(group.stream(), bindings));
                copy.set_span(group.span());
                copy.into()
            }
            _ => tree.clone(),
        };
        is_member = !is_member
            && matches!(&tree, TokenTree::Punct(punct) if ".:".contains(punct.as_char()))
            || matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == ':');
        rewritten
    };
    guard.into_iter().map(&mut rewrite).collect()
}
