//! Reads the contents of `lalr_rules!`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use crate::rust;
use crate::token::{Peek, Token};

/// `visibility name { … }`, with its attributes.
pub struct PartDefinition {
    /// Its doc comments and other attributes.
    pub attributes: TokenStream,
    /// `pub(crate)` or narrower; no tokens for a private part.
    pub visibility: TokenStream,
    /// The name that `%include` takes.
    pub name: Ident,
    /// Its rules and declarations, in their braces.
    pub body: Group,
}

/// The parts that one `lalr_rules!` defines.
///
/// # Errors
/// The first mistake, with its message.
pub fn part_definitions(tokens: TokenStream) -> Result<Vec<PartDefinition>, (Span, String)> {
    let (all, mut definitions) = (Token::list(tokens), Vec::new());
    let mut rest = &all[..];
    let expected = |rest: &[Token], what: &str| {
        let span = rest.first().or(all.last()).map_or(Span::call_site(), |token| token.tree.span());
        (span, format!("expected {what}, found {}", rest.describe("the end of `lalr_rules!`")))
    };
    while !rest.is_empty() || definitions.is_empty() {
        let attributes = attributes(&mut rest);
        let visibility = visibility(&mut rest)?;
        let is_name = rest.word(0).is_some_and(|word| word != "_" && rust::is_variable(word));
        let Some(TokenTree::Ident(name)) = rest.first().filter(|_| is_name).map(|name| &name.tree)
        else {
            return Err(expected(rest, "the name of a part, as in `pub(crate) expressions { … }`"));
        };
        let Some(body) =
            rest.get(1).and_then(Token::group).filter(|_| rest.is_group(1, Delimiter::Brace))
        else {
            return Err(expected(&rest[1..], "the rules of the part, in `{ … }`"));
        };
        definitions.push(PartDefinition {
            attributes,
            visibility,
            name: name.clone(),
            body: body.clone(),
        });
        rest = &rest[2..];
    }
    Ok(definitions)
}

fn take<'t>(tokens: &mut &'t [Token], len: usize) -> impl Iterator<Item = TokenTree> + use<'t> {
    let taken;
    (taken, *tokens) = tokens.split_at(len);
    taken.iter().map(|token| token.tree.clone())
}

fn attributes(tokens: &mut &[Token]) -> TokenStream {
    let mut attributes = TokenStream::new();
    loop {
        attributes.extend(tokens.first().into_iter().flat_map(|token| token.docs.clone()));
        if !tokens.is(0, '#') || !tokens.is_group(1, Delimiter::Bracket) {
            return attributes;
        }
        attributes.extend(take(tokens, 2));
    }
}

fn visibility(tokens: &mut &[Token]) -> Result<TokenStream, (Span, String)> {
    if tokens.word(0) != Some("pub") {
        return Ok(TokenStream::new());
    }
    let restriction =
        tokens.get(1).and_then(Token::group).filter(|_| tokens.is_group(1, Delimiter::Parenthesis));
    if !restriction.is_some_and(|group| rust::is_visibility(&Token::list(group.stream()))) {
        return Err((tokens[0].tree.span(), "a part is at most `pub(crate)`".to_owned()));
    }
    Ok(take(tokens, 2).collect())
}
