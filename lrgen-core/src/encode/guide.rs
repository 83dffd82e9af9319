//! Writes a `Guide`: what repair may insert, and what it costs to finish each item.

use super::codes::Codes;
use super::fields::Fields;
use super::links::Links;
use super::lists::Lists;
use super::merge::TargetId;
use super::source::Source;
use crate::{ProductionId, Symbol, TerminalId};

/// The cost of what cannot be inserted.
const IMPOSSIBLE: u32 = u32::MAX;
/// A completion of more symbols than this counts as impossible. A few rules can demand
/// exponentially many.
const MAX_COST: u32 = 60_000;

/// `columns` has by nonterminal its column of GOTO.
pub(super) fn encode(
    source: &Source<'_>,
    links: &Links,
    codes: &Codes,
    columns: &[Option<usize>],
) -> Fields {
    let grammar = source.grammar;
    let (costs, layout, items) =
        (Costs::new(source), &source.table.automaton().layout, grammar.items());
    let exit = |production: ProductionId, dot: usize| {
        let body = grammar.production(production);
        let cost = costs.of(&body.rhs[dot..]);
        let [popped, column] = match grammar.is_start(production) {
            true => [0, 0],
            false => [dot, columns[body.lhs.index()]?],
        };
        (cost != IMPOSSIBLE).then_some([popped as u32, column as u32, cost])
    };
    // By target. Those of a merged row include those of its followers, which have lower ids.
    let mut exits: Vec<Vec<[u32; 3]>> = vec![Vec::new(); links.targets.all.len()];
    for (id, target) in
        links.targets.all.iter().enumerate().filter(|target| links.is_used[target.0])
    {
        let mut own = Vec::new();
        if source.stays(target.state) {
            for &item in layout.kernel(target.state) {
                let production = items.production(item);
                let is_followed = |&(index, _): &(usize, _)| {
                    source.table.reductions(target.state)[index].production == production
                };
                if !target.followers.iter().any(is_followed) {
                    add_exit(&mut own, exit(production, items.dot(item)));
                }
            }
            for follower in &target.followers {
                exits[follower.1.index()].iter().for_each(|&exit| add_exit(&mut own, Some(exit)));
            }
        } else if let Some(&last) = links.targets.productions(source, TargetId::new(id)).last() {
            add_exit(&mut own, exit(last, grammar.production(last).rhs.len()));
        }
        exits[id] = own;
    }
    let mut lists = Lists::new();
    codes.origins.iter().for_each(|origin| lists.add(&exits[origin.index()]));

    let (mut insertable, mut brackets) = (Vec::new(), Vec::new());
    insertable.extend(source.insertable.iter().map(|rule| rule.column as u32));
    insertable.extend(
        grammar.terminals().filter(|&terminal| costs.terminals[terminal.index()] == 1).map(|t| t.0),
    );
    for pair in grammar.brackets() {
        brackets.extend([pair.open.0, pair.close.0]);
    }
    let mut fields = Fields::new(false);
    fields.add_array("insertable", &insertable);
    fields.add_array("brackets", &brackets);
    fields.add_array("exit_starts", &lists.starts);
    fields.add_array("exits", &lists.values);
    fields
}

/// Of two exits that lead to the same place, only the cheaper is kept.
fn add_exit(exits: &mut Vec<[u32; 3]>, exit: Option<[u32; 3]>) {
    let Some(exit) = exit else { return };
    match exits.iter_mut().find(|known| known[0] == exit[0] && known[1] == exit[1]) {
        Some(known) => known[2] = known[2].min(exit[2]),
        None => exits.push(exit),
    }
}

/// By symbol: the fewest insertions that make it.
struct Costs {
    terminals: Vec<u32>,
    nonterminals: Vec<u32>,
}

impl Costs {
    fn new(source: &Source<'_>) -> Self {
        let grammar = source.grammar;
        let of_terminal = |terminal| match terminal {
            TerminalId::END => 0,
            _ if Some(terminal) == grammar.error => IMPOSSIBLE,
            _ if source.plan.ignores_values || grammar.description(terminal).is_insertable() => 1,
            _ => IMPOSSIBLE,
        };
        let terminals = grammar.terminals().map(of_terminal).collect();
        let mut costs =
            Self { terminals, nonterminals: vec![IMPOSSIBLE; grammar.nonterminals.len()] };
        for rule in &source.insertable {
            costs.nonterminals[rule.nonterminal.index()] = 1;
        }
        let mut users = vec![Vec::new(); grammar.nonterminals.len()];
        for production in grammar.productions() {
            for symbol in &grammar.production(production).rhs {
                if let Symbol::Nonterminal(used) = symbol {
                    users[used.index()].push(production);
                }
            }
        }
        // A production is looked at again whenever one of its symbols has become cheaper.
        let mut queue: Vec<ProductionId> = grammar.productions().collect();
        let (mut is_queued, mut next) = (vec![true; queue.len()], 0);
        while let Some(&production) = queue.get(next) {
            next += 1;
            is_queued[production.index()] = false;
            let body = grammar.production(production);
            let cost = costs.of(&body.rhs);
            if cost < costs.nonterminals[body.lhs.index()] {
                costs.nonterminals[body.lhs.index()] = cost;
                for &user in &users[body.lhs.index()] {
                    if !std::mem::replace(&mut is_queued[user.index()], true) {
                        queue.push(user);
                    }
                }
            }
        }
        costs
    }

    fn of(&self, mut symbols: &[Symbol]) -> u32 {
        let mut sum = 0_u32;
        while let [symbol, rest @ ..] = symbols {
            sum = sum.saturating_add(match symbol {
                Symbol::Terminal(terminal) => self.terminals[terminal.index()],
                Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal.index()],
            });
            if sum > MAX_COST {
                return IMPOSSIBLE;
            }
            symbols = rest;
        }
        sum
    }
}
