//! Input that precedence rejects only because states were merged.
//!
//! A merged state has the lookaheads of all its contexts. Where a borrowed lookahead lets a
//! reduction beat a shift, no conflict is reported, and in the context that never had that
//! lookahead the parser gives up a shift that it needed.

use crate::collections::{BitMatrix, FastSet, SetId, insert, words_for};
use crate::grammar::Dialect;
use crate::search::completion::{Next, complete};
use crate::search::machine::{Choice, Machine};
use crate::search::recogniser::accepts;
use crate::search::runs::{Answer, Goal, search};
use crate::search::shortest::ShortestSentences;
use crate::search::tables::{Refinement, Tables};
use crate::text::{self, Note, lookahead};
use crate::{
    Action, Algorithm, Code, Diagnostic, Grammar, ParsingTable, ProductionId, StateId, Symbol,
    TerminalId,
};

/// The largest table, by [`Tables::size`], for which the macro and `check` build IELR(1).
const LARGEST: usize = 100_000;

/// How much work a search for rejected input may take.
#[derive(Clone, Copy)]
struct Effort {
    /// Cells for which a likely input is tried.
    guesses: usize,
    /// Steps of the exact search, which runs if no guess is right.
    steps: usize,
}

const QUICK: Effort = Effort { guesses: 16, steps: 20_000 };
/// The effort of `lrgen classify`, which only memory limits.
#[cfg(feature = "tools")]
const THOROUGH: Effort = Effort { guesses: usize::MAX, steps: 5_000_000 };

/// Input that canonical LR(1) accepts and the LALR(1) table rejects.
#[derive(Clone, Debug)]
pub struct MergeRejection {
    /// The terminals of the input, without the end marker.
    #[cfg_attr(not(feature = "tools"), expect(dead_code, reason = "the macro only warns"))]
    pub input: Vec<TerminalId>,
    /// The `merge_rejects` warning, which shows the input.
    pub warning: Diagnostic,
}

/// Looks for input that precedence rejects only because LALR(1) merges states, however large the
/// grammar and whatever `%allow` says.
#[cfg(feature = "tools")]
pub fn merge_rejection(grammar: &Grammar) -> Option<MergeRejection> {
    let table = ParsingTable::build(grammar, Algorithm::Lalr).ok()?;
    find(&Tables::new(grammar, Algorithm::Lalr, &table), THOROUGH)
}

pub(super) fn within_budget(tables: &Tables<'_>) -> Option<MergeRejection> {
    let is_worth_it = !tables.grammar.precedences.is_empty() && tables.size() <= LARGEST;
    is_worth_it.then(|| find(tables, QUICK))?
}

fn find(tables: &Tables<'_>, effort: Effort) -> Option<MergeRejection> {
    let Tables { grammar, table, .. } = *tables;
    let refined =
        (tables.merges() && has_doubtful_verdict(grammar, table)).then(|| tables.ielr())??;
    let cells = lost_cells(table, refined);
    cells.first()?;
    let (mut machine, shortest) =
        (Machine::new(grammar, &refined.table, false), ShortestSentences::new(grammar));
    let confirm = |input: Vec<TerminalId>| confirm(tables, refined, input);
    let guess = |&cell: &_| confirm(likely_input(&mut machine, &shortest, cell)?);
    cells.iter().take(effort.guesses).find_map(guess).or_else(|| {
        let cells: FastSet<_> = cells.iter().copied().collect();
        match search(grammar, &refined.table, Goal::AcceptThrough(&cells), effort.steps) {
            Answer::Found(input, _) => confirm(input?),
            Answer::Impossible | Answer::OutOfSteps => None,
        }
    })
}

/// Whether a shift has lost to a lookahead that may be borrowed. With `E -> E + E`, `+` follows
/// `E` in every context, so the operators of an expression grammar are beyond doubt.
fn has_doubtful_verdict(grammar: &Grammar, table: &ParsingTable) -> bool {
    let mut certain =
        BitMatrix::new(grammar.nonterminals.len(), words_for(grammar.terminals.len()));
    for production in &grammar.productions {
        if let [Symbol::Nonterminal(first), Symbol::Terminal(next), ..] = production.rhs[..]
            && first == production.lhs
        {
            insert(certain.row_mut(first.index()), next.index());
        }
    }
    let mut states = table.states().filter(|&state| table.removed_shifts(state) != SetId::EMPTY);
    states.any(|state| {
        let removed = table.set(table.removed_shifts(state)).0;
        table.automaton().reductions(state).iter().any(|reduction| {
            let certain = certain.row(grammar.production(reduction.production).lhs.index());
            let words = removed.iter().zip(table.set(reduction.lookaheads).0).zip(certain);
            words.into_iter().any(|((removed, claimed), certain)| removed & claimed & !certain != 0)
        })
    })
}

