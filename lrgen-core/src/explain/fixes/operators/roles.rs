//! Tells from the shape of a production, and from the name of its operator, how tightly it binds.

use super::names::{Spelling, Tier, is_in};
use crate::explain::groups::{begins, forms};
use crate::grammar::First;
use crate::{Grammar, NonterminalId, PrecedenceId, Production, Symbol, TerminalId};

/// How tightly an operator is taken to bind.
#[derive(Clone, Copy)]
pub(super) struct Role {
    pub tier: Tier,
    /// Whether the author may well have meant another level.
    pub is_guess: bool,
}

impl Role {
    fn known(tier: Tier) -> Self {
        Self { tier, is_guess: tier.is_disputed() }
    }

    fn guess(tier: Tier) -> Self {
        Self { tier, is_guess: true }
    }
}

/// The operators of one nonterminal, the *operand*.
pub(super) struct Roles<'a> {
    grammar: &'a Grammar,
    first: &'a First,
    operand: Symbol,
    /// The productions that make a longer operand of one: the infix and postfix operators.
    extensions: Vec<&'a Production>,
    /// The names and signs of those operators, with spaces between them.
    infixes: String,
    /// For each terminal, whether it stands between two nonterminals as the operator of any rule.
    is_infix: Vec<bool>,
    /// Whether there is a prefix operator `!` that is not named `not`.
    has_bang: bool,
}

impl<'a> Roles<'a> {
    pub fn new(grammar: &'a Grammar, first: &'a First, operand: NonterminalId) -> Self {
        let mut is_infix = vec![false; grammar.terminals.len()];
        for production in &grammar.productions {
            if let [Symbol::Nonterminal(_), Symbol::Terminal(operator), Symbol::Nonterminal(_)] =
                production.rhs[..]
            {
                is_infix[operator.index()] = true;
            }
        }
        let (extensions, infixes) = (Vec::new(), String::new());
        let mut roles = Self {
            grammar,
            first,
            operand: operand.into(),
            extensions,
            infixes,
            is_infix,
            has_bang: false,
        };
        for form in forms(grammar, operand) {
            for &id in grammar.productions_of(form) {
                let production = grammar.production(id);
                if matches!(production.rhs[..], [left, _, ..] if left == roles.operand) {
                    roles.extensions.push(production);
                }
                match production.rhs[..] {
                    [left, Symbol::Terminal(operator), _, ..] if left == roles.operand => {
                        let Spelling { word, sign } = spelling(grammar, operator);
                        roles.infixes.push_str(&format!("{word} {sign} "));
                    }
                    [Symbol::Terminal(operator), _] => {
                        let Spelling { word, sign } = spelling(grammar, operator);
                        roles.has_bang |= sign == "!" && word != "not";
                    }
                    _ => {}
                }
            }
        }
        roles
    }

