//! Terms: expressions whose names are resolved, each with its text and its type.

use std::rc::Rc;

use lrgen_core::grammar::NonterminalKind;
use lrgen_core::{Code, NonterminalId, Place, TerminalId};

use super::Lowering;
use super::declarations::DefinitionId;
use super::expand::Variant;
use crate::MAX_NESTING;
use crate::ast::{self, Expr, ExprKind, Form, Name, Repeat};
use crate::program::TypeId;

/// Distinct uses of templates and EBNF.
const MAX_COMPOUND_TERMS: usize = 20_000;
/// The longest text of a term. A template can double it at each level.
const MAX_NAME: usize = 20_000;

const LISTS: [(&str, List); 3] =
    [("Sep", List::Sep), ("Sep1", List::Sep1), ("SepEnd", List::SepEnd)];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct TermId(pub usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum List {
    Sep,
    Sep1,
    SepEnd,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Terminal(TerminalId),
    Rule(DefinitionId, Vec<TermId>),
    Repeat(Repeat, TermId),
    /// The element and the separator.
    List(List, TermId, TermId),
    Group(Vec<Vec<TermId>>),
    /// Something in error, or a parameter of a template that has no use.
    Invalid,
}

impl Term {
    pub fn parts(&self) -> Vec<TermId> {
        match self {
            Self::Rule(_, parts) => parts.clone(),
            Self::Repeat(_, part) => vec![*part],
            Self::List(_, element, separator) => vec![*element, *separator],
            Self::Group(alternatives) => alternatives.concat(),
            Self::Terminal(_) | Self::Invalid => Vec::new(),
        }
    }
}

pub(super) struct TermInfo {
    pub term: Term,
    /// As the user writes it.
    pub name: String,
    pub ty: TypeId,
    /// Two types, if it has no value only because the alternatives of a group in it disagree.
    pub mixed: Option<(TypeId, TypeId)>,
    /// Its first use.
    pub place: Place,
    depth: usize,
    pub nonterminal: Option<NonterminalId>,
    pub variants: Option<Rc<[Variant]>>,
}

/// A template's parameters and their arguments.
pub(super) type Scope<'a> = [(&'a str, TermId)];

