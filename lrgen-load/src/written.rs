//! The rules of a grammar as the user wrote them, before EBNF and templates are expanded. Unlike the
//! syntax tree of `lrgen-syntax`, they hold no Rust tokens, and all formats have them.

use std::collections::HashMap;

use lrgen_core::grammar::NonterminalKind;
use lrgen_core::{Grammar, Symbol};
use lrgen_lalrpop::ast as lalrpop;
use lrgen_syntax::ast::{self, ExprKind, Form, List, Repeat};

/// All alternatives of one rule or template.
#[derive(Debug)]
pub struct WrittenRule {
    /// The name, with its parameters if it has any: `Pair<K, V>`.
    pub title: String,
    /// The symbols of each alternative.
    pub alternatives: Vec<Vec<Term>>,
}

/// A symbol, or symbols under one of EBNF's operators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    /// A terminal, as it is spelt.
    Terminal(String),
    /// A template's parameter.
    Parameter(String),
    /// The use of a rule or a template, as it is spelt, and the index of that rule.
    Rule(String, usize),
    /// One of several sequences.
    Choice(Vec<Vec<Term>>),
    /// A term or nothing.
    Optional(Box<Term>),
    /// A term one or more times, with a separator between them if there is one.
    Repeated(Box<Term>, Option<Box<Term>>),
}

/// The useful rules of a Yacc grammar, without the empty rules of its mid-rule actions.
pub(crate) fn of_yacc(grammar: &Grammar) -> Vec<WrittenRule> {
    let is_written = |&id: &_| {
        grammar.nonterminal(id).kind == NonterminalKind::Rule
            && !grammar.productions_of(id).is_empty()
    };
    let written: Vec<_> = grammar.nonterminals().filter(is_written).collect();
    let term = |&symbol: &Symbol| {
        let spelling = grammar.spelling(symbol).to_owned();
        match symbol {
            Symbol::Terminal(_) => Some(Term::Terminal(spelling)),
            Symbol::Nonterminal(id) => Some(Term::Rule(spelling, written.binary_search(&id).ok()?)),
        }
    };
    let body = |&id: &_| grammar.production(id).rhs.iter().filter_map(term).collect();
    let rule = |&id: &_| WrittenRule {
        title: grammar.name(id).to_owned(),
        alternatives: grammar.productions_of(id).iter().map(body).collect(),
    };
    written.iter().map(rule).collect()
}

/// The rules and macros of a LALRPOP grammar.
pub(crate) fn of_lalrpop(rules: &[lalrpop::Rule]) -> Vec<WrittenRule> {
    let indices: HashMap<&str, usize> =
        rules.iter().map(|rule| rule.name.as_str()).zip(0..).collect();
    let written = |rule: &lalrpop::Rule| {
        let terms = |each: &lalrpop::Alternative| {
            let symbols = each.symbols.iter().filter(|symbol| !symbol.is_empty());
            symbols.map(|it| lalrpop_term(it, rule, &indices)).collect()
        };
        let title = match &rule.parameters[..] {
            [] => rule.name.clone(),
            parameters => format!("{}<{}>", rule.name, parameters.join(", ")),
        };
        WrittenRule { title, alternatives: rule.alternatives.iter().map(terms).collect() }
    };
    rules.iter().map(written).collect()
}

fn lalrpop_term(
    symbol: &lalrpop::Symbol,
    rule: &lalrpop::Rule,
    indices: &HashMap<&str, usize>,
) -> Term {
    use lalrpop::SymbolKind::{Group, Name, Repeat, Use};
    let term = |part| lalrpop_term(part, rule, indices);
    match &symbol.kind {
        Name(lalrpop::Name::Bare(name)) if rule.parameters.contains(name) => {
            Term::Parameter(name.clone())
        }
        Name(lalrpop::Name::Bare(name)) | Use(name, _) if indices.contains_key(name.as_str()) => {
            Term::Rule(symbol.to_string(), indices[name.as_str()])
        }
        Repeat(part, '?') => Term::Optional(term(part).into()),
        Repeat(part, '+') => Term::Repeated(term(part).into(), None),
        Repeat(part, _) => Term::Optional(Term::Repeated(term(part).into(), None).into()),
        Group(parts) => {
            Term::Choice(vec![parts.iter().filter(|part| !part.is_empty()).map(term).collect()])
        }
        _ => Term::Terminal(symbol.to_string()),
    }
}

