//! Each state: its items, and its row of the table.

use std::io::{self, Write};

use lrgen_core::{Action, StateId, Symbol};

use super::page::{Sets, columns, heading, list};
use crate::destination::Out;
use crate::report::Report;
use crate::report::item_sets::{ItemSet, ItemSets, Lookaheads};
use crate::report::names::Names;

/// A larger closure is shown with one line for each nonterminal.
const MAX_CLOSURE_ITEMS: usize = 40;

pub fn write(out: &mut Out, report: &Report, names: &Names, sets: &mut Sets) -> io::Result<()> {
    heading(out, "States")?;
    writeln!(out, "  Kernel items come first; + marks those that the closure adds.")?;
    let mut item_sets = ItemSets::new(report);
    for state in report.table.states() {
        let reachable = report.table.is_reachable(state);
        let remark = if reachable { "" } else { " (precedence has made it unreachable)" };
        writeln!(out, "\nState {}{remark}", state.index())?;
        write_items(out, report, names, sets, &item_sets.of(state))?;
        writeln!(out)?;
        write_row(out, report, names, sets, state)?;
        write_contests(out, report, names, state)?;
    }
    Ok(())
}

fn write_items(
    out: &mut Out,
    report: &Report,
    names: &Names,
    sets: &mut Sets,
    items: &ItemSet,
) -> io::Result<()> {
    let mut set_text = |lookaheads: &Option<Lookaheads>| match lookaheads {
        Some(set) => sets.symbolic_text(set.terminals(), &set.variables),
        None => String::new(),
    };
    let mut rows = Vec::new();
    for (item, lookaheads) in &items.kernel {
        rows.push([format!("  {}", names.item(*item)), set_text(lookaheads)]);
    }
    let is_large = items.closure_size(report.grammar) > MAX_CLOSURE_ITEMS;
    for (member, lookaheads) in &items.closure {
        let (added, set) = (report.grammar.items().closure_items(*member), set_text(lookaheads));
        if is_large && added.len() > 1 {
            rows.push([format!("+ {} -> • … ({} items)", names.of(*member), added.len()), set]);
        } else {
            rows.extend(added.iter().map(|&item| [format!("+ {}", names.item(item)), set.clone()]));
        }
    }
    columns(out, &rows)
}

fn write_row(
    out: &mut Out,
    report: &Report,
    names: &Names,
    sets: &mut Sets,
    state: StateId,
) -> io::Result<()> {
    let table = report.table;
    let shifts = table.transitions(state).filter_map(|(symbol, target)| match symbol {
        Symbol::Terminal(terminal) => Some((terminal, target.index())),
        Symbol::Nonterminal(_) => None,
    });
    list(out, "    shift   ", shifts.map(|(t, to)| format!("{} to {to}", names.member(t))))?;
    for reduction in table.reductions(state) {
        let (rule, on) = (reduction.production, sets.text(table.set(reduction.lookaheads)));
        writeln!(out, "    reduce  {} (rule {}) on {on}", names.production(rule), rule.index())?;
    }
    if table.accepts(state) {
        writeln!(out, "    accept  on {{$end}}")?;
    }
    let gotos = table.transitions(state).filter(|t| matches!(t.0, Symbol::Nonterminal(_)));
    list(out, "    goto    ", gotos.map(|(y, to)| format!("{} to {}", names.of(y), to.index())))
}

/// Writes the cells that had several actions: those that precedence has settled, the conflicts and
/// the forks.
fn write_contests(out: &mut Out, report: &Report, names: &Names, state: StateId) -> io::Result<()> {
    let table = report.table;
    let settled = report.settled(state).into_iter().map(|terminal| {
        let winner = match table.action(state, terminal) {
            Some(Action::Shift(_) | Action::Accept) => "shifts",
            Some(Action::Reduce(_)) => "reduces",
            _ => "is an error",
        };
        format!("{} {winner}", names.member(terminal))
    });
    list(out, "    by precedence, ", settled)?;
    let mut contests = report.contests_in(state);
    contests.try_for_each(|contest| writeln!(out, "    {}", report.contest_line(names, contest)))
}
