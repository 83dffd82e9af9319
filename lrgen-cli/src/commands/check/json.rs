//! `check --format json`. A file's grammars share the lists, and each entry names its grammar.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::ops::Range;

use lrgen_core::{Diagnostic, Fix, Place};
use lrgen_load::{Source, TextEdit};
use serde::Serialize;

use super::Findings;
use crate::destination::Out;
use crate::json::{self, LIST, write_lines};
use crate::report::counted_conflicts;
use crate::report::json::ConflictEntry;

pub fn write(out: &mut Out, all: &[Findings]) -> io::Result<()> {
    let diagnostics = all.iter().flat_map(|findings| {
        findings.diagnostics.iter().map(|found| DiagnosticEntry::new(findings, found))
    });
    let conflicts = all.iter().flat_map(explained_conflicts);
    let grammars = all.iter().map(GrammarEntry::new);
    writeln!(out, "{{")?;
    write_lines(out, "diagnostics", LIST, diagnostics, |out, entry| json::write(out, &entry))?;
    writeln!(out, ",")?;
    write_lines(out, "conflicts", LIST, conflicts, |out, entry| json::write(out, &entry))?;
    writeln!(out, ",")?;
    write_lines(out, "grammars", LIST, grammars, |out, entry| json::write(out, &entry))?;
    writeln!(out, "\n}}")
}

#[derive(Serialize)]
struct TextRange {
    file: String,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

impl TextRange {
    fn new(source: &Source, range: Range<usize>) -> Self {
        let (start, end) = (source.position(range.start), source.position(range.end));
        let file = source.name().to_owned();
        Self {
            file,
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
        }
    }
}

#[derive(Serialize)]
struct Location<'a> {
    #[serde(flatten)]
    range: TextRange,
    label: &'a str,
}

#[derive(Serialize)]
struct DiagnosticEntry<'a> {
    severity: &'static str,
    code: &'static str,
    message: &'a str,
    #[serde(flatten)]
    location: Location<'a>,
    related: Vec<Location<'a>>,
    notes: &'a [String],
    help: &'a [String],
    fixes: Vec<FixEntry<'a>>,
    grammar: usize,
}

impl<'a> DiagnosticEntry<'a> {
    fn new(findings: &'a Findings, diagnostic: &'a Diagnostic) -> Self {
        let loaded = findings.loaded;
        let locate = |place: Place, label: &'a str| {
            let location = loaded.locate(place);
            Location { range: TextRange::new(location.source(), location.range()), label }
        };
        Self {
            severity: diagnostic.severity.name(),
            code: diagnostic.code.name(),
            message: &diagnostic.message,
            location: locate(diagnostic.place, &diagnostic.label),
            related: diagnostic.related.iter().map(|r| locate(r.place, &r.text)).collect(),
            notes: &diagnostic.notes,
            help: &diagnostic.help,
            fixes: diagnostic.fixes.iter().map(|fix| FixEntry::new(findings, fix)).collect(),
            grammar: loaded.number(),
        }
    }
}

#[derive(Serialize)]
struct FixEntry<'a> {
    text: &'a str,
    automatic: bool,
    edits: Vec<EditEntry>,
}

impl<'a> FixEntry<'a> {
    fn new(findings: &Findings, fix: &'a Fix) -> Self {
        let edits = edits(findings, fix);
        Self { text: &fix.text, automatic: fix.is_automatic && !edits.is_empty(), edits }
    }
}

#[derive(Serialize)]
struct EditEntry {
    #[serde(flatten)]
    range: TextRange,
    text: String,
}

/// The edits of a fix. There are none if it has to be made by hand.
fn edits(findings: &Findings, fix: &Fix) -> Vec<EditEntry> {
    let Some(rewriter) = &findings.rewriter else { return Vec::new() };
    let files = rewriter.text_edits(&fix.edits).into_iter().flatten();
    let entries = files.flat_map(|(source, edits)| {
        edits.into_iter().map(|TextEdit { range, text }| EditEntry {
            range: TextRange::new(source, range),
            text,
        })
    });
    entries.collect()
}

#[derive(Serialize)]
struct ExplainedConflict<'a> {
    #[serde(flatten)]
    cell: ConflictEntry<'a>,
    cause: &'static str,
    examples: Vec<Vec<&'a str>>,
    fixes: Vec<&'a str>,
    edits: Vec<Vec<EditEntry>>,
    grammar: usize,
}

fn explained_conflicts<'a>(findings: &'a Findings) -> impl Iterator<Item = ExplainedConflict<'a>> {
    findings.built.iter().flat_map(move |(grammar, _, table)| {
        let names = |form: Vec<_>| form.into_iter().map(|symbol| grammar.name(symbol)).collect();
        let explained = counted_conflicts(grammar, table).iter().zip(&findings.explanations);
        explained.map(move |(conflict, explanation)| ExplainedConflict {
            cell: ConflictEntry::new(grammar, conflict),
            cause: explanation.cause.name(),
            examples: explanation.examples().into_iter().map(names).collect(),
            fixes: explanation.fixes.iter().map(|fix| fix.text.as_str()).collect(),
            edits: explanation.fixes.iter().map(|fix| edits(findings, fix)).collect(),
            grammar: findings.loaded.number(),
        })
    })
}

#[derive(Serialize)]
struct GrammarEntry {
    grammar: usize,
    name: Option<String>,
    line: usize,
    #[serde(flatten)]
    counts: Option<Counts>,
}

#[derive(Serialize)]
struct Counts {
    algorithm: &'static str,
    rules: usize,
    states: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    forks: Option<NonZeroUsize>,
}

impl GrammarEntry {
    fn new(findings: &Findings) -> Self {
        let loaded = findings.loaded;
        let counts = findings.built.as_ref().map(|(grammar, algorithm, table)| Counts {
            algorithm: algorithm.name(),
            rules: grammar.productions().len() - grammar.entries().len(),
            states: table.states().len(),
            shift_reduce: table.conflict_counts().shift_reduce,
            reduce_reduce: table.conflict_counts().reduce_reduce,
            forks: NonZeroUsize::new(table.forks().len()),
        });
        let line = loaded.line().unwrap_or(1);
        Self { grammar: loaded.number(), name: loaded.name(), line, counts }
    }
}
