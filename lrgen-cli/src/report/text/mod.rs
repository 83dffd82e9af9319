//! `report --format text`, laid out as in the paper.

mod equations;
mod grid;
mod page;
mod states;

use std::io::{self, Write};

use lrgen_core::{Action, Conflict, Diagnostic, ItemId};

use super::names::{Cell, Names};
use super::{Report, rivals, summary};
use crate::console::{visible, visible_lines};
use crate::destination::Out;
use page::{Sets, columns, heading};

/// Writes the whole report. `findings` are the diagnostics about the table.
pub fn write(out: &mut Out, report: &Report, findings: &[Diagnostic]) -> io::Result<()> {
    let names = Names::spellings(report.grammar);
    let mut sets = Sets::new(report.grammar, &names);
    let summary = summary(report.grammar, report.algorithm, report.table);
    writeln!(out, "{}: {summary}", visible(&report.title))?;
    write_rules(out, report, &names)?;
    write_first_and_follow(out, report, &names, &mut sets)?;
    write_contests(out, "Conflicts", report.table.conflicts(), report, &names)?;
    if !report.table.forks().is_empty() {
        write_contests(out, "Forks", report.table.forks(), report, &names)?;
    }
    write_findings(out, findings)?;
    states::write(out, report, &names, &mut sets)?;
    if let Some(symbolic) = &report.symbolic {
        equations::write(out, symbolic, &mut sets)?;
    }
    grid::write(out, report, &names)?;
    sets.write_named(out)
}

fn write_rules(out: &mut Out, report: &Report, names: &Names) -> io::Result<()> {
    heading(out, "Grammar")?;
    let digits = (report.grammar.productions().len() - 1).to_string().len();
    for production in report.grammar.productions() {
        writeln!(out, "  {:>digits$}  {}", production.index(), names.production(production))?;
    }
    Ok(())
}

fn write_first_and_follow(
    out: &mut Out,
    report: &Report,
    names: &Names,
    sets: &mut Sets,
) -> io::Result<()> {
    heading(out, "FIRST and FOLLOW")?;
    let mut rows = vec![["", "FIRST", "FOLLOW"].map(str::to_owned)];
    for nonterminal in report.nonterminals() {
        let empty = report.first.is_nullable(nonterminal.into()).then(|| "ε".to_owned());
        let first = sets.text_with(report.first.of(nonterminal), Vec::from_iter(empty));
        let follow = sets.text(report.follow.of(nonterminal));
        rows.push([names.of(nonterminal).to_owned(), first, follow]);
    }
    columns(out, &rows)
}

/// Lists cells that have several actions, with what each action means.
fn write_contests(
    out: &mut Out,
    title: &str,
    cells: &[Conflict],
    report: &Report,
    names: &Names,
) -> io::Result<()> {
    heading(out, title)?;
    if cells.is_empty() {
        return writeln!(out, "  None.");
    }
    for conflict in cells {
        let (state, terminal) = (conflict.state.index(), names.of(conflict.terminal));
        writeln!(out, "  State {state} on {terminal}: {}", conflict.kind())?;
        let rows = rivals(report.table, conflict).enumerate().map(|(rank, rival)| {
            let meaning = match rival {
                Action::Shift(target) => {
                    let advanced = report.layout().kernel(target)[0];
                    names.item(ItemId::new(advanced.index() - 1))
                }
                Action::Reduce(production) => names.production(production),
                _ => "accept".to_owned(),
            };
            let choice = if rank == 0 && !report.is_fork(conflict) { "(chosen)" } else { "" };
            [format!("  {}", Cell(rival)), meaning, choice.to_owned()]
        });
        columns(out, &rows.collect::<Vec<_>>())?;
    }
    Ok(())
}

fn write_findings(out: &mut Out, findings: &[Diagnostic]) -> io::Result<()> {
    for finding in findings {
        writeln!(out)?;
        for line in visible_lines(&format!("{}: {finding}", finding.severity.name())).lines() {
            writeln!(out, "{}{line}", if line.is_empty() { "" } else { "  " })?;
        }
    }
    Ok(())
}
