//! Expands rules into plain productions.
//!
//! As in LALRPOP, `X+` and each use of a macro become nonterminals, while options, groups, the empty
//! case of `X*` and inline rules are multiplied out in the alternative that uses them.

use std::collections::{HashMap, VecDeque};

use lrgen_core::grammar::{Dialect, Draft, NonterminalKind};
use lrgen_core::{Algorithm, Code, Diagnostic, GrammarBuilder, NonterminalId, Place, spelling};
use lrgen_lexer::Description;

use crate::ast::{Alternative, File, Name, Rule, Symbol, SymbolKind};
use crate::macros::Arguments;
use crate::terminals::Terminals;
use crate::{Fallible, error};

/// The deepest nesting of inline rules and groups.
const MAX_DEPTH: usize = 200;
/// The most bytes in the text of one use of a macro. This also ends a macro that grows for ever.
const MAX_USE_BYTES: usize = 1_000;
/// The most symbols and productions that expansion makes, those on the way included.
const MAX_WORK: usize = 4_000_000;

/// The right side of a production.
type Body = Vec<lrgen_core::Symbol>;

struct Expander<'f> {
    rules: HashMap<&'f str, &'f Rule>,
    terminals: Terminals<'f>,
    builder: GrammarBuilder,
    /// The nonterminal of each rule, use and list, by its text.
    nonterminals: HashMap<String, NonterminalId>,
    /// The nonterminals that still lack their productions.
    pending: VecDeque<(NonterminalId, Vec<Alternative>)>,
    work: usize,
}

/// The productions of `rules`, and the built-in lexer if the file uses it.
pub fn expand(file: &File, rules: &[Rule]) -> Fallible<(GrammarBuilder, Option<Description>)> {
    let mut builder = GrammarBuilder::new();
    // LALRPOP's lane table takes every LR(1) grammar, as IELR(1) does.
    let is_lalr = file.head.attributes.iter().any(|name| name == "LALR");
    builder.settings.algorithm = if is_lalr { Algorithm::Lalr } else { Algorithm::Ielr };
    builder.settings.dialect = Dialect::Full;
    // LALRPOP says nothing of what is unused.
    builder.settings.allowed = vec![Code::UnusedTerminal, Code::UnusedRule];
    let (terminals, nonterminals, pending) =
        (Terminals::new(file, &mut builder), HashMap::new(), VecDeque::new());
    let mut expander =
        Expander { rules: HashMap::new(), terminals, builder, nonterminals, pending, work: 0 };
    for rule in rules {
        if expander.rules.insert(&rule.name, rule).is_some() {
            return error(Code::Duplicate, format!("`{}` is defined twice", rule.name), rule.place);
        }
        if rule.parameters.is_empty() && (rule.visibility.is_some() || !rule.is_inline) {
            let id = expander.nonterminal(
                &rule.name,
                NonterminalKind::Rule,
                rule.place,
                rule.alternatives.clone(),
            );
            expander.builder.entries.extend(rule.visibility.as_ref().map(|_| id));
        }
    }
    if expander.builder.entries.is_empty() {
        return error(Code::Syntax, "the grammar has no `pub` rule", Place::default());
    }
    while let Some((lhs, alternatives)) = expander.pending.pop_front() {
        for Alternative { symbols, place, .. } in alternatives {
            for rhs in expander.sequence(&symbols, 0)? {
                expander.builder.draft(Draft { lhs, rhs, place, ..Draft::default() });
            }
        }
    }
    let lexer = expander.terminals.lexer(&expander.builder);
    Ok((expander.builder, lexer))
}

