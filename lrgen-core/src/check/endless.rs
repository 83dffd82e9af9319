//! The error for a parser that can reduce for ever. The runtime has no guard against that.

use super::loops::{Top, endless_tops, reduction};
use super::runs::{Answer, Goal, search};
use crate::explain::machine::Machine;
use crate::explain::text::{self, Paragraph, distinct, lookahead, prose};
use crate::{Code, Diagnostic, Grammar, ParsingTable, ProductionId, Symbol, TerminalId};

/// Steps of the search for input that reaches a loop. If they run out, the loop counts as
/// reachable.
const STEPS: usize = 400_000;
/// Reductions that are replayed to show a loop.
const REPLAYED: usize = 4_096;
const SHOWN: usize = 8;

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
        Some(input) => input.into_iter().map(Symbol::from).collect(),
        None => {
            let machine = Machine::new(grammar, table, false);
            machine.symbols(&[machine.shortest_stack(top.below), vec![top.state]].concat())
        }
    };
    let (cycle, grows) = replay(grammar, table, top);
    Some(describe(grammar, &read, top.lookahead, &cycle, grows))
}

/// The productions of the loop, and whether it makes the stack grow.
fn replay(grammar: &Grammar, table: &ParsingTable, top: Top) -> (Vec<ProductionId>, bool) {
    let (mut stack, mut reduced) = (vec![top.below, top.state], Vec::new());
    let mut lowest_late = usize::MAX;
    while let Some(id) = reduction(table, stack[stack.len() - 1], top.lookahead) {
        let production = grammar.production(id);
        stack.truncate(stack.len() - production.rhs.len());
        stack.extend(table.goto(stack[stack.len() - 1], production.lhs));
        reduced.push(id);
        if reduced.len() > REPLAYED / 2 {
            lowest_late = lowest_late.min(stack.len());
        }
        if reduced.len() == REPLAYED {
            break;
        }
    }
    let recurring = distinct(reduced[reduced.len() / 2..].iter().copied(), |&id| id);
    let mut cycle = distinct(reduced.into_iter(), |&id| id);
    cycle.retain(|id| recurring.contains(id));
    (cycle, stack.len() > lowest_late + SHOWN)
}

fn describe(
    grammar: &Grammar,
    read: &[Symbol],
    next: Option<TerminalId>,
    cycle: &[ProductionId],
    grows: bool,
) -> Diagnostic {
    let (message, why, help) = if grows {
        (
            "the parser can grow its stack for ever without reading",
            "a rule is left-recursive behind something that can be empty",
            "move the part that can be empty out of the recursion, or make it match at least one token",
        )
    } else {
        (
            "the parser can reduce for ever without reading",
            "a rule derives itself, with nothing around it",
            "break the cycle: remove one of these productions, or make one match at least one more token",
        )
    };
    let next =
        next.map_or("whatever comes".to_owned(), |t| format!("with {}", lookahead(grammar, t)));
    let mut note = Paragraph::default();
    note.prose(&format!("{}, {next} next, it goes round this cycle:", text::after(grammar, read)));
    for &id in cycle.iter().take(SHOWN) {
        note.code(&format!("reduce {}", text::production(grammar, id)));
    }
    if cycle.len() > SHOWN {
        note.code(&format!("… {} more", cycle.len() - SHOWN));
    }
    let why = format!(
        "{why}. That makes a conflict, and precedence or `%expect` has settled it in favour of the loop."
    );
    let place = |id: &ProductionId| grammar.production(*id).place;
    let mut error = Diagnostic::error(Code::EndlessReduction, message, place(&cycle[0]))
        .with_label("reduced again and again")
        .with_note(note.finish())
        .with_note(prose(&why))
        .with_help(prose(help));
    for id in cycle.iter().take(SHOWN).skip(1) {
        error = error.with_related(place(id), "and so is this");
    }
    error
}
