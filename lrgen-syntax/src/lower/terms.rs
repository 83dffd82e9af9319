//! The terms of a grammar and their alternatives, as `instantiate` makes them.

use std::ops::Index;

use lrgen_core::{Place, TerminalId};

use super::rules::RuleId;
use crate::ast::{self, List, Repeat, Side};
use crate::ids::id;

id! {
    /// A term. Its parts have lower ids.
    TermId
}
id! {
    /// An [`Alternative`].
    AlternativeId
}

impl TermId {
    /// The term of something in error, and of a parameter of a template that has no use.
    pub const INVALID: Self = Self::new(0);
}

/// An expression whose names are resolved.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term<'a> {
    Invalid,
    Terminal(TerminalId),
    /// `error`, in a grammar in which that terminal has the value of `%recovered`.
    SpanOfRecovered(TerminalId),
    Position(Side),
    /// An argument that is only tested by `%if`, and that nothing declares.
    Tested(String),
    /// A rule, with its arguments if it is a template.
    Rule(RuleId, Vec<TermId>),
    Repeat(Repeat, TermId),
    /// A list, with its element and its separator.
    List(List, TermId, TermId),
    Group(Vec<Vec<Part<'a>>>),
}

impl Term<'_> {
    /// The terms that it is written with.
    pub fn parts(&self) -> Vec<TermId> {
        match self {
            Self::Rule(_, parts) => parts.clone(),
            Self::Repeat(_, part) => vec![*part],
            Self::List(_, element, separator) => vec![*element, *separator],
            Self::Group(alternatives) => alternatives.iter().flatten().map(|p| p.term).collect(),
            _ => Vec::new(),
        }
    }
}

/// A term in an alternative, with what is written before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Part<'a> {
    pub term: TermId,
    /// The text of its `#[message]`.
    pub message: Option<&'a str>,
    /// The name of its binding.
    pub binding: Option<&'a str>,
}

impl From<TermId> for Part<'_> {
    fn from(term: TermId) -> Self {
        Self { term, message: None, binding: None }
    }
}

pub struct TermInfo<'a> {
    pub term: Term<'a>,
    /// The term as the user writes it.
    pub name: String,
    /// Its first use, or the name of an ordinary rule.
    pub place: Place,
    /// What it can be. A terminal has none, and nor has an argument that its template never uses.
    pub alternatives: Vec<AlternativeId>,
}

/// One of the things that a term can be. A template's alternative is here once for each use.
pub struct Alternative<'a> {
    pub owner: TermId,
    pub parts: Vec<Part<'a>>,
    pub origin: Origin<'a>,
}

impl<'a> Alternative<'a> {
    /// The alternative of a rule that it is, if it is one.
    pub fn written(&self) -> Option<&'a ast::Alternative> {
        if let Origin::Written(_, written) = self.origin { Some(written) } else { None }
    }
}

/// What an alternative comes from.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    /// The user wrote it in this rule. Its parts are its items.
    Written(&'a ast::Rule, &'a ast::Alternative),
    /// The user wrote it in a group.
    Group,
    /// It is an option that is left out.
    Absent,
    /// It is an option that is there.
    Present,
    /// It is a list without elements.
    EmptyList,
    /// It is a list with one element.
    FirstElement,
    /// It is a list, perhaps a separator, and one more element.
    NextElement,
    /// It is a list that has elements, and perhaps a final separator.
    WholeList,
}

#[derive(Default)]
pub struct Terms<'a> {
    /// By [`TermId`].
    pub list: Vec<TermInfo<'a>>,
    /// By [`AlternativeId`]. Those of ordinary rules come first, in the order of the source.
    pub alternatives: Vec<Alternative<'a>>,
    /// The number of alternatives that belong to ordinary rules.
    pub ordinary_alternatives: usize,
    /// The terms of the ordinary rules, in the order of their definitions.
    pub ordinary_rules: Vec<TermId>,
    /// The inline rules that no ordinary rule leads to.
    pub unused_inline_rules: Vec<TermId>,
}

impl<'a> Terms<'a> {
    pub fn iter(&self) -> impl Iterator<Item = (TermId, &TermInfo<'a>)> {
        self.list.iter().enumerate().map(|(index, info)| (TermId::new(index), info))
    }

    /// The names of some terms, with a separator between them.
    pub fn join(&self, terms: impl IntoIterator<Item = TermId>, separator: &str) -> String {
        let names: Vec<&str> = terms.into_iter().map(|term| self[term].name.as_str()).collect();
        names.join(separator)
    }

    /// Where an alternative stands. One that was not written in a rule stands where its term does.
    pub fn place(&self, alternative: &Alternative<'a>) -> Place {
        match alternative.origin {
            Origin::Written(_, written) => written.place,
            _ => self[alternative.owner].place,
        }
    }

    /// Where a part of an alternative stands.
    pub fn part_place(&self, alternative: &Alternative<'a>, part: usize) -> Place {
        match alternative.origin {
            Origin::Written(_, written) => written.items[part].expr.place,
            _ => self[alternative.owner].place,
        }
    }
}

impl<'a> Index<TermId> for Terms<'a> {
    type Output = TermInfo<'a>;

    #[inline(always)]
    fn index(&self, term: TermId) -> &TermInfo<'a> {
        &self.list.as_slice()[term.index()]
    }
}

impl<'a> Index<AlternativeId> for Terms<'a> {
    type Output = Alternative<'a>;

    fn index(&self, alternative: AlternativeId) -> &Alternative<'a> {
        &self.alternatives[alternative.index()]
    }
}
