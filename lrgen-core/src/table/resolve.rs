//! Fills the table: precedence first, then Yacc's defaults for what is left.

use super::{Conflict, ConflictCounts, ParsingTable, Row};
use crate::automaton::{Automaton, Reduction};
use crate::collections::{Rows, SetId, TerminalSet, Word, insert, remove, union_into};
use crate::{Associativity, Grammar, ProductionId, StateId, Symbol, TerminalId};

/// How the grammar's declarations settle shifting a terminal against one reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// The reduction leaves the cell.
    Shift,
    /// The shift leaves the cell, and later reductions are not compared with it.
    Reduce,
    /// Both leave, and the cell is an error whatever else is in it.
    Neither,
}

/// Settles reducing a production against shifting a terminal, or gives `None` if the conflict
/// stays. A cell's reductions are judged in ascending order.
pub fn verdict(grammar: &Grammar, reduced: ProductionId, shifted: TerminalId) -> Option<Verdict> {
    let production = grammar.production(reduced);
    if production.prefers_shift {
        return Some(Verdict::Shift);
    }
    let reduce = grammar.precedence(production.precedence?);
    let shift = grammar.precedence(grammar.terminal(shifted).precedence?);
    if shift.level != reduce.level {
        return Some(if shift.level > reduce.level { Verdict::Shift } else { Verdict::Reduce });
    }
    match shift.associativity {
        Associativity::Left => Some(Verdict::Reduce),
        Associativity::Right => Some(Verdict::Shift),
        Associativity::Nonassoc => Some(Verdict::Neither),
        Associativity::Unspecified => None,
    }
}

pub(super) fn fill(grammar: &Grammar, automaton: Automaton) -> ParsingTable {
    let mut table = ParsingTable {
        automaton,
        rows: Vec::new(),
        reductions: Rows::default(),
        conflicts: Vec::new(),
        forks: Vec::new(),
        counts: [ConflictCounts::default(); 2],
        forks_everywhere: grammar.settings.fork.is_some(),
        used_precedences: vec![false; grammar.precedences.len()],
    };
    let mut contested = Vec::new();
    for state in table.states() {
        table.fill_row(grammar, state, &mut contested);
    }
    table.mark_reachable(grammar);
    for cell in contested {
        table.record(grammar, cell);
    }
    table
}

/// The cells of one state while they are being resolved.
struct Cells {
    /// Accepting counts as a shift of the end marker, as in Bison.
    shifts: Vec<Word>,
    removed_shifts: Vec<Word>,
    nonassoc: Vec<Word>,
    reductions: Vec<(ProductionId, Vec<Word>)>,
}

impl ParsingTable {
    /// Counts a cell with several actions as Bison does, and lists it as a conflict or a fork.
    fn record(&mut self, grammar: &Grammar, cell: Conflict) {
        let (row, is_fork) =
            (self.rows[cell.state.index()], cell.reductions.iter().all(|&id| grammar.may_fork(id)));
        if !row.reachable && !grammar.settings.counts_unreachable_conflicts {
            return;
        }
        let counts = &mut self.counts[usize::from(is_fork)];
        counts.shift_reduce += usize::from(cell.shift);
        counts.reduce_reduce += cell.reductions.len() - 1;
        // Reductions count even where `%nonassoc` has made their cell an error.
        if row.reachable && !self.set(row.nonassoc).contains(cell.terminal) {
            self.rows[cell.state.index()].has_fork |= is_fork;
            (if is_fork { &mut self.forks } else { &mut self.conflicts }).push(cell);
        }
    }

    fn fill_row(&mut self, grammar: &Grammar, state: StateId, contested: &mut Vec<Conflict>) {
        let (layout, items) = (&self.automaton.layout, grammar.items());
        // An initial item is the first of its state, so the accepting item is the first of its.
        let first_item = layout.kernel(state)[0];
        let accepts = grammar.is_start(items.production(first_item)) && items.dot(first_item) == 1;
        let reductions = self.automaton.reductions(state);
        let alone = reductions.len() == 1 && layout.targets(state).is_empty();
        if !accepts && (reductions.is_empty() || alone) {
            self.reductions.push_row(reductions);
            self.rows.push(Row::default());
            return;
        }

        let mut cells = self.cells(state, accepts);
        cells.apply_precedence(grammar, &mut self.used_precedences);
        cells.contested(state, contested);
        if accepts {
            // Accepting also takes the place of a shift of the end marker by a Yacc rule.
            insert(&mut cells.removed_shifts, TerminalId::END.index());
        }
        let sets = &mut self.automaton.sets;
        self.rows.push(Row {
            removed_shifts: sets.intern(&cells.removed_shifts),
            nonassoc: sets.intern(&cells.nonassoc),
            accepts: accepts && TerminalSet(&cells.shifts).contains(TerminalId::END),
            ..Row::default()
        });
        let mut taken = cells.shifts;
        union_into(&mut taken, &cells.nonassoc);
        for (production, mut won) in cells.reductions {
            for (won, taken) in won.iter_mut().zip(&mut taken) {
                *won &= !*taken;
                *taken |= *won;
            }
            let lookaheads = sets.intern(&won);
            if lookaheads != SetId::EMPTY {
                self.reductions.push(Reduction { production, lookaheads });
            }
        }
        self.reductions.end_row();
    }

