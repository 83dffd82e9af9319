//! Copies of a grammar, with other names, forks or `error` productions. Terminals keep their ids.

use anyhow::{Result, anyhow};
use lrgen_core::grammar::Draft;
use lrgen_core::{GrammarBuilder, NonterminalId, ParsingTable, Production, Symbol, TerminalId};

use crate::YaccFile;

impl YaccFile {
    /// The grammar without its `error` productions.
    pub fn without_errors(&self) -> Result<Self> {
        let error = self.grammar.error_terminal().map(Symbol::from);
        self.finish(self.copy(|production| !error.is_some_and(|e| production.rhs.contains(&e))))
    }

    /// The grammar with `rule: error` added.
    pub fn with_error_in(&self, rule: NonterminalId) -> Result<Self> {
        let mut builder = self.copy(|_| true);
        let error = builder.error.unwrap_or_else(|| builder.terminal("error"));
        builder.error = Some(error);
        builder.production(rule, &[error.into()]);
        self.finish(builder)
    }

    /// The grammar with new names for some terminals.
    pub fn with_terminal_names<'a>(
        &self,
        name: impl Fn(TerminalId) -> Option<&'a str>,
    ) -> Result<Self> {
        let mut builder = self.copy(|_| true);
        for (id, terminal) in self.grammar.terminals().zip(&mut builder.terminals) {
            terminal.name = name(id).unwrap_or(&terminal.name).to_owned();
        }
        self.finish(builder)
    }

    /// The grammar with every conflict a fork. Of the rule `ranked`, later alternatives are preferred.
    pub fn with_forks(&self, ranked: &str) -> Result<Self> {
        let mut builder = self.copy(|_| true);
        builder.fork_everywhere(self.grammar.place());
        let drafts =
            builder.drafts.iter_mut().filter(|draft| self.grammar.name(draft.lhs) == ranked);
        drafts.zip(1..).for_each(|(draft, rank)| draft.preference = Some(rank));
        self.finish(builder)
    }

    pub fn has_error_productions(&self) -> bool {
        let uses =
            |error| self.productions().any(|p| self.grammar.production(p).rhs.contains(&error));
        self.grammar.error_terminal().map(Symbol::from).is_some_and(uses)
    }

    fn copy(&self, keep: impl Fn(&Production) -> bool) -> GrammarBuilder {
        let grammar = &self.grammar;
        let mut builder = GrammarBuilder::new();
        builder.terminals = grammar.terminals().map(|t| grammar.terminal(t).clone()).collect();
        builder.nonterminals =
            grammar.nonterminals().map(|n| grammar.nonterminal(n).clone()).collect();
        builder.precedences = grammar.precedences().to_vec();
        builder.error = grammar.error_terminal();
        builder.settings = grammar.settings().clone();
        builder.entry(grammar.entries()[0]);
        for production in self.productions().map(|p| grammar.production(p)).filter(|p| keep(p)) {
            let (lhs, rhs) = (production.lhs, production.rhs.clone());
            let precedence = production.explicit_precedence.then_some(production.precedence);
            let preference = production.preference;
            builder.draft(Draft { lhs, rhs, precedence, preference, ..Draft::default() });
        }
        builder
    }

    fn finish(&self, builder: GrammarBuilder) -> Result<Self> {
        let (name, path) = (self.name.clone(), self.path.clone());
        let (grammar, _warnings) =
            builder.build().map_err(|errors| anyhow!("{name}: {}", errors[0].message))?;
        let table = ParsingTable::build(&grammar, grammar.settings().algorithm)
            .map_err(|error| anyhow!("{name}: {}", error.message))?;
        Ok(Self { name, path, grammar, table })
    }
}
