//! What a file's grammars depend on besides the file itself.

use std::collections::BTreeSet;

use proc_macro2::{TokenStream, TokenTree};

use crate::source::Source;

/// The settings under which grammars are read. By default no `cfg` option is set, not even those of
/// the machine, and included parts are read from the disk.
#[derive(Clone, Debug, Default)]
pub struct Options {
    cfg: BTreeSet<(String, Option<String>)>,
    buffers: Vec<Source>,
    lex_file: Option<Source>,
}

impl Options {
    /// Makes `#[cfg(name)]` hold, or with a value, `#[cfg(name = "value")]`.
    #[must_use]
    pub fn cfg(mut self, name: &str, value: Option<&str>) -> Self {
        self.cfg.insert((name.to_owned(), value.map(str::to_owned)));
        self
    }

    /// Makes `#[cfg(feature = "name")]` hold. The features that it implies are not added.
    #[must_use]
    pub fn feature(self, name: &str) -> Self {
        self.cfg("feature", Some(name))
    }

    /// Has `source` stand for the file whose path is its name, such as a part with unsaved changes.
    #[must_use]
    pub fn buffer(mut self, source: Source) -> Self {
        self.buffers.retain(|known| known.name() != source.name());
        self.buffers.push(source);
        self
    }

    /// Gives a Yacc grammar its lexer, which is a `.l` file of grmtools. Other formats ignore it.
    #[must_use]
    pub fn lexer(mut self, source: Source) -> Self {
        self.lex_file = Some(source);
        self
    }

    pub(crate) fn lex_file(&self) -> Option<&Source> {
        self.lex_file.as_ref()
    }

    pub(crate) fn buffers(&self) -> &[Source] {
        &self.buffers
    }

    pub(crate) fn is_set(&self, name: &str, value: Option<&str>) -> bool {
        self.cfg.contains(&(name.to_owned(), value.map(str::to_owned)))
    }

    /// Whether the predicate in a `#[cfg(…)]` holds, or else why it cannot be read.
    pub(crate) fn holds(&self, predicate: TokenStream) -> Result<bool, String> {
        match self.each_holds(predicate)?[..] {
            [only] => Ok(only),
            _ => Err("`cfg` and `not` take one predicate".to_owned()),
        }
    }

    /// Evaluates predicates that have commas between them.
    fn each_holds(&self, list: TokenStream) -> Result<Vec<bool>, String> {
        use TokenTree::{Group, Ident, Literal, Punct};
        let malformed = || "this is not a `cfg` predicate".to_owned();
        let holds =
            |predicate: &[TokenTree]| match predicate {
                [Ident(word)] if word == "true" || word == "false" => Ok(word == "true"),
                [Ident(name)] => Ok(self.is_set(&name.to_string(), None)),
                [Ident(name), Punct(sign), Literal(value)] if sign.as_char() == '=' => Ok(self
                    .is_set(&name.to_string(), Some(&string_value(value).ok_or_else(malformed)?))),
                [Ident(word), Group(list)] if word == "not" => Ok(!self.holds(list.stream())?),
                [Ident(word), Group(list)] if word == "any" => {
                    Ok(self.each_holds(list.stream())?.contains(&true))
                }
                [Ident(word), Group(list)] if word == "all" => {
                    Ok(!self.each_holds(list.stream())?.contains(&false))
                }
                _ => Err(malformed()),
            };
        let tokens: Vec<TokenTree> = list.into_iter().collect();
        let predicates =
            tokens.split(|token| matches!(token, Punct(sign) if sign.as_char() == ','));
        predicates.filter(|predicate| !predicate.is_empty()).map(holds).collect()
    }
}

/// The text of a string literal, or `None` for any other literal.
pub(crate) fn string_value(literal: &proc_macro2::Literal) -> Option<String> {
    match litrs::Literal::parse(literal.to_string()).ok()? {
        litrs::Literal::String(text) => Some(text.value().to_owned()),
        _ => None,
    }
}
