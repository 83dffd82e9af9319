//! `lrgen report`.

use clap::ValueEnum;
use lrgen_core::check::{Checked, check_and_explain, check_fully};
use lrgen_core::explain::{Explanation, explain_forks};
use lrgen_core::{Algorithm, Grammar, ParsingTable};
use lrgen_tools::parse::parse;

use crate::arguments::{self, ReportFormat};
use crate::console::with_progress;
use crate::destination::Destination;
use crate::failure::Failure;
use crate::input::{Input, fault};
use crate::report::html::Extras;
use crate::report::{self, Report, Symbolic};
use crate::sentence::{Sentence, find_entry, lexer_for_text};

pub fn run(arguments: &arguments::Report) -> Result<(), Failure> {
    let format = format(arguments)?;
    let destination = Destination::new(arguments.output.as_deref(), &arguments.file.path)?;
    let input = Input::open(&arguments.file)?;
    let (loaded, grammar) = input.only()?;
    let algorithm = arguments.construction.algorithm(grammar);
    if arguments.symbolic && matches!(algorithm, Algorithm::Slr | Algorithm::Lr1 | Algorithm::Ielr)
    {
        let message = format!("`--symbolic` shows how LALR(1) is built, not {}", algorithm.name());
        return Err(Failure::usage_with_help(message, "use it with `--algorithm lalr`"));
    }
    let entry = find_entry(grammar, arguments.entry.as_deref())?;
    let sentence = match (&arguments.text, &arguments.input) {
        (Some(text), _) => {
            Some(Sentence::new(text, lexer_for_text(loaded, grammar, Some("--text"))?))
        }
        (_, Some(either)) => Some(Sentence::names_or_text(either, loaded, grammar)),
        _ => None,
    };

    let (Checked { table, diagnostics, .. }, explanations) =
        with_progress("building the table", || build(grammar, algorithm, format));
    let table = table.ok_or_else(|| fault(loaded, &diagnostics))?;
    let diagnostics = &[loaded.text_diagnostics(), &diagnostics].concat();
    let symbolic = arguments.symbolic.then(|| Symbolic::new(grammar)).transpose();
    let symbolic = symbolic.map_err(|error| fault(loaded, [&*error]))?;
    let run = |it: Sentence| {
        parse(grammar, &table, entry, it.input()).map_err(|why| it.refuse(loaded, why))
    };
    let parse = sentence.map(run).transpose()?;
    let report = Report::new(input.title(loaded), grammar, algorithm, &table, symbolic);
    destination.write(|out| match format {
        ReportFormat::Text => report::text::write(out, &report, diagnostics),
        ReportFormat::Json => report::json::write(out, &report),
        ReportFormat::Dot => report::dot::write(out, &report),
        ReportFormat::Html => {
            let (explanations, rules) = (&explanations, loaded.written_rules());
            let extras = Extras { diagnostics, explanations, rules, parse };
            report::html::write(out, &report, &extras)
        }
    })
}

/// Builds the table, and searches for no more than the format shows.
fn build(
    grammar: &Grammar,
    algorithm: Algorithm,
    format: ReportFormat,
) -> (Checked, Vec<Explanation>) {
    let checked = match format {
        ReportFormat::Html => {
            let (checked, mut explanations) = check_and_explain(grammar, algorithm);
            explanations
                .extend(checked.table.iter().flat_map(|it| explain_forks(grammar, algorithm, it)));
            return (checked, explanations);
        }
        ReportFormat::Text => check_fully(grammar, algorithm),
        ReportFormat::Json | ReportFormat::Dot => match ParsingTable::build(grammar, algorithm) {
            Ok(table) => Checked { table: Some(table), diagnostics: Vec::new() },
            Err(error) => Checked { table: None, diagnostics: vec![*error] },
        },
    };
    (checked, Vec::new())
}

fn format(arguments: &arguments::Report) -> Result<ReportFormat, Failure> {
    let extension = arguments.output.as_ref().and_then(|path| path.extension()?.to_str());
    let implied = extension.and_then(|extension| ReportFormat::from_str(extension, true).ok());
    let format = arguments.format.or(implied).unwrap_or(ReportFormat::Text);
    if (arguments.input.is_some() || arguments.text.is_some()) && format != ReportFormat::Html {
        let help = "add `--format html`, or use `lrgen parse --trace` for the steps as text";
        return Err(Failure::usage_with_help(
            "`--input` needs the HTML report, and so does `--text`",
            help,
        ));
    }
    Ok(format)
}
