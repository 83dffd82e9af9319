//! Resolves every expression to a term, and gives each term that is used its alternatives.
//!
//! A template's alternatives are resolved once for each list of arguments, and options, lists and
//! groups get theirs here too. So later passes know nothing of parameters, and little of EBNF.

use lrgen_core::collections::{FastMap, FastSet};
use lrgen_core::{Code, Diagnostic, Place};

use super::rules::RuleId;
use super::symbols::Symbols;
use super::terms::{Alternative, AlternativeId, Origin, Part, Term, TermId, TermInfo, Terms};
use crate::ast::{Expr, ExprKind, Form, Item, List, Name, Repeat, Rule};
use crate::habits::Habit;
use crate::limits;
use crate::program::TypeId;
use crate::report::Report;

/// The parameters of a template, and their arguments.
#[derive(Clone, Copy, Default)]
struct Scope<'s> {
    parameters: &'s [Name],
    arguments: &'s [TermId],
}

impl Scope<'_> {
    fn find(&self, name: &Name) -> Option<TermId> {
        let index = self.parameters.iter().position(|parameter| name.is_word(&parameter.text))?;
        Some(self.arguments[index])
    }
}

struct Instantiation<'a, 'r> {
    symbols: &'r Symbols<'a>,
    /// The places of the names that are only tested by `%if`.
    tested: &'r FastSet<Place>,
    report: &'r mut Report,
    terms: Terms<'a>,
    ids: FastMap<Term<'a>, TermId>,
    /// By term: how deeply its parts are nested.
    depths: Vec<usize>,
    /// The number of alternatives whose parts have been given alternatives in turn.
    completed: usize,
    /// The number of parts in all alternatives.
    size: usize,
}

pub fn all<'a>(symbols: &Symbols<'a>, tested: &FastSet<Place>, report: &mut Report) -> Terms<'a> {
    let (terms, ids) = (Terms::default(), FastMap::default());
    let mut pass = Instantiation {
        symbols,
        tested,
        report,
        terms,
        ids,
        depths: Vec::new(),
        completed: 0,
        size: 0,
    };
    pass.intern(Term::Invalid, Place::default());
    pass.add_ordinary_rules();
    pass.complete();
    pass.add_unused_rules();
    pass.terms
}

