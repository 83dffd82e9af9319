//! From [`Source`] to plain productions.
//!
//! 1. `declarations` numbers the rules and the terminals, and `precedence` ranks them.
//! 2. `terms` resolves each expression to a *term*, of which equal expressions share one.
//! 3. `expand` gives each term its *variants*: the strings of symbols that stand for it. A terminal
//!    or a nonterminal has one. An option, a group or an inline rule has one for each choice, so
//!    that it forces no early reduction and adds no conflict.
//! 4. `productions` makes a production of every combination of an alternative's variants.

mod declarations;
mod expand;
mod precedence;
mod productions;
mod terms;

use lrgen_core::collections::{FastMap, FastSet};
use lrgen_core::{
    Code, Grammar, GrammarBuilder, NonterminalId, ParsingTable, Place, PrecedenceId, TerminalId,
};

use crate::ast::Source;
use crate::program::{Input, Program, Types};
use crate::report::Report;
use declarations::Definition;
use terms::{Term, TermId, TermInfo};

/// Times that a grammar is lowered again, with more of its options expanded in place.
const MAX_RETRIES: usize = 16;

struct Lowering<'a> {
    source: &'a Source,
    report: &'a mut Report,
    builder: GrammarBuilder,
    program: Program,
    /// One for each name that has rules.
    definitions: Vec<Definition<'a>>,
    definition_ids: FastMap<&'a str, declarations::DefinitionId>,
    /// By whether the name is quoted, where that matters, and the name.
    terminal_ids: FastMap<(bool, &'a str), TerminalId>,
    /// The precedence names that are no terminals.
    precedence_ids: FastMap<(bool, &'a str), PrecedenceId>,
    /// The names that have been reported as undeclared.
    missing: FastSet<String>,
    terms: Vec<TermInfo>,
    term_ids: FastMap<Term, TermId>,
    /// The terms that have become nonterminals, in order.
    nonterminal_terms: Vec<TermId>,
    /// The names of the options and groups that must be expanded in place, whatever it costs.
    in_place: &'a FastSet<String>,
    /// The nonterminals of those that were not.
    outlined: Vec<NonterminalId>,
    /// The inline rules that are being expanded.
    expanding: Vec<TermId>,
    /// Symbols and values that expansion may still make; 0 once a limit has stopped it.
    budget: usize,
    /// Whether errors have done more to the grammar than remove alternatives.
    is_distorted: bool,
}

/// An alternative with ten options would make a thousand productions, so in such a one they become
/// nonterminals. Those that then cause a conflict are expanded in place after all.
pub fn lower(source: &Source, report: &mut Report) -> (Option<Grammar>, Program) {
    let mut in_place = FastSet::default();
    let mut retries = 0;
    loop {
        let mut lowering = Lowering::new(source, report, &in_place);
        lowering.run();
        let Lowering { builder, program, outlined, is_distorted, .. } = lowering;
        if report.has_errors() {
            if !is_distorted && outlined.is_empty() {
                report_certain_conflicts(builder, report);
            }
            return (None, program);
        }
        let (grammar, diagnostics) = match builder.build() {
            Ok((grammar, warnings)) => (Some(grammar), warnings),
            Err(errors) => (None, errors),
        };
        let guilty = grammar.as_ref().map_or(Vec::new(), |grammar| in_conflict(grammar, &outlined));
        if guilty.is_empty() || retries == MAX_RETRIES {
            diagnostics.into_iter().for_each(|diagnostic| report.add(diagnostic));
            return (grammar, program);
        }
        in_place.extend(guilty);
        retries += 1;
    }
}

/// The names of those of `nonterminals` that are reduced in a conflict.
fn in_conflict(grammar: &Grammar, nonterminals: &[NonterminalId]) -> Vec<String> {
    let build = || ParsingTable::build(grammar, grammar.settings().algorithm).ok();
    let Some(table) = (!nonterminals.is_empty()).then(build).flatten() else { return Vec::new() };
    let reductions = table.conflicts().iter().flat_map(|conflict| &conflict.reductions);
    let reduced: FastSet<_> =
        reductions.map(|&production| grammar.production(production).lhs).collect();
    let guilty = nonterminals.iter().filter(|nonterminal| reduced.contains(nonterminal));
    guilty.map(|&nonterminal| grammar.name(nonterminal).to_owned()).collect()
}

/// A conflict among the alternatives that could be read is still there when the rest are mended,
/// so it is reported in the same build.
fn report_certain_conflicts(builder: GrammarBuilder, report: &mut Report) {
    let settings = &builder.settings;
    let expects = settings.shift_reduce.is_some() || settings.reduce_reduce.is_some();
    let is_local = |code| matches!(code, Code::UnknownName | Code::Value | Code::Pattern);
    if expects || !report.errors().all(|error| is_local(error.code)) {
        return;
    }
    let Ok((grammar, _)) = builder.build() else { return };
    for diagnostic in lrgen_core::check::check(&grammar, grammar.settings().algorithm).diagnostics {
        if diagnostic.code == Code::Conflict {
            report.add(diagnostic);
        }
    }
}

impl<'a> Lowering<'a> {
    fn new(source: &'a Source, report: &'a mut Report, in_place: &'a FastSet<String>) -> Self {
        let mut builder = GrammarBuilder::new();
        builder.settings = source.settings.clone();
        let mut types = Types::new(report.places.spans(Place::default()).0);
        let has_values = |rule: &crate::ast::Rule| {
            rule.ty.is_some()
                || rule.alternatives.iter().any(|alternative| alternative.action.is_some())
        };
        let program = Program {
            generics: source.generics.clone(),
            contexts: source.contexts.clone(),
            error_type: source.error_type.as_ref().map(|ty| types.intern(ty)),
            input: Input::Plain,
            builds_tree: !source.rules.iter().any(has_values),
            types,
            terminals: Vec::new(),
            error_terminal: None,
            nonterminal_types: Vec::new(),
            entries: Vec::new(),
            actions: Vec::new(),
            values: Vec::new(),
        };
        Self {
            source,
            is_distorted: false,
            report,
            builder,
            program,
            definitions: Vec::new(),
            definition_ids: FastMap::default(),
            terminal_ids: FastMap::default(),
            precedence_ids: FastMap::default(),
            missing: FastSet::default(),
            terms: Vec::new(),
            term_ids: FastMap::default(),
            nonterminal_terms: Vec::new(),
            in_place,
            outlined: Vec::new(),
            expanding: Vec::new(),
            budget: expand::BUDGET,
        }
    }

    fn run(&mut self) {
        self.declare_rules();
        self.declare_terminals();
        self.declare_precedence();
        self.declare_fallbacks();
        self.declare_entries();
        self.lower_rules();
        self.separate_names();
    }
}
