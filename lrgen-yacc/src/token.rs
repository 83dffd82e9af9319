//! The tokens of a Yacc file.

use crate::directive::Directive;
use crate::report::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Character(u8),
    String,
    /// `_("text")`; the span is that of the string.
    Translated,
    Number(u32),
    /// `<type>`.
    Tag,
    /// `<*>` or `<>`.
    Wildcard,
    /// `[name]`.
    Reference,
    /// `{ ... }`.
    Code,
    /// `%?{ ... }`.
    Predicate,
    /// `%{ ... %}`.
    Prologue,
    Directive(Directive),
    /// `%%`.
    Separator,
    Colon,
    Semicolon,
    Bar,
    Equals,
    /// A fault that has been reported.
    Invalid,
    /// The second `%%`, or the end of the text.
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}
