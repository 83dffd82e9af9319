//! Collects symbols and productions, then reduces and enriches them.

use super::reduce::{Usefulness, unused_terminals};
use super::{
    Associativity, Bracket, Description, Draft, Grammar, Nonterminal, NonterminalKind, Precedence,
    Production, Settings, Terminal, brackets,
};
use crate::{
    Code, Diagnostic, DraftId, NonterminalId, Place, PrecedenceId, Symbol, TerminalId, limits,
};

/// Builds a [`Grammar`]. Ids must come from the builder that they are handed to.
#[derive(Clone, Debug)]
pub struct GrammarBuilder {
    #[doc(hidden)]
    pub terminals: Vec<Terminal>,
    #[doc(hidden)]
    pub nonterminals: Vec<Nonterminal>,
    #[doc(hidden)]
    pub drafts: Vec<Draft>,
    #[doc(hidden)]
    pub precedences: Vec<Precedence>,
    #[doc(hidden)]
    pub entries: Vec<NonterminalId>,
    /// The recovery terminal.
    #[doc(hidden)]
    pub error: Option<TerminalId>,
    /// Terminals that count as used although no draft holds them.
    #[doc(hidden)]
    pub mentioned: Vec<TerminalId>,
    /// The pairs of `%brackets`, if the grammar declares them.
    #[doc(hidden)]
    pub brackets: Option<Vec<Bracket>>,
    #[doc(hidden)]
    pub settings: Settings,
}

impl Default for GrammarBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl GrammarBuilder {
    /// A builder that holds only the end marker.
    pub fn new() -> Self {
        let mut builder = Self {
            terminals: Vec::new(),
            nonterminals: Vec::new(),
            drafts: Vec::new(),
            precedences: Vec::new(),
            entries: Vec::new(),
            error: None,
            mentioned: Vec::new(),
            brackets: None,
            settings: Settings::default(),
        };
        builder.terminal("$end");
        builder
    }

    /// Adds a terminal.
    pub fn terminal(&mut self, name: &str) -> TerminalId {
        self.terminal_at(name, name, Place::default())
    }

    /// Adds a nonterminal.
    pub fn nonterminal(&mut self, name: &str) -> NonterminalId {
        self.nonterminal_at(name, NonterminalKind::Rule, Place::default())
    }

    /// Adds the production `lhs -> rhs`. It has the precedence of its last terminal.
    pub fn production(&mut self, lhs: NonterminalId, rhs: &[Symbol]) -> DraftId {
        self.draft(Draft { lhs, rhs: rhs.to_vec(), ..Draft::default() })
    }

    /// Declares a precedence level that binds tighter than all earlier ones, as `%left` does.
    pub fn precedence(&mut self, associativity: Associativity, terminals: &[TerminalId]) {
        let level = self.next_level();
        for terminal in terminals {
            let Terminal { spelling, place, .. } = self.terminals[terminal.index()].clone();
            let id = self.precedence_name(Precedence { spelling, level, associativity, place });
            self.terminals[terminal.index()].precedence = Some(id);
        }
    }

    /// Gives a production the precedence that `terminal` has now, as `%prec` does.
    pub fn prec(&mut self, production: DraftId, terminal: TerminalId) {
        self.drafts[production.index()].precedence =
            Some(self.terminals[terminal.index()].precedence);
    }

    /// Adds an entry point. Without one, the first production's left side is the start symbol.
    pub fn entry(&mut self, start: NonterminalId) {
        if !self.entries.contains(&start) {
            self.entries.push(start);
        }
    }

    /// Drops useless productions and adds the start productions. Returns the grammar and its
    /// warnings.
    ///
    /// # Errors
    /// If an entry point derives no sentence, or the grammar is past a size limit.
    pub fn build(mut self) -> Result<(Grammar, Vec<Diagnostic>), Vec<Diagnostic>> {
        if self.entries.is_empty() {
            self.entries.extend(self.drafts.first().map(|draft| draft.lhs));
        }
        self.check_size().map_err(|error| vec![*error])?;
        let usefulness = Usefulness::new(&self);
        let errors = usefulness.errors(&self);
        if !errors.is_empty() {
            return Err(errors);
        }
        let mut warnings = unused_terminals(&self);
        warnings.extend(usefulness.unused_rules(&self));
        warnings.retain(|warning| self.settings.warns(warning.code));
        Ok((self.enrich(&usefulness.useful), warnings))
    }

