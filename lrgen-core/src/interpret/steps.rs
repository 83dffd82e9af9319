//! The trace of a parse: for each move, the cell of the table that it came from.

use crate::{Action, Grammar, ParsingTable, ProductionId, StateId, Symbol, TerminalId};

/// What the driver did.
#[derive(Clone, Copy)]
pub enum Move {
    /// It shifted a token as this terminal, which may be the token's fallback or one of its pieces.
    Shift(TerminalId),
    Reduce(ProductionId),
}

/// One move of the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The row of the cell in use: the state on top of the stack.
    pub state: StateId,
    /// The number of terminals shifted before this step.
    pub position: usize,
    /// The column of the cell in use.
    pub lookahead: TerminalId,
    /// The action taken. It is `None` or `Nonassoc` in the last step of a failed parse.
    pub action: Option<Action>,
    /// The state that the step pushes: a shift's target, or a reduction's goto.
    pub pushed: Option<StateId>,
}

/// A step for each move, and a last one that accepts or fails.
pub fn lay_out(
    grammar: &Grammar,
    table: &ParsingTable,
    entry: usize,
    moves: &[Move],
    input: &[TerminalId],
    is_accepted: bool,
) -> Vec<Step> {
    let (mut stack, mut position, mut steps) = (vec![StateId::new(entry)], 0, Vec::new());
    let next_terminal = |position: usize| input.get(position).copied().unwrap_or(TerminalId::END);
    // Reductions are made for the terminal that is shifted after them.
    for run in moves.split_inclusive(|last| matches!(last, Move::Shift(_))) {
        let lookahead = match run[run.len() - 1] {
            Move::Shift(terminal) => terminal,
            Move::Reduce(_) => next_terminal(position),
        };
        for &next in run {
            let state = stack[stack.len() - 1];
            let (symbol, popped) = match next {
                Move::Shift(terminal) => (Symbol::from(terminal), 0),
                Move::Reduce(id) => {
                    (grammar.production(id).lhs.into(), grammar.production(id).rhs.len())
                }
            };
            stack.truncate(stack.len() - popped);
            let pushed = table.automaton().layout.target(stack[stack.len() - 1], symbol);
            stack.extend(pushed);
            let action = match next {
                Move::Shift(_) => pushed.map(Action::Shift),
                Move::Reduce(id) => Some(Action::Reduce(id)),
            };
            steps.push(Step { state, position, lookahead, action, pushed });
            position += usize::from(matches!(symbol, Symbol::Terminal(t) if t != TerminalId::END));
        }
    }
    let (state, lookahead) = (stack[stack.len() - 1], next_terminal(position));
    let is_last = |&action: &Action| is_accepted || action == Action::Nonassoc;
    let action = table.action(state, lookahead).filter(is_last);
    steps.push(Step { state, position, lookahead, action, pushed: None });
    steps
}
