//! The patterns of LALRPOP's built-in lexer.

use std::sync::LazyLock;

use lrgen_core::Place;
use regex_syntax::ast::{self, Ast, RepetitionKind};
use regex_syntax::hir::{Hir, HirKind, Repetition};

use crate::ast::{Comments, File, MatchItem, Name};

/// What is skipped if `match` skips nothing. It wins every tie.
static WHITE_SPACE: LazyLock<Name> = LazyLock::new(|| Name::Regex(r"\s+".to_owned()));

/// One pattern of the built-in lexer.
pub struct Matcher<'a> {
    pub pattern: &'a Name,
    pub place: Place,
    /// The terminal that it yields, unless it is skipped.
    pub terminal: Option<&'a Name>,
    /// The number of its block of `match`, from 1.
    tier: usize,
    /// Its comments, unless only rules mention it.
    pub comments: Option<&'a Comments>,
}

impl Matcher<'_> {
    /// Of two patterns that match the same text, that with the lower rank wins.
    pub fn rank(&self) -> (usize, bool) {
        (self.tier, matches!(self.pattern, Name::Regex(_)))
    }

    /// Whether it is a literal that no other pattern wins against, as holds for all of lrgen's.
    pub fn is_unbeaten_literal(&self, all: &[Self]) -> bool {
        let mut better = all.iter().take_while(|other| other.rank() < self.rank());
        matches!(self.pattern, Name::Quoted(_)) && !better.any(|other| other.may_match(self))
    }

    /// Whether it may match all the text of a literal.
    pub fn may_match(&self, literal: &Self) -> bool {
        match (self.pattern, literal.pattern) {
            // `regex_lite` knows no Unicode classes, so it is asked only about ASCII.
            (Name::Regex(pattern), Name::Quoted(text)) if text.is_ascii() => {
                let whole = regex_lite::Regex::new(&format!("^(?:{pattern})$"));
                whole.map_or(true, |whole| whole.is_match(text))
            }
            (Name::Regex(_), _) => true,
            (own, other) => own == other,
        }
    }

    /// A regular expression for lrgen that matches the same.
    pub fn regex(&self) -> String {
        match self.pattern {
            Name::Regex(regex) => without_empty_match(regex),
            Name::Quoted(text) | Name::Bare(text) => regex_syntax::escape(text),
        }
    }
}

/// All patterns, by rank. `undeclared` are those that only rules mention.
pub fn matchers<'a>(file: &'a File, undeclared: &'a [(Name, Place)]) -> Vec<Matcher<'a>> {
    let (mut all, mut rest) = (Vec::new(), 1);
    for (tier, items) in (1..).zip(&file.tiers) {
        for (item, comments) in items {
            match item {
                MatchItem::Rest => rest = tier,
                &MatchItem::Pattern(ref pattern, place, ref terminal) => {
                    let (terminal, comments) = (terminal.as_ref(), Some(comments));
                    all.push(Matcher { pattern, place, terminal, tier, comments });
                }
            }
        }
    }
    all.extend(undeclared.iter().map(|&(ref pattern, place)| Matcher {
        pattern,
        place,
        terminal: Some(pattern),
        tier: rest,
        comments: None,
    }));
    if all.iter().all(|matcher| matcher.terminal.is_some()) {
        let (pattern, place) = (&*WHITE_SPACE, Place::default());
        all.push(Matcher { pattern, place, terminal: None, tier: 0, comments: None });
    }
    all.sort_by_key(Matcher::rank);
    all
}

/// A pattern for the same texts, except the empty one, which lrgen refuses. LALRPOP's lexer gets
/// nowhere with an empty match, so the language stays the same.
fn without_empty_match(pattern: &str) -> String {
    let Some(hir) = regex_syntax::parse(pattern).ok().filter(can_be_empty) else {
        return pattern.to_owned();
    };
    // The usual case keeps its spelling.
    if let Ok(Ast::Repetition(repetition)) = &ast::parse::Parser::new().parse(pattern)
        && repetition.op.kind == RepetitionKind::ZeroOrMore
        && let Some(operand) = pattern.strip_suffix('*')
        && regex_syntax::parse(operand).is_ok_and(|operand| !can_be_empty(&operand))
    {
        return format!("{operand}+");
    }
    not_empty(&hir).to_string()
}

fn can_be_empty(hir: &Hir) -> bool {
    hir.properties().minimum_len() == Some(0)
}

/// `regex_syntax` limits the nesting of a pattern, and so this recursion.
fn not_empty(hir: &Hir) -> Hir {
    match hir.kind() {
        _ if !can_be_empty(hir) => hir.clone(),
        HirKind::Capture(capture) => not_empty(&capture.sub),
        HirKind::Alternation(parts) => Hir::alternation(parts.iter().map(not_empty).collect()),
        HirKind::Concat(parts) => {
            let starting_at = |first: usize| {
                Hir::concat([&[not_empty(&parts[first])], &parts[first + 1..]].concat())
            };
            Hir::alternation((0..parts.len()).map(starting_at).collect())
        }
        HirKind::Repetition(repetition) if repetition.max != Some(0) => {
            let sub = not_empty(&repetition.sub).into();
            Hir::repetition(Repetition { min: 1, max: repetition.max, greedy: true, sub })
        }
        _ => Hir::fail(),
    }
}
