//! `check --format json`. A file's grammars share the lists, and each entry names its grammar.

use std::io::{self, Write};

use lrgen_core::{Diagnostic, Place};
use serde::Serialize;

use super::Verdict;
use crate::console::severity;
use crate::destination::Out;
use crate::input::{Reading, Source};
use crate::json::{self, LIST, write_lines};
use crate::report::json::ConflictEntry;

pub fn write(out: &mut Out, source: &Source, verdicts: &[Verdict]) -> io::Result<()> {
    let diagnostics = verdicts.iter().flat_map(|verdict| {
        verdict.diagnostics.iter().map(|found| DiagnosticEntry::new(source, verdict.reading, found))
    });
    let conflicts = verdicts.iter().flat_map(explained_conflicts);
    let grammars = verdicts.iter().map(GrammarEntry::new);
    writeln!(out, "{{")?;
    write_lines(out, "diagnostics", LIST, diagnostics, |out, entry| json::write(out, &entry))?;
    writeln!(out, ",")?;
    write_lines(out, "conflicts", LIST, conflicts, |out, entry| json::write(out, &entry))?;
    writeln!(out, ",")?;
    write_lines(out, "grammars", LIST, grammars, |out, entry| json::write(out, &entry))?;
    writeln!(out, "\n}}")
}

#[derive(Serialize)]
struct Location<'a> {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    label: &'a str,
}

#[derive(Serialize)]
struct DiagnosticEntry<'a> {
    severity: &'static str,
    code: &'static str,
    message: &'a str,
    file: &'a str,
    #[serde(flatten)]
    location: Location<'a>,
    related: Vec<Location<'a>>,
    notes: &'a [String],
    help: &'a [String],
    grammar: usize,
}

impl<'a> DiagnosticEntry<'a> {
    fn new(source: &'a Source, reading: &Reading, diagnostic: &'a Diagnostic) -> Self {
        let locate = |place: Place, label: &'a str| {
            let range = source.clamp((reading.locate)(place));
            let ((line, column), (end_line, end_column)) =
                (source.position(range.start), source.position(range.end));
            Location { line, column, end_line, end_column, label }
        };
        Self {
            severity: severity(diagnostic),
            code: diagnostic.code.name(),
            message: &diagnostic.message,
            file: &source.name,
            location: locate(diagnostic.place, &diagnostic.label),
            related: diagnostic.related.iter().map(|r| locate(r.place, &r.text)).collect(),
            notes: &diagnostic.notes,
            help: &diagnostic.help,
            grammar: reading.number,
        }
    }
}

#[derive(Serialize)]
struct ExplainedConflict<'a> {
    #[serde(flatten)]
    cell: ConflictEntry<'a>,
    cause: &'static str,
    examples: Vec<Vec<&'a str>>,
    fixes: Vec<&'a str>,
    grammar: usize,
}

fn explained_conflicts<'a>(verdict: &'a Verdict) -> impl Iterator<Item = ExplainedConflict<'a>> {
    verdict.built.iter().flat_map(move |(grammar, _, table)| {
        let names = |form: Vec<_>| form.into_iter().map(|symbol| grammar.name(symbol)).collect();
        let explained = table.conflicts().iter().zip(&verdict.explanations);
        explained.map(move |(conflict, explanation)| ExplainedConflict {
            cell: ConflictEntry::new(grammar, conflict),
            cause: explanation.cause.name(),
            examples: explanation.examples().into_iter().map(names).collect(),
            fixes: explanation.fixes.iter().map(|fix| fix.text.as_str()).collect(),
            grammar: verdict.reading.number,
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
}

impl GrammarEntry {
    fn new(verdict: &Verdict) -> Self {
        let reading = verdict.reading;
        let counts = verdict.built.as_ref().map(|(grammar, algorithm, table)| Counts {
            algorithm: algorithm.name(),
            rules: grammar.productions().len() - grammar.entries().len(),
            states: table.states().len(),
            shift_reduce: table.conflict_counts().shift_reduce,
            reduce_reduce: table.conflict_counts().reduce_reduce,
        });
        let line = reading.line.unwrap_or(1);
        Self { grammar: reading.number, name: reading.name(), line, counts }
    }
}
