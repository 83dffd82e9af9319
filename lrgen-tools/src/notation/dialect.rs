//! Tells from a grammar's tokens which notation it is in.

use proc_macro2::{Spacing, TokenStream, TokenTree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Plain,
    Full,
    /// The text is only some of a grammar, and could be read in either notation.
    Unknown,
}

impl Notation {
    /// The notation of a grammar, or if `is_part`, of a part of one.
    pub fn of(tokens: &TokenStream, is_part: bool) -> Self {
        let tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
        let statements = tokens.split(|token| is_sign(token, ';'));
        let directives: Vec<String> = statements.filter_map(directive).collect();
        let declares = |name: &str| directives.iter().any(|directive| directive == name);
        if declares("tokens") || declares("lexer") {
            Self::Full
        } else if !is_part && !declares("include") {
            Self::Plain
        } else if tokens.windows(3).any(ends_with_fat_arrow) {
            Self::Full
        } else {
            Self::Unknown
        }
    }
}

fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

/// The word after the `%` that a statement starts with. Only attributes can come before that.
fn directive(statement: &[TokenTree]) -> Option<String> {
    let is_attribute = |token: &&TokenTree| {
        is_sign(token, '#') || is_sign(token, '!') || matches!(token, TokenTree::Group(_))
    };
    let mut rest = statement.iter().skip_while(is_attribute);
    rest.next().filter(|first| is_sign(first, '%'))?;
    rest.next().map(TokenTree::to_string)
}

/// Whether the last two of three tokens are a `=>`, and not the end of an operator such as `<=>`.
fn ends_with_fat_arrow(tokens: &[TokenTree]) -> bool {
    let is_joint =
        |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.spacing() == Spacing::Joint);
    !is_joint(&tokens[0])
        && is_joint(&tokens[1])
        && is_sign(&tokens[1], '=')
        && is_sign(&tokens[2], '>')
}
