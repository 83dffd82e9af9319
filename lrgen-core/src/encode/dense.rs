//! Writes a `DenseMatrix`.

use super::codes::Codes;
use super::comb::{Comb, Entry};
use super::fields::Fields;
use super::links::Links;
use super::source::Source;
use crate::collections::{HashChains, mix};

/// The most cells that a table may have before equal blocks are shared. It bounds the encoder's
/// time and memory, and is about twice what PostgreSQL's grammar needs.
const MAX_CELLS: usize = 4_000_000;
/// The most merged rows for each state of the automaton.
const MERGED_ROWS_FOR_A_STATE: usize = 4;
/// The most cells that are laid out whole. More would crowd the processor's first cache.
const MAX_WHOLE_CELLS: usize = 16_384;
/// See `DenseMatrix::block_bits`.
const BLOCK_BITS: usize = 5;

/// How many merged rows fit beside the plain ones; `None` if not even those fit.
pub(super) fn room_for_merged_rows(source: &Source<'_>) -> Option<usize> {
    let rows = source.eager.iter().filter(|eager| eager.is_none()).count();
    let room = (MAX_CELLS / source.width).checked_sub(rows)?;
    Some(room.min(source.eager.len() * MERGED_ROWS_FOR_A_STATE))
}

/// The matrix, and by nonterminal its column of GOTO. `None` if cells need more than 16 bits.
pub(super) fn encode(
    source: &Source<'_>,
    links: &Links,
    codes: &Codes,
    block_bits: Option<usize>,
) -> Option<(Fields, Vec<Option<usize>>)> {
    u16::try_from(codes.accept() as usize + codes.choices.len()).ok()?;
    let whole_width = source.width.next_power_of_two();
    let is_small = codes.rows.len() * whole_width <= MAX_WHOLE_CELLS;
    let block_bits = block_bits.unwrap_or(if is_small { 0 } else { BLOCK_BITS });
    let width =
        if block_bits == 0 { whole_width } else { source.width.next_multiple_of(1 << block_bits) };
    let rows = rows(source, links, codes, width);

    let mut blocks = Blocks { len: 1 << block_bits, ..Blocks::default() };
    for row in &codes.rows {
        match block_bits {
            0 => blocks.cells.extend_from_slice(&rows[row.index()]),
            _ => blocks.add_row(&rows[row.index()]),
        }
    }
    let (gotos, columns) = gotos(source, links, codes);
    let mut fields = Fields::new(false);
    fields.add_array("cells", &blocks.cells);
    fields.add_array("blocks", &blocks.numbers);
    fields.add_array("gotos", &gotos);
    fields.numbers = vec![("stride", width >> block_bits), ("block_bits", block_bits)];
    Some((fields, columns))
}

/// By target: its row of ACTION, `width` cells long; empty if it needs none. A merged row copies
/// from the rows of its followers, which have lower ids.
fn rows(source: &Source<'_>, links: &Links, codes: &Codes, width: usize) -> Vec<Vec<u32>> {
    let mut rows: Vec<Vec<u32>> = Vec::new();
    let errors = vec![codes.error(); width];
    for (id, target) in links.targets.all.iter().enumerate() {
        if !links.is_used[id] || source.eager[target.state.index()].is_some() {
            rows.push(Vec::new());
            continue;
        }
        let mut row = errors.clone();
        let (cells, shifts, mut i) = (row.as_mut_slice(), &links.of(target.state).shifts[..], 0);
        while i < shifts.len() {
            cells[shifts[i].0.index()] = codes.of(shifts[i].1);
            i += 1;
        }
        for (index, reduction) in source.table.reductions(target.state).iter().enumerate() {
            let follower = target.followers.iter().find(|follower| follower.0 == index);
            let copied = follower.map_or(&[][..], |follower| &rows[follower.1.index()]);
            let cell = match follower {
                Some(&(_, eager)) => codes.reduce_eager(eager),
                None => codes.reduce(reduction.production),
            };
            let lookaheads = source.table.set(reduction.lookaheads);
            for terminal in lookaheads.iter() {
                let column = terminal.index();
                cells[column] = if column < copied.len() { copied[column] } else { cell };
            }
            for rule in &source.insertable {
                if rule.first.is_some_and(|first| lookaheads.contains(first)) {
                    cells[rule.column] = copied.get(rule.column).copied().unwrap_or(cell);
                }
            }
        }
        for (column, cell) in codes.special_cells(source, links, target.state) {
            cells[column as usize] = cell;
        }
        rows.push(row);
    }
    rows
}

/// Blocks of cells, each stored once.
#[derive(Default)]
struct Blocks {
    len: usize,
    cells: Vec<u32>,
    /// The blocks of all the rows.
    numbers: Vec<u32>,
    index: HashChains,
}

impl Blocks {
    fn add_row(&mut self, row: &[u32]) {
        let (len, stride) = (self.len, row.len() / self.len);
        for cells in row.chunks(len) {
            let is_same = |number: usize| self.cells[number * len..(number + 1) * len] == *cells;
            // Most blocks are the same as the one above or beside them, and need no hashing.
            let neighbour = |back| self.numbers.get(self.numbers.len().wrapping_sub(back));
            let number = match (neighbour(stride), neighbour(1)) {
                (Some(&above), _) if is_same(above as usize) => above as usize,
                (_, Some(&beside)) if is_same(beside as usize) => beside as usize,
                _ => {
                    let (mut hash, mut i) = (0, 0);
                    while i + 1 < len {
                        hash = mix(hash, (cells[i] as u64) << 32 | cells[i + 1] as u64);
                        i += 2;
                    }
                    self.index.find(hash, is_same).unwrap_or_else(|| {
                        self.cells.extend_from_slice(cells);
                        self.index.push(hash)
                    })
                }
            };
            self.numbers.push(number as u32);
        }
    }
}

/// The columns of GOTO laid over each other, and by nonterminal where its column starts.
fn gotos(source: &Source<'_>, links: &Links, codes: &Codes) -> (Vec<u32>, Vec<Option<usize>>) {
    let mut columns: Vec<Vec<Entry>> = vec![Vec::new(); source.grammar.nonterminals.len()];
    for &origin in &codes.origins {
        for (lhs, target) in codes.gotos(links, origin) {
            columns[lhs.index()].push((codes.of(origin), target));
        }
    }
    let mut comb = Comb::default();
    let add = |column: &mut Vec<Entry>| (!column.is_empty()).then(|| comb.add(column));
    let numbers: Vec<Option<usize>> = columns.iter_mut().map(add).collect();
    let laid = comb.lay(codes.origins.len());
    (laid.entries, numbers.iter().map(|number| Some(laid.bases[(*number)?] as usize)).collect())
}
