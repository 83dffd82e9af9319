//! Decides where the lines of a statement break.
//!
//! ```text
//! Short: Type -> A | B;
//!
//! Long: Type
//!     -> a:A          => { … }
//!      | b:B c:C      => { … }
//!      | a:A b:B c:C and more symbols than leave room for the action
//!            => { … };
//! ```

use super::words::{self, Word, spaced_width, width};
use super::writer::{Gap, INDENT, NO_SPACE, SPACE, Writer};
use crate::notation::{Alternative, Atom, Atoms, Body, Notation, Statement, statements};

/// The column after the `->` or the `|` of an alternative that starts a line.
const OPENER_END: usize = INDENT + 2;
/// The indentation of symbols that did not fit on their alternative's first line.
const MORE_SYMBOLS: usize = OPENER_END + 3;
/// The indentation of an action that did not fit after its symbols.
const ACTION_BELOW: usize = OPENER_END + 5;

/// The most columns that symbols are padded to. One long alternative should not push all the actions
/// of its rule to the right.
const MAX_PADDED: usize = 48;

/// Lays out every statement.
pub fn grammar(writer: &mut Writer, atoms: &Atoms) {
    for statement in statements(atoms) {
        writer.continuation = INDENT;
        for attribute in &statement.attributes {
            put_all(writer, &words::as_written(attribute), Gap::Paragraph(0), 0);
        }
        let before_semicolon = match &statement.body {
            Body::Declaration([]) => Gap::Paragraph(0),
            Body::Declaration(atoms) => {
                declaration(writer, atoms);
                NO_SPACE
            }
            Body::Rule { header, alternatives } => {
                rule(writer, &statement, header, alternatives, atoms.notation);
                let last = &alternatives[alternatives.len() - 1];
                if last.symbols.is_empty() && last.action.is_empty() { SPACE } else { NO_SPACE }
            }
        };
        writer.put(statement.semicolons, before_semicolon, 0);
    }
}

/// Puts words with spaces between them, and `first` before them.
fn put_all(writer: &mut Writer, words: &[Word], first: Gap, block_indentation: usize) {
    for (index, word) in words.iter().enumerate() {
        writer.put(word, if index == 0 { first } else { SPACE }, block_indentation);
    }
}

/// A declaration keeps the user's line breaks, and gets more where a line would be too long.
fn declaration(writer: &mut Writer, atoms: &[Atom]) {
    for (index, word) in words::as_written(atoms).into_iter().enumerate() {
        let fits = !writer.is_on_later_line(&word[0]) && writer.has_room(width(word) + 2);
        let gap = match index {
            0 => Gap::Paragraph(0),
            _ if fits || word[0].is_block() => SPACE,
            _ => Gap::Line(INDENT),
        };
        writer.put(word, gap, 0);
    }
}

/// An alternative, in words.
struct Line<'a> {
    attributes: Vec<Word<'a>>,
    opener: Word<'a>,
    symbols: Vec<Word<'a>>,
    action: Vec<Word<'a>>,
    /// The columns of the symbols, with the space before them.
    symbols_width: usize,
    /// The columns of the action's first line, with the space before it and any `;` after it.
    action_width: usize,
    /// Whether the action has several lines.
    is_tall: bool,
    /// Whether the rule's `;` follows.
    is_last: bool,
}

impl<'a> Line<'a> {
    fn new(alternative: &Alternative<'a>, notation: Notation, is_last: bool) -> Self {
        let symbols = words::symbols(alternative.symbols, notation);
        let action = words::action(alternative.action);
        Self {
            attributes: words::as_written(alternative.attributes),
            opener: alternative.opener,
            symbols_width: spaced_width(&symbols),
            action_width: spaced_width(&action) + usize::from(is_last),
            is_last,
            is_tall: alternative.action.iter().any(|atom| atom.text.contains('\n')),
            symbols,
            action,
        }
    }

    /// The columns to keep free after the symbols, for a `;`.
    fn end_width(&self) -> usize {
        usize::from(self.is_last && self.action.is_empty())
    }

    /// Whether a one-line action fits after the symbols, if those are padded to `padded` columns.
    fn aligns_at(&self, padded: usize, line_width: usize) -> bool {
        let fits = OPENER_END + padded + self.action_width <= line_width;
        !self.action.is_empty() && !self.is_tall && self.symbols_width <= padded && fits
    }
}

