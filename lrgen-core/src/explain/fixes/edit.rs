//! Edits to a grammar, applied as a front end would apply the text that describes them.

use crate::grammar::{NonterminalKind, Precedence};
use crate::{
    Algorithm, Associativity, Grammar, NonterminalId, PrecedenceId, Production, ProductionId,
    Symbol, TerminalId,
};

/// The most productions that inlining a rule may make of one.
const EXPANSIONS: usize = 64;

/// A name in a new precedence line.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    /// A terminal that has no precedence yet.
    Terminal(TerminalId),
    /// A name that only `%prec` uses.
    Marker(String),
}

/// Where a precedence line goes among those of the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// Just before the line of this name.
    Before(PrecedenceId),
    /// Its names join the line of this name.
    Beside(PrecedenceId),
    /// After all.
    Last,
}

/// A new precedence line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// Its directive.
    pub associativity: Associativity,
    /// What it declares.
    pub names: Vec<Name>,
    /// Lines with one position keep their order.
    pub position: Position,
}

/// Changes to a grammar. A production stands for all expansions of its alternative.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Edit {
    /// Another `%algorithm`.
    pub algorithm: Option<Algorithm>,
    /// Rules to inline.
    pub inlined: Vec<NonterminalId>,
    /// New precedence lines.
    pub lines: Vec<Line>,
    /// A new directive for the `%precedence` line of each of these names.
    pub directives: Vec<(PrecedenceId, Associativity)>,
    /// `%prec`, with the spelling of a name in a precedence line.
    pub precs: Vec<(ProductionId, String)>,
    /// `%shift`.
    pub shifts: Vec<ProductionId>,
}

impl Edit {
    /// The edited grammar; `None` if a rule cannot be inlined.
    pub(super) fn apply(&self, original: &Grammar) -> Option<Grammar> {
        let mut grammar = original.clone();
        for &(name, associativity) in &self.directives {
            let level = original.precedence(name).level;
            let line = grammar.precedences.iter_mut().filter(|other| other.level == level);
            line.for_each(|other| other.associativity = associativity);
        }
        self.declare(&mut grammar)?;
        for &shifted in &self.shifts {
            expansions(&mut grammar, shifted)
                .for_each(|production| production.prefers_shift = true);
        }
        for (marked, marker) in &self.precs {
            let name = grammar.precedences.iter().rposition(|name| name.spelling == *marker);
            for production in expansions(&mut grammar, *marked) {
                production.explicit_precedence = true;
                production.precedence = name.map(PrecedenceId::new);
            }
        }
        for &rule in &self.inlined {
            inline(&mut grammar, rule)?;
        }
        for production in grammar.productions.iter_mut().filter(|p| !p.explicit_precedence) {
            let last = production.last_terminal();
            production.precedence =
                last.and_then(|last| grammar.terminals[last.index()].precedence);
        }
        Some(grammar)
    }

    /// Spreads the levels so that all new lines fit into any gap, and adds the lines.
    fn declare(&self, grammar: &mut Grammar) -> Option<()> {
        let gap = self.lines.len() as u32 + 1;
        let mut highest = 0;
        for name in &mut grammar.precedences {
            name.level = name.level.checked_add(2)?.checked_mul(gap)? - gap;
            highest = highest.max(name.level);
        }
        for (line, offset) in self.lines.iter().zip(1..) {
            let level = match line.position {
                Position::Before(name) => grammar.precedence(name).level - gap + offset,
                Position::Beside(name) => grammar.precedence(name).level,
                Position::Last => highest + offset,
            };
            for name in &line.names {
                let id = PrecedenceId::new(grammar.precedences.len());
                let spelling = match name {
                    Name::Marker(marker) => marker.clone(),
                    Name::Terminal(terminal) => {
                        grammar.terminals[terminal.index()].precedence = Some(id);
                        grammar.spelling(*terminal).to_owned()
                    }
                };
                let (associativity, place) = (line.associativity, grammar.place());
                grammar.precedences.push(Precedence { spelling, level, associativity, place });
            }
        }
        Some(())
    }
}

/// Whether the user wrote this production as an alternative, which can take `%prec` and `%shift`.
pub(super) fn is_alternative(grammar: &Grammar, production: ProductionId) -> bool {
    let kind = grammar.nonterminal(grammar.production(production).lhs).kind;
    matches!(kind, NonterminalKind::Rule | NonterminalKind::Instance)
}

/// Whether the rule could be put in the place of its uses with nothing lost.
pub(super) fn can_inline(grammar: &Grammar, rule: NonterminalId) -> bool {
    let is_plain = |&id: &ProductionId| {
        let production = grammar.production(id);
        !(production.rhs.contains(&rule.into())
            || production.explicit_precedence
            || production.prefers_shift)
    };
    matches!(grammar.nonterminal(rule).kind, NonterminalKind::Rule | NonterminalKind::MidRule)
        && !grammar.entries.contains(&rule)
        && grammar.productions_of(rule).iter().all(is_plain)
}

fn expansions(grammar: &mut Grammar, of: ProductionId) -> impl Iterator<Item = &mut Production> {
    let (place, starts) = (grammar.production(of).place, grammar.entries.len());
    grammar.productions[starts..].iter_mut().filter(move |production| production.place == place)
}

fn inline(grammar: &mut Grammar, rule: NonterminalId) -> Option<()> {
    if !can_inline(grammar, rule) {
        return None;
    }
    let (own, hosts): (Vec<Production>, Vec<Production>) =
        std::mem::take(&mut grammar.productions).into_iter().partition(|p| p.lhs == rule);
    for host in hosts {
        if !host.rhs.contains(&rule.into()) {
            grammar.productions.push(host);
            continue;
        }
        let mut bodies: Vec<Vec<Symbol>> = vec![Vec::new()];
        for &symbol in &host.rhs {
            if symbol != rule.into() {
                bodies.iter_mut().for_each(|body| body.push(symbol));
            } else if bodies.len() * own.len() > EXPANSIONS {
                return None;
            } else {
                let extend =
                    |body: Vec<Symbol>| own.iter().map(move |p| [&body[..], &p.rhs].concat());
                bodies = bodies.into_iter().flat_map(extend).collect();
            }
        }
        grammar
            .productions
            .extend(bodies.into_iter().map(|rhs| Production { rhs, ..host.clone() }));
    }
    grammar.index();
    Some(())
}
