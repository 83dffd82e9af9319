//! Finds the names that a pattern binds.
//!
//! A macro cannot tell a binding from a constant, so this goes by Rust's naming convention.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use super::expressions::type_arguments_len;
use super::keywords::is_variable;
use crate::limits;
use crate::token::{Kind, Peek, Token, with_stream};

/// A pattern, taken apart.
#[derive(Default)]
pub struct Bindings {
    /// The names that it binds, in order and each once, other than those that start with `_`.
    pub names: Vec<Ident>,
    /// The names in the arguments of macros, which they may bind.
    pub names_in_macros: Vec<Ident>,
    /// Whether it has alternatives at any depth.
    pub has_alternatives: bool,
    /// Whether it is nested too deeply to be looked into.
    pub is_too_deep: bool,
    /// The pattern with `_` for each binding.
    pub without_bindings: TokenStream,
    /// The pattern with `ref` for each `ref mut`, so that it can match what is only borrowed.
    pub shared: TokenStream,
}

impl Bindings {
    pub fn of(pattern: &TokenStream) -> Self {
        let mut found = Self::default();
        (found.without_bindings, found.shared) = found.walk(pattern.clone(), false, 0);
        found
    }

    /// Returns the two variants of the tokens. `has_fields` says that they stand in braces.
    fn walk(
        &mut self,
        pattern: TokenStream,
        has_fields: bool,
        depth: usize,
    ) -> (TokenStream, TokenStream) {
        let tokens = Token::list(pattern);
        let (mut without, mut shared, mut index) = (TokenStream::new(), TokenStream::new(), 0);
        self.is_too_deep |= depth > limits::NESTING;
        while index < tokens.len() && !self.is_too_deep {
            let rest = &tokens[index..];
            let modes = mode_len(&tokens, index);
            let mut len = opaque_len(rest).max(1);
            if let Some(name) = binding(&tokens, index + modes, modes > 0) {
                add(&mut self.names, name);
                let is_ref = modes > 0 && rest.word(0) == Some("ref");
                shared.extend(trees(&rest[..if is_ref { 1 } else { modes }]));
                let has_subpattern = rest.is(modes + 1, '@');
                len = modes + 1 + usize::from(has_subpattern);
                shared.extend(trees(&rest[modes..len]));
                let starts_field =
                    has_fields && (index == 0 || ends_field_prefix(&tokens[..index]));
                without.extend(match (has_subpattern, starts_field) {
                    (true, _) => TokenStream::new(),
                    (false, true) => quote_spanned!(name.span()=> #name: _),
                    (false, false) => quote_spanned!(name.span()=> _),
                });
            } else if let Some(group) = rest[0].group() {
                let inner =
                    self.walk(group.stream(), group.delimiter() == Delimiter::Brace, depth + 1);
                // Parentheses that only a binding needed must not raise a lint.
                let mut unbound = with_stream(group, inner.0);
                if index > 0 && tokens.is(index - 1, '@') {
                    unbound.set_span(Span::call_site().located_at(group.span()));
                }
                without.extend([unbound]);
                shared.extend([with_stream(group, inner.1)]);
            } else {
                if let Some(arguments) = rest[len - 1].group().filter(|_| rest.is(0, '!')) {
                    let mut inner = Self::default();
                    inner.walk(arguments.stream(), false, depth + 1);
                    let names = inner.names.iter().chain(&inner.names_in_macros);
                    names.for_each(|name| add(&mut self.names_in_macros, name));
                    self.has_alternatives = true;
                }
                self.has_alternatives |= rest.is(0, '|');
                without.extend(trees(&rest[..len]));
                shared.extend(trees(&rest[..len]));
            }
            index += len;
        }
        (without, shared)
    }
}

fn trees(tokens: &[Token]) -> impl Iterator<Item = TokenTree> {
    tokens.iter().map(|token| token.tree.clone())
}

fn add(names: &mut Vec<Ident>, name: &Ident) {
    if !names.contains(name) && !name.to_string().starts_with('_') {
        names.push(name.clone());
    }
}

/// The number of tokens at the start that hold no pattern: type arguments, an attribute, or the
/// arguments of a macro.
fn opaque_len(tokens: &[Token]) -> usize {
    match tokens[0].kind {
        Kind::Punct('<' | ':', _) => type_arguments_len(tokens),
        Kind::Punct('!' | '#', _) if matches!(tokens.kind(1), Some(Kind::Group(_))) => 2,
        _ => 0,
    }
}

/// The number of tokens in the `ref`, `mut` or `ref mut` at `index`.
fn mode_len(tokens: &[Token], index: usize) -> usize {
    match tokens.word(index) {
        Some("ref") => 1 + usize::from(tokens.word(index + 1) == Some("mut")),
        Some("mut") => usize::from(index == 0 || !tokens.is(index - 1, '&')),
        _ => 0,
    }
}

/// The name at `index`, if it is a binding. After a mode or before an `@`, any name is.
fn binding(tokens: &[Token], index: usize, has_mode: bool) -> Option<&Ident> {
    let word = tokens.word(index).filter(|&word| word != "_" && is_variable(word))?;
    let TokenTree::Ident(name) = &tokens[index].tree else { return None };
    let continues =
        matches!(tokens.kind(index + 1), Some(Kind::Punct(':' | '!' | '.', _) | Kind::Group(_)));
    let ends_path_or_range = index > 1
        && (tokens.is_path_separator(index - 2)
            || tokens.is(index - 2, '.') && !tokens.is(index - 1, ','))
        && matches!(tokens.kind(index - 1), Some(Kind::Punct(':' | '.' | '=', _)));
    let is_constant = word.starts_with(char::is_uppercase) || continues || ends_path_or_range;
    (has_mode || tokens.is(index + 1, '@') || !is_constant).then_some(name)
}

/// Whether a field of a struct pattern starts after these tokens: they end in `,` or an attribute.
fn ends_field_prefix(before: &[Token]) -> bool {
    match before {
        [.., hash, _] if hash.is('#') => true,
        [.., last] => last.is(','),
        [] => true,
    }
}
