//! Proposes precedence lines for the operators of a rule, in the order that most languages use.
//!
//! `names` knows operators by sign and by name, and `roles` adds what their shape tells. What the
//! author has declared is only ever extended: a new operator joins the line of its own production
//! or of its kin, and no production that has a precedence gets another.

mod names;
mod roles;

use super::change::{self, Change, Line, Mark, Name, Position, is_alternative};
use super::precedence::{
    alternatives, declarable, first_line, fresh, is_tie, lookaheads, lookalike,
};
use crate::collections::FastSet;
use crate::grammar::First;
use crate::search::tables::Tables;
use crate::text;
use crate::{
    Associativity, Conflict, Grammar, NonterminalId, PrecedenceId, Production, ProductionId,
    Symbol, TerminalId,
};
use names::Tier;
use roles::{Role, Roles, is_operator_rule};

/// The rules that hide an operator from precedence, as `Op` does in `E -> E Op E`.
pub(super) fn hiding_rules(grammar: &Grammar, conflicts: &[&Conflict]) -> Vec<NonterminalId> {
    let mut rules = Vec::new();
    for id in alternatives(grammar, conflicts) {
        if let [.., Symbol::Nonterminal(rule), _] = grammar.production(id).rhs[..]
            && is_operator_rule(grammar, rule)
        {
            change::add_inlined(grammar, &mut rules, rule);
        }
    }
    rules
}

/// What a ranking is for.
pub(super) enum Aim {
    /// To give each operator its customary level.
    Customary,
    /// The same, once these rules are inlined.
    Inline(Vec<NonterminalId>),
    /// To let productions that are no operators take in all the operand that they end in.
    Shift,
}

/// Gives a level to each operator of the conflicts that has none.
pub(super) fn rank(
    tables: &Tables<'_>,
    first: &First,
    operand: NonterminalId,
    conflicts: &[&Conflict],
    aim: Aim,
) -> Option<Change> {
    let original = tables.grammar;
    let inlined = if let Aim::Inline(rules) = &aim { rules.clone() } else { Vec::new() };
    let change = Change { inlined, operand: Some(operand), ..Change::default() };
    let expanded = if change.reshapes() { Some(change.apply(original)?) } else { None };
    let grammar = expanded.as_ref().unwrap_or(original);
    let roles = Roles::new(grammar, first, operand);
    let mut is_contested = vec![false; grammar.terminals.len()];
    for conflict in tables.table.conflicts() {
        is_contested[conflict.terminal.index()] = true;
    }
    let declared = roles.declared();
    let mut ranking = Ranking {
        grammar,
        roles,
        declared,
        is_contested,
        only_shifts: matches!(aim, Aim::Shift),
        reduced_tiers: Vec::new(),
        named: Vec::new(),
        planned: vec![None; grammar.terminals.len()],
        change,
    };

    for terminal in lookaheads(grammar, conflicts) {
        ranking.rank_lookahead(terminal);
    }
    let mut is_ranked = FastSet::default();
    for id in alternatives(original, conflicts) {
        is_ranked.insert(u64::from(original.production(id).place.0));
        ranking.rank_alternative(id, original.production(id));
    }
    for conflict in tables.table.conflicts() {
        let (id, production) =
            (conflict.reductions[0], original.production(conflict.reductions[0]));
        let is_open = production.rhs.last() == Some(&operand.into());
        if ranking.settles_by_accident(conflict, production, is_open)
            && is_ranked.insert(u64::from(production.place.0))
        {
            ranking.only_shifts = !is_open;
            ranking.rank_alternative(id, production);
        }
    }
    for conflict in conflicts {
        ranking.break_tie(original.production(conflict.reductions[0]), conflict.terminal);
    }
    Some(ranking.finish())
}

/// For a change that makes a lone operator `%left`, the one that makes it `%right`.
pub(super) fn mirror(mut change: Change) -> Option<Change> {
    let [line] = &mut change.lines[..] else { return None };
    let is_lone = line.names.len() == 1
        && line.position == Position::Last
        && line.associativity == Associativity::Left;
    line.associativity = Associativity::Right;
    is_lone.then_some(change)
}

/// The levels of one operand's operators, while they are being chosen.
struct Ranking<'a> {
    /// The grammar, with the rules that hide operators inlined.
    grammar: &'a Grammar,
    roles: Roles<'a>,
    /// What [`Roles::declared`] says of the existing levels.
    declared: Vec<(Tier, PrecedenceId)>,
    /// For each terminal, whether it is the lookahead of any conflict.
    is_contested: Vec<bool>,
    /// Whether the productions get the lowest level, whatever their shape.
    only_shifts: bool,
    /// The tiers of the productions that have been ranked.
    reduced_tiers: Vec<Tier>,
    /// The names that are to be declared.
    named: Vec<(Name, Tier, Position)>,
    /// For each terminal among those names, its tier and its position.
    planned: Vec<Option<(Tier, Position)>>,
    change: Change,
}

