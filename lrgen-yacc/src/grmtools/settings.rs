//! The choices that grmtools takes from a build script, or else from the `%grmtools` section.

use super::{header, rust};
use crate::lex::Flags;

/// What the generated `parse` returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Output {
    /// The value of the actions.
    Value,
    /// A tree of rules and lexemes.
    Tree,
    /// Only the errors.
    Nothing,
}

/// Each choice is `None` where it is not made.
#[derive(Debug, Default)]
pub(crate) struct Settings {
    pub output: Option<Output>,
    pub repairs: Option<bool>,
    /// The integer type of token ids.
    pub storage: Option<&'static str>,
    pub lexer_flags: Vec<(String, bool)>,
}

impl Settings {
    pub fn of_header(section: &str) -> Self {
        let settings = header::settings(section);
        let value = |name: &str| {
            let setting = settings.iter().find(|setting| setting.name.eq_ignore_ascii_case(name));
            setting.map(|setting| setting.value.to_ascii_lowercase())
        };
        Self {
            output: value("yacckind").and_then(|kind| output(&kind)),
            repairs: value("recoverer").map(|kind| !kind.ends_with("none")),
            ..Self::default()
        }
    }

    /// Reads the calls of grmtools' builders. If some name one of `files`, only those count, and
    /// those that name another grammar never do.
    pub fn of_build_script(script: &str, files: &[&str]) -> Self {
        let code: String = rust::tokens(script).map(|token| token.text).collect();
        let code = code.replace("CTLexerBuilder::", "\0").replace("CTParserBuilder::", "\0");
        let names = |builder: &str, file: &&str| {
            ["/", "\""].iter().any(|before| builder.contains(&format!("{before}{file}\"")))
        };
        let is_own = |builder: &&str| files.iter().any(|file| names(builder, file));
        let is_general = |builder: &&str| !builder.contains(".y\"") && !builder.contains(".l\"");
        let mut calls: String = code.split('\0').skip(1).filter(is_own).collect();
        if calls.is_empty() {
            calls = code.split('\0').skip(1).filter(is_general).collect();
        }
        let arguments = calls.split('.').filter_map(|call| {
            let (method, rest) = call.split_once('(')?;
            Some((method, rest.split(')').next()?))
        });
        let mut settings = Self { storage: storage(&calls), ..Self::default() };
        for (method, argument) in arguments {
            match (method, argument.parse()) {
                ("yacckind", _) => settings.output = output(&argument.to_ascii_lowercase()),
                ("recoverer", _) => settings.repairs = Some(!argument.ends_with("None")),
                (flag, Ok(value)) if Flags::default().named(flag).is_some() => {
                    settings.lexer_flags.push((flag.to_owned(), value));
                }
                _ => {}
            }
        }
        settings
    }

    /// These settings, with those of `other` where they have none.
    pub fn or(self, other: Self) -> Self {
        Self {
            output: self.output.or(other.output),
            repairs: self.repairs.or(other.repairs),
            storage: self.storage.or(other.storage),
            ..self
        }
    }
}

fn output(kind: &str) -> Option<Output> {
    let kinds = [
        ("grmtools", Output::Value),
        ("useraction", Output::Value),
        ("genericparsetree", Output::Tree),
        ("noaction", Output::Nothing),
    ];
    kinds.iter().find(|(name, _)| kind.contains(name)).map(|&(_, output)| output)
}

/// The argument of the first of lrlex's generic types in some code.
pub(crate) fn storage(code: &str) -> Option<&'static str> {
    let is_named = |storage: &&str| {
        let types = ["DefaultLexerTypes", "DefaultLexeme"];
        types.iter().any(|name| code.contains(&format!("{name}<{storage}>")))
    };
    ["u8", "u16", "u32", "u64", "usize"].into_iter().find(is_named)
}
