//! Makes sentences that a parsing table accepts.
//!
//! Expanding the productions at random would not do, since precedence and other settled conflicts
//! make the parser reject some of the grammar's sentences. So the table itself is made a grammar:
//!
//! 1. `classes` groups the terminals that conflict resolution treats alike.
//! 2. `runs` builds a grammar whose derivations are exactly the table's runs.
//! 3. `costs` finds the smallest derivation of each of its symbols, for each class of lookahead.
//! 4. `derivation` makes random choices among those that can be completed within a given size.
//! 5. A [`Speller`] writes the terminals as their names or, in `text`, as a lexer's input.

mod classes;
mod costs;
mod derivation;
mod runs;
mod text;

use std::collections::HashSet;

use fastrand::Rng;
use lrgen_core::interpret::{Input, Interpreter};
use lrgen_core::{Action, Code, Diagnostic, Grammar, ParsingTable, ProductionId, TerminalId};

use costs::{Cost, Costs, Goal, NEVER};
use derivation::{Chooser, Derivation};
use runs::{Node, NodeId, Runs};
pub use text::TextSpeller;

/// How many more shifts and reductions than the shortest sentence a sentence may take at first.
const USUAL_SPARE: Cost = 200;
/// What that allowance can grow to while only sentences that have been made already turn up.
const MAX_SPARE: Cost = 10_000;
/// After this many tries without a new sentence, the language is taken to have no more.
const MAX_TRIES: usize = 3_000;
/// The tries for each production of a cover. Only forks and text can make the first one fail.
const COVER_TRIES: Cost = 20;
/// The most costs that are kept, of two bytes each.
const MAX_COSTS: usize = 500_000_000;

/// Turns sentences into what is printed for them.
pub trait Speller {
    /// Whether a terminal can be written at all.
    fn can_spell(&self, terminal: TerminalId) -> bool;

    /// The text that is read as exactly these terminals, if one is found.
    fn spell(&self, sentence: &[TerminalId], random: &mut Rng) -> Option<Vec<u8>>;
}

/// Why a cover lacks a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unused {
    /// No sentence that the table accepts uses it.
    Impossible,
    /// The sentences that were tried for it were ambiguous, or could not be spelt.
    NotFound,
}

/// Sentences that together use all productions that can be used.
pub struct Cover {
    /// The sentences, each of which uses a production that the earlier ones do not.
    pub sentences: Vec<Vec<u8>>,
    /// The other productions.
    pub unused: Vec<(ProductionId, Unused)>,
}

/// A source of sentences for one entry point. What it makes depends only on its arguments.
pub struct Generator<'g> {
    grammar: &'g Grammar,
    interpreter: Interpreter<'g>,
    entry: usize,
    speller: &'g dyn Speller,
    runs: Runs,
    inside: Costs,
    chooser: Chooser,
    /// The present allowance for a sentence's size.
    spare: Cost,
    tried: HashSet<Vec<TerminalId>>,
    made: Vec<Vec<u8>>,
    /// Once no new sentence turns up: how many have been repeated.
    repeated: Option<usize>,
}

impl<'g> Generator<'g> {
    /// `entry` is the index of an entry point.
    ///
    /// # Errors
    /// If the table is too large to analyse.
    pub fn new(
        grammar: &'g Grammar,
        table: &'g ParsingTable,
        entry: usize,
        speller: &'g dyn Speller,
        seed: u64,
    ) -> Result<Self, Box<Diagnostic>> {
        let is_usable = |terminal| {
            terminal == TerminalId::END
                || Some(terminal) != grammar.error_terminal() && speller.can_spell(terminal)
        };
        let runs = Runs::new(grammar, table, entry, &is_usable);
        if runs.nodes.len().saturating_mul(runs.classes.count.pow(2)) > MAX_COSTS {
            let message =
                "this table is too large, and settles too many conflicts, to generate from";
            let note =
                format!("the limit is {MAX_COSTS} combinations of a state and two lookaheads");
            return Err(Diagnostic::error(Code::TooLarge, message, grammar.place())
                .with_note(note)
                .into());
        }
        Ok(Self {
            grammar,
            interpreter: Interpreter::new(grammar, table),
            entry,
            speller,
            inside: Costs::inside(&runs),
            runs,
            chooser: Chooser::new(seed, grammar.productions().len()),
            spare: USUAL_SPARE,
            tried: HashSet::new(),
            made: Vec::new(),
            repeated: None,
        })
    }