/// The cells of the more exact table whose action precedence has overruled in the merged one.
fn lost_cells(table: &ParsingTable, refined: &Refinement) -> Vec<(StateId, TerminalId)> {
    let mut cells = Vec::new();
    for state in refined.table.states().filter(|&state| refined.table.is_reachable(state)) {
        let core = refined.cores[state.index()];
        for terminal in table.set(table.removed_shifts(core)).iter() {
            let action = refined.table.action(state, terminal);
            if action.is_some_and(|a| a != Action::Nonassoc)
                && action != table.action(core, terminal)
            {
                cells.push((state, terminal));
            }
        }
    }
    cells
}

/// A short sentential form through the cell, with each nonterminal's shortest sentence.
fn likely_input(
    machine: &mut Machine<'_>,
    shortest: &ShortestSentences<'_>,
    (state, terminal): (StateId, TerminalId),
) -> Option<Vec<TerminalId>> {
    let choice = match machine.table.action(state, terminal)? {
        Action::Reduce(production) => Choice::Reduce(production),
        _ => Choice::Shift,
    };
    let run = complete(machine, &[state], Next::Action(terminal, choice))?;
    shortest.sentence(&machine.form(&run))
}

/// A cell in use, and the number of tokens read before.
type Visit = (StateId, TerminalId, usize);

/// The cells that a parse uses, and whether it accepts, unless it takes too long to tell.
fn trace(
    grammar: &Grammar,
    table: &ParsingTable,
    entry: StateId,
    input: &[TerminalId],
) -> (Vec<Visit>, Option<bool>) {
    let (mut stack, mut read, mut visits) = (vec![entry], 0, Vec::new());
    while visits.len() < 1_000 * (input.len() + 1) {
        let (state, next) =
            (stack[stack.len() - 1], input.get(read).copied().unwrap_or(TerminalId::END));
        visits.push((state, next, read));
        match table.action(state, next) {
            Some(Action::Shift(target)) => {
                stack.push(target);
                read += 1;
            }
            Some(Action::Reduce(id)) => {
                let production = grammar.production(id);
                stack.truncate(stack.len() - production.rhs.len());
                stack.extend(table.goto(stack[stack.len() - 1], production.lhs));
            }
            action => return (visits, Some(action == Some(Action::Accept))),
        }
    }
    (visits, None)
}

/// Runs both tables on the input.
fn confirm(
    tables: &Tables<'_>,
    refined: &Refinement,
    input: Vec<TerminalId>,
) -> Option<MergeRejection> {
    let Tables { grammar, table, .. } = *tables;
    let (state, terminal, read) = table.states().take(grammar.entries.len()).find_map(|entry| {
        let (visits, Some(true)) = trace(grammar, &refined.table, entry, &input) else {
            return None;
        };
        let (_, Some(false)) = trace(grammar, table, entry, &input) else { return None };
        if !table.forks().is_empty() && accepts(grammar, table, entry, &input, &mut 0)? {
            return None;
        }
        visits.into_iter().find(|&(state, terminal, _)| {
            let core = refined.cores[state.index()];
            table.set(table.removed_shifts(core)).contains(terminal)
                && refined.table.action(state, terminal) != table.action(core, terminal)
        })
    })?;
    let core = refined.cores[state.index()];
    let claims = |table: &ParsingTable, state| {
        let reductions = table.automaton().reductions(state).iter();
        let claiming = reductions.filter(|r| table.set(r.lookaheads).contains(terminal));
        claiming.map(|reduction| reduction.production).collect::<Vec<ProductionId>>()
    };
    let (own, all) = (claims(&refined.table, state), claims(table, core));
    let culprit = *all.iter().find(|id| !own.contains(id)).or(all.first())?;
    let warning = warning(tables, &input, read.min(input.len()), terminal, culprit);
    Some(MergeRejection { input, warning })
}

fn warning(
    tables: &Tables<'_>,
    input: &[TerminalId],
    read: usize,
    terminal: TerminalId,
    culprit: ProductionId,
) -> Diagnostic {
    let grammar = tables.grammar;
    let construction = if tables.algorithm == Algorithm::Slr { "SLR(1)" } else { "LALR(1)" };
    let input: Vec<Symbol> = input.iter().map(|&terminal| terminal.into()).collect();
    let (shown, next) = (text::symbols(grammar, &input), lookahead(grammar, terminal));
    let message = format!("precedence makes {construction} reject `{shown}`, which LR(1) accepts");
    let mut note = Note::default();
    note.prose(&format!(
        "in another context, `{}` can end before {next}, and precedence settles that conflict. \
         {construction} mixes up the contexts, and so does not read on here either:",
        text::production(grammar, culprit)
    ));
    note.code(&text::dotted(grammar, &input, read));
    let help = match grammar.settings.dialect {
        Dialect::Yacc => {
            "`%define lr.type ielr` keeps the contexts apart (`%algorithm ielr;` in lrgen's own notation)"
        }
        Dialect::Plain | Dialect::Full => "`%algorithm ielr;` keeps the contexts apart",
    };
    Diagnostic::warning(Code::MergeRejects, message, grammar.production(culprit).place)
        .with_note(note.finish())
        .with_help(help)
}
