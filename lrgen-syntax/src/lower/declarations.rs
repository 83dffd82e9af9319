//! The rules, terminals and entry points of a grammar.

use lrgen_core::collections::FastSet;
use lrgen_core::{Code, Diagnostic, Place, TerminalId};
use proc_macro2::Span;
use quote::quote_spanned;

use super::Lowering;
use super::terms::Term;
use crate::ast::{self, Declaration, Form, Name, Rule};
use crate::program::{Entry, Input, Terminal, TypeId};
use crate::types::{Type, Written};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct DefinitionId(pub usize);

/// All rules for one name.
pub(super) struct Definition<'a> {
    pub rules: Vec<&'a Rule>,
    pub ty: Option<&'a Type>,
    pub is_inline: bool,
    pub is_used: bool,
    /// Whether the alternatives of a template or an inline rule have been lowered for some use.
    pub is_expanded: bool,
}

impl<'a> Definition<'a> {
    pub fn first(&self) -> &'a Rule {
        self.rules[0]
    }

    /// Whether it is a nonterminal in its own right.
    pub fn is_ordinary(&self) -> bool {
        !self.is_inline && self.first().parameters.is_empty()
    }
}

/// Lower case or ALL_CAPS. One capital alone is a nonterminal in textbooks.
fn is_terminal_word(word: &str) -> bool {
    !word.contains(char::is_uppercase)
        || !word.contains(char::is_lowercase) && word.chars().count() > 1
}

impl<'a> Lowering<'a> {
    pub(super) fn declare_rules(&mut self) {
        for rule in &self.source.rules {
            let fresh = DefinitionId(self.definitions.len());
            let id = *self.definition_ids.get_or_insert_with(&rule.name.text, || fresh);
            if id == fresh {
                self.definitions.push(Definition {
                    rules: Vec::new(),
                    ty: None,
                    is_inline: false,
                    is_used: false,
                    is_expanded: false,
                });
            }
            if !self.source.is_plain() && rule.name.text == "error" {
                self.report.error(
                    Code::Duplicate,
                    "`error` is the recovery terminal, and cannot name a rule",
                    rule.name.place,
                );
            }
            let definition = &mut self.definitions[id.0];
            definition.rules.push(rule);
            definition.is_inline |= rule.inline.is_some();
            let first = definition.first();
            let clash = match (definition.ty, &rule.ty) {
                _ if first
                    .parameters
                    .iter()
                    .map(|p| &p.text)
                    .ne(rule.parameters.iter().map(|p| &p.text)) =>
                {
                    definition.rules.pop();
                    Some("other parameters".to_owned())
                }
                (Some(Some(known)), Some(Some(ty))) if known.text != ty.text => {
                    Some(format!("the type `{}`", known.text))
                }
                _ => None,
            };
            definition.ty = definition.ty.or(rule.ty.as_ref());
            if let Some(clash) = clash {
                let message = format!("an earlier rule gives `{}` {clash}", rule.name.text);
                let error = Diagnostic::error(Code::Duplicate, message, rule.name.place);
                self.report.add(error.with_related(first.name.place, "the earlier rule"));
            }
        }
    }

    /// In the plain notation `+` and `"+"` are one terminal; in the full one `num` and `"num"` are two.
    pub(super) fn key(&self, name: &'a Name) -> (bool, &'a str) {
        (name.form == Form::Quoted && !self.source.is_plain(), &name.text)
    }

    pub(super) fn definition(&self, name: &Name) -> Option<DefinitionId> {
        (name.form == Form::Word).then(|| self.definition_ids.get(name.text.as_str()).copied())?
    }

    pub(super) fn terminal(&self, name: &'a Name) -> Option<TerminalId> {
        match name.form {
            Form::End => Some(TerminalId::END),
            _ => self.terminal_ids.get(&self.key(name)).copied(),
        }
    }

    fn add_terminal(&mut self, name: &'a Name, ty: TypeId) -> TerminalId {
        let id = self.builder.terminal_at(&name.text, &name.spelling(), name.place);
        self.terminal_ids.insert(self.key(name), id);
        let span = self.report.places.spans(name.place).0;
        self.program.terminals.push(terminal(&name.text, span, name.form == Form::Quoted, ty));
        if self.key(name) == (false, "error") {
            (self.builder.error, self.program.error_terminal) = (Some(id), Some(id));
        }
        id
    }

