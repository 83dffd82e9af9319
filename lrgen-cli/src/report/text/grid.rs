//! The ACTION and GOTO table as a matrix.

use std::io::{self, Write};

use lrgen_core::{StateId, Symbol, TerminalId};

use super::page::heading;
use crate::console::{padded, width};
use crate::destination::Out;
use crate::report::names::{Cell, Names};
use crate::report::{Report, rivals};

/// A matrix with more symbols is nearly all blank, and too wide to read.
const MAX_SYMBOLS: usize = 60;

pub fn write(out: &mut Out, report: &Report, names: &Names) -> io::Result<()> {
    heading(out, "ACTION and GOTO")?;
    let terminals = report.grammar.terminals().skip(1).chain([TerminalId::END]).map(Symbol::from);
    let symbols: Vec<Symbol> = terminals.chain(report.nonterminals().map(Symbol::from)).collect();
    if symbols.len() > MAX_SYMBOLS {
        let count = symbols.len();
        return writeln!(
            out,
            "  The table has {count} columns. Each row is under its state, above."
        );
    }

    let row = |state| symbols.iter().map(|&y| cell(report, state, y)).collect::<Vec<String>>();
    let header: Vec<String> = symbols.iter().map(|&y| names.of(y).to_owned()).collect();
    let mut widths: Vec<usize> = header.iter().map(|name| width(name)).collect();
    for state in report.table.states() {
        widths.iter_mut().zip(row(state)).for_each(|(width, cell)| *width = cell.len().max(*width));
    }
    let halves = |cells: &[String]| {
        let cells: Vec<String> = cells.iter().zip(&widths).map(|(c, &w)| padded(c, w)).collect();
        let (action, goto) = cells.split_at(report.grammar.terminals().len());
        (padded(&action.join("  "), "ACTION".len()), goto.join("  "))
    };
    let line = |out: &mut Out, state: &str, (action, goto): (String, String)| {
        writeln!(out, "{}", format!("  {state:>6} | {action} | {goto}").trim_end())
    };

    let (action, goto) = halves(&header);
    let (left, right) = (width(&action), width(&goto).max("GOTO".len()));
    line(out, "", (padded("ACTION", left), "GOTO".to_owned()))?;
    line(out, "state", (action, goto))?;
    writeln!(out, "  -------+-{}-+-{}", "-".repeat(left), "-".repeat(right))?;
    for state in report.table.states() {
        line(out, &state.index().to_string(), halves(&row(state)))?;
    }
    Ok(())
}

/// The text of one cell. A conflict or a fork shows all its actions: `s6/r5`.
fn cell(report: &Report, state: StateId, symbol: Symbol) -> String {
    let terminal = match symbol {
        Symbol::Terminal(terminal) => terminal,
        Symbol::Nonterminal(nonterminal) => {
            let target = report.table.goto(state, nonterminal);
            return target.map(|target| target.index().to_string()).unwrap_or_default();
        }
    };
    let actions: Vec<_> = match report.table.contest(state, terminal) {
        Some(conflict) => rivals(report.table, conflict).collect(),
        None => report.table.action(state, terminal).into_iter().collect(),
    };
    actions.into_iter().map(|action| Cell(action).to_string()).collect::<Vec<_>>().join("/")
}
