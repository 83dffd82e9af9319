//! The error for a parser that can reduce for ever. The runtime has no guard against that.

use crate::grammar::nullable;
use crate::search::cycles::cycle;
use crate::search::loops::{Top, endless_tops, reduction};
use crate::search::machine::Machine;
use crate::search::runs::{Answer, Goal, search};
use crate::text::{self, Note, lookahead};
use crate::{
    Code, Diagnostic, Grammar, ItemId, ParsingTable, ProductionId, StateId, Symbol, TerminalId,
};

/// Steps of the search for input that reaches a loop. If they run out, the loop counts as
/// reachable.
const STEPS: usize = 400_000;
/// Reductions that are replayed to show a loop.
const REPLAYED: usize = 4_096;
/// A stack that gains more states than this in the second half of the replay counts as growing.
const PILE: usize = 8;
/// The most productions of a cycle that are shown.
const SHOWN: usize = 8;
const BREAK_THE_CYCLE: &str =
    "break the cycle: remove one of these productions, or make one need another token";

/// The error for a grammar with forks in which a rule derives itself.
pub(super) fn cycle_with_forks(grammar: &Grammar, table: &ParsingTable) -> Option<Diagnostic> {
    table.forks().first()?;
    let (cycle, mut lines) = (cycle(grammar), Vec::new());
    let first = grammar.production(*cycle.first()?);
    for &id in &cycle {
        lines.push(text::production(grammar, id));
    }
    let name = grammar.name(first.lhs);
    let mut note = Note::new(&format!(
        "`{name}` derives just `{name}`, with nothing around it but what can be empty:"
    ));
    note.list(&lines, SHOWN);
    note.prose("Some input then has endlessly many readings, and a parser cannot follow them all.");
    let message = format!("a grammar with forks cannot have a cycle, but `{name}` derives itself");
    let error = Diagnostic::error(Code::EndlessReduction, message, first.place);
    Some(error.with_note(note.finish()).with_help(BREAK_THE_CYCLE))
}

/// The error for a parser that some input sends into an endless run of reductions.
pub(super) fn error(grammar: &Grammar, table: &ParsingTable) -> Option<Diagnostic> {
    let tops = endless_tops(grammar, table);
    let first = *tops.first()?;
    let (input, top) = match search(grammar, table, Goal::Reach(&tops.into_iter().collect()), STEPS)
    {
        Answer::Impossible => return None,
        Answer::Found(input, top) => (input, top.unwrap_or(first)),
        Answer::OutOfSteps => (None, first),
    };
    let read: Vec<Symbol> = match input {
        Some(input) => text::form(&input),
        None => {
            let machine = Machine::new(grammar, table, false);
            let mut stack = machine.shortest_stack(top.below);
            stack.push(top.state);
            machine.symbols(&stack)
        }
    };
    Some(describe(grammar, &read, top.lookahead, &replay(grammar, table, top)))
}

struct Cycle {
    productions: Vec<ProductionId>,
    /// If the stack grows: an item that is begun again and again.
    recursion: Option<ItemId>,
}

fn replay(grammar: &Grammar, table: &ParsingTable, top: Top) -> Cycle {
    let (mut stack, mut reduced) = (vec![top.below, top.state], Vec::new());
    let mut lowest_late = usize::MAX;
    while let Some(id) = reduction(table, stack[stack.len() - 1], top.lookahead) {
        let production = grammar.production(id);
        stack.truncate(stack.len() - production.rhs.len());
        let Some(target) = table.goto(stack[stack.len() - 1], production.lhs) else { break };
        stack.push(target);
        reduced.push(id);
        if reduced.len() > REPLAYED / 2 {
            lowest_late = lowest_late.min(stack.len());
        }
        if reduced.len() == REPLAYED {
            break;
        }
    }
    let (mut productions, late) = (Vec::new(), &reduced[reduced.len() / 2..]);
    for id in &reduced {
        if !productions.contains(id) && late.contains(id) {
            productions.push(*id);
        }
    }
    let piled = stack.get(lowest_late..).filter(|piled| piled.len() > PILE).unwrap_or_default();
    Cycle { productions, recursion: recursion(grammar, table, piled) }
}

/// An item of these states that waits for a nonterminal, its own left side if possible, although
/// nothing need have been read for it.
fn recursion(grammar: &Grammar, table: &ParsingTable, states: &[StateId]) -> Option<ItemId> {
    let (items, nullable) = (grammar.items(), nullable(grammar));
    let production = |item| grammar.production(items.production(item));
    let can_be_empty =
        |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(n) if nullable[n.index()]);
    let waits = |&item: &ItemId| {
        matches!(items.after_dot(item), Some(Symbol::Nonterminal(_)))
            && production(item).rhs[..items.dot(item)].iter().all(can_be_empty)
    };
    let mut found = None;
    for &state in states {
        for item in table.automaton().layout.kernel(state) {
            if waits(item) && items.after_dot(*item) == Some(production(*item).lhs.into()) {
                return Some(*item);
            } else if waits(item) && found.is_none() {
                found = Some(*item);
            }
        }
    }
    found
}

fn describe(
    grammar: &Grammar,
    read: &[Symbol],
    next: Option<TerminalId>,
    cycle: &Cycle,
) -> Diagnostic {
    let Cycle { productions, recursion } = cycle;
    let (message, why, help) = match *recursion {
        Some(item) => (
            "the parser can grow its stack for ever without reading",
            format!(
                "`{}` is left-recursive when what is before the • is empty",
                text::item(grammar, item)
            ),
            "move the part that can be empty out of the recursion, or make it need a token",
        ),
        None => (
            "the parser can reduce for ever without reading",
            "a rule derives itself, with nothing around it".to_owned(),
            BREAK_THE_CYCLE,
        ),
    };
    let next =
        next.map_or("whatever comes".to_owned(), |t| format!("with {}", lookahead(grammar, t)));
    let mut note = Note::default();
    note.prose(&format!("{}, {next} next, it goes round this cycle:", text::after(grammar, read)));
    let shown = &productions[..SHOWN.min(productions.len())];
    for &id in shown {
        note.code(&format!("reduce {}", text::production(grammar, id)));
    }
    if productions.len() > SHOWN {
        note.code("…");
    }
    let why = format!(
        "{why}. That makes a conflict, and precedence or `%expect` has settled it in favour of \
         the loop."
    );
    let place = |id: &ProductionId| grammar.production(*id).place;
    let mut error = Diagnostic::error(Code::EndlessReduction, message, place(&productions[0]))
        .with_label("reduced again and again")
        .with_note(note.finish())
        .with_note(why)
        .with_help(help);
    for id in &shown[1..] {
        error = error.with_related(place(id), "and so is this");
    }
    error
}
