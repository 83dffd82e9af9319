//! `lrgen report`.

use clap::ValueEnum;
use lrgen_core::check::check_fully;
use lrgen_core::{Algorithm, ParsingTable};

use crate::arguments::{self, ReportFormat};
use crate::console::with_progress;
use crate::destination::Destination;
use crate::failure::Failure;
use crate::input::Input;
use crate::report::{self, Report, Symbolic};

pub fn run(arguments: &arguments::Report) -> Result<(), Failure> {
    let format = format(arguments)?;
    let destination = Destination::new(arguments.output.as_deref(), &arguments.file.path)?;
    let input = Input::open(&arguments.file)?;
    let (reading, grammar) = input.only()?;
    let algorithm = arguments.construction.algorithm(grammar);
    if arguments.symbolic && matches!(algorithm, Algorithm::Slr | Algorithm::Lr1 | Algorithm::Ielr)
    {
        let message = format!("`--symbolic` shows how LALR(1) is built, not {}", algorithm.name());
        return Err(Failure::usage_with_help(message, "use it with `--algorithm lalr`"));
    }

    let (table, findings) = with_progress("building the table", || match format {
        ReportFormat::Json | ReportFormat::Dot => match ParsingTable::build(grammar, algorithm) {
            Ok(table) => (Some(table), Vec::new()),
            Err(error) => (None, vec![*error]),
        },
        ReportFormat::Text | ReportFormat::Html => {
            let checked = check_fully(grammar, algorithm);
            (checked.table, checked.diagnostics)
        }
    });
    let table = table.ok_or_else(|| input.fault(reading, &findings))?;
    let symbolic = arguments.symbolic.then(|| Symbolic::new(grammar)).transpose();
    let symbolic = symbolic.map_err(|error| input.fault(reading, [&*error]))?;
    let report = Report::new(input.title(reading), grammar, algorithm, &table, symbolic);
    destination.write(|out| match format {
        ReportFormat::Text | ReportFormat::Html => report::text::write(out, &report, &findings),
        ReportFormat::Json => report::json::write(out, &report),
        ReportFormat::Dot => report::dot::write(out, &report),
    })
}

fn format(arguments: &arguments::Report) -> Result<ReportFormat, Failure> {
    let extension = arguments.output.as_ref().and_then(|path| path.extension()?.to_str());
    let implied = extension.and_then(|extension| ReportFormat::from_str(extension, true).ok());
    let format = arguments.format.or(implied).unwrap_or(ReportFormat::Text);
    if arguments.input.is_some() && format != ReportFormat::Html {
        let help = "add `--format html`, or use `lrgen parse --trace` for the steps as text";
        return Err(Failure::usage_with_help("`--input` needs the HTML report", help));
    }
    Ok(format)
}
