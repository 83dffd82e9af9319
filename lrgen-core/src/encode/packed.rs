//! Writes a `PackedMatrix`.

use super::codes::Codes;
use super::comb::{Comb, Entry};
use super::fields::{Fields, Integers};
use super::links::Links;
use super::source::Source;
use crate::StateId;
use crate::collections::{SetId, SetPool, TerminalSet, Word, insert, remove};

/// About what an exception costs, with its check and its share of the gaps. A set is kept only if
/// it saves more than its own size, so that a grammar with many terminals does not grow with states
/// times terminals.
const BITS_FOR_AN_EXCEPTION: usize = 20;

/// The matrix, and by nonterminal its column of GOTO.
pub(super) fn encode(
    source: &Source<'_>,
    links: &Links,
    codes: &Codes,
) -> (Fields, Vec<Option<usize>>) {
    let (terminals, mut columns, mut count) = (source.grammar.terminals.len(), Vec::new(), 0);
    for &is_needed in &links.needs_gotos {
        columns.push(is_needed.then_some(count));
        count += usize::from(is_needed);
    }
    let states: Vec<StateId> = codes.rows.iter().map(|&row| links.targets.get(row).state).collect();
    let shifts = |&state: &StateId| -> Vec<Entry> {
        links.of(state).shifts.iter().map(|shift| (shift.0.0, codes.of(shift.1))).collect()
    };
    let gotos = |&origin: &_| -> Vec<Entry> {
        let entry =
            |goto: &(crate::NonterminalId, u32)| Some((columns[goto.0.index()]? as u32, goto.1));
        codes.gotos(links, origin).iter().filter_map(entry).collect()
    };
    let shifts: Vec<_> = states.iter().map(shifts).collect();
    let mut gotos: Vec<_> = codes.origins.iter().map(gotos).collect();
    let usual_shifts = commonest(&shifts, terminals, codes);
    let usual_gotos = commonest(&gotos, count, codes);

    let mut pool = SetPool::new(terminals);
    let row = |(&state, shifts)| {
        Row::new((source, links, codes), state, shifts, &usual_shifts, &mut pool)
    };
    let mut rows: Vec<Row> = states.iter().zip(shifts).map(row).collect();
    let (set_numbers, sets) = keep_sets(&mut rows, &pool, &usual_shifts, terminals);

    let mut comb = Comb::default();
    let action_rows: Vec<usize> =
        rows.iter_mut().map(|row| comb.add(&mut row.exceptions)).collect();
    gotos.truncate(gotos.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1));
    let unusual = |row: &mut Vec<Entry>| {
        row.retain(|&(column, target)| target != usual_gotos[column as usize]);
        comb.add(row)
    };
    let goto_rows: Vec<usize> = gotos.iter_mut().map(unusual).collect();
    let laid = comb.lay(count.max(source.width));

    let bases = |rows: &[usize]| -> Vec<u32> { rows.iter().map(|&row| laid.bases[row]).collect() };
    let by_row = |field: &dyn Fn(&Row) -> u32| -> Vec<u32> { rows.iter().map(field).collect() };
    let mut fields = Fields::new(true);
    fields.add_array("action_bases", &bases(&action_rows));
    fields.add_array("goto_bases", &bases(&goto_rows));
    fields.add_array("shift_sets", &by_row(&|row| set_numbers[row.shift_set.index()]));
    fields.add_array("reduce_sets", &by_row(&|row| set_numbers[row.reduce_set.index()]));
    let first_reduction = codes.first_reduction();
    fields.add_array("usual_reductions", &by_row(&|row| row.reduction - first_reduction));
    fields.add_array("usual_shifts", &usual_shifts);
    fields.add_array("usual_gotos", &usual_gotos);
    fields.add_array("checks", &laid.checks);
    fields.add_array("entries", &laid.entries);
    fields.arrays.push(("sets", sets));
    fields.numbers = vec![
        ("set_bits", terminals),
        ("first_reduction", first_reduction as usize),
        ("error", codes.error() as usize),
    ];
    (fields, columns)
}

/// A row of ACTION.
struct Row {
    exceptions: Vec<Entry>,
    /// The terminals that have their usual shift.
    shift_set: SetId,
    /// The terminals on which `reduction` is made.
    reduce_set: SetId,
    /// The cell of the reduction that has the most lookaheads.
    reduction: u32,
}

