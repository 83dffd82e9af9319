//! Numbers the reachable states and reductions, as `EncodedTables` specifies.

use super::links::Links;
use super::merge::TargetId;
use super::source::Source;
use crate::{Action, NonterminalId, ProductionId, StateId, TerminalId};

pub(super) struct Codes {
    /// By code: the targets that have a row of ACTION.
    pub rows: Vec<TargetId>,
    /// By number: the productions that are reduced.
    pub reductions: Vec<Vec<ProductionId>>,
    /// The targets that stay on the stack, by ascending code.
    pub origins: Vec<TargetId>,
    /// By target.
    codes: Vec<u32>,
    /// By production: its number, if a cell reduces it alone.
    numbers: Vec<Option<u32>>,
    /// The cells of the forks.
    pub choices: Vec<u32>,
    /// By fork of the plan: its cell.
    forks: Vec<u32>,
}

impl Codes {
    pub fn new(source: &Source<'_>, links: &Links) -> Self {
        let (mut rows, mut without_gotos, mut staying, mut popped) = Default::default();
        for (id, target) in links.targets.all.iter().enumerate().filter(|t| links.is_used[t.0]) {
            let list: &mut Vec<_> = match source.eager[target.state.index()] {
                Some(_) if source.stays(target.state) => &mut staying,
                Some(_) => &mut popped,
                None if !links.is_entered[id] => continue,
                None if target.owners.is_empty() => &mut without_gotos,
                None => &mut rows,
            };
            list.push(TargetId::new(id));
        }
        rows.append(&mut without_gotos);
        let mut codes = Self {
            origins: [&rows[..], &staying[..]].concat(),
            rows,
            reductions: Vec::new(),
            codes: vec![0; links.targets.all.len()],
            numbers: vec![None; source.grammar.productions.len()],
            choices: Vec::new(),
            forks: vec![0; source.plan.forks.len()],
        };
        for (code, target) in (0..).zip(&codes.origins) {
            codes.codes[target.index()] = code;
        }
        for target in staying {
            let productions = links.targets.productions(source, target);
            codes.numbers[productions[0].index()] = Some(codes.reductions.len() as u32);
            codes.reductions.push(productions);
        }
        for target in popped {
            let number = codes.number(links.targets.productions(source, target));
            codes.codes[target.index()] = codes.rows.len() as u32 + number;
        }
        for production in source.grammar.productions().filter(|p| links.is_reduced[p.index()]) {
            codes.number(vec![production]);
        }
        codes.list_choices(source, links);
        codes
    }

    fn number(&mut self, productions: Vec<ProductionId>) -> u32 {
        let mut number = self.reductions.len() as u32;
        if let [only] = productions[..] {
            number = *self.numbers[only.index()].get_or_insert(number);
        }
        if number as usize == self.reductions.len() {
            self.reductions.push(productions);
        }
        number
    }

    fn list_choices(&mut self, source: &Source<'_>, links: &Links) {
        let mut known: Vec<(Vec<u32>, u32)> = Vec::new();
        for (index, fork) in source.plan.forks.iter().enumerate() {
            let Some(transitions) = &links.transitions[fork.state.index()] else { continue };
            let shift = transitions.shifts.iter().find(|shift| shift.0 == fork.terminal);
            let accepts = source.table.action(fork.state, fork.terminal) == Some(Action::Accept);
            let mut cells: Vec<u32> = shift.map(|shift| self.of(shift.1)).into_iter().collect();
            cells.extend(accepts.then_some(self.accept()));
            cells.extend(fork.reductions.iter().map(|&production| self.reduce(production)));
            cells.push(self.error());
            // The forks of one state often have the same choices.
            self.forks[index] = match known.iter().rev().take(8).find(|known| known.0 == cells) {
                Some(known) => known.1,
                None => {
                    let cell = self.accept() + 1 + self.choices.len() as u32;
                    self.choices.extend_from_slice(&cells);
                    known.push((cells, cell));
                    cell
                }
            };
        }
    }