impl<'a> Lowering<'a> {
    pub(super) fn resolve(&mut self, expr: &'a Expr, scope: &Scope<'a>) -> TermId {
        let term = match &expr.kind {
            ExprKind::Name(name) => {
                if let Some(bound) = scope.iter().find(|parameter| name.is_word(parameter.0)) {
                    return bound.1;
                }
                self.apply(name, Vec::new(), scope, expr.place)
            }
            ExprKind::Apply(name, arguments) => {
                let arguments =
                    arguments.iter().map(|argument| self.resolve(argument, scope)).collect();
                self.apply(name, arguments, scope, expr.place)
            }
            ExprKind::Repeat(repeat, part) => Term::Repeat(*repeat, self.resolve(part, scope)),
            ExprKind::Group(alternatives) => {
                let mut resolve_all = |parts: &'a Vec<Expr>| {
                    parts.iter().map(|part| self.resolve(part, scope)).collect()
                };
                let alternatives: Vec<Vec<TermId>> =
                    alternatives.iter().map(&mut resolve_all).collect();
                match &alternatives[..] {
                    [only] if only.len() == 1 => return only[0],
                    _ => Term::Group(alternatives),
                }
            }
            ExprKind::Invalid => Term::Invalid,
        };
        self.intern(term, expr.place)
    }

    /// What a name means with these arguments.
    fn apply(
        &mut self,
        name: &'a Name,
        arguments: Vec<TermId>,
        scope: &Scope<'a>,
        place: Place,
    ) -> Term {
        let list = LISTS.iter().find(|list| name.is_word(list.0) && !self.source.is_plain());
        let (term, wanted) = if let Some(id) = self.definition(name) {
            self.definitions[id.0].is_used = true;
            (Term::Rule(id, arguments.clone()), self.definitions[id.0].first().parameters.len())
        } else if let Some(terminal) = self.terminal(name) {
            (Term::Terminal(terminal), 0)
        } else if let (Some(list), &[element, separator]) = (list, &arguments[..]) {
            (Term::List(list.1, element, separator), 2)
        } else if list.is_some() || scope.iter().any(|parameter| name.is_word(parameter.0)) {
            (Term::Invalid, if list.is_some() { 2 } else { 0 })
        } else {
            self.unknown_symbol(name, scope);
            return Term::Invalid;
        };
        if wanted == arguments.len() {
            return term;
        }
        // In the plain notation the template itself has been reported.
        if !self.source.is_plain() {
            let plural = if wanted == 1 { "" } else { "s" };
            let message =
                format!("`{}` takes {wanted} argument{plural}, not {}", name.text, arguments.len());
            self.report.error(Code::Expansion, message, place);
        }
        Term::Invalid
    }

    pub(super) fn unknown_symbol(&mut self, name: &Name, scope: &Scope<'a>) {
        let (source, spelling) = (self.source, name.spelling());
        let is_list = LISTS.iter().any(|list| name.is_word(list.0));
        let rules = self.definitions.iter().map(|definition| definition.first().name.text.as_str());
        let terminals =
            self.builder.terminals.iter().skip(1).map(|terminal| terminal.spelling.as_str());
        let others = scope.iter().map(|parameter| parameter.0);
        let lists = LISTS.iter().map(|list| list.0).chain(["error"]).filter(|_| !source.is_plain());
        // The quotes would make any two short terminals seem alike.
        let is_alike =
            |known: &&str| name.form != Form::Quoted || known.len() > 4 && spelling.len() > 4;
        let candidates = rules.chain(terminals).chain(others).chain(lists).filter(is_alike);
        let other_form = self.terminal_ids.get(&(name.form != Form::Quoted, name.text.as_str()));
        let suggestion = match other_form {
            Some(other) => {
                Some(format!("did you mean `{}`?", self.builder.terminals[other.index()].spelling))
            }
            None => self.report.suggestion(&spelling, candidates),
        };
        // Without a suggestion the mistake is one missing declaration, however many uses it has.
        let is_known_loss = source.lost_terminals && self.report.has_errors();
        if suggestion.is_none() && (is_known_loss || !self.missing.insert(spelling.clone())) {
            return;
        }
        let is_rule_like = name.form == Form::Word && name.text.starts_with(char::is_uppercase);
        let advice = match &source.input {
            ast::Input::Plain if is_list => {
                "lists belong to the full notation, which `%tokens` or `%lexer` turns on".to_owned()
            }
            ast::Input::Plain => format!(
                "add a rule `{spelling} -> …;` or, if it is a terminal, write `\"{spelling}\"`"
            ),
            _ if name.is_word("L") || name.is_word("R") => format!(
                "add a rule `{spelling} -> …;` or, for a position, write `=> |span| {{ … }}`"
            ),
            _ if is_rule_like => format!("add a rule `{spelling} -> …;`"),
            ast::Input::Tokens(..) => format!("declare it in `%tokens`: `{spelling} = …,`"),
            ast::Input::Lexer(_) => {
                format!("declare it in `%lexer` or, if it is a keyword, write `\"{spelling}\"`")
            }
        };
        let message = match name.form {
            Form::Word if source.is_plain() => format!("`{spelling}` has no rule"),
            Form::Word => format!("`{spelling}` is neither a rule nor a terminal"),
            _ => format!("terminal `{spelling}` is not declared"),
        };
        self.report.error_with_help(
            Code::UnknownName,
            message,
            name.place,
            suggestion.unwrap_or(advice),
        );
    }

    pub(super) fn intern(&mut self, term: Term, place: Place) -> TermId {
        if let Some(&known) = self.term_ids.get(&term) {
            return known;
        }
        let parts = term.parts();
        let depth = 1 + parts.iter().map(|part| self.terms[part.0].depth).max().unwrap_or(0);
        if !parts.is_empty() {
            let simple = self.definitions.len() + self.builder.terminals.len();
            let is_large = |part: &TermId| {
                let part = &self.terms[part.0];
                part.name.len() > MAX_NAME || self.program.types.is_too_long(part.ty)
            };
            if depth > 2 * MAX_NESTING
                || self.terms.len() > simple + MAX_COMPOUND_TERMS
                || parts.iter().any(is_large)
            {
                let help = "a template that uses itself must pass on its parameters unchanged";
                self.stop_expanding("this expands without end, or too far", place, help);
            }
            if self.budget == 0 || parts.iter().any(|part| self.terms[part.0].term == Term::Invalid)
            {
                return self.intern(Term::Invalid, place);
            }
        }
        let (name, (ty, mixed)) = (self.name_of(&term), self.type_of(&term));
        let id = TermId(self.terms.len());
        self.term_ids.insert(term.clone(), id);
        self.terms.push(TermInfo {
            term,
            name,
            ty,
            mixed,
            place,
            depth,
            nonterminal: None,
            variants: None,
        });
        id
    }

    pub(super) fn join(&self, terms: &[TermId], separator: &str) -> String {
        terms
            .iter()
            .map(|term| self.terms[term.0].name.as_str())
            .collect::<Vec<_>>()
            .join(separator)
    }

    fn name_of(&self, term: &Term) -> String {
        let applied = |name: &str| format!("{name}<{}>", self.join(&term.parts(), ", "));
        match term {
            Term::Terminal(terminal) => self.builder.terminals[terminal.index()].spelling.clone(),
            Term::Rule(id, arguments) if arguments.is_empty() => {
                self.definitions[id.0].first().name.text.clone()
            }
            Term::Rule(id, _) => applied(&self.definitions[id.0].first().name.text),
            Term::List(list, ..) => applied(LISTS[*list as usize].0),
            Term::Repeat(repeat, part) => {
                format!("{}{}", self.terms[part.0].name, ["?", "*", "+"][*repeat as usize])
            }
            Term::Group(alternatives) => {
                let texts: Vec<_> =
                    alternatives.iter().map(|parts| self.join(parts, " ")).collect();
                format!("({})", texts.join(" | "))
            }
            Term::Invalid => String::new(),
        }
    }

    fn type_of(&mut self, term: &Term) -> (TypeId, Option<(TypeId, TypeId)>) {
        let types = &mut self.program.types;
        let ty = match term {
            Term::Invalid => TypeId::INVALID,
            _ if self.program.builds_tree => TypeId::UNIT,
            Term::Terminal(terminal) => self.program.terminals[terminal.index()].ty,
            Term::Rule(id, arguments) => {
                let definition = &self.definitions[id.0];
                let names =
                    definition.first().parameters.iter().map(|parameter| parameter.text.as_str());
                let arguments: Vec<_> =
                    names.zip(arguments.iter().map(|term| self.terms[term.0].ty)).collect();
                definition.ty.map_or(TypeId::UNIT, |ty| types.instantiate(ty, &arguments))
            }
            Term::Repeat(_, part) | Term::List(_, part, _)
                if self.terms[part.0].mixed.is_some() =>
            {
                return (TypeId::UNIT, self.terms[part.0].mixed);
            }
            Term::Repeat(Repeat::Optional, part) => types.option(self.terms[part.0].ty),
            Term::Repeat(_, part) | Term::List(_, part, _) => types.list(self.terms[part.0].ty),
            Term::Group(alternatives) => {
                let all: Vec<TypeId> =
                    alternatives.iter().map(|parts| self.sequence_type(parts)).collect();
                let inner = alternatives.iter().flatten().find_map(|part| self.terms[part.0].mixed);
                let mixed =
                    inner.or(all.iter().find(|&&ty| ty != all[0]).map(|&other| (all[0], other)));
                return match mixed {
                    _ if all.contains(&TypeId::INVALID) => (TypeId::INVALID, None),
                    Some(_) => (TypeId::UNIT, mixed),
                    None => (all[0], None),
                };
            }
        };
        (ty, None)
    }

    /// The indices of the terms that have a value.
    pub(super) fn valued(&self, terms: &[TermId]) -> Vec<usize> {
        (0..terms.len()).filter(|&i| self.terms[terms[i].0].ty != TypeId::UNIT).collect()
    }

    fn sequence_type(&mut self, terms: &[TermId]) -> TypeId {
        let types: Vec<TypeId> =
            self.valued(terms).iter().map(|&i| self.terms[terms[i].0].ty).collect();
        if let [only] = types[..] { only } else { self.program.types.tuple(&types) }
    }

    /// The nonterminal of a term. A new one gets its productions later.
    pub(super) fn nonterminal(&mut self, id: TermId) -> NonterminalId {
        let info = &mut self.terms[id.0];
        *info.nonterminal.get_or_insert_with(|| {
            let kind = match &info.term {
                Term::Rule(_, arguments) if arguments.is_empty() => NonterminalKind::Rule,
                Term::Rule(..) => NonterminalKind::Instance,
                _ => NonterminalKind::Ebnf,
            };
            self.nonterminal_terms.push(id);
            self.program.nonterminal_types.push(info.ty);
            self.builder.nonterminal_at(&info.name, kind, info.place)
        })
    }
}
