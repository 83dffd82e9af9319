//! Puts the results of the other passes together, for `lrgen-core` and for the macro.

use lrgen_core::collections::FastSet;
use lrgen_core::grammar::{self, Description, Draft, NonterminalKind};
use lrgen_core::{GrammarBuilder, NonterminalId, TerminalId};

use super::expand::Productions;
use super::resolved::Resolved;
use super::rules::RuleId;
use super::symbols::Symbols;
use super::terminals::Terminals;
use super::terms::Term;
use crate::Places;
use crate::ast::{self, Form, Text};
use crate::program::{
    Context, Entry, Generics, Input, LexerProgram, Missing, Program, Terminal, TypeId,
};

pub fn builder(
    resolved: &Resolved<'_>,
    drafts: Vec<Draft>,
    productions: &Productions,
) -> GrammarBuilder {
    let Resolved { symbols, terms, term_types, actions, .. } = resolved;
    let mut builder = GrammarBuilder::new();
    builder.settings = symbols.source.settings.clone();
    builder.precedences = resolved.precedences.list.clone();
    builder.brackets = resolved.brackets.clone();
    builder.error = symbols.terminals.error();
    builder.drafts = drafts;
    for &term in &productions.terms {
        let info = &terms[term];
        let (kind, label) = match &info.term {
            Term::Rule(rule, arguments) if arguments.is_empty() => {
                (NonterminalKind::Rule, symbols.rules[*rule].label)
            }
            Term::Rule(rule, _) => (NonterminalKind::Instance, symbols.rules[*rule].label),
            _ => (NonterminalKind::Ebnf, None),
        };
        let id = builder.nonterminal_at(&info.name, kind, info.place);
        builder.nonterminals[id.index()].description = description(label, term_types[term].ty);
    }
    for &(term, _) in &actions.missing_terms {
        if let Some(id) = productions.nonterminals[term.index()] {
            builder.nonterminals[id.index()].description.has_missing = true;
        }
    }
    builder.terminals = core_terminals(resolved, &builder.nonterminals);
    builder.entries = entry_points(resolved).map(|(_, nonterminal)| nonterminal).collect();
    // A terminal that only an unused rule names is not reported as well as that rule.
    for info in &terms.list {
        if let Term::Terminal(terminal) = info.term {
            builder.mentioned.push(terminal);
        }
    }
    builder
}

fn description(label: Option<&Text>, ty: TypeId) -> Description {
    let label = label.map(|label| label.text.clone());
    Description { label, has_value: ty != TypeId::UNIT, has_missing: false }
}

fn core_terminals(
    resolved: &Resolved<'_>,
    nonterminals: &[grammar::Nonterminal],
) -> Vec<grammar::Terminal> {
    let Symbols { source, terminals, .. } = &resolved.symbols;
    let (words, builds_tree) = (unquoted_names(terminals), source.builds_tree());
    let rules: FastSet<&str> = nonterminals.iter().map(|rule| rule.name.as_str()).collect();
    let mut list = Vec::new();
    for (id, terminal) in terminals.iter() {
        // Reports tell symbols apart by name, so a quoted terminal whose text is taken keeps its quotes.
        let text = terminal.name.text.as_str();
        let is_taken = words.contains(text) || rules.contains(text);
        let name = if is_taken { &terminal.spelling } else { text };
        let ty = if builds_tree { TypeId::UNIT } else { terminal.ty };
        list.push(grammar::Terminal {
            precedence: resolved.precedences.of_terminals[id.index()],
            fallback: resolved.fallbacks[id.index()],
            pieces: resolved.splits[id.index()].clone(),
            description: description(terminal.label, ty),
            ..grammar::Terminal::new(name, &terminal.spelling, terminal.name.place)
        });
    }
    for (terminal, _) in &resolved.actions.missing_terminals {
        list[terminal.index()].description.has_missing = true;
    }
    list
}

fn unquoted_names<'t>(terminals: &'t Terminals<'_>) -> FastSet<&'t str> {
    let names = terminals.iter().map(|(_, terminal)| &terminal.name);
    names.filter(|name| name.form != Form::Quoted).map(|name| name.text.as_str()).collect()
}

