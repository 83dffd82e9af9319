//! Proposes precedence lines for the operators of a rule, in the order that most languages use.

use super::edit::{Edit, Line, Name, Position, can_inline, is_alternative};
use super::precedence::{alternatives, declarable, fresh, ties};
use crate::collections::{FastMap, FastSet};
use crate::collections::{SortByRank, rank_pair};
use crate::explain::finer::Tables;
use crate::explain::text::distinct;
use crate::{
    Associativity, Conflict, Grammar, NonterminalId, PrecedenceId, Production, Symbol, TerminalId,
};

/// The customary levels, from the loosest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Tier {
    /// The open end of `let … in E` or `if … else E`.
    Keyword,
    Assignment,
    Conditional,
    Arrow,
    Or,
    And,
    Comparison,
    BitOr,
    BitAnd,
    BitShift,
    Sum,
    Product,
    Unknown,
    Prefix,
    Power,
    /// `E E`.
    Application,
    Postfix,
}

impl Tier {
    fn of(grammar: &Grammar, terminal: TerminalId) -> Self {
        match grammar.name(terminal).to_ascii_lowercase().as_str() {
            "=" | ":=" | "+=" | "-=" | "*=" | "/=" | "%=" | "assign" => Self::Assignment,
            "?" | ":" => Self::Conditional,
            "->" | "=>" => Self::Arrow,
            "||" | "or" => Self::Or,
            "&&" | "and" => Self::And,
            "==" | "!=" | "<>" | "<" | ">" | "<=" | ">=" => Self::Comparison,
            "eq" | "ne" | "lt" | "gt" | "le" | "ge" => Self::Comparison,
            "|" => Self::BitOr,
            "&" => Self::BitAnd,
            "<<" | ">>" => Self::BitShift,
            "+" | "-" | "plus" | "minus" => Self::Sum,
            "*" | "/" | "%" | "times" | "star" | "slash" | "mul" | "div" | "mod" => Self::Product,
            "^" | "**" => Self::Power,
            "." | "(" | "[" | "!" | "++" | "--" => Self::Postfix,
            _ => Self::Unknown,
        }
    }

    fn associativity(self) -> Associativity {
        match self {
            Self::Keyword | Self::Prefix => Associativity::Unspecified,
            Self::Assignment | Self::Conditional | Self::Arrow | Self::Power => {
                Associativity::Right
            }
            _ => Associativity::Left,
        }
    }
}

/// The rules that hide an operator from precedence, as `Op` does in `E -> E Op E`.
pub(super) fn operator_rules(grammar: &Grammar, conflicts: &[&Conflict]) -> Vec<NonterminalId> {
    let is_one_terminal = |&id: &_| matches!(grammar.production(id).rhs[..], [Symbol::Terminal(_)]);
    let rules = alternatives(grammar, conflicts).into_iter().filter_map(|id| {
        let [.., Symbol::Nonterminal(rule), _] = grammar.production(id).rhs[..] else {
            return None;
        };
        (can_inline(grammar, rule) && grammar.productions_of(rule).iter().all(is_one_terminal))
            .then_some(rule)
    });
    distinct(rules, |&rule| rule)
}

/// Gives a level to each operator that has none, supposing that `inlined` are inlined.
pub(super) fn rank(
    tables: &Tables<'_>,
    conflicts: &[&Conflict],
    inlined: Vec<NonterminalId>,
) -> Option<Edit> {
    let grammar = tables.grammar;
    let mut edit = Edit { inlined, ..Edit::default() };
    let mut named = name_productions(tables, conflicts, &mut edit)?;
    let applies = named.iter().any(|(tier, _)| *tier == Tier::Application);
    let lookaheads = conflicts.iter().map(|conflict| conflict.terminal);
    for lookahead in lookaheads.filter(|&t| grammar.terminal(t).precedence.is_none()) {
        let tier = match Tier::of(grammar, lookahead) {
            Tier::Unknown | Tier::Postfix if applies => Tier::Application,
            tier => tier,
        };
        named.push((tier, declarable(grammar, lookahead)?));
    }
    let mut tiers = FastMap::default();
    for (tier, name) in distinct(named.into_iter(), |(_, name)| name.clone()) {
        tiers.get_or_insert_with(tier, Vec::new).push(name);
    }
    let mut tiers = tiers.into_entries();
    tiers.sort_by_rank(|&(tier, _)| tier as u64);
    edit.lines = tiers.into_iter().map(|(tier, names)| line(grammar, tier, names)).collect();
    edit.directives = ties(grammar, conflicts, Associativity::Left);
    Some(edit)
}