    /// The production in which a terminal follows the operand, or begins what follows it. One in
    /// which it is the operator is preferred, and of those one with just an operand on each side.
    pub fn extension(&self, terminal: TerminalId) -> Option<&'a Production> {
        let mut best = (0, None);
        for &production in &self.extensions {
            let is_open = production.rhs.last() == Some(&self.operand);
            let merit = match production.rhs[1] {
                Symbol::Terminal(own) if own == terminal => {
                    2 + u32::from(is_open) + u32::from(is_open && production.rhs.len() == 3)
                }
                next => u32::from(begins(self.first, next, terminal)),
            };
            if merit > best.0 {
                best = (merit, Some(production));
            }
        }
        best.1
    }

    /// The role of a terminal that comes after an operand.
    pub fn of_lookahead(&self, terminal: TerminalId) -> Option<Role> {
        let extension = self.extension(terminal)?;
        // In `E -> E T`, a `-` may begin `T`, but it keeps its level as the operator of `T - T`.
        if extension.rhs[1] != terminal.into()
            && self.is_infix[terminal.index()]
            && let Some(role) = self.infix(&spelling(self.grammar, terminal))
        {
            return Some(role);
        }
        Some(self.of_extension(extension))
    }

    /// The level that the author has given to the production in which a terminal is the operator.
    pub fn declared_for(&self, terminal: TerminalId) -> Option<PrecedenceId> {
        let production = self.extension(terminal)?;
        let is_open = production.rhs.last() == Some(&self.operand);
        if is_open || production.explicit_precedence { production.precedence } else { None }
    }

    fn of_extension(&self, production: &Production) -> Role {
        let last = production.rhs[production.rhs.len() - 1];
        let Symbol::Terminal(operator) = production.rhs[1] else {
            return match production.rhs.len() {
                2 if self.is_operator_rule(last) => Role::known(Tier::Postfix),
                2 => Role::known(Tier::Application),
                _ if last == self.operand => self.of_hidden(production.rhs[1]),
                _ => Role::guess(Tier::Postfix),
            };
        };
        let name = spelling(self.grammar, operator);
        match self.infix(&name) {
            // As in `E.name`, `E::Type` and `E->name`.
            _ if last != self.operand && is_in(". :: -> ?.", &name.sign) => {
                Role::known(Tier::Postfix)
            }
            // As in `E is null` and `E in (list)`.
            Some(role) if name.sign.is_empty() => role,
            Some(role) if name.word == "not" && production.rhs.len() > 2 => role,
            _ if matches!(last, Symbol::Terminal(_)) => Role::known(Tier::Postfix),
            Some(role) => role,
            None if last == self.operand => Role::guess(Tier::Unknown),
            None if is_in("( [ {", &name.sign) => Role::known(Tier::Postfix),
            None => Role::guess(Tier::Postfix),
        }
    }

    /// The role of a rule in the place of an infix operator, as in `E -> E And E; And -> && NL*`.
    fn of_hidden(&self, operator: Symbol) -> Role {
        if let Symbol::Nonterminal(rule) = operator
            && self.first.of(rule).len() == 1
            && let Some(only) = self.first.of(rule).iter().next()
            && let Some(role) = self.infix(&spelling(self.grammar, only))
        {
            return role;
        }
        Role::guess(Tier::Unknown)
    }

    /// The role of an infix operator. Some signs mean one thing or another, as the rest suggests.
    fn infix(&self, name: &Spelling) -> Option<Role> {
        let has = |operators: &str| operators.split(' ').any(|one| is_in(&self.infixes, one));
        Some(match (name.sign.as_str(), name.infix()?) {
            ("^", _) if has("** pow power") || has("&") && has("|") => Role::guess(Tier::BitXor),
            ("=", Tier::Assignment)
                if !has("== eq eqeq") && (has("<> != <") || !name.word.is_empty()) =>
            {
                Role::guess(Tier::Equality)
            }
            (".", tier) => Role::guess(tier),
            (_, tier) => Role::known(tier),
        })
    }

    /// The role of a production that ends in an operand.
    pub fn of_production(&self, production: &Production) -> Role {
        // What can be empty, such as attributes or line ends, says nothing of the shape.
        let mut shape = production.rhs.clone();
        shape.retain(|&symbol| symbol == self.operand || !self.first.is_nullable(symbol));
        match shape[..] {
            _ if matches!(production.rhs[..], [left, _, ..] if left == self.operand) => {
                self.of_extension(production)
            }
            [Symbol::Nonterminal(_), Symbol::Terminal(operator), ..] => {
                match spelling(self.grammar, operator).infix() {
                    Some(Tier::Assignment) => Role::known(Tier::Assignment),
                    _ if shape.len() > 3 => Role::guess(Tier::Keyword),
                    Some(Tier::Postfix) | None => Role::guess(Tier::Assignment),
                    Some(tier) => Role::known(tier),
                }
            }
            [rule @ Symbol::Nonterminal(_), _] if self.is_operator_rule(rule) => {
                Role::known(Tier::Prefix)
            }
            [Symbol::Terminal(operator), _] => self.prefix(&spelling(self.grammar, operator)),
            [Symbol::Terminal(open), .., Symbol::Terminal(close), _] => {
                let (open, close) = (spelling(self.grammar, open), spelling(self.grammar, close));
                let is_cast = (is_in("( <", &open.sign)
                    || is_in("lparen lpar lp openparen leftparen", &open.word))
                    && (is_in(") >", &close.sign)
                        || is_in("rparen rpar rp closeparen rightparen", &close.word));
                match shape.len() {
                    _ if is_cast => Role::known(Tier::Cast),
                    // As in `& mut E`.
                    3 if is_in("& * - !", &open.sign) => Role::known(Tier::Prefix),
                    _ => Role::known(Tier::Keyword),
                }
            }
            _ => Role::guess(Tier::Keyword),
        }
    }

    fn prefix(&self, name: &Spelling) -> Role {
        // `not` is loose in a language that also has `!`, or that compares with words.
        let is_loose = self.has_bang
            || ["is", "in", "like", "between"].iter().any(|word| is_in(&self.infixes, word));
        match name.prefix() {
            _ if name.word == "not" => Role::guess(if is_loose { Tier::Not } else { Tier::Prefix }),
            Some(tier) => Role::known(tier),
            None => Role::guess(Tier::Prefix),
        }
    }

    fn is_operator_rule(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(rule) if is_operator_rule(self.grammar, rule))
    }

    /// The tier of each declared name that has one, as far as the productions tell.
    pub fn declared(&self) -> Vec<(Tier, PrecedenceId)> {
        let grammar = self.grammar;
        let mut tiers = vec![None; grammar.precedences.len()];
        // Each kind of evidence overrules the kinds before it.
        for (index, name) in grammar.precedences.iter().enumerate() {
            tiers[index] = Tier::of_marker(&name.spelling);
        }
        for terminal in grammar.terminals() {
            if let Some(name) = grammar.terminal(terminal).precedence
                && self.is_infix[terminal.index()]
                && let Some(role) = self.infix(&spelling(grammar, terminal))
            {
                tiers[name.index()] = Some(role.tier);
            }
        }
        for production in &grammar.productions {
            if let Some(name) = production.precedence
                && production.rhs.last() == Some(&self.operand)
                && Tier::of_marker(&grammar.precedence(name).spelling).is_none()
// The `=` of `E / = E` keeps the tier that it has as an operator of its own.
&& (production.explicit_precedence || production.rhs.len() <= 3 || tiers[name.index()].is_none())
            {
                tiers[name.index()] = Some(self.of_production(production).tier);
            }
        }
        for terminal in grammar.terminals() {
            if let Some(name) = grammar.terminal(terminal).precedence
                && let Some(role) = self.of_lookahead(terminal)
            {
                tiers[name.index()] = Some(role.tier);
            }
        }
        let mut declared = Vec::new();
        for (index, tier) in tiers.iter().enumerate() {
            if let Some(tier) = *tier {
                declared.push((tier, PrecedenceId::new(index)));
            }
        }
        declared
    }
}

/// Whether a rule only lists operators, as `Op -> + | - | not in` does.
pub(super) fn is_operator_rule(grammar: &Grammar, rule: NonterminalId) -> bool {
    for &id in grammar.productions_of(rule) {
        if !matches!(
            grammar.production(id).rhs[..],
            [Symbol::Terminal(_)] | [Symbol::Terminal(_), Symbol::Terminal(_)]
        ) {
            return false;
        }
    }
    true
}

/// A Yacc token may have both a name and a sign, of which the sign tells more.
fn spelling(grammar: &Grammar, terminal: TerminalId) -> Spelling {
    let written = grammar.spelling(terminal);
    match written.as_bytes() {
        [b'"' | b'\'', _, .., b'"' | b'\''] => Spelling::new(&written[1..written.len() - 1]),
        _ => Spelling::new(grammar.name(terminal)),
    }
}
