//! A change to a grammar, applied as a front end would apply the text that describes it.

use crate::grammar::{Dialect, NonterminalKind, Precedence};
use crate::{
    Algorithm, Associativity, Grammar, NonterminalId, PrecedenceId, Production, ProductionId,
    Symbol, TerminalId,
};

/// The most productions that inlining a rule may make of one.
const EXPANSIONS: usize = 64;

/// A name in a new precedence line.
#[derive(Clone, PartialEq)]
pub(super) enum Name {
    /// A terminal that has no precedence yet.
    Terminal(TerminalId),
    /// A name that only `%prec` uses.
    Marker(String),
}

/// Where a precedence line goes among those of the grammar.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    /// Just before the line of this name.
    Before(PrecedenceId),
    /// Its names join the line of this name.
    Beside(PrecedenceId),
    /// Its one name takes the place of this name, which no rule uses.
    Instead(PrecedenceId),
    /// After all other lines.
    Last,
}

/// A new precedence line.
#[derive(Clone)]
pub(super) struct Line {
    pub associativity: Associativity,
    pub names: Vec<Name>,
    /// Lines with one position keep their order.
    pub position: Position,
}

/// What can be written after an alternative's symbols.
#[derive(Clone)]
pub(super) enum Mark {
    /// `%prec`, with the spelling of a name in a precedence line.
    Prec(String),
    Shift,
    Fork,
}

/// Changes to a grammar. A production stands for all expansions of its alternative.
#[derive(Clone, Default)]
pub(super) struct Change {
    /// Another `%algorithm`.
    pub algorithm: Option<Algorithm>,
    /// New bodies, which make right-recursive productions left-recursive.
    pub bodies: Vec<(ProductionId, Vec<Symbol>)>,
    /// Rules to inline. With one use of a template, all its uses are here.
    pub inlined: Vec<NonterminalId>,
    /// New precedence lines.
    pub lines: Vec<Line>,
    /// A new directive for the `%precedence` line of each of these names.
    pub directives: Vec<(PrecedenceId, Associativity)>,
    pub marks: Vec<(ProductionId, Mark)>,
    /// Whether it adds the declaration `%fork;`.
    pub forks_everywhere: bool,
    /// The operand, if the change ranks the operators of one.
    pub operand: Option<NonterminalId>,
    /// The names whose level is a guess, as they are spelt.
    pub guesses: Vec<String>,
}

impl Change {
    /// Whether the productions change, and with them the items and the states.
    pub fn reshapes(&self) -> bool {
        !self.inlined.is_empty() || !self.bodies.is_empty()
    }

    /// Whether it turns conflicts into forks.
    pub fn forks(&self) -> bool {
        self.forks_everywhere || matches!(self.marks[..], [(_, Mark::Fork), ..])
    }

    /// The changed grammar, or `None` if a rule cannot be inlined.
    pub fn apply(&self, original: &Grammar) -> Option<Grammar> {
        let mut grammar = original.clone();
        for &(name, associativity) in &self.directives {
            for other in &mut grammar.precedences {
                if other.level == original.precedence(name).level {
                    other.associativity = associativity;
                }
            }
        }
        if self.forks_everywhere {
            grammar.settings.fork = Some(grammar.place());
        }
        self.declare(&mut grammar)?;
        for (marked, mark) in &self.marks {
            apply_mark(&mut grammar, *marked, mark);
        }
        for (id, body) in &self.bodies {
            grammar.productions[id.index()].rhs = body.clone();
        }
        if !self.bodies.is_empty() {
            grammar.index();
        }
        for &rule in &self.inlined {
            inline(&mut grammar, rule)?;
        }
        for production in &mut grammar.productions {
            if !production.explicit_precedence {
                let last = production.last_terminal();
                production.precedence = last.and_then(|t| grammar.terminals[t.index()].precedence);
            }
        }
        Some(grammar)
    }

    /// Spreads the levels so that all new lines fit into any gap, and adds the lines.
    fn declare(&self, grammar: &mut Grammar) -> Option<()> {
        let gap = self.lines.len() as u32 + 1;
        let (mut highest, mut offset) = (0, 0);
        for name in &mut grammar.precedences {
            name.level = name.level.checked_add(2)?.checked_mul(gap)? - gap;
            highest = highest.max(name.level);
        }
        for line in &self.lines {
            offset += 1;
            let (level, associativity) = match line.position {
                Position::Before(name) => {
                    (grammar.precedence(name).level - gap + offset, line.associativity)
                }
                Position::Beside(name) | Position::Instead(name) => {
                    (grammar.precedence(name).level, grammar.precedence(name).associativity)
                }
                Position::Last => (highest + offset, line.associativity),
            };
            for name in &line.names {
                if let Name::Terminal(terminal) = name {
                    let id = PrecedenceId::new(grammar.precedences.len());
                    grammar.terminals[terminal.index()].precedence = Some(id);
                }
                let (spelling, place) = (name.spelling(grammar), grammar.place());
                grammar.precedences.push(Precedence { spelling, level, associativity, place });
            }
        }
        Some(())
    }
}