/// The names through which the productions to reduce get a precedence. Where that cannot be a
/// production's last terminal, it gets a `%prec` in `edit`.
fn name_productions(
    tables: &Tables<'_>,
    conflicts: &[&Conflict],
    edit: &mut Edit,
) -> Option<Vec<(Tier, Name)>> {
    let grammar = tables.grammar;
    let contested: FastSet<TerminalId> =
        tables.table.conflicts().iter().map(|c| c.terminal).collect();
    let (mut named, mut precs) = (Vec::new(), Vec::new());
    let reduced = distinct(conflicts.iter().map(|conflict| conflict.reductions[0]), |&id| id);
    for id in reduced.into_iter().filter(|&id| grammar.production(id).precedence.is_none()) {
        let (production, takes_prec) = (grammar.production(id), is_alternative(grammar, id));
        if let Some(earlier) = ranked_earlier(grammar, production).filter(|_| takes_prec) {
            precs.push((id, grammar.precedence(earlier).spelling.clone()));
            continue;
        }
        let mut operators = operators(grammar, production, &edit.inlined);
        let tier = own_tier(grammar, production, &edit.inlined);
        // The `-` of `- E` has another level as a lookahead.
        let has_two_roles = tier.is_some() && operators.iter().any(|t| contested.contains(t));
        if operators.is_empty() || production.explicit_precedence || has_two_roles {
            let tier = tier.or(operators.first().map(|&operator| Tier::of(grammar, operator)))?;
            let marker = fresh(grammar, &format!("{tier:?}").to_ascii_uppercase());
            precs.push((takes_prec.then_some(id)?, marker.clone()));
            named.push((tier, Name::Marker(marker)));
            continue;
        }
        operators.retain(|&operator| grammar.terminal(operator).precedence.is_none());
        for operator in operators {
            named.push((
                tier.unwrap_or(Tier::of(grammar, operator)),
                declarable(grammar, operator)?,
            ));
        }
    }
    edit.precs = distinct(precs.into_iter(), |(id, _)| grammar.production(*id).place);
    Some(named)
}

/// The precedence of the operator of `E -> E ? E : E`, which only its last terminal would pass on.
fn ranked_earlier(grammar: &Grammar, production: &Production) -> Option<PrecedenceId> {
    match production.rhs[..] {
        [first, Symbol::Terminal(operator), ..] if production.rhs.last() == Some(&first) => {
            grammar.terminal(operator).precedence
        }
        _ => None,
    }
}

/// For an edit that makes a lone operator `%left`, the one that makes it `%right`.
pub(super) fn mirror(edit: &Edit) -> Option<Edit> {
    let [line @ Line { associativity: Associativity::Left, position: Position::Last, .. }] =
        &edit.lines[..]
    else {
        return None;
    };
    let lines = vec![Line { associativity: Associativity::Right, ..line.clone() }];
    (line.names.len() == 1).then(|| Edit { lines, ..edit.clone() })
}

/// The terminals that would give a production, or its expansions, their precedence.
fn operators(
    grammar: &Grammar,
    production: &Production,
    inlined: &[NonterminalId],
) -> Vec<TerminalId> {
    match production.rhs[..] {
        [.., Symbol::Nonterminal(rule), _] if inlined.contains(&rule) => {
            let alternatives = grammar.productions_of(rule).iter();
            alternatives.filter_map(|&id| grammar.production(id).last_terminal()).collect()
        }
        _ => production.last_terminal().into_iter().collect(),
    }
}

/// The tier that a production's shape calls for; `None` if that is up to its operator.
fn own_tier(grammar: &Grammar, production: &Production, inlined: &[NonterminalId]) -> Option<Tier> {
    let Some(&operator) = operators(grammar, production, inlined).first() else {
        return Some(Tier::Application);
    };
    if production.rhs.first() == production.rhs.last() {
        None
    } else if production.rhs.len() > 2 || grammar.name(operator).eq_ignore_ascii_case("return") {
        Some(Tier::Keyword)
    } else {
        Some(Tier::Prefix)
    }
}

/// Fits a line among the grammar's own, by the customary operators in them.
fn line(grammar: &Grammar, tier: Tier, names: Vec<Name>) -> Line {
    let mut declared: Vec<(PrecedenceId, Tier)> = (grammar.terminals())
        .filter_map(|t| Some((grammar.terminal(t).precedence?, Tier::of(grammar, t))))
        .filter(|&(_, other)| other != Tier::Unknown && other >= tier)
        .collect();
    declared.sort_by_rank(|&(name, other)| {
        rank_pair((other != tier).into(), grammar.precedence(name).level)
    });
    let (associativity, position) = match declared.first() {
        Some(&(name, other)) if other == tier => {
            (grammar.precedence(name).associativity, Position::Beside(name))
        }
        Some(&(name, _)) => (tier.associativity(), Position::Before(name)),
        None => (tier.associativity(), Position::Last),
    };
    Line { associativity, names, position }
}