    /// The cell that shifts, or goes to, a target.
    #[inline(always)]
    pub fn of(&self, target: TargetId) -> u32 {
        self.codes.as_slice()[target.index()]
    }

    /// The cell that reduces production number 0.
    pub fn first_reduction(&self) -> u32 {
        (self.rows.len() + self.reductions.len()) as u32
    }

    /// The cell that reduces a production.
    pub fn reduce(&self, production: ProductionId) -> u32 {
        self.numbers[production.index()]
            .map_or(self.error(), |number| self.first_reduction() + number)
    }

    /// The cell that makes the reduction of an eager target.
    pub fn reduce_eager(&self, target: TargetId) -> u32 {
        self.of(target) + self.reductions.len() as u32
    }

    pub fn error(&self) -> u32 {
        self.first_reduction() + self.reductions.len() as u32
    }

    pub fn accept(&self) -> u32 {
        self.error() + 1
    }

    /// The cells of a state that come from neither its shifts nor its reductions, and override them.
    pub fn special_cells(
        &self,
        source: &Source<'_>,
        links: &Links,
        state: StateId,
    ) -> Vec<(u32, u32)> {
        let (forks, first) = source.forks(state);
        let mut cells: Vec<_> = forks
            .iter()
            .map(|fork| fork.terminal.0)
            .zip(self.forks[first..].iter().copied())
            .collect();
        if source.table.accepts(state) && source.fork(state, TerminalId::END).is_none() {
            cells.push((TerminalId::END.0, self.accept()));
        }
        for rule in &source.insertable {
            let goto = links.of(state).gotos.iter().find(|goto| goto.0 == rule.nonterminal);
            let first = rule.first.filter(|_| source.inserts_at_forks);
            let fork = first.and_then(|first| source.fork(state, first));
            let cell = goto.map(|goto| self.of(goto.1));
            let cell = cell.or_else(|| Some(self.reduce(fork?.reductions[0])));
            cells.extend(cell.map(|cell| (rule.column as u32, cell)));
        }
        cells
    }

    /// The gotos of a target that the parser can take, with the codes that they lead to.
    pub fn gotos(&self, links: &Links, origin: TargetId) -> Vec<(NonterminalId, u32)> {
        let (mut gotos, owners) = (Vec::new(), &links.targets.get(origin).owners);
        for (index, &owner) in owners.iter().enumerate() {
            for &(lhs, target) in &links.of(owner).gotos {
                let is_repeated = index > 0 && gotos.iter().any(|&(known, _)| known == lhs);
                if links.needs_gotos[lhs.index()] && !is_repeated {
                    gotos.push((lhs, self.of(target)));
                }
            }
        }
        gotos
    }

    /// By nonterminal: the state that it leads to from everywhere, if there is one.
    pub fn fixed_targets(&self, source: &Source<'_>, links: &Links) -> Vec<Option<usize>> {
        let mut targets = vec![None; source.grammar.nonterminals.len()];
        let mut varies = vec![false; targets.len()];
        for transitions in links.transitions.iter().flatten() {
            for &(lhs, target) in &transitions.gotos {
                let state = self.of(target) as usize;
                varies[lhs.index()] |= *targets[lhs.index()].get_or_insert(state) != state;
            }
        }
        targets.iter().zip(varies).map(|(target, varies)| target.filter(|_| !varies)).collect()
    }

    /// By code: where the value of the symbol that led to it is. Only recovery needs to know.
    pub fn value_stacks(&self, source: &Source<'_>, links: &Links) -> Vec<u32> {
        let layout = &source.table.automaton().layout;
        let stack = |origin: &TargetId| {
            let symbol = layout.symbol(links.targets.get(*origin).state);
            symbol.map_or(0, |symbol| (source.plan.value_stack)(symbol) as u32)
        };
        self.origins.iter().filter(|_| source.grammar.error.is_some()).map(stack).collect()
    }
}