    /// A random sentence. It is a new one as long as any can be found, and after that the earlier
    /// ones come round again. Returns `None` if there is no sentence at all.
    pub fn sentence(&mut self) -> Option<Vec<u8>> {
        for _ in 0..if self.repeated.is_none() { MAX_TRIES } else { 0 } {
            // Small sizes stay likely when the allowance is large, for the sake of finite languages.
            let most = self.spare >> self.chooser.random.u8(..4);
            let spare = self.chooser.random.u16(..=most);
            let terminals = self.chooser.sentence(&self.runs, &self.inside, spare)?;
            if self.tried.contains(&terminals) {
                self.spare = (self.spare + self.spare / 32 + 1).min(MAX_SPARE);
            } else if self.adopt(terminals).is_some() {
                self.spare = self.spare - self.spare / 8 + USUAL_SPARE / 8;
                return self.made.last().cloned();
            } else {
                // The longer a sentence is, the likelier it is ambiguous or cannot be spelt.
                self.spare -= self.spare / 4;
            }
        }
        let turn = self.repeated.unwrap_or(0);
        self.repeated = Some(turn + 1);
        Some(self.made[turn.checked_rem(self.made.len())?].clone())
    }

    /// Short sentences that use every production which any sentence can use.
    pub fn cover(&mut self) -> Cover {
        let outside = Costs::outside(&self.runs, &self.inside);
        let mut is_used = vec![false; self.grammar.productions().len()];
        let (start, mut unused) = (self.made.len(), Vec::new());
        for (production, goals) in self.grammar.productions().zip(self.reductions(&outside)) {
            for (attempt, &goal) in (0..COVER_TRIES).zip(goals.iter().cycle()) {
                if is_used[production.index()] || self.grammar.is_start(production) {
                    break;
                }
                let frame = Derivation::around(goal, &self.runs, &self.inside, &outside);
                let terminals = self.chooser.complete(frame, &self.runs, &self.inside, attempt * 4);
                let used = self.adopt(terminals).unwrap_or_default();
                used.iter().for_each(|used| is_used[used.index()] = true);
            }
            unused.push((
                production,
                if goals.is_empty() { Unused::Impossible } else { Unused::NotFound },
            ));
        }
        unused.retain(|&(production, _)| {
            !is_used[production.index()] && !self.grammar.is_start(production)
        });
        Cover { sentences: self.made[start..].to_vec(), unused }
    }

    /// For each production, the goals that reduce it in some sentence, the cheapest first.
    fn reductions(&self, outside: &Costs) -> Vec<Vec<Goal>> {
        let mut goals = vec![Vec::new(); self.grammar.productions().len()];
        for (index, node) in self.runs.nodes.iter().enumerate() {
            let Node::Reduction(production, _) = node else { continue };
            let all = self.runs.classes.all().map(|first| Goal {
                node: NodeId(index),
                first,
                follow: first,
            });
            let is_possible =
                |&goal: &Goal| self.inside.of(goal).saturating_add(outside.of(goal)) != NEVER;
            goals[production.index()].extend(all.filter(is_possible));
        }
        goals.iter_mut().for_each(|goals| goals.sort_by_key(|&goal| outside.of(goal)));
        goals
    }

    /// Adds a sentence to those made, if it is new, can be spelt, and is accepted by the parser that
    /// `lrgen parse` runs. Returns the productions of its parse.
    fn adopt(&mut self, terminals: Vec<TerminalId>) -> Option<Vec<ProductionId>> {
        if !self.tried.insert(terminals.clone()) {
            return None;
        }
        let text = self.speller.spell(&terminals, &mut self.chooser.random)?;
        let tokens: Vec<_> =
            (0..).zip(terminals).map(|(at, terminal)| (Ok(terminal), at..at + 1)).collect();
        let parse = self.interpreter.parse(self.entry, Input::Tokens(&tokens, &[]));
        parse.result.ok()?;
        self.made.push(text);
        let reduced = parse.steps.iter().filter_map(|step| match step.action {
            Some(Action::Reduce(production)) => Some(production),
            _ => None,
        });
        Some(reduced.collect())
    }
}
