//! Writes `PackedTables`.

use lrgen_runtime::__private::State;

use super::comb::{Comb, Entry};
use super::{Encoding, Format, Integers, States, column_goto, fixed_goto};
use crate::collections::{SetId, SetPool, TerminalSet, Word, insert};
use crate::{StateId, Symbol, TerminalId};

/// A set that has fewer members than one for this many of its bytes is written as exceptions.
/// Otherwise a grammar with many terminals would grow with states times terminals.
const BYTES_PER_MEMBER: usize = 16;

pub(super) fn encode(states: &States<'_>) -> Encoding {
    let rows = [&states.looking[..], &states.eager_empty[..]].concat();
    let mut packer = Packer::new(states, &rows);
    let packed: Vec<Row> = rows.iter().map(|&state| packer.row(state)).collect();
    let (terminals, nonterminals) =
        (states.grammar.terminals.len(), states.grammar.nonterminals.len());
    let laid = packer.comb.lay(nonterminals.max(terminals + 1) as u32);

    let usual: Vec<u32> = packer.usual.iter().map(|usual| packer.codes[usual.index()]).collect();
    let (usual_shifts, usual_gotos) = usual.split_at(terminals);
    let gotos: Vec<u32> = (usual_gotos.iter().enumerate())
        .map(
            |(column, &usual)| {
                if packer.varies[column] { column_goto(column) } else { fixed_goto(usual) }
            },
        )
        .collect();
    let by_row =
        |field: &dyn Fn(&Row) -> u32| Integers::new(&packed.iter().map(field).collect::<Vec<_>>());
    let mut arrays = vec![
        ("action_bases", by_row(&|row| laid.bases[row.actions])),
        ("goto_bases", by_row(&|row| laid.bases[row.gotos])),
        ("shift_sets", by_row(&|row| row.shift_set.0)),
        ("reduce_sets", by_row(&|row| row.reduce_set.0)),
        ("usual_reductions", by_row(&|row| row.usual_reduction)),
        ("usual_shifts", Integers::new(usual_shifts)),
        ("usual_gotos", Integers::new(usual_gotos)),
        ("checks", Integers::new(&laid.checks)),
        ("entries", Integers::new(&laid.entries)),
        ("sets", packer.set_bytes()),
    ];
    arrays.extend(states.shared_arrays(&gotos, &rows));
    Encoding {
        format: Format::Packed,
        arrays,
        numbers: vec![
            ("set_bytes", packer.bytes_in_set),
            ("eager_start", states.looking.len()),
            ("rows_end", rows.len()),
            ("shifts_end", packer.shifts_end as usize),
            ("accept", packer.accept as usize),
        ],
        starts: packer.codes[..states.grammar.entries.len()]
            .iter()
            .map(|&code| State(code as usize))
            .collect(),
    }
}

#[derive(Default)]
struct Row {
    /// Numbers of rows in the comb.
    actions: usize,
    gotos: usize,
    shift_set: SetId,
    reduce_set: SetId,
    usual_reduction: u32,
}

struct Packer<'a> {
    states: &'a States<'a>,
    codes: Vec<u32>,
    /// By symbol, terminals first: its commonest target.
    usual: Vec<StateId>,
    /// By nonterminal: whether it has any other target.
    varies: Vec<bool>,
    comb: Comb,
    sets: SetPool,
    /// Enough for one bit more than there are terminals.
    bytes_in_set: usize,
    shifts_end: u32,
    accept: u32,
}

impl<'a> Packer<'a> {
    fn new(states: &'a States<'a>, rows: &[StateId]) -> Self {
        let (grammar, productions) = (states.grammar, states.plan.order.len());
        Self {
            states,
            codes: states.codes(states.looking.len(), 1),
            usual: commonest_targets(states, rows),
            varies: vec![false; grammar.nonterminals.len()],
            comb: Comb::default(),
            sets: SetPool::new(grammar.terminals.len()),
            bytes_in_set: grammar.terminals.len() / 8 + 1,
            shifts_end: (rows.len() + productions) as u32,
            accept: (rows.len() + 2 * productions) as u32,
        }
    }

