//! Writes the lines of a grammar, with the comments and the blank lines of its source between them.

use std::ops::Range;

use crate::grmtools::ast::Ast;
use crate::report::Span;

pub(super) struct Writer<'t> {
    source: &'t str,
    all: &'t [Span],
    /// The comments of the current region that are still to be written.
    pending: &'t [Span],
    pub text: String,
    /// The indentation of new lines.
    pub indent: usize,
    /// Whether nothing may be added to the last line.
    is_closed: bool,
}

impl<'t> Writer<'t> {
    pub fn new(ast: &'t Ast, indent: usize) -> Self {
        let (source, all) = (ast.text, &ast.comments[..]);
        Self { source, all, pending: &[], text: String::new(), indent, is_closed: true }
    }

    /// Where the text that belongs to the item at `start` begins: at the comments on lines of their
    /// own before it.
    pub fn region_start(&self, start: usize) -> usize {
        let earlier = &self.all[..self.all.partition_point(|comment| comment.start < start)];
        let (mut at, mut region) = (start, start);
        for comment in earlier.iter().rev() {
            if !self.source[comment.end..at].trim().is_empty() {
                break;
            }
            at = comment.start;
            region = if self.starts_line(at) { at } else { region };
        }
        region
    }

    /// Goes on to the comments of another part of the source, after those left of the last.
    pub fn enter(&mut self, region: Range<usize>) {
        self.comments_before(usize::MAX);
        let index = |offset| self.all.partition_point(|comment| comment.start < offset);
        self.pending = &self.all[index(region.start)..index(region.end).max(index(region.start))];
        self.is_closed = true;
    }

    pub fn comments_before(&mut self, offset: usize) {
        while let [comment, rest @ ..] = self.pending
            && comment.start < offset
        {
            self.pending = rest;
            let text = self.comment(*comment);
            if self.starts_line(comment.start) || self.is_closed {
                self.keep_blank_line(comment.start);
                self.line(&text);
            } else {
                self.word(&text);
            }
            self.is_closed = text.starts_with("//")
                || self.starts_line(comment.start) && self.ends_line(comment.end);
        }
    }

    /// Whether the next comment is before `offset`, and ends its line.
    pub fn has_line_of_comment_before(&self, offset: usize) -> bool {
        self.pending.first().is_some_and(|it| it.start < offset && self.ends_line(it.end))
    }

    /// Starts the line for what stands at `offset` in the source.
    pub fn line_for(&mut self, offset: usize, text: &str) {
        self.comments_before(offset);
        self.keep_blank_line(offset);
        self.line(text);
    }

    pub fn line(&mut self, text: &str) {
        self.text += &format!("\n{:1$}{text}", "", self.indent);
        self.is_closed = text.starts_with("//");
    }

    /// Adds to the line, after a space.
    pub fn word(&mut self, text: &str) {
        if self.is_closed {
            self.line(&format!("    {text}"));
        } else {
            self.text += &format!(" {text}");
        }
    }

    pub fn end_statement(&mut self) {
        if self.is_closed { self.line(";") } else { self.text.push(';') }
    }

    pub fn blank_line(&mut self) {
        let is_at_top = self.text.is_empty() || !self.is_closed && self.text.ends_with('{');
        if !is_at_top && !self.text.ends_with('\n') {
            self.text.push('\n');
        }
        self.is_closed = true;
    }

    pub fn column(&self) -> usize {
        self.text.rsplit('\n').next().unwrap_or_default().chars().count()
    }

    fn keep_blank_line(&mut self, offset: usize) {
        let before = &self.source[..offset];
        if before[before.trim_end().len()..].matches('\n').count() > 1 {
            self.blank_line();
        }
    }

    fn starts_line(&self, offset: usize) -> bool {
        let before = self.source[..offset].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    }

    fn ends_line(&self, offset: usize) -> bool {
        self.source[offset..].trim_start_matches([' ', '\t', '\r']).starts_with('\n')
    }

    /// A comment at the current indentation.
    fn comment(&self, span: Span) -> String {
        let line = self.source[..span.start].rsplit('\n').next().unwrap_or_default();
        let margin = &line[..line.len() - line.trim_start().len()];
        let indent = format!("\n{:1$}", "", self.indent);
        plain_comment(span.of(self.source)).replace(&format!("\n{margin}"), &indent)
    }
}

/// A comment of Yacc as one that Rust takes neither for documentation nor for the start of two.
pub(super) fn plain_comment(comment: &str) -> String {
    let (opener, body) = comment.trim_end().split_at(2);
    let is_doc = |mark: char| body.starts_with(mark) && !body[1..].starts_with([mark, '/']);
    let gap = if body.starts_with('!') { " " } else { "" };
    match opener {
        "//" => format!("//{gap}{}", &body[usize::from(is_doc('/'))..]),
        _ => format!("/*{gap}{}", body[usize::from(is_doc('*'))..].replace("/*", "/ *")),
    }
}