fn rule(
    writer: &mut Writer,
    statement: &Statement,
    header: &[Atom],
    alternatives: &[Alternative],
    notation: Notation,
) {
    let line = |(index, each)| Line::new(each, notation, index + 1 == alternatives.len());
    let lines: Vec<Line> = alternatives.iter().enumerate().map(line).collect();
    let own_atoms = &statement.atoms[statement.attributes.iter().map(|each| each.len()).sum()..];
    let header = words::header(header);
    let is_one_line = takes_one_line(writer, own_atoms, &header, &lines);
    put_all(writer, &header, Gap::Paragraph(0), 0);
    if is_one_line {
        for line in &lines {
            put_all(writer, &[&[line.opener][..], &line.symbols, &line.action].concat(), SPACE, 0);
        }
        return;
    }
    writer.continuation = MORE_SYMBOLS;
    let padded = aligned_width(&lines, writer.line_width());
    // A list of keywords or operators may have several on a line.
    let is_list = lines.iter().all(|line| {
        line.symbols.len() == 1 && line.action.is_empty() && line.attributes.is_empty()
    });
    for (index, line) in lines.iter().enumerate() {
        let fits = writer.has_room(" |".len() + line.symbols_width + line.end_width());
        if is_list && index > 0 && fits && !writer.is_on_later_line(&line.opener[0]) {
            put_all(writer, &[line.opener, line.symbols[0]], SPACE, 0);
        } else {
            alternative(writer, line, padded);
        }
    }
}

/// Whether a rule goes on one line. It must fit, and have no comment and at most one action. If the
/// user has started a line with one of several alternatives, each of them gets a line.
fn takes_one_line(writer: &Writer, atoms: &[Atom], header: &[Word], lines: &[Line]) -> bool {
    let line_width = |line: &Line| 1 + line.opener.len() + line.symbols_width + line.action_width;
    let fits = spaced_width(header).saturating_sub(1) + lines.iter().map(line_width).sum::<usize>()
        <= writer.line_width();
    let has_comment = writer.gaps(atoms).any(|(gap, _)| !gap.trim().is_empty());
    let is_simple = || {
        let actions = lines.iter().filter(|line| !line.action.is_empty());
        actions.count() <= 1
            && lines.iter().all(|line| !line.is_tall && line.attributes.is_empty())
            && !writer.gaps(atoms).any(|(gap, next)| gap.contains('\n') && next.is_one_of("-|"))
    };
    fits && !has_comment && (lines.len() == 1 || is_simple())
}

/// The width to pad symbols to, so that the most actions are aligned. Of equals, the least wins.
fn aligned_width(lines: &[Line], line_width: usize) -> usize {
    let aligned =
        |&padded: &usize| lines.iter().filter(|l| l.aligns_at(padded, line_width)).count();
    (0..=MAX_PADDED).rev().max_by_key(aligned).unwrap_or(0)
}

/// Puts an alternative that starts a line.
fn alternative(writer: &mut Writer, line: &Line, padded: usize) {
    let own_line = Gap::Paragraph(OPENER_END - line.opener.len());
    put_all(writer, &line.attributes, own_line, 0);
    writer.put(line.opener, own_line, 0);
    // A line breaks before a group rather than inside it.
    for (index, group) in line.symbols.chunk_by(|_, next| next[0].depth > 0).enumerate() {
        for (position, word) in group.iter().enumerate() {
            let needed =
                spaced_width(if position == 0 { group } else { &group[position..=position] });
            let fits = (index, position) == (0, 0) || writer.has_room(needed + line.end_width());
            writer.put(word, if fits { SPACE } else { Gap::Line(MORE_SYMBOLS) }, 0);
        }
    }
    let (gap, block_indentation) = if line.aligns_at(padded, writer.line_width()) {
        (Gap::Spaces(1 + padded - line.symbols_width), OPENER_END + 1)
    } else if line.symbols.is_empty() || writer.has_room(line.action_width) {
        (SPACE, OPENER_END + 1)
    } else {
        (Gap::Line(ACTION_BELOW), ACTION_BELOW)
    };
    put_all(writer, &line.action, gap, block_indentation);
}
