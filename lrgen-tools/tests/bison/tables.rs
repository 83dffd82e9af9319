//! Compares lrgen's table for a Yacc file with Bison's, cell by cell.
//!
//! The two number their states differently, so both automata are walked at once from their initial
//! states. The states that are reached together must have equal rows, and pair off one to one.
//! IELR(1) is held to its definition instead: it acts as canonical LR(1) does wherever that acts.

use std::collections::{BTreeMap, HashMap, HashSet};

use lrgen_core::{Action, Algorithm, Grammar, ParsingTable, StateId, Symbol, TerminalId};

use crate::export;
use crate::report::{Cell, Entry, Report};

const LALR: [Algorithm; 4] =
    [Algorithm::Lalr, Algorithm::LalrMerged, Algorithm::LalrYacc, Algorithm::LalrDeRemer];

/// Compares a Yacc file's tables under every algorithm but SLR(1), which Bison lacks. A large
/// grammar is compared under `lalr` alone. Panics at the first difference, and returns false if both
/// refuse the grammar.
pub fn compare(name: &str, text: &str) -> bool {
    let (grammar, report) = (lrgen_yacc::read(text).grammar, Report::new(text, "lalr"));
    assert_eq!(grammar.is_some(), report.is_some(), "only one of the two reads {name}");
    let (Some(grammar), Some(report)) = (grammar, report) else { return false };
    let check = |grammar: &Grammar, algorithm: Algorithm, report: &Report| {
        if let Err(difference) = compare_tables(grammar, algorithm, report) {
            panic!("under {}, {difference}, in {name}", algorithm.name());
        }
    };
    // Bison 3.8.2 loses lookaheads under canonical LR(1) if a grammar has useless rules, so it is
    // given the reduced grammar.
    let Some(reduced) = export::to_yacc(&grammar) else {
        check(&grammar, Algorithm::Lalr, &report);
        return true;
    };
    LALR.into_iter().for_each(|algorithm| check(&grammar, algorithm, &report));
    let grammar = lrgen_yacc::read(&reduced).grammar.unwrap();
    let canonical = Report::new(&reduced, "canonical-lr").unwrap();
    check(&grammar, Algorithm::Lr1, &canonical);
    check(&grammar, Algorithm::Ielr, &canonical);
    true
}

/// An action, in a form that does not depend on how states are numbered.
#[derive(Debug, PartialEq, Eq)]
enum Outcome {
    Move,
    Reduce(usize),
    Nonassoc,
}

/// For each symbol, the action that is taken and the rules that lose to it in a conflict.
type Row = BTreeMap<Symbol, (Outcome, Vec<usize>)>;

fn compare_tables(grammar: &Grammar, algorithm: Algorithm, report: &Report) -> Result<(), String> {
    let table = &ParsingTable::build(grammar, algorithm).unwrap();
    let symbols = paired_symbols(grammar, report)?;
    let mut reached = HashSet::from([(StateId::new(0), 0)]);
    let mut pending = vec![(StateId::new(0), 0)];
    while let Some((state, number)) = pending.pop() {
        let cells = &report.states[number];
        let theirs: Row = cells.iter().map(|(name, cell)| (symbols[name], outcome(cell))).collect();
        let ours = row(table, state);
        let acts_alike = |(symbol, cell): (_, &(Outcome, _))| {
            ours.get(symbol).is_some_and(|own| own.0 == cell.0)
        };
        let agree = if algorithm == Algorithm::Ielr {
            theirs.iter().all(acts_alike)
        } else {
            ours == theirs
        };
        if !agree {
            return Err(format!("Bison's state {number} is\n{theirs:?}\nbut lrgen's is\n{ours:?}"));
        }
        let targets: HashMap<Symbol, StateId> = table.transitions(state).collect();
        for (name, cell) in cells {
            // Only where lrgen accepts does it have no target: Bison shifts the end marker first.
            let (Some(Entry::Move(next)), Some(&target)) =
                (cell.chosen, targets.get(&symbols[name]))
            else {
                continue;
            };
            if reached.insert((target, next)) {
                pending.push((target, next));
            }
        }
    }
    if algorithm == Algorithm::Ielr { Ok(()) } else { one_to_one(reached) }
}

/// Checks that each state of one automaton was reached with just one state of the other.
fn one_to_one(pairs: HashSet<(StateId, usize)>) -> Result<(), String> {
    let (ours, theirs): (HashSet<_>, HashSet<_>) = pairs.iter().copied().unzip();
    if ours.len() == pairs.len() && theirs.len() == pairs.len() {
        return Ok(());
    }
    Err(format!("lrgen has {} states and Bison {}", ours.len(), theirs.len()))
}

/// lrgen's symbol for each of Bison's names, found by laying the two lists of rules side by side.
fn paired_symbols(grammar: &Grammar, report: &Report) -> Result<HashMap<String, Symbol>, String> {
    if grammar.productions().len() != report.rules.len() {
        return Err("the numbers of useful rules differ".to_owned());
    }
    let mut symbols = HashMap::new();
    for (id, names) in grammar.productions().zip(&report.rules) {
        let production = grammar.production(id);
        let mut ours = vec![production.lhs.into()];
        ours.extend(&production.rhs);
        ours.extend(grammar.is_start(id).then_some(Symbol::from(TerminalId::END)));
        let mut fits = |(name, &symbol): (&String, &Symbol)| {
            *symbols.entry(name.clone()).or_insert(symbol) == symbol
        };
        if ours.len() != names.len() || !names.iter().zip(&ours).all(&mut fits) {
            return Err(format!("rule {} differs", id.index()));
        }
    }
    Ok(symbols)
}

fn outcome(cell: &Cell) -> (Outcome, Vec<usize>) {
    match cell.chosen.expect("Bison chooses one action of a cell") {
        Entry::Move(_) => (Outcome::Move, cell.overruled.clone()),
        Entry::Reduce(rule) => (Outcome::Reduce(rule), cell.overruled.clone()),
        // lrgen lists no conflict in a cell that is an error.
        Entry::Nonassoc => (Outcome::Nonassoc, Vec::new()),
    }
}

fn row(table: &ParsingTable, state: StateId) -> Row {
    let moves = table.transitions(state).map(|(symbol, _)| (symbol, (Outcome::Move, Vec::new())));
    let mut row: Row = moves.collect();
    for (terminal, action) in table.actions(state) {
        let outcome = match action {
            Action::Shift(_) | Action::Accept => Outcome::Move,
            Action::Reduce(production) => Outcome::Reduce(production.index()),
            _ => Outcome::Nonassoc,
        };
        row.insert(terminal.into(), (outcome, Vec::new()));
    }
    for conflict in
        table.conflicts().iter().chain(table.forks()).filter(|conflict| conflict.state == state)
    {
        let losers = conflict.reductions.iter().skip(usize::from(!conflict.shift));
        let cell = row.get_mut(&conflict.terminal.into()).expect("a conflict is in a cell");
        cell.1.extend(losers.map(|production| production.index()));
    }
    row
}