impl Expander<'_> {
    fn nonterminal(
        &mut self,
        name: &str,
        kind: NonterminalKind,
        place: Place,
        alternatives: Vec<Alternative>,
    ) -> NonterminalId {
        let id = self.builder.nonterminal_at(name, kind, place);
        self.nonterminals.insert(name.to_owned(), id);
        self.pending.push_back((id, alternatives));
        id
    }

    /// Every way to expand the symbols, one after the other.
    fn sequence(&mut self, symbols: &[Symbol], depth: usize) -> Fallible<Vec<Body>> {
        let mut bodies = vec![Body::new()];
        for symbol in symbols {
            let endings = self.symbol(symbol, depth + 1)?;
            let size = |all: &[Body]| all.iter().map(|body| body.len() + 1).sum::<usize>();
            self.work += (size(&bodies).saturating_mul(endings.len())
                + size(&endings).saturating_mul(bodies.len()))
            .min(MAX_WORK + 1);
            if self.work > MAX_WORK {
                return error(
                    Code::TooLarge,
                    format!("expansion makes more than {MAX_WORK} symbols"),
                    symbol.place,
                );
            }
            let joined = bodies
                .iter()
                .flat_map(|body| endings.iter().map(move |ending| [&body[..], ending].concat()));
            bodies = joined.collect();
        }
        Ok(bodies)
    }

    /// Every way to expand one symbol.
    fn symbol(&mut self, symbol: &Symbol, depth: usize) -> Fallible<Vec<Body>> {
        if depth > MAX_DEPTH {
            let message =
                format!("inline rules use themselves, or are nested more than {MAX_DEPTH} deep");
            return error(Code::Expansion, message, symbol.place);
        }
        let only = |symbol: lrgen_core::Symbol| Ok(vec![vec![symbol]]);
        match &symbol.kind {
            SymbolKind::Position(_) => Ok(vec![Body::new()]),
            SymbolKind::Group(parts) => self.sequence(parts, depth),
            SymbolKind::Repeat(part, '?') => {
                Ok([vec![Body::new()], self.symbol(part, depth + 1)?].concat())
            }
            SymbolKind::Repeat(part, '*') => {
                Ok(vec![Body::new(), vec![self.list(part, symbol.place).into()]])
            }
            SymbolKind::Repeat(part, _) => only(self.list(part, symbol.place).into()),
            SymbolKind::Use(name, arguments) => self.rule(name, arguments, symbol, depth),
            SymbolKind::Name(Name::Bare(name)) if self.rules.contains_key(name.as_str()) => {
                self.rule(name, &[], symbol, depth)
            }
            SymbolKind::Name(name) => {
                match self.terminals.find(name, symbol.place, &mut self.builder) {
                    Some(terminal) => only(terminal.into()),
                    None => self.unknown(&name.to_string(), symbol.place),
                }
            }
            SymbolKind::Error => {
                let error = self
                    .builder
                    .error
                    .unwrap_or_else(|| self.builder.terminal_at("error", "!", symbol.place));
                only((*self.builder.error.insert(error)).into())
            }
        }
    }

    fn unknown<T>(&self, name: &str, place: Place) -> Fallible<T> {
        let mut rules: Vec<&str> = self.rules.keys().copied().collect();
        rules.sort_unstable();
        let mut error = Diagnostic::error(
            Code::UnknownName,
            format!("`{name}` is neither a rule nor a declared terminal"),
            place,
        );
        error
            .help
            .extend(spelling::nearest(name, rules).map(|meant| format!("did you mean `{meant}`?")));
        Err(error.into())
    }

    /// The nonterminal of `element+`.
    fn list(&mut self, element: &Symbol, place: Place) -> NonterminalId {
        let list = Symbol::new(SymbolKind::Repeat(element.clone().into(), '+'), place);
        let name = list.to_string();
        self.nonterminals.get(&name).copied().unwrap_or_else(|| {
            let alternative = |symbols| Alternative { symbols, place, ..Alternative::default() };
            let both =
                vec![alternative(vec![element.clone()]), alternative(vec![list, element.clone()])];
            self.nonterminal(&name, NonterminalKind::Ebnf, place, both)
        })
    }

    /// Every way to expand `mention`, which names a rule or uses a macro.
    fn rule(
        &mut self,
        name: &str,
        arguments: &[Symbol],
        mention: &Symbol,
        depth: usize,
    ) -> Fallible<Vec<Body>> {
        let Some(&rule) = self.rules.get(name) else { return self.unknown(name, mention.place) };
        let text = mention.to_string();
        if rule.parameters.len() != arguments.len() {
            let message = format!(
                "`{name}` has {} parameters, but gets {}",
                rule.parameters.len(),
                arguments.len()
            );
            return error(Code::Expansion, message, mention.place);
        }
        self.work += text.len();
        if text.len() > MAX_USE_BYTES {
            let message =
                format!("the arguments of `{name}` grow to more than {MAX_USE_BYTES} bytes");
            return error(Code::Expansion, message, mention.place);
        }
        if let Some(&known) = self.nonterminals.get(&text).filter(|_| !rule.is_inline) {
            return Ok(vec![vec![known.into()]]);
        }
        let alternatives = Arguments::new(rule, arguments).alternatives()?;
        if !rule.is_inline {
            return Ok(vec![vec![
                self.nonterminal(&text, NonterminalKind::Instance, mention.place, alternatives)
                    .into(),
            ]]);
        }
        let each =
            alternatives.iter().map(|alternative| self.sequence(&alternative.symbols, depth));
        Ok(each.collect::<Fallible<Vec<_>>>()?.concat())
    }
}