    fn check_size(&self) -> Result<(), Box<Diagnostic>> {
        let Some(entry) = self.entries.first() else {
            let error = Diagnostic::error(Code::Syntax, "the grammar has no rules", Place::new(0));
            return Err(error.into());
        };
        let symbols = self.drafts.iter().map(|draft| draft.rhs.len()).sum();
        for (what, size, limit) in [
            ("terminals", self.terminals.len(), limits::TERMINALS),
            ("nonterminals", self.nonterminals.len(), limits::NONTERMINALS),
            ("productions", self.drafts.len(), limits::PRODUCTIONS),
            ("symbols in its productions", symbols, limits::BODY_SYMBOLS),
        ] {
            if size > limit {
                let place = self.nonterminals[entry.index()].place;
                return Err(limits::exceeded(what, limit, place).into());
            }
        }
        Ok(())
    }

    fn enrich(mut self, useful: &[bool]) -> Grammar {
        let mut drafts = Vec::new();
        for entry in self.entries.clone() {
            let Nonterminal { name, place, .. } = self.nonterminals[entry.index()].clone();
            let mut name = name + "'";
            // A Yacc string alias may be spelt like this; a nonterminal cannot.
            while self.terminals.iter().any(|terminal| terminal.name == name) {
                name.push('\'');
            }
            let lhs = self.nonterminal_at(&name, NonterminalKind::Start, place);
            drafts.push((None, Draft { lhs, rhs: vec![entry.into()], place, ..Draft::default() }));
        }
        let numbered = self.drafts.into_iter().enumerate().filter(|(id, _)| useful[*id]);
        drafts.extend(numbered.map(|(id, draft)| (Some(DraftId::new(id)), draft)));

        let productions = drafts.into_iter().map(|(id, draft)| {
            let mut production = Production {
                lhs: draft.lhs,
                rhs: draft.rhs,
                draft: id,
                place: draft.place,
                precedence: None,
                explicit_precedence: draft.precedence.is_some(),
                prefers_shift: draft.prefers_shift,
                written: draft.written,
                forks: draft.forks,
                preference: draft.preference,
                hints: draft.hints,
            };
            production.precedence = draft
                .precedence
                .unwrap_or_else(|| self.terminals[production.last_terminal()?.index()].precedence);
            production
        });
        let productions: Vec<Production> = productions.collect();
        let mut grammar = Grammar {
            brackets: (self.brackets)
                .unwrap_or_else(|| brackets::balanced(&self.terminals, &productions)),
            productions,
            terminals: self.terminals,
            nonterminals: self.nonterminals,
            precedences: self.precedences,
            entries: self.entries,
            error: self.error,
            settings: self.settings,
            by_lhs: Default::default(),
            items: Default::default(),
        };
        grammar.index();
        grammar
    }
}

/// For front ends, which know places. Each makes `Place` 0 the start of its grammar.
#[doc(hidden)]
impl GrammarBuilder {
    pub fn terminal_at(&mut self, name: &str, spelling: &str, place: Place) -> TerminalId {
        self.terminals.push(Terminal::new(name, spelling, place));
        TerminalId::new(self.terminals.len() - 1)
    }

    pub fn nonterminal_at(
        &mut self,
        name: &str,
        kind: NonterminalKind,
        place: Place,
    ) -> NonterminalId {
        self.nonterminals.push(Nonterminal {
            name: name.to_owned(),
            place,
            kind,
            description: Description::default(),
        });
        NonterminalId::new(self.nonterminals.len() - 1)
    }

    pub fn draft(&mut self, draft: Draft) -> DraftId {
        self.drafts.push(draft);
        DraftId::new(self.drafts.len() - 1)
    }

    /// Marks a production `%fork`.
    pub fn fork(&mut self, production: DraftId) {
        self.drafts[production.index()].forks = true;
    }

    /// Declares `%fork;`, which stands at `place`.
    pub fn fork_everywhere(&mut self, place: Place) {
        self.settings.fork = Some(place);
    }

    /// Marks a production `%prefer`, with this number.
    pub fn prefer(&mut self, production: DraftId, preference: u32) {
        self.drafts[production.index()].preference = Some(preference);
    }

    /// A level above all declared so far.
    pub fn next_level(&self) -> u32 {
        self.precedences.last().map_or(1, |last| last.level + 1)
    }

    pub fn precedence_name(&mut self, precedence: Precedence) -> PrecedenceId {
        self.precedences.push(precedence);
        PrecedenceId::new(self.precedences.len() - 1)
    }
}
