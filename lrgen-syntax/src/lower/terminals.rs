//! Numbers the terminals: first those that are declared, then those that rules merely use.

use std::ops::Index;

use lrgen_core::collections::{FastMap, FastSet};
use lrgen_core::{Code, Diagnostic, Place, TerminalId};

use super::rules::Rules;
use crate::ast::{Declaration, Form, Input, Layout, Lexer, Name, Source, Text};
use crate::program::{TokenPattern, TypeId, Types};
use crate::report::Report;

pub struct Terminal<'a> {
    /// Its declaration or first use.
    pub name: Name,
    /// Its name as a production writes it.
    pub spelling: String,
    /// The type of its value, although a grammar that returns a tree keeps no values.
    pub ty: TypeId,
    pub label: Option<&'a Text>,
    /// Its pattern in `%tokens`.
    pub pattern: Option<&'a TokenPattern>,
}

/// What tells names apart: whether they are quoted, where that matters, and their text.
pub type Key<'a> = (bool, &'a str);

/// The terminals of a grammar, the end marker first.
pub struct Terminals<'a> {
    list: Vec<Terminal<'a>>,
    ids: FastMap<Key<'a>, TerminalId>,
    /// In the plain notation `+` and `"+"` are one terminal. In the full one `num` and `"num"` are two.
    /// In either, `"error"` is not the recovery terminal.
    quotes_matter: bool,
    /// With `%recovered`, the type in which it keeps tokens.
    pub recovered_token: Option<TypeId>,
}

impl<'a> Terminals<'a> {
    pub fn key(&self, name: &'a Name) -> Key<'a> {
        (name.form == Form::Quoted && (self.quotes_matter || name.text == "error"), &name.text)
    }

    pub fn find(&self, name: &'a Name) -> Option<TerminalId> {
        if name.form == Form::End { Some(TerminalId::END) } else { self.by_key(self.key(name)) }
    }

    pub fn by_key(&self, key: Key<'a>) -> Option<TerminalId> {
        self.ids.get(&key).copied()
    }

    /// The recovery terminal, if a rule uses it.
    pub fn error(&self) -> Option<TerminalId> {
        self.by_key((false, "error"))
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (TerminalId, &Terminal<'a>)> {
        self.list.iter().enumerate().map(|(index, terminal)| (TerminalId::new(index), terminal))
    }

    pub fn count(&self) -> usize {
        self.list.len()
    }

    fn add(&mut self, name: &'a Name, ty: TypeId) -> &mut Terminal<'a> {
        let id = TerminalId::new(self.list.len());
        self.ids.insert(self.key(name), id);
        let (name, spelling) = (name.clone(), name.spelling());
        self.list.push(Terminal { name, spelling, ty, label: None, pattern: None });
        &mut self.list[id.index()]
    }
}

impl<'a> Index<TerminalId> for Terminals<'a> {
    type Output = Terminal<'a>;

    fn index(&self, terminal: TerminalId) -> &Terminal<'a> {
        &self.list[terminal.index()]
    }
}

/// `tested` has the places of the names that are only tested by `%if`.
pub fn declare<'a>(
    source: &'a Source,
    rules: &Rules<'a>,
    tested: &FastSet<Place>,
    types: &mut Types,
    report: &mut Report,
) -> Terminals<'a> {
    let name = Name { text: "$end".to_owned(), form: Form::End, place: Place::default() };
    let spelling = name.spelling();
    let end = Terminal { name, spelling, ty: TypeId::UNIT, label: None, pattern: None };
    let mut terminals = Terminals {
        list: vec![end],
        ids: FastMap::default(),
        quotes_matter: !source.is_plain(),
        recovered_token: None,
    };
    match &source.input {
        Input::Plain => {}
        Input::Tokens(_, entries) => {
            for (Declaration { name, ty, label, .. }, pattern) in entries {
                if is_free(name, &terminals, rules, TWO_PATTERNS, report) {
                    let ty = ty.as_ref().map_or(TypeId::UNIT, |ty| types.intern(ty));
                    let terminal = terminals.add(name, ty);
                    (terminal.label, terminal.pattern) = (label.as_ref(), pattern.as_ref());
                }
            }
        }
        Input::Lexer(lexer) => declare_entries(&mut terminals, lexer, rules, types, report),
    }
    if let Some(layout) = &source.layout {
        declare_layout(&mut terminals, layout, rules, report);
    }
    declare_implicit(&mut terminals, source, rules, tested, types);
    terminals
}

const TWO_PATTERNS: &str = "to give it two patterns, join them with `|`";

