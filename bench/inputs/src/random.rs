//! Seeded random sentences, shaped like real code: one long list of statements of every kind, in
//! which most expressions are a single name or literal.

use std::collections::VecDeque;

use anyhow::{Result, bail};
use fastrand::Rng;
use lrgen_core::{Grammar, NonterminalId, ParsingTable, ProductionId, Symbol, TerminalId};

use crate::{Recognizer, is_name_or_literal, list_item};

/// A name or literal costs this much, and any other terminal 1.
const VALUE_COST: f64 = 0.2;
/// Outside a statement's own choice, each unit of cost makes a production this much less likely.
const DECAY: f64 = 0.3;
/// The chance that a list at the top gets another item. It shrinks with nesting.
const LIST_CHANCE: f64 = 0.85;
/// The chance of each binary or postfix operator, and the most for all those of one rule.
const OPERATOR_CHANCE: f64 = 0.015;
const OPERATORS_CHANCE: f64 = 0.25;
/// Below this many rules, only the cheapest derivations are taken, so that all of them end.
const MAX_DEPTH: usize = 150;
/// How often in a row the table may refuse an item of the main list, or a whole sentence.
const ATTEMPTS: usize = 200;

/// For each nonterminal, the cost of its cheapest sentence and the production that starts it.
struct Cheapest(Vec<(f64, Option<ProductionId>)>);

impl Cheapest {
    fn new(grammar: &Grammar) -> Self {
        let mut cheapest = Self(vec![(f64::INFINITY, None); grammar.nonterminals().len()]);
        let mut changed = true;
        while changed {
            changed = false;
            for p in grammar.productions() {
                let (lhs, cost) = (grammar.production(p).lhs.index(), cheapest.cost(grammar, p));
                if cost < cheapest.0[lhs].0 {
                    cheapest.0[lhs] = (cost, Some(p));
                    changed = true;
                }
            }
        }
        cheapest
    }

    fn cost(&self, grammar: &Grammar, production: ProductionId) -> f64 {
        let cost = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(t) if Some(t) == grammar.error_terminal() => f64::INFINITY,
            Symbol::Terminal(t) if is_name_or_literal(grammar, t) => VALUE_COST,
            Symbol::Terminal(_) => 1.0,
            Symbol::Nonterminal(n) => self.0[n.index()].0,
        };
        grammar.production(production).rhs.iter().map(cost).sum()
    }
}

/// The nonterminals that `from` leads to, nearest first, each with the production that led to it.
fn reachable(grammar: &Grammar, from: NonterminalId) -> Vec<(NonterminalId, ProductionId)> {
    let (mut found, mut seen) = (Vec::new(), vec![false; grammar.nonterminals().len()]);
    seen[from.index()] = true;
    let mut queue = VecDeque::from([from]);
    while let Some(rule) = queue.pop_front() {
        for &p in grammar.productions_of(rule) {
            for &symbol in &grammar.production(p).rhs {
                if let Symbol::Nonterminal(n) = symbol
                    && !std::mem::replace(&mut seen[n.index()], true)
                {
                    found.push((n, p));
                    queue.push_back(n);
                }
            }
        }
    }
    found
}

/// The rules from the start symbol down to the list that a program mostly is, and the productions
/// between them. That list is the nearest one that leads to at least half of the rules.
fn path_to_main_list(grammar: &Grammar) -> Result<(NonterminalId, Vec<ProductionId>)> {
    let start = grammar.entries()[0];
    let found = reachable(grammar, start);
    let is_main = |&rule: &NonterminalId| {
        let mut productions = grammar.productions_of(rule).iter().map(|&p| grammar.production(p));
        productions.any(|p| p.rhs.first() == Some(&rule.into()) || list_item(grammar, p).is_some())
            && 2 * reachable(grammar, rule).len() >= found.len()
    };
    let mut rules = [start].into_iter().chain(found.iter().map(|&(rule, _)| rule));
    let Some(main) = rules.find(is_main) else { bail!("the grammar has no list of statements") };
    let (mut path, mut rule) = (Vec::new(), main);
    while let Some(&(_, production)) = found.iter().find(|&&(n, _)| n == rule) {
        path.insert(0, production);
        rule = grammar.production(production).lhs;
    }
    Ok((main, path))
}

/// Where in a derivation a symbol stands.
#[derive(Clone, Copy)]
struct Context {
    depth: usize,
    /// The number of lists around it.
    nesting: i32,
    /// Whether it is an item of a list without commas, which takes long alternatives as readily as
    /// short ones.
    is_statement: bool,
}

/// The context in which every rule takes its cheapest derivation.
const CHEAPEST_ONLY: Context = Context { depth: MAX_DEPTH, nesting: 0, is_statement: false };

/// Derives a sentence from the top down, and checks it against the table as it goes.
struct Generator<'a> {
    grammar: &'a Grammar,
    cheapest: Cheapest,
    costs: Vec<f64>,
    rng: Rng,
    /// Precedence and settled conflicts make the table refuse some derivations.
    recognizer: Recognizer<'a>,
}

