//! `report --format dot`: the automaton for Graphviz.

use std::io::{self, Write};

use lrgen_core::automaton::symbolic::VariableId;
use lrgen_core::collections::TerminalSet;
use lrgen_core::{StateId, Symbol};

use super::item_sets::{ItemSet, ItemSets, Lookaheads};
use super::names::{Names, Variable, in_paper_order};
use super::{Report, Symbolic};
use crate::destination::Out;

/// A state with more closure items shows its kernel alone.
const MAX_CLOSURE_ITEMS: usize = 12;
/// The most members of a set that are shown. The others are only counted.
const MAX_MEMBERS: usize = 8;

pub fn write(out: &mut Out, report: &Report) -> io::Result<()> {
    let names = Names::spellings(report.grammar);
    let mut item_sets = ItemSets::new(report);
    writeln!(out, "digraph automaton {{\n  rankdir=LR;")?;
    writeln!(out, "  node [shape=box, style=rounded, fontname=\"monospace\"];")?;
    writeln!(out, "  edge [fontname=\"monospace\"];")?;
    for state in report.table.states() {
        write_state(out, report, &names, state, &item_sets.of(state))?;
        let removed = report.table.set(report.table.removed_shifts(state));
        for (symbol, target) in report.layout().transitions(state) {
            let style = match symbol {
                Symbol::Terminal(terminal) if removed.contains(terminal) => {
                    ", style=dotted, color=gray, fontcolor=gray"
                }
                Symbol::Terminal(_) => "",
                Symbol::Nonterminal(_) => ", style=dashed",
            };
            let (from, to, label) = (state.index(), target.index(), escaped(names.of(symbol)));
            writeln!(out, "  {from} -> {to} [label=\"{label}\"{style}];")?;
        }
    }
    if let Some(symbolic) = &report.symbolic {
        write_dependency_graph(out, &names, symbolic)?;
    }
    writeln!(out, "}}")
}

/// Makes text safe for a label, in which Graphviz reads both backslash escapes and HTML entities.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

fn set_text(names: &Names, terminals: TerminalSet<'_>, variables: &[VariableId]) -> String {
    let members = in_paper_order(terminals).map(|terminal| names.member(terminal));
    let members = members.chain(variables.iter().map(|&x| Variable(x).to_string()));
    let mut shown: Vec<String> = members.take(MAX_MEMBERS).collect();
    let hidden = terminals.len() + variables.len() - shown.len();
    shown.extend((hidden > 0).then(|| format!("… {hidden} more")));
    format!("{{{}}}", shown.join(", "))
}

fn write_state(
    out: &mut Out,
    report: &Report,
    names: &Names,
    state: StateId,
    items: &ItemSet,
) -> io::Result<()> {
    let line = |item, lookaheads: &Option<Lookaheads>| match lookaheads {
        Some(set) => {
            format!("{}  {}", names.item(item), set_text(names, set.terminals(), &set.variables))
        }
        None => names.item(item),
    };
    let mut lines = vec![format!("State {}", state.index())];
    lines.extend(items.kernel.iter().map(|(item, lookaheads)| line(*item, lookaheads)));
    match items.closure_size(report.grammar) {
        size if size > MAX_CLOSURE_ITEMS => lines.push(format!("+ {size} closure items")),
        _ => lines.extend(items.closure.iter().flat_map(|(member, lookaheads)| {
            let closure_items = report.grammar.items().closure_items(*member).iter();
            closure_items.map(move |&item| format!("+ {}", line(item, lookaheads)))
        })),
    }
    if let Some(Symbolic { automaton, .. }) = &report.symbolic {
        lines.extend(automaton.variables(state).map(|x| {
            let (ground, variables) = automaton.equations.right_side(x);
            format!("{} = {}", Variable(x), set_text(names, TerminalSet(&ground), &variables))
        }));
    }
    lines.extend(report.contests_in(state).map(|contest| report.contest_line(names, contest)));

    // A string a line, since older versions of Graphviz limit the length of one string.
    let lines: Vec<String> = lines.iter().map(|line| format!("\"{}\\l\"", escaped(line))).collect();
    let colour = match report.contests_in(state).next() {
        None => "",
        Some(first) if report.is_fork(first) => ", color=purple, penwidth=2",
        Some(_) => ", color=red, penwidth=2",
    };
    let border = if report.table.accepts(state) { ", peripheries=2" } else { "" };
    writeln!(out, "  {} [label={}{colour}{border}];", state.index(), lines.join("\n    + "))
}

fn write_dependency_graph(out: &mut Out, names: &Names, symbolic: &Symbolic) -> io::Result<()> {
    writeln!(out, "  subgraph cluster_dependencies {{")?;
    writeln!(out, "    label=\"Dependency graph of the reduced system\";")?;
    for (x, ground, variables) in symbolic.reduced.equations() {
        let (x, right_side) = (Variable(x), escaped(&set_text(names, ground, &variables)));
        writeln!(out, "    {x} [shape=ellipse, label=\"{x} = {right_side}\"];")?;
        for other in variables {
            writeln!(out, "    {x} -> {};", Variable(other))?;
        }
    }
    writeln!(out, "  }}")
}