impl Row {
    fn new(
        (source, links, codes): (&Source<'_>, &Links, &Codes),
        state: StateId,
        mut exceptions: Vec<Entry>,
        usual_shifts: &[u32],
        pool: &mut SetPool,
    ) -> Self {
        let table = source.table;
        let mut shifted: Vec<Word> = vec![0; pool.width()];
        exceptions.retain(|&(terminal, cell)| {
            let is_usual = usual_shifts[terminal as usize] == cell;
            if is_usual {
                insert(&mut shifted, terminal as usize);
            }
            !is_usual
        });
        let reductions = table.reductions(state);
        let usual = reductions.iter().max_by_key(|reduction| table.set(reduction.lookaheads).len());
        for reduction in reductions {
            let (lookaheads, cell) =
                (table.set(reduction.lookaheads), codes.reduce(reduction.production));
            if Some(reduction) != usual {
                exceptions.extend(lookaheads.iter().map(|terminal| (terminal.0, cell)));
            }
            for rule in &source.insertable {
                if rule.first.is_some_and(|first| lookaheads.contains(first)) {
                    exceptions.push((rule.column as u32, cell));
                }
            }
        }
        let mut reduced =
            usual.map_or(vec![0; pool.width()], |usual| table.set(usual.lookaheads).0.to_vec());
        for (column, cell) in codes.special_cells(source, links, state) {
            exceptions.retain(|entry| entry.0 != column);
            exceptions.push((column, cell));
            if (column as usize) < usual_shifts.len() {
                remove(&mut shifted, column as usize);
                remove(&mut reduced, column as usize);
            }
        }
        let reduction =
            usual.map_or(codes.first_reduction(), |usual| codes.reduce(usual.production));
        Self {
            exceptions,
            shift_set: pool.intern(&shifted),
            reduce_set: pool.intern(&reduced),
            reduction,
        }
    }
}

/// By column: its commonest value.
fn commonest(rows: &[Vec<Entry>], columns: usize, codes: &Codes) -> Vec<u32> {
    // Without skipped unit rules a state is the target of only one symbol, so one count for each
    // will do.
    let mut counts = vec![0_u32; codes.first_reduction() as usize];
    let mut best = vec![(0, 0); columns];
    for row in rows {
        for &(column, value) in row {
            counts[value as usize] += 1;
            if counts[value as usize] > best[column as usize].0 {
                best[column as usize] = (counts[value as usize], value);
            }
        }
    }
    best.iter().map(|&(_, value)| value).collect()
}

/// Turns the sets that do not pay into exceptions. Returns by set its new number, and the bits of
/// those that are kept. Set 0 is empty.
fn keep_sets(
    rows: &mut [Row],
    pool: &SetPool,
    usual_shifts: &[u32],
    terminals: usize,
) -> (Vec<u32>, Integers) {
    let mut uses = vec![0; pool.count()];
    for row in rows.iter() {
        uses[row.shift_set.index()] += 1;
        uses[row.reduce_set.index()] += 1;
    }
    let (mut numbers, mut bytes, mut kept) = (vec![0; uses.len()], Vec::new(), 1);
    for (index, uses) in uses.into_iter().enumerate() {
        let set = pool.get(SetId::new(index));
        if uses * set.len() * BITS_FOR_AN_EXCEPTION > terminals {
            bytes.resize(((kept + 1) * terminals).div_ceil(8), 0);
            for bit in set.iter().map(|terminal| kept * terminals + terminal.index()) {
                bytes[bit / 8] |= 1 << (bit % 8);
            }
            numbers[index] = kept as u32;
            kept += 1;
        }
    }
    bytes.resize((kept * terminals).div_ceil(8), 0);
    let dropped = |set: SetId| match numbers[set.index()] {
        0 => pool.get(set),
        _ => TerminalSet(&[]),
    };
    for row in rows {
        row.exceptions
            .extend(dropped(row.shift_set).iter().map(|t| (t.0, usual_shifts[t.index()])));
        row.exceptions.extend(dropped(row.reduce_set).iter().map(|t| (t.0, row.reduction)));
    }
    (numbers, Integers { bytes, bits: 8 })
}