    pub(super) fn declare_terminals(&mut self) {
        self.program.terminals.push(terminal("$end", Span::call_site(), false, TypeId::UNIT));
        match &self.source.input {
            ast::Input::Plain if self.source.is_plain() => {}
            ast::Input::Plain => self.program.input = Input::Tokens(TypeId::INVALID),
            ast::Input::Tokens(ty, declarations) => {
                self.program.input = Input::Tokens(self.program.types.intern(ty));
                for declaration in declarations {
                    if let Some(id) = self.declare_terminal(declaration, TypeId::UNIT) {
                        self.program.terminals[id.index()].pattern = declaration.pattern.clone();
                    }
                }
            }
            ast::Input::Lexer(patterns) => {
                if self.program.generics.lifetimes().all(|known| known.lifetime.ident != "src") {
                    self.program.generics.params.insert(0, syn::parse_quote!('src));
                }
                let span = self.report.places.spans(Place::default()).0;
                let tokens = quote_spanned!(span=> &'src __lrgen::Str);
                let text = Written { tokens, text: "&'src str".to_owned() };
                let text = self.program.types.intern(&Some(text));
                self.program.types.alias("&str", text);
                let mut rules = Vec::new();
                for (declaration, pattern) in patterns {
                    let terminal = declaration.as_ref().and_then(|named| {
                        self.declare_terminal(
                            named,
                            if named.name.form == Form::Word { text } else { TypeId::UNIT },
                        )
                    });
                    rules.extend(pattern.clone().map(|pattern| (pattern, terminal)));
                }
                self.program.input = Input::Lexer { rules, text };
            }
        }
        self.declare_implicit_terminals();
    }

    fn declare_terminal<P>(
        &mut self,
        declaration: &'a Declaration<P>,
        untyped: TypeId,
    ) -> Option<TerminalId> {
        let name = &declaration.name;
        let (spelling, earlier) = (name.spelling(), self.terminal(name));
        let error = |message| Diagnostic::error(Code::Duplicate, message, name.place);
        let error = if let Some(earlier) = earlier {
            error(format!("terminal `{spelling}` is declared twice"))
                .with_related(self.builder.terminals[earlier.index()].place, "first declared here")
                .with_help("to give it two patterns, join them with `|`")
        } else if let Some(rule) = self.definition(name) {
            error(format!("`{spelling}` is both a terminal and a rule"))
                .with_related(self.definitions[rule.0].first().name.place, "the rule")
        } else if name.is_word("error") {
            error("`error` is the recovery terminal, and cannot be declared".to_owned())
        } else {
            let ty = declaration.ty.as_ref().map_or(untyped, |ty| self.program.types.intern(ty));
            return Some(self.add_terminal(name, ty));
        };
        self.report.add(error);
        None
    }

    /// `error`, the literal tokens of `%lexer`, and all terminals of the plain notation.
    fn declare_implicit_terminals(&mut self) {
        let source = self.source;
        let has_lexer = matches!(source.input, ast::Input::Lexer(_));
        let mut declare = |name: &'a Name| {
            let is_implicit = match name.form {
                Form::Word if source.is_plain() => {
                    self.definition(name).is_none() && is_terminal_word(&name.text)
                }
                Form::Word => name.text == "error",
                Form::Quoted | Form::Bare => source.is_plain() || has_lexer,
                Form::End => false,
            };
            if is_implicit && self.terminal(name).is_none() {
                let is_error = name.form == Form::Word && !source.is_plain();
                self.add_terminal(name, if is_error { TypeId::SPAN } else { TypeId::UNIT });
            }
        };
        for alternative in source.rules.iter().flat_map(|rule| &rule.alternatives) {
            alternative.items.iter().for_each(|item| item.expr.visit_names(&mut declare));
        }
        source.fallbacks.iter().flat_map(|fallback| &fallback.keywords).for_each(declare);
    }

    pub(super) fn declare_entries(&mut self) {
        let ids = (0..self.definitions.len()).map(DefinitionId);
        let mut entries = Vec::new();
        for id in ids {
            let definition = &self.definitions[id.0];
            let public = definition.rules.iter().copied().find(|rule| rule.visibility.is_some());
            if definition.is_ordinary() {
                let term = self.intern(Term::Rule(id, Vec::new()), definition.first().name.place);
                let nonterminal = self.nonterminal(term);
                entries.push((id, nonterminal, public.is_some()));
            } else if let Some(rule) = public {
                let what = if definition.is_inline { "an inline rule" } else { "a template" };
                let (message, help) =
                    (format!("{what} cannot be an entry point"), "add a `pub` rule that uses it");
                self.report.error_with_help(Code::Misplaced, message, rule.name.place, help);
            }
        }
        match entries.iter().any(|entry| entry.2) {
            true => entries.retain(|entry| entry.2),
            false => entries.truncate(1),
        }
        if entries.is_empty() && !self.report.has_errors() {
            let message = "the grammar has no entry point: all its rules are templates or inline";
            self.report.error(Code::Misplaced, message, self.definitions[0].first().name.place);
        }
        for (id, nonterminal, _) in entries {
            let rules = &self.definitions[id.0].rules;
            self.builder.entry(nonterminal);
            self.program.entries.push(Entry {
                name: rules[0].ident.clone(),
                visibility: rules
                    .iter()
                    .find_map(|rule| rule.visibility.clone())
                    .unwrap_or_default(),
                docs: rules.iter().map(|rule| rule.docs.clone()).collect(),
                nonterminal,
            });
        }
    }

    /// Reports tell symbols apart by name, so a quoted terminal whose text is taken keeps its quotes.
    pub(super) fn separate_names(&mut self) {
        let (program, builder) = (&mut self.program, &mut self.builder);
        let words = program.terminals.iter().filter(|terminal| !terminal.is_quoted);
        let words: FastSet<String> = words.map(|terminal| terminal.name.clone()).collect();
        let rules: FastSet<&str> =
            builder.nonterminals.iter().map(|rule| rule.name.as_str()).collect();
        for (terminal, written) in builder.terminals.iter_mut().zip(&mut program.terminals) {
            let is_taken = written.is_quoted && words.contains(&written.name);
            if is_taken || written.is_quoted && rules.contains(written.name.as_str()) {
                terminal.name = terminal.spelling.clone();
            }
            if is_taken && !self.source.is_plain() {
                written.shown = terminal.spelling.clone();
            }
        }
    }
}

fn terminal(name: &str, span: Span, is_quoted: bool, ty: TypeId) -> Terminal {
    Terminal {
        name: name.to_owned(),
        shown: name.to_owned(),
        span,
        is_quoted,
        ty,
        pattern: None,
        fallback: None,
    }
}