impl<'a> Instantiation<'a, '_> {
    fn add_ordinary_rules(&mut self) {
        let Symbols { source, rules, .. } = self.symbols;
        for (id, definition) in rules.iter().filter(|(_, rule)| rule.is_ordinary()) {
            let term = self.intern(Term::Rule(id, Vec::new()), definition.name().place);
            self.terms.ordinary_rules.push(term);
        }
        for rule in source.rules.iter().filter(|rule| rule.parameters.is_empty()) {
            if let Some(id) = rules.find(&rule.name).filter(|&id| rules[id].is_ordinary()) {
                let owner = self.intern(Term::Rule(id, Vec::new()), rule.name.place);
                self.add_rule(owner, rule, &[]);
            }
        }
        self.terms.ordinary_alternatives = self.terms.alternatives.len();
    }

    /// A template or inline rule without a use has no production, but its mistakes are still found.
    fn add_unused_rules(&mut self) {
        let rules = &self.symbols.rules;
        if self.terms.ordinary_rules.len() == rules.iter().len() {
            return;
        }
        let mut is_named = vec![false; rules.iter().len()];
        for alternative in self.symbols.source.alternatives() {
            let mut mark = |expr: &Expr| {
                if let ExprKind::Name(name) | ExprKind::Apply(name, _) = &expr.kind
                    && let Some(id) = rules.find(name)
                {
                    is_named[id.index()] = true;
                }
            };
            alternative.items.iter().for_each(|item| item.expr.visit(&mut mark));
        }
        let mut is_instantiated = vec![false; is_named.len()];
        let mut seen = 0;
        for (id, definition) in rules.iter().filter(|(_, rule)| !rule.is_ordinary()) {
            for alternative in &self.terms.alternatives[seen..] {
                if let Term::Rule(rule, _) = self.terms[alternative.owner].term {
                    is_instantiated[rule.index()] = true;
                }
            }
            seen = self.terms.alternatives.len();
            if !is_named[id.index()] {
                let Name { text, place, .. } = definition.name();
                let message = format!("rule `{text}` is never used");
                self.report.add(Diagnostic::warning(Code::UnusedRule, message, *place));
            }
            if !is_instantiated[id.index()] {
                self.add_unused_rule(id);
            }
        }
    }

    fn add_unused_rule(&mut self, id: RuleId) {
        let definition = &self.symbols.rules[id];
        let arguments = vec![TermId::INVALID; definition.parameters().len()];
        let owner = self.intern(Term::Rule(id, arguments.clone()), definition.name().place);
        self.terms.unused_inline_rules.extend(arguments.is_empty().then_some(owner));
        definition.rules.iter().for_each(|rule| self.add_rule(owner, rule, &arguments));
        self.complete();
    }

    /// Gives alternatives to every term that an alternative holds, which may add more of both.
    fn complete(&mut self) {
        while self.completed < self.terms.alternatives.len() && !self.report.has_stopped_expansion()
        {
            for index in 0..self.terms.alternatives[self.completed].parts.len() {
                let term = self.terms.alternatives[self.completed].parts[index].term;
                if self.terms[term].alternatives.is_empty() {
                    self.add_alternatives(term);
                }
            }
            self.completed += 1;
        }
    }

    fn add_alternatives(&mut self, id: TermId) {
        let place = self.terms[id].place;
        let sequences = match self.terms[id].term.clone() {
            Term::Terminal(_)
            | Term::SpanOfRecovered(_)
            | Term::Position(_)
            | Term::Tested(_)
            | Term::Invalid => return,
            Term::Rule(rule, arguments) => {
                let rules = &self.symbols.rules[rule].rules;
                rules.iter().for_each(|rule| self.add_rule(id, rule, &arguments));
                if self.terms[id].alternatives.is_empty() {
                    let message = format!("`%if` leaves `{}` no alternative", self.terms[id].name);
                    let note = "it is left out, with every alternative that uses it";
                    self.report
                        .add(Diagnostic::warning(Code::UnusedRule, message, place).with_note(note));
                }
                return;
            }
            Term::Group(alternatives) => {
                return alternatives
                    .into_iter()
                    .for_each(|parts| self.add(id, parts, Origin::Group));
            }
            Term::Repeat(Repeat::Optional, part) => {
                vec![(vec![], Origin::Absent), (vec![part], Origin::Present)]
            }
            Term::Repeat(Repeat::Plus, part) => {
                vec![(vec![part], Origin::FirstElement), (vec![id, part], Origin::NextElement)]
            }
            Term::Repeat(Repeat::Star, part) => {
                let some = self.intern(Term::Repeat(Repeat::Plus, self.ungrouped(part)), place);
                vec![(vec![], Origin::EmptyList), (vec![some], Origin::WholeList)]
            }
            Term::List(List::Sep1, element, separator) => vec![
                (vec![element], Origin::FirstElement),
                (vec![id, separator, element], Origin::NextElement),
            ],
            Term::List(list, element, separator) => {
                let some = self.intern(Term::List(List::Sep1, element, separator), place);
                let mut all = vec![(vec![], Origin::EmptyList), (vec![some], Origin::WholeList)];
                all.extend(
                    (list == List::SepEnd).then(|| (vec![some, separator], Origin::WholeList)),
                );
                all
            }
        };
        for (parts, origin) in sequences {
            self.add(id, parts.into_iter().map(Part::from).collect(), origin);
        }
    }

    fn add_rule(&mut self, owner: TermId, rule: &'a Rule, arguments: &[TermId]) {
        let scope = Scope { parameters: &rule.parameters, arguments };
        for written in &rule.alternatives {
            let spelling = |name: &Name| match scope.find(name) {
                Some(TermId::INVALID) => None,
                Some(argument) => Some(self.terms[argument].name.clone()),
                None => Some(name.spelling()),
            };
            if written.is_kept(&spelling) {
                let parts = self.resolve_items(&written.items, scope);
                self.add(owner, parts, Origin::Written(rule, written));
            }
        }
    }

    fn add(&mut self, owner: TermId, parts: Vec<Part<'a>>, origin: Origin<'a>) {
        self.size += 1 + parts.len();
        if self.size > limits::EXPANSION_SIZE {
            self.report.expansion_too_large(self.terms[owner].place);
        }
        let id = AlternativeId::new(self.terms.alternatives.len());
        self.terms.list[owner.index()].alternatives.push(id);
        self.terms.alternatives.push(Alternative { owner, parts, origin });
    }

    fn resolve_items(&mut self, items: &'a [Item], scope: Scope<'_>) -> Vec<Part<'a>> {
        let mut parts = Vec::with_capacity(items.len());
        for item in items {
            if let Some(name) = self.lalrpop_position(item, scope) {
                let message = format!("expected a symbol, found `@{}`", name.text);
                self.report.habit(Habit::Position, &message, name.place);
                parts.push(TermId::INVALID.into());
                continue;
            }
            let message = item.message.as_ref().map(|message| message.text.as_str());
            parts.push(Part {
                term: self.resolve(&item.expr, scope),
                message,
                binding: item.binding_name(),
            });
        }
        parts
    }

    /// The `L` of `l:@L`, or the `R` of `r:@R`, unless it is declared.
    fn lalrpop_position(&self, item: &'a Item, scope: Scope<'_>) -> Option<&'a Name> {
        let (Some((binding, _)), ExprKind::Name(name)) = (&item.binding, &item.expr.kind) else {
            return None;
        };
        let Symbols { rules, terminals, .. } = self.symbols;
        let is_known = || {
            scope.find(name).is_some()
                || rules.find(name).is_some()
                || terminals.find(name).is_some()
        };
        (binding.with_span && (name.is_word("L") || name.is_word("R")) && !is_known())
            .then_some(name)
    }

    fn resolve(&mut self, expr: &'a Expr, scope: Scope<'_>) -> TermId {
        let term = match &expr.kind {
            ExprKind::Name(name) => match scope.find(name) {
                Some(argument) => return argument,
                None => self.apply(name, Vec::new(), scope, expr.place),
            },
            ExprKind::Apply(name, arguments) => {
                let arguments = arguments.iter().map(|part| self.resolve(part, scope)).collect();
                self.apply(name, arguments, scope, expr.place)
            }
            ExprKind::Repeat(repeat, part) => {
                let part = self.resolve(part, scope);
                Term::Repeat(
                    *repeat,
                    if *repeat == Repeat::Plus { self.ungrouped(part) } else { part },
                )
            }
            ExprKind::Group(alternatives) => {
                let alternatives: Vec<_> =
                    alternatives.iter().map(|items| self.resolve_items(items, scope)).collect();
                // Even needless parentheses count for the order that decides positions.
                match only_term(&alternatives) {
                    Some(only) if !self.symbols.source.has_positions => return only,
                    _ => Term::Group(alternatives),
                }
            }
            ExprKind::Invalid => Term::Invalid,
        };
        self.intern(term, expr.place)
    }

    /// A term without needless parentheses, so that `(X)+` and `X+` are one nonterminal.
    fn ungrouped(&self, mut term: TermId) -> TermId {
        while let Term::Group(alternatives) = &self.terms[term].term
            && let Some(only) = only_term(alternatives)
        {
            term = only;
        }
        term
    }

    /// What a name means with these arguments.
    fn apply(
        &mut self,
        name: &'a Name,
        arguments: Vec<TermId>,
        scope: Scope<'_>,
        place: Place,
    ) -> Term<'a> {
        let Symbols { source, rules, terminals } = self.symbols;
        let given = arguments.len();
        let (term, wanted) = if let Some(rule) = rules.find(name) {
            (Term::Rule(rule, arguments), rules[rule].parameters().len())
        } else if let Form::Position(side) = name.form {
            (Term::Position(side), 0)
        } else if let Some(terminal) = terminals.find(name) {
            let ty = terminals[terminal].ty;
            match name.is_word("error") && ![TypeId::SPAN, TypeId::UNIT].contains(&ty) {
                true => (Term::SpanOfRecovered(terminal), 0),
                false => (Term::Terminal(terminal), 0),
            }
        } else if let Some(list) = List::named(name).filter(|_| !source.is_plain()) {
            match arguments[..] {
                [element, separator] => (Term::List(list, element, separator), 2),
                _ => (Term::Invalid, 2),
            }
        } else if scope.find(name).is_some() {
            (Term::Invalid, 0)
        } else if self.tested.contains(&name.place) {
            (Term::Tested(name.spelling()), 0)
        } else {
            self.symbols.report_unknown(name, scope.parameters, self.report);
            return Term::Invalid;
        };
        if wanted == given {
            return term;
        }
        // In the plain notation the template itself has been reported.
        if !source.is_plain() {
            let plural = if wanted == 1 { "" } else { "s" };
            let message = format!("`{}` takes {wanted} argument{plural}, not {given}", name.text);
            match (wanted, given) {
                (0, 1) => self.report.habit(Habit::Selection, &message, place),
                _ => self.report.error(Code::Expansion, message, place),
            }
        }
        Term::Invalid
    }

    /// The id of a term. One with an invalid part, or past a limit, is invalid itself.
    fn intern(&mut self, term: Term<'a>, place: Place) -> TermId {
        if let Some(&known) = self.ids.get(&term) {
            return known;
        }
        let parts = term.parts();
        let depth = 1 + parts.iter().map(|part| self.depths[part.index()]).max().unwrap_or(0);
        if !parts.is_empty() {
            let simple = self.symbols.rules.iter().len() + self.symbols.terminals.count();
            if depth > limits::EXPANSION_DEPTH
                || self.terms.list.len() > simple + limits::COMPOUND_TERMS
                || parts.iter().any(|&part| self.terms[part].name.len() > limits::TEXT)
            {
                self.report.expansion_without_end(place);
            }
            if self.report.has_stopped_expansion() || parts.contains(&TermId::INVALID) {
                return TermId::INVALID;
            }
        }
        let (id, name) = (TermId::new(self.terms.list.len()), self.name(&term));
        self.ids.insert(term.clone(), id);
        self.depths.push(depth);
        self.terms.list.push(TermInfo { term, name, place, alternatives: Vec::new() });
        id
    }

    fn name(&self, term: &Term<'a>) -> String {
        let (terms, rules) = (&self.terms, &self.symbols.rules);
        let applied = |name: &str| format!("{name}<{}>", terms.join(term.parts(), ", "));
        match term {
            Term::Invalid => String::new(),
            Term::Terminal(terminal) | Term::SpanOfRecovered(terminal) => {
                self.symbols.terminals[*terminal].spelling.clone()
            }
            Term::Position(side) => side.spelling().to_owned(),
            Term::Tested(spelling) => spelling.clone(),
            Term::Rule(id, arguments) if arguments.is_empty() => rules[*id].name().text.clone(),
            Term::Rule(id, _) => applied(&rules[*id].name().text),
            Term::List(list, ..) => applied(list.name()),
            Term::Repeat(repeat, part) => format!("{}{}", terms[*part].name, repeat.operator()),
            Term::Group(alternatives) => {
                let part = |part: &Part<'a>| match part.binding {
                    Some(binding) => format!("{binding}:{}", terms[part.term].name),
                    None => terms[part.term].name.clone(),
                };
                let text =
                    |parts: &Vec<Part<'a>>| parts.iter().map(part).collect::<Vec<_>>().join(" ");
                format!("({})", alternatives.iter().map(text).collect::<Vec<_>>().join(" | "))
            }
        }
    }
}

/// The term of a group that has nothing else in it.
fn only_term(alternatives: &[Vec<Part<'_>>]) -> Option<TermId> {
    match alternatives {
        [only] if only.len() == 1 && only[0] == only[0].term.into() => Some(only[0].term),
        _ => None,
    }
}
