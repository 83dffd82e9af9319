//! `lrgen check`.

mod json;

use std::io::Write;

use lrgen_core::check::{Checked, check_and_explain, check_fully};
use lrgen_core::explain::{Explanation, explain_forks};
use lrgen_core::{Algorithm, Diagnostic, Grammar, ParsingTable};
use lrgen_load::{Format, LoadedGrammar};
use lrgen_tools::fix::Rewriter;

use crate::arguments::{Check, CheckFormat};
use crate::console::{counted, print_diagnostics, visible, with_progress};
use crate::destination::Destination;
use crate::failure::Failure;
use crate::input::Input;
use crate::report::summary;

/// All that checking found in one grammar.
struct Findings<'r> {
    loaded: &'r LoadedGrammar,
    diagnostics: Vec<Diagnostic>,
    built: Option<(&'r Grammar, Algorithm, ParsingTable)>,
    /// An explanation of each conflict that `%expect` counts. Only JSON needs them.
    explanations: Vec<Explanation>,
    /// What turns fixes into edits. Only JSON needs it.
    rewriter: Option<Rewriter<'r>>,
}

pub fn run(arguments: &Check) -> Result<(), Failure> {
    let input = Input::open(&arguments.file)?;
    let mut all = Vec::new();
    for loaded in input.grammars() {
        let findings = with_progress("checking the grammar", || {
            examine(loaded, input.file.format(), arguments)
        });
        if arguments.format == CheckFormat::Text {
            print(&input, &findings)?;
        }
        all.push(findings);
    }
    if arguments.format == CheckFormat::Json {
        Destination::Stdout.write(|out| json::write(out, &all))?;
    }
    let mut diagnostics = all.iter().flat_map(|findings| &findings.diagnostics);
    if diagnostics.any(Diagnostic::is_error) { Err(Failure::Fault) } else { Ok(()) }
}

fn examine<'r>(loaded: &'r LoadedGrammar, format: Format, arguments: &Check) -> Findings<'r> {
    let mut diagnostics = loaded.text_diagnostics().to_vec();
    let Some(grammar) = loaded.grammar() else {
        return Findings {
            loaded,
            diagnostics,
            built: None,
            explanations: Vec::new(),
            rewriter: None,
        };
    };
    let algorithm = arguments.construction.algorithm(grammar);
    let (Checked { table, diagnostics: of_table, .. }, explanations) = match arguments.format {
        CheckFormat::Text => (check_fully(grammar, algorithm), Vec::new()),
        CheckFormat::Json => match check_and_explain(grammar, algorithm) {
            (checked, _) if grammar.settings().fork.is_some() => {
                let forks =
                    checked.table.iter().flat_map(|it| explain_forks(grammar, algorithm, it));
                let explanations = forks.collect();
                (checked, explanations)
            }
            both => both,
        },
    };
    diagnostics.extend(of_table);
    let built = table.map(|table| (grammar, algorithm, table));
    // Fixes are worded in lrgen's notation, so they make no edits in a LALRPOP file.
    let has_edits = arguments.format == CheckFormat::Json && format != Format::Lalrpop;
    let rewriter = has_edits.then(|| Rewriter::new(loaded)).flatten();
    Findings { loaded, diagnostics, built, explanations, rewriter }
}

fn print(input: &Input, findings: &Findings) -> Result<(), Failure> {
    print_diagnostics(|place| findings.loaded.locate(place), &findings.diagnostics);
    let errors = findings.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let problems = [(errors, "error"), (findings.diagnostics.len() - errors, "warning")];
    let problems = problems.into_iter().filter(|&(count, _)| count > 0);
    let problems: Vec<String> = problems.map(|(count, noun)| counted(count, noun)).collect();
    let sizes = findings.built.iter().map(|(grammar, by, table)| summary(grammar, *by, table));
    let parts: Vec<_> = sizes.chain((!problems.is_empty()).then(|| problems.join(", "))).collect();
    let title = input.title(findings.loaded);
    Destination::Stdout.write(|out| writeln!(out, "{}: {}", visible(&title), parts.join("; ")))
}