/// The ordinary rules are the first nonterminals, in their order.
fn entry_points(resolved: &Resolved<'_>) -> impl Iterator<Item = (RuleId, NonterminalId)> {
    let ordinary = resolved.symbols.rules.iter().filter(|(_, rule)| rule.is_ordinary());
    let numbered = ordinary.enumerate().map(|(index, (rule, _))| (rule, NonterminalId::new(index)));
    numbered.filter(|(rule, _)| resolved.entries.binary_search(rule).is_ok())
}

pub fn program(
    mut resolved: Resolved<'_>,
    productions: Productions,
    lexer: Option<LexerProgram>,
    generics: Generics,
    contexts: Vec<Context>,
    places: &Places,
) -> Program {
    let source = resolved.symbols.source;
    let input = match (&source.input, lexer) {
        (_, Some(lexer)) => Input::Lexer(Box::new(lexer)),
        (ast::Input::Tokens(ty, _), _) => Input::Tokens(resolved.types.intern(ty)),
        _ if source.is_plain() => Input::Plain,
        _ => Input::Tokens(TypeId::INVALID),
    };
    let can_fail = resolved.actions.list.iter().any(|action| action.is_fallible);
    let error_type = source.error_type.as_ref().map(|ty| resolved.types.intern(ty));
    Program {
        generics,
        contexts,
        error_type: error_type.or(can_fail.then_some(TypeId::INVALID)),
        location: source.location_type().map(|_| resolved.types.position()),
        recovered_token: resolved
            .symbols
            .terminals
            .recovered_token
            .filter(|_| !source.builds_tree()),
        input,
        builds_tree: source.builds_tree(),
        syntax: None,
        terminals: terminals(&resolved, places),
        error_terminal: resolved.symbols.terminals.error(),
        nonterminal_types: productions.terms.iter().map(|&t| resolved.term_types[t].ty).collect(),
        entries: entry_points(&resolved).map(|(rule, id)| entry(&resolved, rule, id)).collect(),
        missing: missing(&resolved, &productions),
        actions: resolved.actions.list,
        values: productions.values,
        positions: productions.positions,
        types: resolved.types,
    }
}

fn terminals(resolved: &Resolved<'_>, places: &Places) -> Vec<Terminal> {
    let Symbols { source, terminals, .. } = &resolved.symbols;
    let words = unquoted_names(terminals);
    let convert = |(id, terminal): (TerminalId, &super::terminals::Terminal<'_>)| {
        let name = &terminal.name;
        let is_taken = !source.is_plain() && words.contains(name.text.as_str());
        Terminal {
            name: name.text.clone(),
            shown: if is_taken { terminal.spelling.clone() } else { name.text.clone() },
            span: places.spans(name.place).0,
            is_quoted: name.form == Form::Quoted,
            ty: terminal.ty,
            pattern: terminal.pattern.cloned(),
            fallback: resolved.fallbacks[id.index()],
        }
    };
    terminals.iter().map(convert).collect()
}

fn entry(resolved: &Resolved<'_>, rule: RuleId, nonterminal: NonterminalId) -> Entry {
    let rules = &resolved.symbols.rules[rule].rules;
    Entry {
        name: rules[0].ident.clone(),
        visibility: rules.iter().find_map(|rule| rule.visibility.clone()).unwrap_or_default(),
        docs: rules.iter().map(|rule| rule.docs.clone()).collect(),
        nonterminal,
    }
}

fn missing(resolved: &Resolved<'_>, productions: &Productions) -> Vec<Missing> {
    let of_terminals = resolved.actions.missing_terminals.iter();
    let of_terms = resolved.actions.missing_terms.iter().filter_map(|&(term, action)| {
        Some(Missing { symbol: productions.nonterminals[term.index()]?.into(), action })
    });
    of_terminals
        .map(|&(id, action)| Missing { symbol: id.into(), action })
        .chain(of_terms)
        .collect()
}
