//! `report --format json`. `docs/command-line.md` lists the keys.

use std::io::{self, Write};

use lrgen_core::automaton::symbolic::VariableId;
use lrgen_core::collections::TerminalSet;
use lrgen_core::{Conflict, Grammar, StateId, Symbol};
use serde::Serialize;

use super::names::{Cell, Names, Variable, in_paper_order, looks_like_variable};
use super::{Report, Symbolic, counted_conflicts};
use crate::destination::Out;
use crate::json::{self, LIST, MAP, write_lines};

/// An entry of `conflicts` or `forks`, here and in `check`.
#[derive(Serialize)]
pub struct ConflictEntry<'g> {
    state: usize,
    terminal: &'g str,
    kind: &'static str,
    rules: Vec<usize>,
}

impl<'g> ConflictEntry<'g> {
    pub fn new(grammar: &'g Grammar, conflict: &Conflict) -> Self {
        Self {
            state: conflict.state.index(),
            terminal: grammar.name(conflict.terminal),
            kind: conflict.kind(),
            rules: conflict.reductions.iter().map(|production| production.index()).collect(),
        }
    }
}

#[derive(Serialize)]
struct Rule<'g> {
    lhs: &'g str,
    rhs: Vec<&'g str>,
}

pub fn write(out: &mut Out, report: &Report) -> io::Result<()> {
    let Report { grammar, table, .. } = *report;
    let keys = Names::new(grammar, |symbol| quoted(grammar.name(symbol)));
    writeln!(out, "{{\n  \"algorithm\": \"{}\",", report.algorithm.name())?;
    write_lines(out, "rules", LIST, grammar.productions(), |out, production| {
        let production = grammar.production(production);
        let rhs = production.rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
        json::write(out, &Rule { lhs: grammar.name(production.lhs), rhs })
    })?;
    writeln!(out, ",")?;
    write_first_and_follow(out, report, &keys)?;
    write_lines(out, "states", LIST, table.states(), |out, state| {
        write_state(out, report, &keys, state)
    })?;
    writeln!(out, ",")?;
    let write_cell = |out: &mut Out, cell| json::write(out, &ConflictEntry::new(grammar, cell));
    write_lines(out, "conflicts", LIST, counted_conflicts(grammar, table), write_cell)?;
    writeln!(out, ",")?;
    write_lines(out, "forks", LIST, table.forks(), write_cell)?;
    if let Some(symbolic) = &report.symbolic {
        writeln!(out, ",\n  \"symbolic\": {{")?;
        write_symbolic(out, grammar, symbolic)?;
        write!(out, "\n  }}")?;
    }
    writeln!(out, "\n}}")
}

fn quoted(text: &str) -> String {
    let mut bytes = Vec::new();
    json::write(&mut bytes, &text).expect("a string can be written to memory");
    String::from_utf8(bytes).expect("JSON is UTF-8")
}

fn write_separated<T>(
    out: &mut Out,
    elements: impl IntoIterator<Item = T>,
    mut write_element: impl FnMut(&mut Out, T) -> io::Result<()>,
) -> io::Result<()> {
    for (i, element) in elements.into_iter().enumerate() {
        out.write_all(if i == 0 { b"" } else { b"," })?;
        write_element(out, element)?;
    }
    Ok(())
}

fn write_set(
    out: &mut Out,
    names: &Names,
    terminals: TerminalSet<'_>,
    variables: &[VariableId],
) -> io::Result<()> {
    out.write_all(b"[")?;
    write_separated(out, in_paper_order(terminals), |out, t| {
        out.write_all(names.of(t).as_bytes())
    })?;
    out.write_all(if terminals.is_empty() || variables.is_empty() { b"" } else { b"," })?;
    write_separated(out, variables, |out, &x| write!(out, "\"{}\"", Variable(x)))?;
    out.write_all(b"]")
}

fn write_first_and_follow(out: &mut Out, report: &Report, keys: &Names) -> io::Result<()> {
    write_lines(out, "nonterminals", MAP, report.nonterminals(), |out, nonterminal| {
        let nullable = report.first.is_nullable(nonterminal.into());
        write!(out, "{}: {{\"nullable\":{nullable},\"first\":", keys.of(nonterminal))?;
        write_set(out, keys, report.first.of(nonterminal), &[])?;
        write!(out, ",\"follow\":")?;
        write_set(out, keys, report.follow.of(nonterminal), &[])?;
        write!(out, "}}")
    })?;
    writeln!(out, ",")
}

fn write_state(out: &mut Out, report: &Report, keys: &Names, state: StateId) -> io::Result<()> {
    let items = report.grammar.items();
    write!(out, "{{\"kernel\":[")?;
    write_separated(out, report.layout().kernel(state), |out, &item| {
        write!(out, "[{},{}]", items.production(item).index(), items.dot(item))
    })?;
    write!(out, "],\"actions\":{{")?;
    write_separated(out, report.actions(state), |out, (terminal, action)| {
        write!(out, "{}:\"{}\"", keys.of(terminal), Cell(action))
    })?;
    write!(out, "}},\"gotos\":{{")?;
    let gotos = report.table.transitions(state).filter(|t| matches!(t.0, Symbol::Nonterminal(_)));
    write_separated(out, gotos, |out, (symbol, target)| {
        write!(out, "{}:{}", keys.of(symbol), target.index())
    })?;
    write!(out, "}}}}")
}

fn write_symbolic(out: &mut Out, grammar: &Grammar, symbolic: &Symbolic) -> io::Result<()> {
    let names = Names::new(grammar, |symbol| match grammar.name(symbol) {
        name if looks_like_variable(name) => quoted(&format!("\"{name}\"")),
        name => quoted(name),
    });
    let write_equation = |out: &mut Out, x, terminals: TerminalSet<'_>, variables: &[_]| {
        write!(out, "\"{}\": ", Variable(x))?;
        write_set(out, &names, terminals, variables)
    };
    let equations = &symbolic.automaton.equations;
    write_lines(out, "equations", MAP, equations.all_variables(), |out, x| {
        let (terminals, variables) = equations.right_side(x);
        write_equation(out, x, TerminalSet(&terminals), &variables)
    })?;
    writeln!(out, ",")?;
    let classes = equations.all_variables().filter_map(|x| Some((x, symbolic.reduced.class(x)?)));
    write_lines(out, "classes", MAP, classes, |out, (x, class)| {
        write!(out, "\"{}\": \"{}\"", Variable(x), Variable(class))
    })?;
    writeln!(out, ",")?;
    write_lines(out, "reduced", MAP, symbolic.reduced.equations(), |out, (x, ground, others)| {
        write_equation(out, x, ground, &others)
    })?;
    writeln!(out, ",")?;
    write_lines(out, "values", MAP, equations.all_variables(), |out, x| {
        write_equation(out, x, symbolic.solution.value(x), &[])
    })
}
