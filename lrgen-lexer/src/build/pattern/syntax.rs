//! The syntax of patterns: that of `regex-syntax`, with `(?&name)`, `(?=x)` and `(?!x)` added.
//!
//! That crate's parser refuses the additions. So each is disguised as a plain group of the same
//! length, and the groups at those offsets are then given names that no pattern can spell.

use std::fmt::Display;

use lrgen_core::{Code, Diagnostic, Place};
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{Ast, CaptureName, ErrorKind, Group, GroupKind};

use crate::limits;

/// The name of a group that was written `(?=x)`.
pub const BEFORE: &str = "=";
/// The name of a group that was written `(?!x)`.
pub const NOT_BEFORE: &str = "!";

/// A mistake in a pattern, which has no place yet.
#[derive(Debug)]
pub enum Fault {
    /// One to report.
    New { code: Code, message: String, help: Option<String> },
    /// The pattern uses a `define` whose own mistake is reported.
    Inherited,
}

impl Fault {
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self::New { code, message: message.into(), help: None }
    }

    /// A fault that `regex-syntax` has found.
    pub fn invalid(reason: impl Display) -> Self {
        Self::new(Code::Pattern, format!("invalid regular expression: {reason}"))
    }

    pub fn with_help(mut self, text: impl Into<String>) -> Self {
        if let Self::New { help, .. } = &mut self {
            *help = Some(text.into());
        }
        self
    }

    /// The error to report, if any.
    pub fn at(self, place: Place) -> Option<Diagnostic> {
        let Self::New { code, message, help } = self else { return None };
        Some(help.into_iter().fold(Diagnostic::error(code, message, place), Diagnostic::with_help))
    }
}

/// A parsed pattern.
#[derive(Clone, Debug)]
pub struct Parsed {
    pub ast: Ast,
    /// The bytes of its text.
    pub len: usize,
    /// The names that it uses as `(?&name)`.
    pub references: Vec<String>,
}

/// Text that looks like an addition. It is none if it is escaped, or in a class or a comment.
struct Addition<'a> {
    offset: usize,
    /// `=`, `!`, or `&` and a name.
    name: &'a str,
}

pub fn parse(source: &str) -> Result<Parsed, Fault> {
    let mut additions = additions(source);
    let parsed = |ast, references| Parsed { ast, len: source.len(), references };
    match parse_disguised(source, &[]) {
        Err(_) if !additions.is_empty() => {}
        plain => return Ok(parsed(plain?, Vec::new())),
    }

    let mut group_offsets = Vec::new();
    let mut trial = parse_disguised(source, &additions)?;
    visit_groups(&mut trial, &mut |group| group_offsets.push(group.span.start.offset));
    group_offsets.sort_unstable();
    additions.retain(|addition| group_offsets.binary_search(&addition.offset).is_ok());

    let mut ast = parse_disguised(source, &additions)?;
    visit_groups(&mut ast, &mut |group| {
        let found = additions.binary_search_by_key(&group.span.start.offset, |known| known.offset);
        if let Ok(index) = found {
            let name =
                CaptureName { span: group.span, name: additions[index].name.into(), index: 0 };
            group.kind = GroupKind::CaptureName { starts_with_p: false, name };
        }
    });
    let references = additions.iter().filter_map(|addition| addition.name.strip_prefix('&'));
    Ok(parsed(ast, references.map(String::from).collect()))
}

fn additions(source: &str) -> Vec<Addition<'_>> {
    let addition = |(offset, _)| {
        let rest: &str = &source[offset + 2..];
        let name = match rest.strip_prefix('&') {
            Some(name) => {
                let len = name.find(|next: char| !next.is_alphanumeric() && next != '_')?;
                name[len..].starts_with(')').then(|| &rest[..=len])?
            }
            None => [BEFORE, NOT_BEFORE].into_iter().find(|name| rest.starts_with(name))?,
        };
        Some(Addition { offset, name })
    };
    source.match_indices("(?").filter_map(addition).collect()
}

fn parse_disguised(source: &str, additions: &[Addition<'_>]) -> Result<Ast, Fault> {
    let mut text = source.to_owned();
    for Addition { offset, name } in additions {
        let disguise = ":".repeat(name.len());
        text.replace_range(offset + 2..offset + 2 + name.len(), &disguise);
    }
    let mut parser = ParserBuilder::new().nest_limit(limits::NESTING as u32).build();
    parser.parse(&text).map_err(|error| match error.kind() {
        ErrorKind::UnsupportedLookAround => Fault::new(Code::Pattern, "a lexer cannot look behind")
            .with_help("to test the previous token, write `after(…)` or `not_after(…)`"),
        kind => Fault::invalid(kind),
    })
}

/// The name of a group, if it has one.
pub fn group_name(group: &Group) -> Option<&str> {
    match &group.kind {
        GroupKind::CaptureName { name, .. } => Some(&name.name),
        _ => None,
    }
}

/// Calls `visit` for each group, after those within it.
pub fn visit_groups(ast: &mut Ast, visit: &mut impl FnMut(&mut Group)) {
    match ast {
        Ast::Group(group) => {
            visit_groups(&mut group.ast, visit);
            visit(group);
        }
        Ast::Repetition(repetition) => visit_groups(&mut repetition.ast, visit),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(|ast| visit_groups(ast, visit)),
        Ast::Alternation(all) => all.asts.iter_mut().for_each(|ast| visit_groups(ast, visit)),
        _ => {}
    }
}

/// How deep groups, repetitions, sequences and alternations nest.
pub fn depth(ast: &Ast) -> usize {
    let deepest = |asts: &[Ast]| asts.iter().map(depth).max().unwrap_or(0);
    match ast {
        Ast::Group(group) => 1 + depth(&group.ast),
        Ast::Repetition(repetition) => 1 + depth(&repetition.ast),
        Ast::Concat(concat) => 1 + deepest(&concat.asts),
        Ast::Alternation(alternation) => 1 + deepest(&alternation.asts),
        _ => 0,
    }
}