impl Generator<'_> {
    /// Derives the symbols in turn. Returns `false` as soon as the table refuses a terminal.
    fn symbols(&mut self, symbols: &[Symbol], context: Context) -> bool {
        symbols.iter().all(|&symbol| match symbol {
            Symbol::Terminal(terminal) => self.recognizer.push(terminal),
            Symbol::Nonterminal(rule) => self.rule(rule, context),
        })
    }

    fn rule(&mut self, rule: NonterminalId, context: Context) -> bool {
        let grammar = self.grammar;
        let id = match context.depth < MAX_DEPTH {
            true => self.choose(rule, context),
            false => self.cheapest.0[rule.index()].1.expect("the rule has a finite cost"),
        };
        let production = grammar.production(id);
        let inner = Context { depth: context.depth + 1, ..context };
        if list_item(grammar, production).is_none() {
            let is_statement = context.is_statement && production.rhs.len() == 1;
            return self.symbols(&production.rhs, Context { is_statement, ..inner });
        }
        let is_comma = |&s: &Symbol| grammar.name(s) == "," || grammar.name(s).contains("COMMA");
        let is_statement = !production.rhs.iter().any(is_comma);
        let item = Context { nesting: context.nesting + 1, is_statement, ..inner };
        (production.rhs.iter()).all(|&symbol| {
            self.symbols(&[symbol], if symbol == rule.into() { inner } else { item })
        })
    }

    fn choose(&mut self, rule: NonterminalId, context: Context) -> ProductionId {
        let grammar = self.grammar;
        let (mut lists, mut operators, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for &p in grammar.productions_of(rule).iter().filter(|p| self.costs[p.index()].is_finite())
        {
            let production = grammar.production(p);
            if list_item(grammar, production).is_some() {
                lists.push(p);
            } else if production.rhs.first() == Some(&rule.into()) {
                operators.push(p);
            } else {
                others.push(p);
            }
        }
        let chances = [
            (LIST_CHANCE / f64::from(context.nesting.max(1)), &lists),
            (OPERATORS_CHANCE.min(OPERATOR_CHANCE * operators.len() as f64), &operators),
        ];
        for (chance, productions) in chances {
            if !productions.is_empty() && (others.is_empty() || self.rng.f64() < chance) {
                return productions[self.rng.usize(..productions.len())];
            }
        }
        let decay = if context.is_statement && context.nesting <= 2 { 1.0 } else { DECAY };
        let weight = |p: &ProductionId| decay.powf(self.costs[p.index()]);
        let mut point = self.rng.f64() * others.iter().map(weight).sum::<f64>();
        let chosen = others.iter().find(|p| {
            point -= weight(p);
            point <= 0.0
        });
        *chosen.unwrap_or(&others[0])
    }

    /// Follows `path` down to the main list, and makes that `length` tokens long.
    fn program(&mut self, main: NonterminalId, path: &[ProductionId], length: usize) -> bool {
        let Some((&first, rest)) = path.split_first() else { return self.main_list(main, length) };
        let next = rest.first().map_or(main, |&p| self.grammar.production(p).lhs);
        let rhs = &self.grammar.production(first).rhs;
        let at = rhs.iter().position(|&symbol| symbol == next.into()).expect("it is on the path");
        self.symbols(&rhs[..at], CHEAPEST_ONLY)
            && self.program(main, rest, length)
            && self.symbols(&rhs[at + 1..], CHEAPEST_ONLY)
    }

    fn main_list(&mut self, list: NonterminalId, length: usize) -> bool {
        let grammar = self.grammar;
        let bodies = (grammar.productions_of(list).iter())
            .filter(|p| self.costs[p.index()].is_finite())
            .map(|&p| grammar.production(p).rhs.as_slice());
        let mut steps: Vec<_> =
            bodies.clone().filter_map(|b| b.strip_prefix(&[list.into()])).collect();
        let is_left_recursive = !steps.is_empty();
        if !is_left_recursive {
            steps.extend(bodies.filter_map(|body| body.strip_suffix(&[list.into()])));
        }
        if is_left_recursive && !self.rule(list, CHEAPEST_ONLY) {
            return false;
        }
        let mut failures = 0;
        while self.recognizer.read().len() < length && failures < ATTEMPTS {
            let before = self.recognizer.checkpoint();
            let step = steps[self.rng.usize(..steps.len())];
            if self.symbols(step, Context { depth: 0, nesting: 1, is_statement: true }) {
                failures = 0;
            } else {
                self.recognizer.restore(before);
                failures += 1;
            }
        }
        failures < ATTEMPTS && (is_left_recursive || self.rule(list, CHEAPEST_ONLY))
    }
}

/// A sentence of at least `length` tokens that the table accepts. It is the same on every run.
pub fn random_sentence(
    grammar: &Grammar,
    table: &ParsingTable,
    length: usize,
) -> Result<Vec<TerminalId>> {
    let (main, path) = path_to_main_list(grammar)?;
    let cheapest = Cheapest::new(grammar);
    let costs = grammar.productions().map(|p| cheapest.cost(grammar, p)).collect();
    let recognizer = Recognizer::new(grammar, table);
    let empty = recognizer.checkpoint();
    let mut generator = Generator { grammar, cheapest, costs, rng: Rng::with_seed(1), recognizer };
    for _ in 0..ATTEMPTS {
        if generator.program(main, &path, length) && generator.recognizer.is_complete() {
            return Ok(generator.recognizer.read().to_vec());
        }
        generator.recognizer.restore(empty);
    }
    bail!("the table refuses the random sentences")
}
