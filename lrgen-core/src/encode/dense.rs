//! Writes `DenseTables`.

use lrgen_runtime::__private::{DenseTables, State};

use super::unit_rules::{Row, Shortcuts, Target};
use super::{Encoding, Format, Integers, States, column_goto, fixed_goto};
use crate::{Action, StateId, Symbol};

/// A row with the shortcuts of its shifts, in the order of their terminals, and of its gotos.
struct Resolved {
    row: Row,
    shifts: Vec<Target>,
    gotos: Vec<Target>,
}

/// `None` if the cells cannot be numbered in 16 bits.
pub(super) fn encode(states: &States<'_>) -> Option<Encoding> {
    let rows = resolve(states, spare_rows(states)?);

    // A nonterminal needs a column only if its targets differ.
    let mut sole_targets = vec![None; states.grammar.nonterminals.len()];
    let mut columns = vec![None; sole_targets.len()];
    let mut width = states.grammar.terminals.len() + 1;
    for Resolved { row, gotos, .. } in &rows {
        for (&(lhs, _), &target) in row.gotos.iter().zip(gotos) {
            if *sole_targets[lhs.index()].get_or_insert(target) != target
                && columns[lhs.index()].is_none()
            {
                columns[lhs.index()] = Some(width);
                width += 1;
            }
        }
    }

    let eager_row = rows.len() - states.eager_empty.len();
    let codes = states.codes(eager_row, width);
    let code = |target| match target {
        Target::State(state) => codes[state.index()],
        Target::Merged(index) => ((states.looking.len() + index) * width) as u32,
    };
    let rows_end = rows.len() * width;
    let shifts_end = (rows_end + states.plan.order.len()) as u32;
    // With a spare row, no state plus a terminal is out of bounds, and the check is optimised away.
    let mut cells = vec![DenseTables::ERROR as u32; rows_end + width];
    for (Resolved { row, shifts, gotos }, cells) in rows.iter().zip(cells.chunks_mut(width)) {
        let mut shifts = shifts.iter();
        for (action, cell) in row.actions.iter().zip(&mut *cells) {
            *cell = match action {
                Some(Action::Shift(_)) => code(*shifts.next()?),
                Some(Action::Reduce(production)) => shifts_end + states.numbers[production.index()],
                Some(Action::Accept) => DenseTables::ACCEPT as u32,
                Some(Action::Nonassoc) | None => continue,
            };
        }
        for (&(lhs, _), &target) in row.gotos.iter().zip(gotos) {
            if let Some(column) = columns[lhs.index()] {
                cells[column] = code(target);
            }
        }
    }

    let gotos: Vec<u32> = (columns.iter().zip(sole_targets))
        .map(|(column, sole)| column.map_or(fixed_goto(sole.map_or(0, code)), column_goto))
        .collect();
    let row_states: Vec<StateId> = rows.iter().map(|resolved| resolved.row.state).collect();
    let mut arrays = vec![("cells", Integers::new(&cells))];
    arrays.extend(states.shared_arrays(&gotos, &row_states));
    Some(Encoding {
        format: Format::Dense,
        arrays,
        numbers: vec![
            ("width", width),
            ("eager_start", eager_row * width),
            ("rows_end", rows_end),
            ("shifts_end", shifts_end as usize),
        ],
        starts: codes[..states.grammar.entries.len()]
            .iter()
            .map(|&code| State(code as usize))
            .collect(),
    })
}

/// How many merged rows fit beside the plain ones, at the greatest width that rows can have.
fn spare_rows(states: &States<'_>) -> Option<usize> {
    let cells = DenseTables::ACCEPT.checked_sub(2 * states.plan.order.len())?;
    let rows = states.looking.len() + states.eager_empty.len();
    let mut width = states.grammar.terminals.len() + 1;
    (cells / width).checked_sub(rows)?;
    let mut gotos = vec![0; states.grammar.nonterminals.len()];
    for &state in states.looking.iter().chain(&states.eager_empty) {
        for (symbol, _) in states.table.transitions(state) {
            if let Symbol::Nonterminal(lhs) = symbol {
                gotos[lhs.index()] += 1;
                width += usize::from(gotos[lhs.index()] == 2);
            }
        }
    }
    (cells / width).checked_sub(rows)
}

/// The rows in their final order: those that look ahead, the merged ones, the eager ones.
fn resolve(states: &States<'_>, room: usize) -> Vec<Resolved> {
    let mut shortcuts = Shortcuts::new(states, room);
    let resolve_row = |shortcuts: &mut Shortcuts<'_>, row: Row| {
        let (shifts, gotos) = shortcuts.resolve_row(&row);
        Resolved { row, shifts, gotos }
    };
    let mut plain_rows = |states: &[StateId]| -> Vec<Resolved> {
        let rows: Vec<Row> =
            states.iter().map(|state| shortcuts.rows[state.index()].clone()).collect();
        rows.into_iter().map(|row| resolve_row(&mut shortcuts, row)).collect()
    };
    let (mut rows, eager) = (plain_rows(&states.looking), plain_rows(&states.eager_empty));
    // Resolving a merged row may add more.
    while let Some(row) = shortcuts.merged.get(rows.len() - states.looking.len()).cloned() {
        rows.push(resolve_row(&mut shortcuts, row));
    }
    rows.extend(eager);
    rows
}