/// The rules of the notation. Those with one name are joined, where the first of them stands.
pub(crate) fn of_notation(source: &ast::Source) -> Vec<WrittenRule> {
    let (mut rules, mut indices) = (Vec::new(), HashMap::new());
    for rule in &source.rules {
        indices.entry(rule.name.text.as_str()).or_insert_with(|| {
            let parameters = rule.parameters.iter().map(ast::Name::spelling);
            rules.push(WrittenRule {
                title: applied(&rule.name, parameters),
                alternatives: Vec::new(),
            });
            rules.len() - 1
        });
    }
    for rule in &source.rules {
        let scope = Scope { rules: &indices, parameters: &rule.parameters };
        let alternatives = rule.alternatives.iter().map(|each| scope.sequence(&each.items));
        rules[indices[rule.name.text.as_str()]].alternatives.extend(alternatives);
    }
    rules
}

/// What the names in one rule stand for.
struct Scope<'a> {
    rules: &'a HashMap<&'a str, usize>,
    parameters: &'a [ast::Name],
}

impl Scope<'_> {
    fn sequence(&self, items: &[ast::Item]) -> Vec<Term> {
        items.iter().map(|item| self.term(&item.expr)).collect()
    }

    fn term(&self, expr: &ast::Expr) -> Term {
        let boxed = |part| Box::new(self.term(part));
        match &expr.kind {
            ExprKind::Name(name)
                if self.parameters.iter().any(|known| name.is_word(&known.text)) =>
            {
                Term::Parameter(name.spelling())
            }
            ExprKind::Name(name) | ExprKind::Apply(name, _) if self.is_rule(name) => {
                Term::Rule(spelling(expr), self.rules[name.text.as_str()])
            }
            ExprKind::Apply(name, arguments) => match (List::named(name), &arguments[..]) {
                (Some(kind), [element, separator]) => list(kind, boxed(element), boxed(separator)),
                _ => Term::Parameter(spelling(expr)),
            },
            ExprKind::Repeat(Repeat::Optional, part) => Term::Optional(boxed(part)),
            ExprKind::Repeat(Repeat::Plus, part) => Term::Repeated(boxed(part), None),
            ExprKind::Repeat(Repeat::Star, part) => {
                Term::Optional(Term::Repeated(boxed(part), None).into())
            }
            ExprKind::Group(all) => {
                Term::Choice(all.iter().map(|each| self.sequence(each)).collect())
            }
            _ => Term::Terminal(spelling(expr)),
        }
    }

    fn is_rule(&self, name: &ast::Name) -> bool {
        name.form == Form::Word && self.rules.contains_key(name.text.as_str())
    }
}

fn list(kind: List, element: Box<Term>, separator: Box<Term>) -> Term {
    let last = Term::Optional(separator.clone());
    let repeated = Term::Repeated(element, Some(separator));
    match kind {
        List::Sep1 => repeated,
        List::Sep => Term::Optional(repeated.into()),
        List::SepEnd => Term::Optional(Term::Choice(vec![vec![repeated, last]]).into()),
    }
}

/// An expression as the manual would write it.
fn spelling(expr: &ast::Expr) -> String {
    let sequence = |items: &Vec<ast::Item>| {
        items.iter().map(|item| spelling(&item.expr)).collect::<Vec<_>>().join(" ")
    };
    match &expr.kind {
        ExprKind::Name(name) if name.form == Form::End => "%end".to_owned(),
        ExprKind::Name(name) => name.spelling(),
        ExprKind::Apply(name, arguments) => applied(name, arguments.iter().map(spelling)),
        ExprKind::Repeat(repeat, part) => format!("{}{}", spelling(part), repeat.operator()),
        ExprKind::Group(all) => {
            format!("({})", all.iter().map(sequence).collect::<Vec<_>>().join(" | "))
        }
        ExprKind::Invalid => String::new(),
    }
}

/// `Name<A, B>`, or the name alone if there are no arguments.
fn applied(name: &ast::Name, arguments: impl Iterator<Item = String>) -> String {
    let arguments: Vec<String> = arguments.collect();
    if arguments.is_empty() {
        name.spelling()
    } else {
        format!("{}<{}>", name.text, arguments.join(", "))
    }
}