    fn cells(&self, state: StateId, accepts: bool) -> Cells {
        let empty = vec![0; self.automaton.sets.width()];
        let mut shifts = empty.clone();
        if accepts {
            insert(&mut shifts, TerminalId::END.index());
        }
        let layout = &self.automaton.layout;
        let (words, symbols, targets) = (&mut shifts[..], layout.symbols(), layout.targets(state));
        let mut i = targets.len();
        while i > 0 {
            i -= 1;
            if let Some(Symbol::Terminal(terminal)) = symbols[targets[i].index()] {
                insert(words, terminal.index());
            }
        }
        let reductions = self.automaton.reductions(state).iter();
        let reductions = reductions.map(|r| (r.production, self.set(r.lookaheads).0.to_vec()));
        Cells {
            shifts,
            removed_shifts: empty.clone(),
            nonassoc: empty,
            reductions: reductions.collect(),
        }
    }

    fn mark_reachable(&mut self, grammar: &Grammar) {
        let (rows, layout) = (self.rows.as_mut_slice(), &self.automaton.layout);
        let symbols = layout.symbols();
        let mut pending: Vec<StateId> = layout.states().take(grammar.entries.len()).collect();
        for state in &pending {
            rows[state.index()].reachable = true;
        }
        while let Some(state) = pending.pop() {
            let removed = self.automaton.sets.get(rows[state.index()].removed_shifts);
            let targets = layout.targets(state);
            let mut i = targets.len();
            while i > 0 {
                i -= 1;
                let target = targets[i].index();
                if !rows[target].reachable
                    && !matches!(symbols[target], Some(Symbol::Terminal(t)) if removed.contains(t))
                {
                    rows[target].reachable = true;
                    pending.push(targets[i]);
                }
            }
        }
    }
}

impl Cells {
    fn apply_precedence(&mut self, grammar: &Grammar, used: &mut [bool]) {
        for (reduced, lookaheads) in &mut self.reductions {
            if !TerminalSet(lookaheads).intersects(TerminalSet(&self.shifts)) {
                continue;
            }
            let production = grammar.production(*reduced);
            let both: Vec<Word> = lookaheads.iter().zip(&self.shifts).map(|(a, b)| a & b).collect();
            for terminal in TerminalSet(&both).iter() {
                let Some(verdict) = verdict(grammar, *reduced, terminal) else { continue };
                if let (Some(reduce), Some(shift), false) = (
                    production.precedence,
                    grammar.terminal(terminal).precedence,
                    production.prefers_shift,
                ) {
                    used[reduce.index()] = true;
                    used[shift.index()] = true;
                }
                if verdict != Verdict::Reduce {
                    remove(lookaheads, terminal.index());
                }
                if verdict != Verdict::Shift {
                    remove(&mut self.shifts, terminal.index());
                    insert(&mut self.removed_shifts, terminal.index());
                }
                if verdict == Verdict::Neither {
                    insert(&mut self.nonassoc, terminal.index());
                }
            }
        }
    }

    /// Adds the cells that have several actions to `found`.
    fn contested(&self, state: StateId, found: &mut Vec<Conflict>) {
        let mut claimed = self.shifts.clone();
        let mut contested = vec![0; claimed.len()];
        for (_, lookaheads) in &self.reductions {
            for (i, word) in lookaheads.iter().enumerate() {
                contested[i] |= claimed[i] & word;
                claimed[i] |= word;
            }
        }
        for terminal in TerminalSet(&contested).iter() {
            let (shift, mut reductions) =
                (TerminalSet(&self.shifts).contains(terminal), Vec::new());
            for (production, lookaheads) in &self.reductions {
                if TerminalSet(lookaheads).contains(terminal) {
                    reductions.push(*production);
                }
            }
            found.push(Conflict { state, terminal, shift, reductions });
        }
    }
}
