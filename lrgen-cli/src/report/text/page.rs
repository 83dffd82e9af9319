//! Headings, columns, wrapped lists and named sets.

use std::io::{self, Write};

use lrgen_core::Grammar;
use lrgen_core::automaton::symbolic::VariableId;
use lrgen_core::collections::{SetId, SetPool, TerminalSet};

use crate::console::{padded, width};
use crate::destination::Out;
use crate::report::names::{Names, Variable, in_paper_order};

const LINE_WIDTH: usize = 100;
/// One long entry does not widen its column beyond this.
const MAX_COLUMN_WIDTH: usize = 60;
/// A set with more terminals gets a name and is written out once, at the end. The report for a
/// grammar with hundreds of keywords would otherwise take gigabytes.
const MAX_UNNAMED: usize = 12;

pub fn heading(out: &mut Out, title: &str) -> io::Result<()> {
    writeln!(out, "\n\n{title}\n{}\n", "=".repeat(width(title)))
}

/// Writes rows with their columns aligned.
pub fn columns<const N: usize>(out: &mut Out, rows: &[[String; N]]) -> io::Result<()> {
    let widths: [usize; N] = std::array::from_fn(|column| {
        let widths = rows.iter().map(|row| width(&row[column]));
        widths.filter(|&width| width <= MAX_COLUMN_WIDTH).max().unwrap_or(0)
    });
    for row in rows {
        let cells = row.iter().zip(widths).map(|(cell, width)| padded(cell, width));
        writeln!(out, "  {}", cells.collect::<Vec<_>>().join("  ").trim_end())?;
    }
    Ok(())
}

/// Writes `lead` and the entries with commas between them, wrapped under the first. Writes nothing
/// for no entries.
pub fn list(out: &mut Out, lead: &str, entries: impl Iterator<Item = String>) -> io::Result<()> {
    let (indent, mut column) = (width(lead), 0);
    for entry in entries {
        if column == 0 {
            out.write_all(lead.as_bytes())?;
            column = indent;
        } else if column + width(&entry) + 3 > LINE_WIDTH {
            write!(out, ",\n{:indent$}", "")?;
            column = indent;
        } else {
            out.write_all(b", ")?;
            column += 2;
        }
        out.write_all(entry.as_bytes())?;
        column += width(&entry);
    }
    out.write_all(if column == 0 { b"" } else { b"\n" })
}

/// Writes sets, and remembers the long ones, which it calls `Δ1`, `Δ2` and so on.
pub struct Sets<'n> {
    names: &'n Names<'n>,
    named: SetPool,
}

impl<'n> Sets<'n> {
    pub fn new(grammar: &Grammar, names: &'n Names<'n>) -> Self {
        Self { names, named: SetPool::new(grammar.terminals().len()) }
    }

    /// A set of terminals, written out as `{=, $end}` or named as `Δ7`.
    pub fn text(&mut self, terminals: TerminalSet<'_>) -> String {
        self.text_with(terminals, Vec::new())
    }

    /// A set of terminals and variables, as `{=, x0}` or `Δ7 ∪ {x0}`.
    pub fn symbolic_text(&mut self, ground: TerminalSet<'_>, variables: &[VariableId]) -> String {
        self.text_with(ground, variables.iter().map(|&x| Variable(x).to_string()).collect())
    }

    pub fn text_with(&mut self, terminals: TerminalSet<'_>, others: Vec<String>) -> String {
        if terminals.len() <= MAX_UNNAMED {
            let members = in_paper_order(terminals).map(|terminal| self.names.member(terminal));
            return format!("{{{}}}", members.chain(others).collect::<Vec<_>>().join(", "));
        }
        let name = format!("Δ{}", self.named.intern(terminals.0).index());
        if others.is_empty() { name } else { format!("{name} ∪ {{{}}}", others.join(", ")) }
    }

    pub fn write_named(&self, out: &mut Out) -> io::Result<()> {
        if self.named.count() > 1 {
            heading(out, &format!("Sets of more than {MAX_UNNAMED} terminals"))?;
        }
        for number in 1..self.named.count() {
            let members = in_paper_order(self.named.get(SetId::new(number)));
            list(out, &format!("  Δ{number} = "), members.map(|t| self.names.member(t)))?;
        }
        Ok(())
    }
}