impl Ranking<'_> {
    fn rank_lookahead(&mut self, terminal: TerminalId) {
        let Some(role) = self.roles.of_lookahead(terminal) else { return };
        match self.roles.declared_for(terminal) {
            Some(name) => {
                self.declare(terminal, Role { is_guess: false, ..role }, Position::Beside(name))
            }
            None => self.declare(terminal, role, self.position(role.tier)),
        }
    }

    /// Sees to it that each expansion of an alternative has the precedence of its role. `id` is
    /// `written`'s id in the original grammar.
    fn rank_alternative(&mut self, id: ProductionId, written: &Production) {
        let grammar = self.grammar;
        let mut expansions = Vec::new();
        for &expansion in grammar.productions_of(written.lhs) {
            let production = grammar.production(expansion);
            if production.place == written.place && production.rhs.last() == written.rhs.last() {
                expansions.push(production);
            }
        }
        // A mark holds for all expansions, so it must not override the level of any of them.
        let mut can_mark = is_alternative(grammar, grammar.productions_of(written.lhs)[0]);
        for production in &expansions {
            can_mark &= production.precedence.is_none()
                && !production.explicit_precedence
                && self.roles.of_production(production).tier
                    == self.roles.of_production(expansions[0]).tier;
        }
        for production in expansions {
            if production.precedence.is_some() || production.explicit_precedence {
                continue;
            }
            let role = match self.only_shifts {
                true => Role { tier: Tier::Keyword, is_guess: false },
                false => self.roles.of_production(production),
            };
            self.reduced_tiers.push(role.tier);
            match production.last_terminal() {
                Some(last) if !can_mark || self.passes_on(last, production, role) => {
                    self.declare(last, role, self.position(role.tier));
                }
                _ if can_mark && !self.hides_levels(production) => {
                    let name = self.prec_name(production, role);
                    return self.change.marks.push((id, Mark::Prec(name)));
                }
                _ => {}
            }
        }
    }

    /// Whether a production that was not to be ranked gets a new level through its last terminal,
    /// as `Argument -> * E` would through `*`, and so may be reduced in a conflict of its own.
    /// `is_open` tells whether it ends in the operand.
    fn settles_by_accident(
        &self,
        conflict: &Conflict,
        production: &Production,
        is_open: bool,
    ) -> bool {
        let (true, Some(last)) = (conflict.shift, production.last_terminal()) else { return false };
        match (self.tier_of(last), self.tier_of(conflict.terminal)) {
            (None, _) => false,
            _ if is_open => true,
            (Some(own), Some(other)) => {
                own as u32 > other as u32 || own == other && self.reduced_tiers.contains(&own)
            }
            (Some(_), None) => self.grammar.terminal(conflict.terminal).precedence.is_some(),
        }
    }

    /// Whether a production is best ranked through its last terminal.
    fn passes_on(&self, last: TerminalId, production: &Production, role: Role) -> bool {
        match (self.tier_of(last), &production.rhs[..]) {
            (Some(tier), _) => tier == role.tier,
            // The `-` of `- E` needs another level as a lookahead.
            _ if self.is_contested[last.index()] => false,
            (None, [Symbol::Terminal(_), _] | [Symbol::Nonterminal(_), Symbol::Terminal(_), _]) => {
                true
            }
            // A bracket would rank other productions too.
            (None, _) => role.tier == Tier::Keyword && text::is_word(self.grammar.name(last)),
        }
    }

    /// Whether the production's operator is a rule for terminals that have levels of their own.
    fn hides_levels(&self, production: &Production) -> bool {
        let [_, Symbol::Nonterminal(rule), _] = production.rhs[..] else { return false };
        is_operator_rule(self.grammar, rule)
            && self
                .grammar
                .productions_of(rule)
                .iter()
                .any(|&id| self.grammar.production(id).precedence.is_some())
    }

    /// The name for the `%prec` of a production: its operator, or else a name of its tier.
    fn prec_name(&mut self, production: &Production, role: Role) -> String {
        let grammar = self.grammar;
        if let [Symbol::Nonterminal(_), Symbol::Terminal(operator), ..] = production.rhs[..] {
            if let Some(name) = grammar.terminal(operator).precedence {
                return grammar.precedence(name).spelling.clone();
            } else if self.tier_of(operator) == Some(role.tier) {
                return Name::Terminal(operator).spelling(grammar);
            }
        }
        if role.is_guess {
            self.change.guesses.push(text::all_symbols(grammar, &production.rhs));
        }
        let position = self.position(role.tier);
        if let Position::Beside(name) = position {
            return grammar.precedence(name).spelling.clone();
        }
        // An infix production takes the name of its kin. Any other reads better with a marker.
        let has_marker = role.tier.marker().is_some();
        for (name, tier, _) in &self.named {
            if *tier == role.tier && (!has_marker || matches!(name, Name::Marker(_))) {
                return name.spelling(grammar);
            }
        }
        let other = format!("OPERATOR_{}", self.named.len() + 1);
        let marker = fresh(grammar, role.tier.marker().unwrap_or(&other));
        self.add(Name::Marker(marker.clone()), Role { is_guess: false, ..role }, position);
        marker
    }

    /// The tier that a terminal is about to get.
    fn tier_of(&self, terminal: TerminalId) -> Option<Tier> {
        Some(self.planned[terminal.index()]?.0)
    }

    /// Puts a terminal into a line, unless it is in one.
    fn declare(&mut self, terminal: TerminalId, role: Role, position: Position) {
        let grammar = self.grammar;
        let (None, Some(name)) =
            (grammar.terminal(terminal).precedence, declarable(grammar, terminal))
        else {
            return;
        };
        match lookalike(grammar, terminal) {
            Some(meant) if is_used(grammar, meant) => self.add(name, role, Position::Beside(meant)),
            Some(meant) => self.add(name, role, Position::Instead(meant)),
            None => self.add(name, role, position),
        }
    }

    fn add(&mut self, name: Name, role: Role, position: Position) {
        if !self.named.iter().any(|known| known.0 == name) {
            if role.is_guess && !matches!(position, Position::Instead(_)) {
                self.change.guesses.push(name.spelling(self.grammar));
            }
            if let Name::Terminal(terminal) = name {
                self.planned[terminal.index()] = Some((role.tier, position));
            }
            self.named.push((name, role.tier, position));
        }
    }

    /// Fits a tier among the declared levels: into that of its kin, or else just below the tighter
    /// ones that are above all looser ones.
    fn position(&self, tier: Tier) -> Position {
        let level = |name| self.grammar.precedence(name).level;
        let mut floor = 0;
        for &(other, name) in &self.declared {
            if other == tier && tier != Tier::Unknown {
                return Position::Beside(name);
            } else if (other as u32) < tier as u32 && other != Tier::Unknown {
                floor = floor.max(level(name));
            }
        }
        if floor == 0 && tier as u32 <= Tier::Assignment as u32 && !self.declared.is_empty() {
            return first_line(self.grammar);
        }
        let mut position = Position::Last;
        for &(other, name) in &self.declared {
            let is_lowest =
                !matches!(position, Position::Before(best) if level(best) <= level(name));
            if other as u32 > tier as u32
                && other != Tier::Unknown
                && level(name) > floor
                && is_lowest
            {
                position = Position::Before(name);
            }
        }
        position
    }

    /// If both sides of a conflict end up in one `%precedence` line, gives it an associativity.
    fn break_tie(&mut self, reduced: &Production, terminal: TerminalId) {
        let grammar = self.grammar;
        let line = |terminal: TerminalId| match self.planned[terminal.index()] {
            Some((_, Position::Beside(line) | Position::Instead(line))) => Some(line),
            _ => grammar.terminal(terminal).precedence,
        };
        if let Some(shifted) = line(terminal)
            && is_tie(grammar, &self.change, shifted)
            && let Some(own) = reduced.precedence.or_else(|| line(reduced.last_terminal()?))
            && grammar.precedence(own).level == grammar.precedence(shifted).level
        {
            let associativity = match self.roles.of_production(reduced).tier.associativity() {
                Associativity::Left => Associativity::Left,
                _ => Associativity::Right,
            };
            self.change.directives.push((shifted, associativity));
        }
    }

    /// Gathers the names into lines, from the loosest tier to the tightest.
    fn finish(mut self) -> Change {
        for rank in 0..=Tier::Postfix as u32 {
            let (start, lines) = (self.change.lines.len(), &mut self.change.lines);
            for (name, tier, position) in &self.named {
                if *tier as u32 != rank {
                    continue;
                }
                match lines[start..].iter_mut().find(|line| line.position == *position) {
                    Some(line) => line.names.push(name.clone()),
                    None => lines.push(Line {
                        associativity: if *tier as u32 >= Tier::Application as u32
                            && !self.reduced_tiers.contains(tier)
                        {
                            Associativity::Unspecified
                        } else {
                            tier.associativity()
                        },
                        names: vec![name.clone()],
                        position: *position,
                    }),
                }
            }
        }
        self.change
    }
}

/// Whether a name in a precedence line is a terminal of some production, or in some `%prec`.
fn is_used(grammar: &Grammar, name: PrecedenceId) -> bool {
    for production in &grammar.productions {
        for &symbol in &production.rhs {
            if matches!(symbol, Symbol::Terminal(t) if grammar.terminal(t).precedence == Some(name))
            {
                return true;
            }
        }
        if production.precedence == Some(name) {
            return true;
        }
    }
    false
}
