//! Reads symbols while a fork is undecided, and runs the actions of the reading that wins.

use core::ops::Range;

use super::machine::{Driver, Halt, Machine};
use crate::forks::{Ambiguity, Base, Context, Forked, Move, Progress, Symbol, Waiting};
use crate::semantics::Semantics;
use crate::stack::Fault;
use crate::tables::Terminal;
use crate::values::corrupt;
use crate::vocabulary::Candidates;

impl<S: Semantics<Token, E>, Token, E> Driver<S, Token, E> {
    /// Reads a symbol on all the stacks, and returns whether the input is accepted. `forks_on` is
    /// the terminal that the symbol is read as, if the parser forks at this very symbol.
    pub(super) fn read_forked(
        &mut self,
        symbol: Symbol<Token>,
        span: Option<Range<usize>>,
        forks_on: Option<Terminal>,
    ) -> Result<bool, Halt<Token, E>> {
        self.with_forked(|driver, forked| {
            let (semantics, context) = (&driver.machine.semantics, driver.context());
            if forks_on.is_some() {
                forked.start(context.base);
                forked.position = driver.machine.position;
            }
            // Only the graph can tell whether it is an ambiguity that keeps the fork up.
            if forked.waiting.len() >= driver.machine.records.depth_limit {
                forked.use_graph(context);
            }
            let candidates = match (forks_on, &symbol) {
                (Some(terminal), _) | (None, &Symbol::Marker(terminal)) => {
                    Candidates::only(terminal)
                }
                (None, Symbol::Token(token)) => {
                    Machine::candidates(semantics, S::terminal(token), Some(token))
                }
            };
            let (progress, terminal) = (forked.read(context, candidates), candidates.terminal);
            match progress {
                Progress::Refused => return Err(Halt::Refused(symbol)),
                Progress::OutOfSteps => return Err(driver.at_limit(forked, Halt::OutOfSteps)),
                _ => forked.waiting.push(Waiting { symbol: Some(symbol), span, terminal }),
            }
            driver.is_forked = true;
            if progress != Progress::Undecided {
                let semantics = &driver.machine.semantics;
                match forked.choose(semantics.tables(), semantics.vocabulary()) {
                    Ok(()) => driver.replay(forked)?,
                    Err(ambiguity) if progress == Progress::Accepted => {
                        return Err(driver.ambiguous(forked, ambiguity));
                    }
                    Err(ambiguity) => forked.ambiguity = Some(ambiguity),
                }
            }
            if driver.is_forked && forked.waiting.len() > driver.machine.records.depth_limit {
                return Err(driver.at_limit(forked, Fault::TooDeep.into()));
            }
            Ok(progress == Progress::Accepted)
        })
    }

    /// Ends an undecided fork in favour of its first stack, for recovery to work on.
    pub fn end_fork(&mut self) -> Result<(), Halt<Token, E>> {
        self.with_forked(|driver, forked| {
            forked.use_graph(driver.context());
            let semantics = &driver.machine.semantics;
            match forked.choose(semantics.tables(), semantics.vocabulary()) {
                Ok(()) => Ok(driver.replay(forked)?),
                Err(ambiguity) => Err(driver.ambiguous(forked, ambiguity)),
            }
        })
    }

    #[inline]
    fn context(&self) -> Context<'_, S::Tables> {
        let (semantics, (below, top)) =
            (&self.machine.semantics, self.stack.up_to(self.stack.height));
        let alternatives = semantics.vocabulary().alternatives;
        Context { tables: semantics.tables(), base: Base { below, top }, alternatives }
    }

    #[inline]
    fn with_forked<R>(&mut self, work: impl FnOnce(&mut Self, &mut Forked<Token>) -> R) -> R {
        let Some(slot) = self.machine.semantics.forks() else { corrupt() };
        let mut forked = slot.take();
        let result = work(self, &mut forked);
        if let Some(slot) = self.machine.semantics.forks() {
            slot.put(forked);
        }
        result
    }

    /// Makes the winner's moves on the parser's own stack.
    fn replay(&mut self, forked: &mut Forked<Token>) -> Result<(), Fault<E>> {
        self.is_forked = false;
        let (machine, stack) = (&mut self.machine, &mut self.stack);
        let mut has_shifted = true;
        while let Some(&next) = forked.moves.last() {
            if S::LOOKS_AHEAD && has_shifted {
                machine.semantics.look_ahead(forked.next_start());
            }
            forked.moves.pop();
            has_shifted = matches!(next, Move::Shift(..));
            let (target, leaf) = match next {
                Move::Shift(target, leaf) => (target, leaf),
                Move::Reduce(production) => {
                    machine.reduce::<false>(stack, production, false)?;
                    continue;
                }
            };
            let Waiting { symbol: waiting, span, .. } = &mut forked.waiting[leaf.token];
            let (symbol, span) = match (leaf.piece, &*waiting) {
                (Some((split, index)), Some(Symbol::Token(token))) => {
                    let pieces = machine.semantics.splits(S::terminal(token))[usize::from(split)];
                    let span = span.clone().map(|whole| pieces.span(index.into(), whole));
                    (Symbol::Marker(leaf.terminal), span)
                }
                _ => (waiting.take().unwrap_or_else(|| corrupt()), span.clone()),
            };
            machine.shift(stack, (target, leaf.terminal), symbol, span)?;
        }
        forked.waiting.clear();
        machine.reduce_eagerly::<false>(stack)
    }

    /// A fork that is kept up only because of an ambiguity reports that, and not the limit.
    fn at_limit(&mut self, forked: &mut Forked<Token>, limit: Halt<Token, E>) -> Halt<Token, E> {
        forked.ambiguity.take().map_or(limit, |ambiguity| self.ambiguous(forked, ambiguity))
    }

    fn ambiguous(&mut self, forked: &Forked<Token>, ambiguity: Ambiguity) -> Halt<Token, E> {
        let (machine, height) = (&mut self.machine, self.stack.height);
        let on_stack = match S::NOTES_STARTS {
            true => machine
                .records
                .starts
                .of(height - ambiguity.symbols, height)
                .map(|start| start..forked.position),
            false => machine.semantics.covered(ambiguity.symbols),
        };
        let waiting = ambiguity.tokens.map_or(&[][..], |tokens| &forked.waiting[tokens]);
        let spans =
            on_stack.into_iter().chain(waiting.iter().filter_map(|entry| entry.span.clone()));
        let span = spans.reduce(|first, last| first.start..last.end);
        Halt::Ambiguous(ambiguity.readings, span.unwrap_or(self.end_span()))
    }
}
