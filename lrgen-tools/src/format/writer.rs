//! Walks through the text atom by atom, and records the edits that give each gap its white space.

use std::ops::Range;

use lrgen_load::TextEdit;

use super::comments::comments;
use super::words::Word;
use crate::notation::{Atom, Kind};

/// The columns that a line should stay within.
const WIDTH: usize = 100;
/// The columns of one level of indentation.
pub const INDENT: usize = 4;

/// The white space before an atom. Indentation counts from the grammar's left margin.
#[derive(Clone, Copy)]
pub enum Gap {
    Spaces(usize),
    /// A new line with this indentation.
    Line(usize),
    /// A new line with this indentation, after a blank line if the user has left any.
    Paragraph(usize),
}

pub const NO_SPACE: Gap = Gap::Spaces(0);
pub const SPACE: Gap = Gap::Spaces(1);

pub struct Writer<'t> {
    text: &'t str,
    /// The white space before the grammar's left margin.
    margin: String,
    /// The white space before the closing bracket of a macro call.
    closing_indentation: String,
    /// The offset up to which the text has been dealt with.
    position: usize,
    /// The columns between the margin and `position`, in the new layout.
    column: usize,
    /// Whether nothing of the grammar has been passed yet.
    is_at_start: bool,
    /// The indentation of a line that a comment has broken off.
    pub continuation: usize,
    edits: Vec<TextEdit>,
}

impl<'t> Writer<'t> {
    /// For a file that holds the notation alone.
    pub fn for_file(text: &'t str) -> Self {
        Self { margin: String::new(), ..Self::for_call(text, String::new(), 0) }
    }

    /// For the body of a macro call, which starts at `start`. `indentation` is that of the call.
    pub fn for_call(text: &'t str, indentation: String, start: usize) -> Self {
        Self {
            text,
            margin: indentation.clone() + &" ".repeat(INDENT),
            closing_indentation: indentation,
            position: start,
            column: 0,
            is_at_start: true,
            continuation: 0,
            edits: Vec::new(),
        }
    }

    /// Passes the last comments before the grammar's `end`, and returns all the edits.
    pub fn finish(mut self, end: usize) -> Vec<TextEdit> {
        self.pass_comments(end, Gap::Paragraph(0));
        self.replace(self.position..end, format!("\n{}", self.closing_indentation));
        self.edits
    }

    /// The columns between the margin and the end of a line. A tab counts as a level.
    pub fn line_width(&self) -> usize {
        WIDTH.saturating_sub(self.margin.replace('\t', &" ".repeat(INDENT)).len())
    }

    /// Whether so many more columns fit on the current line.
    pub fn has_room(&self, columns: usize) -> bool {
        self.column + columns <= self.line_width()
    }

    /// Whether the user has broken the line between the last atom passed and `atom`.
    pub fn is_on_later_line(&self, atom: &Atom) -> bool {
        self.text[self.position..atom.range.start].contains('\n')
    }

    /// The text between each two neighbours among `atoms`, with the second of them.
    pub fn gaps<'a>(&self, atoms: &'a [Atom]) -> impl Iterator<Item = (&'t str, &'a Atom<'a>)> {
        let text = self.text;
        atoms.windows(2).map(move |pair| (&text[pair[0].range.end..pair[1].range.start], &pair[1]))
    }

    /// Passes a word, with `gap` before it. If it has a block of several lines, the closing brace
    /// gets `block_indentation`.
    pub fn put(&mut self, word: Word, gap: Gap, block_indentation: usize) {
        for (index, atom) in word.iter().enumerate() {
            let gap = self.pass_comments(atom.range.start, if index == 0 { gap } else { NO_SPACE });
            self.pass(atom.range.clone(), gap);
            if let Kind::Block { long_literals } = &atom.kind {
                self.indent_block(atom.range.clone(), long_literals, block_indentation);
            }
        }
    }

    /// Passes the comments before the offset `end`, and returns the gap that follows them. A comment
    /// stays at the end of its line or on a line of its own, as the user has put it.
    fn pass_comments(&mut self, end: usize, wanted: Gap) -> Gap {
        let own_line = match wanted {
            Gap::Spaces(_) => Gap::Line(self.continuation),
            line => line,
        };
        let mut gap = wanted;
        for comment in comments(self.text, self.position..end) {
            let before = &self.text[self.position..comment.start];
            if before.contains('\n') || self.position == 0 {
                self.pass(comment.clone(), own_line);
                gap = SPACE;
            } else {
                // The user may have aligned several such comments.
                self.pass(comment.clone(), Gap::Spaces(before.matches(' ').count().max(1)));
            }
            if self.text[comment.end..end].trim_start_matches([' ', '\t']).starts_with('\n') {
                gap = own_line;
            }
        }
        if self.text[self.position..end].contains('\n') && matches!(gap, Gap::Spaces(_)) {
            return wanted;
        }
        gap
    }

    /// Gives the white space before `range` the form of `gap`, and passes `range`.
    fn pass(&mut self, range: Range<usize>, gap: Gap) {
        let old = &self.text[self.position..range.start];
        let line_ends = match gap {
            _ if self.position == 0 => "",
            Gap::Paragraph(_) if !self.is_at_start && old.matches('\n').count() > 1 => "\n\n",
            _ => "\n",
        };
        let new = match gap {
            Gap::Spaces(count) => {
                self.column += count;
                " ".repeat(count)
            }
            Gap::Line(indentation) | Gap::Paragraph(indentation) => {
                self.column = indentation;
                format!("{line_ends}{}{:indentation$}", self.margin, "")
            }
        };
        self.replace(self.position..range.start, new);
        match self.text[range.clone()].rsplit_once('\n') {
            Some((_, last_line)) => self.column = last_line.trim_start().chars().count(),
            None => self.column += self.text[range.clone()].chars().count(),
        }
        (self.position, self.is_at_start) = (range.end, false);
    }

    /// Shifts the later lines of a block, all by the same amount, to one level past `indentation`.
    fn indent_block(&mut self, block: Range<usize>, literals: &[Range<usize>], indentation: usize) {
        let text = self.text;
        let line_starts =
            text[block.clone()].match_indices('\n').map(|(at, _)| block.start + at + 1);
        let leading_blanks =
            |start: usize| start..text.len() - text[start..].trim_start_matches([' ', '\t']).len();
        let mut lines: Vec<Range<usize>> = line_starts
            .filter(|start| !literals.iter().any(|literal| literal.contains(start)))
            .map(leading_blanks)
            .filter(|blanks| !text[blanks.end..].starts_with('\n'))
            .collect();
        let closing = lines.pop_if(|blanks| blanks.end == block.end - 1);
        let common = lines.iter().map(Range::len).min().unwrap_or(0);
        let outer = format!("{}{:indentation$}", self.margin, "");
        for blanks in lines {
            self.replace(blanks.start..blanks.start + common, format!("{outer}{:INDENT$}", ""));
        }
        if let Some(blanks) = closing {
            self.replace(blanks, outer);
        }
    }

    fn replace(&mut self, range: Range<usize>, text: String) {
        if self.text[range.clone()] != text {
            self.edits.push(TextEdit { range, text });
        }
    }
}