    fn row(&mut self, state: StateId) -> Row {
        let (mut actions, mut gotos) = (Vec::new(), Vec::new());
        let mut row = Row::default();
        let usual_shifts = self.transitions(state, &mut actions, &mut gotos);
        if let Some(production) = self.states.eager[state.index()] {
            row.usual_reduction = self.states.numbers[production.index()];
        } else {
            let usual_shifts = TerminalSet(&usual_shifts);
            if self.is_worth_a_set(usual_shifts) {
                row.shift_set = self.sets.intern(usual_shifts.0);
            } else {
                let code = |terminal: TerminalId| self.codes[self.usual[terminal.index()].index()];
                actions.extend(usual_shifts.iter().map(|terminal| (terminal.0, code(terminal))));
            }
            self.reductions(state, &mut row, &mut actions);
        }
        row.actions = self.comb.add(&mut actions);
        row.gotos = self.comb.add(&mut gotos);
        row
    }

    /// Lists the unusual transitions, and returns the terminals that have their usual shift.
    fn transitions(
        &mut self,
        state: StateId,
        shifts: &mut Vec<Entry>,
        gotos: &mut Vec<Entry>,
    ) -> Vec<Word> {
        let table = self.states.table;
        let (layout, removed) = (&table.automaton().layout, table.set(table.removed_shifts(state)));
        let (targets, symbols) = (layout.targets(state), layout.symbols());
        let (usual_shifts, usual_gotos) = self.usual.split_at(self.states.grammar.terminals.len());
        let mut set = vec![0; self.sets.width()];
        let (words, mut i) = (set.as_mut_slice(), 0);
        while i < targets.len() {
            let target = targets[i];
            i += 1;
            match symbols[target.index()] {
                Some(Symbol::Terminal(terminal)) if removed.contains(terminal) => {}
                Some(Symbol::Terminal(terminal))
                    if usual_shifts[terminal.index()].0 == target.0 =>
                {
                    insert(words, terminal.index());
                }
                Some(Symbol::Terminal(terminal)) => {
                    shifts.push((terminal.0, self.codes[target.index()]))
                }
                Some(Symbol::Nonterminal(lhs)) if usual_gotos[lhs.index()].0 != target.0 => {
                    self.varies[lhs.index()] = true;
                    gotos.push((lhs.0, self.codes[target.index()]));
                }
                _ => {}
            }
        }
        set
    }

    fn reductions(&mut self, state: StateId, row: &mut Row, actions: &mut Vec<Entry>) {
        let table = self.states.table;
        if table.accepts(state) {
            actions.push((TerminalId::END.0, self.accept));
        }
        let reductions = table.reductions(state);
        let usual = reductions.iter().max_by_key(|reduction| table.set(reduction.lookaheads).len());
        for reduction in reductions {
            let lookaheads = table.set(reduction.lookaheads);
            let number = self.states.numbers[reduction.production.index()];
            if Some(reduction) == usual && self.is_worth_a_set(lookaheads) {
                (row.reduce_set, row.usual_reduction) = (self.sets.intern(lookaheads.0), number);
            } else {
                actions.extend(
                    lookaheads.iter().map(|terminal| (terminal.0, self.shifts_end + number)),
                );
            }
        }
    }

    fn is_worth_a_set(&self, set: TerminalSet<'_>) -> bool {
        set.len() * BYTES_PER_MEMBER >= self.bytes_in_set.max(2 * BYTES_PER_MEMBER)
    }

    fn set_bytes(&self) -> Integers {
        let mut bytes = Vec::new();
        for set in 0..self.sets.count() {
            for word in self.sets.get(SetId::new(set)).0 {
                bytes.extend_from_slice(&word.to_le_bytes());
            }
            bytes.resize((set + 1) * self.bytes_in_set, 0);
        }
        Integers { bytes, width: 1 }
    }
}

fn commonest_targets(states: &States<'_>, rows: &[StateId]) -> Vec<StateId> {
    let layout = &states.table.automaton().layout;
    let counts = &mut vec![0_u32; layout.states().len()][..];
    for &state in rows {
        let (targets, mut i) = (layout.targets(state), 0);
        while i < targets.len() {
            counts[targets[i].index()] += 1;
            i += 1;
        }
    }
    // No transition leads to state 0, so any real target beats it.
    let terminals = states.grammar.terminals.len();
    let mut usual = vec![StateId(0); terminals + states.grammar.nonterminals.len()];
    for state in layout.states() {
        let best = match layout.symbol(state) {
            Some(Symbol::Terminal(terminal)) => &mut usual[terminal.index()],
            Some(Symbol::Nonterminal(nonterminal)) => &mut usual[terminals + nonterminal.index()],
            None => continue,
        };
        if counts[state.index()] > counts[best.index()] {
            *best = state;
        }
    }
    usual
}
