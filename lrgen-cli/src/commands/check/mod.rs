//! `lrgen check`.

mod json;

use std::io::Write;

use lrgen_core::check::{Checked, check_and_explain, check_fully};
use lrgen_core::explain::Explanation;
use lrgen_core::{Algorithm, Diagnostic, Grammar, ParsingTable};

use crate::arguments::{Check, CheckFormat};
use crate::console::{counted, print_diagnostics, visible, with_progress};
use crate::destination::Destination;
use crate::failure::Failure;
use crate::input::{Input, Reading};
use crate::report::summary;

/// All that checking found in one grammar.
struct Verdict<'r> {
    reading: &'r Reading,
    diagnostics: Vec<Diagnostic>,
    built: Option<(&'r Grammar, Algorithm, ParsingTable)>,
    /// For JSON only: one for each of the table's conflicts.
    explanations: Vec<Explanation>,
}

pub fn run(arguments: &Check) -> Result<(), Failure> {
    let input = Input::open(&arguments.file)?;
    let mut verdicts = Vec::new();
    for reading in &input.readings {
        let verdict = with_progress("checking the grammar", || judge(reading, arguments));
        if arguments.format == CheckFormat::Text {
            print(&input, &verdict)?;
        }
        verdicts.push(verdict);
    }
    if arguments.format == CheckFormat::Json {
        Destination::Stdout.write(|out| json::write(out, &input.source, &verdicts))?;
    }
    let mut diagnostics = verdicts.iter().flat_map(|verdict| &verdict.diagnostics);
    if diagnostics.any(Diagnostic::is_error) { Err(Failure::Fault) } else { Ok(()) }
}

fn judge<'r>(reading: &'r Reading, arguments: &Check) -> Verdict<'r> {
    let mut diagnostics = reading.diagnostics.clone();
    let Some(grammar) = reading.grammar() else {
        return Verdict { reading, diagnostics, built: None, explanations: Vec::new() };
    };
    let algorithm = arguments.construction.algorithm(grammar);
    let (Checked { table, diagnostics: findings, .. }, explanations) = match arguments.format {
        CheckFormat::Text => (check_fully(grammar, algorithm), Vec::new()),
        CheckFormat::Json => check_and_explain(grammar, algorithm),
    };
    diagnostics.extend(findings);
    let built = table.map(|table| (grammar, algorithm, table));
    Verdict { reading, diagnostics, built, explanations }
}

fn print(input: &Input, verdict: &Verdict) -> Result<(), Failure> {
    print_diagnostics(&input.source, &verdict.reading.locate, &verdict.diagnostics);
    let errors = verdict.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let problems = [(errors, "error"), (verdict.diagnostics.len() - errors, "warning")];
    let problems = problems.into_iter().filter(|&(count, _)| count > 0);
    let problems: Vec<String> = problems.map(|(count, noun)| counted(count, noun)).collect();
    let sizes = verdict.built.iter().map(|(grammar, by, table)| summary(grammar, *by, table));
    let parts: Vec<_> = sizes.chain((!problems.is_empty()).then(|| problems.join(", "))).collect();
    let title = input.title(verdict.reading);
    Destination::Stdout.write(|out| writeln!(out, "{}: {}", visible(&title), parts.join("; ")))
}