/// Whether a terminal can be declared with this name. `help` is for a name that is declared twice.
fn is_free<'a>(
    name: &'a Name,
    terminals: &Terminals<'a>,
    rules: &Rules<'a>,
    help: &str,
    report: &mut Report,
) -> bool {
    let error = |message| Diagnostic::error(Code::Duplicate, message, name.place);
    report.add(if let Some(earlier) = terminals.find(name) {
        error(format!("terminal `{}` is declared twice", name.spelling()))
            .with_related(terminals[earlier].name.place, "first declared here")
            .with_help(help)
    } else if let Some(rule) = rules.find(name) {
        error(format!("`{}` is both a terminal and a rule", name.spelling()))
            .with_related(rules[rule].name().place, "the rule")
    } else if name.is_word("error") {
        error("`error` is the recovery terminal, and cannot be declared".to_owned())
    } else {
        return true;
    });
    false
}

/// Declares the terminals of `%lexer`. Several entries may share one, if they agree on it.
fn declare_entries<'a>(
    terminals: &mut Terminals<'a>,
    lexer: &'a Lexer,
    rules: &Rules<'a>,
    types: &mut Types,
    report: &mut Report,
) {
    let text = types.lexer_text(lexer.reads_bytes);
    for Declaration { name, ty, label, .. } in
        lexer.entries.iter().flat_map(|entry| &entry.terminal)
    {
        let untyped = if name.form == Form::Word { text } else { TypeId::UNIT };
        let ty = ty.as_ref().map_or(untyped, |ty| types.intern(ty));
        let Some(earlier) = terminals.find(name) else {
            if is_free(name, terminals, rules, "", report) {
                terminals.add(name, ty).label = label.as_ref();
            }
            continue;
        };
        let earlier = &mut terminals.list[earlier.index()];
        let (what, help) = match (earlier.label, label) {
            _ if earlier.ty != ty && ![earlier.ty, ty].contains(&TypeId::INVALID) => {
                let what = format!("the type `{}`", types.text(earlier.ty));
                (what, "write the same type in each of its entries")
            }
            (Some(known), Some(label)) if known.text != label.text => {
                ("another label".to_owned(), "one entry's label counts for all")
            }
            _ => {
                earlier.label = earlier.label.or(label.as_ref());
                continue;
            }
        };
        let message = format!("an earlier entry gives `{}` {what}", earlier.spelling);
        let error = Diagnostic::error(Code::Duplicate, message, name.place).with_help(help);
        report.add(error.with_related(earlier.name.place, "the earlier entry"));
    }
}

fn declare_layout<'a>(
    terminals: &mut Terminals<'a>,
    layout: &'a Layout,
    rules: &Rules<'a>,
    report: &mut Report,
) {
    let help = "`%layout` declares three terminals of its own, which have no entry in `%lexer`";
    for Declaration { name, label, .. } in &layout.terminals {
        if is_free(name, terminals, rules, help, report) {
            terminals.add(name, TypeId::UNIT).label = label.as_ref();
        }
    }
}

/// Declares `error`, the literal tokens of `%lexer`, and all terminals of the plain notation.
fn declare_implicit<'a>(
    terminals: &mut Terminals<'a>,
    source: &'a Source,
    rules: &Rules<'a>,
    tested: &FastSet<Place>,
    types: &mut Types,
) {
    let (is_plain, has_lexer) = (source.is_plain(), source.lexer().is_some());
    let mut declare = |name: &'a Name| {
        let is_implicit = match name.form {
            Form::Word if is_plain => rules.find(name).is_none() && is_terminal_word(&name.text),
            Form::Word => name.text == "error",
            Form::Quoted | Form::Bare => is_plain || has_lexer,
            Form::Recovered => true,
            Form::End | Form::Position(_) => false,
        };
        if is_implicit && terminals.find(name).is_none() && !tested.contains(&name.place) {
            let is_error = name.form == Form::Word && !is_plain;
            terminals.add(name, if is_error { TypeId::SPAN } else { TypeId::UNIT });
        }
        if let Some(error) = terminals.error().filter(|_| name.form == Form::Recovered) {
            let token = match &source.input {
                Input::Tokens(ty, _) => types.intern(ty),
                Input::Lexer(lexer) => types.name_and_text(lexer.reads_bytes),
                Input::Plain => TypeId::INVALID,
            };
            terminals.recovered_token = Some(token);
            terminals.list[error.index()].ty = types.recovered(token);
        }
    };
    for alternative in source.alternatives() {
        alternative.items.iter().for_each(|item| item.expr.visit_names(&mut declare));
    }
    source.fallbacks.iter().flat_map(|fallback| &fallback.keywords).for_each(&mut declare);
    source.splits.iter().map(|split| &split.whole).for_each(&mut declare);
    source.splits.iter().flat_map(|split| &split.pieces).for_each(declare);
}

/// Whether a word is in lower case or ALL_CAPS. One capital alone is a nonterminal in textbooks.
fn is_terminal_word(word: &str) -> bool {
    !word.contains(char::is_uppercase)
        || !word.contains(char::is_lowercase) && word.chars().count() > 1
}
