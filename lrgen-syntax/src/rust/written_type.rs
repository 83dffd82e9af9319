//! A type as the user wrote it, and the few ways in which lrgen changes one.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use super::fragments::{Position, keep_grouping};
use super::recognizer::TokenPath;
use super::types::{Follower, read_type};
use crate::token::{Kind, Peek, Token, with_stream};

/// A type that has been checked.
#[derive(Clone)]
pub struct WrittenType {
    /// Its tokens, with the user's spans.
    pub tokens: TokenStream,
    /// Its text, spaced the same however it was written.
    pub text: String,
}

impl WrittenType {
    pub(crate) fn new(tokens: &[Token]) -> Self {
        if let [Token { tree, kind: Kind::Word(word), .. }] = tokens {
            return Self { tokens: tree.clone().into(), text: word.clone() };
        }
        let tokens = keep_grouping(tokens, Position::Type);
        Self { text: type_text(&tokens), tokens }
    }
}

/// The text of a type. Two types have the same text only if they have the same tokens.
pub fn type_text(tokens: &TokenStream) -> String {
    let mut text = String::new();
    // Each open group, with the text that closes it. Array lengths may be nested to any depth.
    let mut open = vec![(tokens.clone().into_iter(), "")];
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    while let Some((trees, close)) = open.last_mut() {
        match trees.next() {
            None => {
                text.push_str(close);
                open.pop();
            }
            Some(TokenTree::Group(group)) => {
                let (start, close) = match group.delimiter() {
                    Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{", "}"),
                };
                let is_spaced = text.ends_with(is_word) && group.delimiter() == Delimiter::Bracket;
                text.extend([if is_spaced { " " } else { "" }, start]);
                open.push((group.stream().into_iter(), close));
            }
            Some(TokenTree::Punct(punct)) => {
                text.push(punct.as_char());
                text.extend(matches!(punct.as_char(), ',' | ';').then_some(' '));
            }
            Some(word) => {
                text.extend(text.ends_with(is_word).then_some(' '));
                text.push_str(&word.to_string());
            }
        }
    }
    text
}

pub enum Reference {
    Shared,
    Mutable,
}

/// The kind of reference that a type is, if it is one.
pub fn reference_kind(ty: &TokenStream) -> Option<Reference> {
    let tokens = Token::list(ty.clone());
    let after_lifetime = if tokens.is(1, '\'') { 3 } else { 1 };
    let is_mutable = tokens.word(after_lifetime) == Some("mut");
    tokens.is(0, '&').then_some(if is_mutable { Reference::Mutable } else { Reference::Shared })
}

/// A type with a lifetime from `fresh` wherever it leaves one out.
pub fn name_elided_lifetimes(
    ty: &TokenStream,
    fresh: &mut dyn FnMut() -> TokenStream,
) -> TokenStream {
    let tokens = Token::list(ty.clone());
    match read_type(&tokens, Follower::Other) {
        Ok((_, mentions)) => name_at(&tokens, &mentions.elisions, 0, fresh),
        Err(_) => ty.clone(),
    }
}

/// `paths` all lead through `tokens`, which stand within `depth` groups.
fn name_at(
    tokens: &[Token],
    mut paths: &[TokenPath],
    depth: usize,
    fresh: &mut dyn FnMut() -> TokenStream,
) -> TokenStream {
    let mut result = TokenStream::new();
    let mut numbered = tokens.iter().enumerate();
    while let Some((index, token)) = numbered.next() {
        let here;
        (here, paths) =
            paths.split_at(paths.iter().take_while(|path| path[depth] == index).count());
        match token.group() {
            _ if here.is_empty() => result.extend([token.tree.clone()]),
            Some(group) => {
                let inner = name_at(&Token::list(group.stream()), here, depth + 1, fresh);
                result.extend([with_stream(group, inner)]);
            }
            None if token.is('&') => result.extend([token.tree.clone().into(), fresh()]),
            None => {
                numbered.next();
                result.extend(fresh());
            }
        }
    }
    result
}

/// A type within `depth` groups, with `'_` for each lifetime that `is_chosen`.
pub fn infer_lifetimes(
    ty: TokenStream,
    is_chosen: &dyn Fn(&str) -> bool,
    depth: usize,
) -> TokenStream {
    let (mut result, mut is_lifetime) = (TokenStream::new(), false);
    for tree in ty {
        let starts_lifetime = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
        result.extend([match tree {
            TokenTree::Ident(name) if is_lifetime && is_chosen(&name.to_string()) => {
                Ident::new("_", name.span()).into()
            }
            TokenTree::Group(group) if depth <= crate::limits::NESTING => {
                with_stream(&group, infer_lifetimes(group.stream(), is_chosen, depth + 1))
            }
            other => other,
        }]);
        is_lifetime = starts_lifetime;
    }
    result
}

/// A template's type, with each name for which `argument` has a type replaced by that type.
pub fn substitute<'t>(
    ty: &TokenStream,
    argument: &dyn Fn(&str) -> Option<&'t TokenStream>,
) -> TokenStream {
    replaced(ty.clone(), argument, 0).unwrap_or_else(|| ty.clone())
}

/// `None` if there is nothing to replace.
fn replaced<'t>(
    stream: TokenStream,
    argument: &dyn Fn(&str) -> Option<&'t TokenStream>,
    depth: usize,
) -> Option<TokenStream> {
    let tokens = Token::list(stream);
    let (mut result, mut has_changed) = (TokenStream::new(), false);
    for (index, token) in tokens.iter().enumerate() {
        let replacement = match (token.word(), token.group()) {
            (Some(word), _) if starts_path(&tokens, index) => argument(word).cloned(),
            (_, Some(group)) if depth <= crate::limits::NESTING => {
                replaced(group.stream(), argument, depth + 1)
                    .map(|inner| with_stream(group, inner).into())
            }
            _ => None,
        };
        has_changed |= replacement.is_some();
        result.extend(replacement.unwrap_or_else(|| token.tree.clone().into()));
    }
    has_changed.then_some(result)
}

/// Whether the word at `index` can name a type. It cannot be a later segment of a path, a lifetime,
/// a macro, or the name in `Item = T`, `Item: Bound` or `fn(name: T)`.
fn starts_path(tokens: &[Token], index: usize) -> bool {
    let is_qualified = index > 1 && tokens.is_path_separator(index - 2);
    let is_lifetime = index > 0 && tokens.is(index - 1, '\'');
    let is_label =
        tokens.is(index + 1, '=') || tokens.is(index + 1, '!') || tokens.is_colon(index + 1);
    !(is_qualified || is_lifetime || is_label)
}
