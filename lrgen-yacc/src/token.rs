//! The tokens of a Yacc file.

use crate::directive::Directive;
use crate::report::Span;

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier.
    Name,
    /// A character literal, with its code.
    Character(u8),
    /// A string literal.
    String,
    /// An alias to be translated, `_("text")`. The span is that of the string.
    Translated,
    /// An integer, with its value.
    Number(u32),
    /// A type in angle brackets.
    Tag,
    /// `<*>` or `<>`, which stand for all symbols with or without a type.
    Wildcard,
    /// A name for a value, `[name]`.
    Reference,
    /// Code in braces.
    Code,
    /// A semantic predicate, `%?{ ... }`.
    Predicate,
    /// Code between `%{` and `%}`.
    Prologue,
    /// A word that starts with `%`.
    Directive(Directive),
    /// The first `%%`.
    Separator,
    /// `:`.
    Colon,
    /// `;`.
    Semicolon,
    /// `|`.
    Bar,
    /// `=`.
    Equals,
    /// A fault that has been reported.
    Invalid,
    /// The second `%%`, or the end of the text.
    End,
}

/// A token and its position.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    /// What it is.
    pub kind: Kind,
    /// Where it is.
    pub span: Span,
}

impl Token {
    /// Whether `tokens` start with a rule. Semicolons are optional, so only the colon after a name
    /// tells.
    pub fn starts_rule(tokens: &[Token]) -> bool {
        let kind = |ahead: usize| tokens.get(ahead).map_or(Kind::End, |token| token.kind);
        kind(0) == Kind::Name
            && (kind(1) == Kind::Colon || kind(1) == Kind::Reference && kind(2) == Kind::Colon)
    }
}