impl Name {
    /// The name as a declaration or `%prec` must spell it.
    pub fn spelling(&self, grammar: &Grammar) -> String {
        match self {
            Self::Marker(marker) => marker.clone(),
            // Rust has no lone bracket, and `%` before a name would start a directive.
            Self::Terminal(terminal) => match grammar.spelling(*terminal) {
                bare @ ("(" | ")" | "[" | "]" | "{" | "}" | "%") => format!("\"{bare}\""),
                spelling => spelling.to_owned(),
            },
        }
    }
}

fn apply_mark(grammar: &mut Grammar, marked: ProductionId, mark: &Mark) {
    let (place, starts) = (grammar.production(marked).place, grammar.entries.len());
    for production in &mut grammar.productions[starts..] {
        match mark {
            _ if production.place != place => {}
            Mark::Shift => production.prefers_shift = true,
            Mark::Fork => production.forks = true,
            Mark::Prec(spelling) => {
                let name = grammar.precedences.iter().rposition(|name| name.spelling == *spelling);
                production.explicit_precedence = true;
                production.precedence = name.map(PrecedenceId::new);
            }
        }
    }
}

/// Whether the user wrote this production as an alternative, which can take a mark.
pub(super) fn is_alternative(grammar: &Grammar, production: ProductionId) -> bool {
    let kind = grammar.nonterminal(grammar.production(production).lhs).kind;
    matches!(kind, NonterminalKind::Rule | NonterminalKind::Instance)
}

/// Whether anything is written after a production's symbols.
pub(super) fn has_mark(production: &Production) -> bool {
    production.explicit_precedence
        || production.prefers_shift
        || production.forks
        || production.preference.is_some()
}

/// The name that a rule is defined by: `Pair` for `Pair<A, B>`.
pub(super) fn defined_name(grammar: &Grammar, rule: NonterminalId) -> &str {
    let name = grammar.name(rule);
    match (grammar.nonterminal(rule).kind, name.find('<')) {
        (NonterminalKind::Instance, Some(end)) => &name[..end],
        _ => name,
    }
}

/// Adds a rule to those to inline, if it can be. `#[inline]` on a template holds for all its uses.
pub(super) fn add_inlined(
    grammar: &Grammar,
    inlined: &mut Vec<NonterminalId>,
    rule: NonterminalId,
) {
    if inlined.contains(&rule) || !can_inline(grammar, rule) {
        return;
    }
    inlined.push(rule);
    if grammar.nonterminal(rule).kind == NonterminalKind::Instance {
        for other in grammar.nonterminals() {
            if other != rule
                && !grammar.productions_of(other).is_empty()
                && defined_name(grammar, other) == defined_name(grammar, rule)
            {
                inlined.push(other);
            }
        }
    }
}

/// Whether the rule could be put in the place of its uses with nothing lost.
fn can_inline(grammar: &Grammar, rule: NonterminalId) -> bool {
    for &id in grammar.productions_of(rule) {
        let production = grammar.production(id);
        if production.rhs.contains(&rule.into()) || has_mark(production) {
            return false;
        }
    }
    !grammar.entries.contains(&rule)
        && match grammar.nonterminal(rule).kind {
            NonterminalKind::Rule | NonterminalKind::MidRule => true,
            NonterminalKind::Instance => grammar.settings.dialect == Dialect::Full,
            _ => false,
        }
}

fn inline(grammar: &mut Grammar, rule: NonterminalId) -> Option<()> {
    if !can_inline(grammar, rule) {
        return None;
    }
    let mut own = Vec::new();
    for &id in grammar.productions_of(rule) {
        own.push(grammar.production(id).rhs.clone());
    }
    for host in std::mem::take(&mut grammar.productions) {
        if host.rhs.contains(&rule.into()) {
            for rhs in substitute(&host.rhs, rule, &own)? {
                grammar.productions.push(Production { rhs, ..host.clone() });
            }
        } else if host.lhs != rule {
            grammar.productions.push(host);
        }
    }
    grammar.index();
    Some(())
}

/// Each way to replace the uses of `rule` in `body` by one of its `own` bodies.
fn substitute(
    body: &[Symbol],
    rule: NonterminalId,
    own: &[Vec<Symbol>],
) -> Option<Vec<Vec<Symbol>>> {
    let mut bodies = vec![Vec::new()];
    for &symbol in body {
        for mut start in std::mem::take(&mut bodies) {
            if symbol != rule.into() {
                start.push(symbol);
                bodies.push(start);
                continue;
            }
            for part in own {
                let mut longer = start.clone();
                longer.extend_from_slice(part);
                bodies.push(longer);
            }
        }
        if bodies.len() > EXPANSIONS {
            return None;
        }
    }
    Some(bodies)
}
