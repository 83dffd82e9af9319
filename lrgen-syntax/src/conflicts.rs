//! The two decisions of this crate that need a parsing table. No other module here builds one.

use lrgen_core::{Code, Diagnostic, Grammar, NonterminalId, ParsingTable};

use crate::lower::{self, InPlace, Productions, Resolved};
use crate::report::Report;

/// The most tables that are built to choose the helpers. After that the grammar gets none.
const MAX_TABLES: usize = 16;

/// Expands a grammar, with helpers only where they cause no conflict.
///
/// An alternative with ten options would make a thousand productions, so there the options become
/// helpers. Only the table can tell whether that adds a conflict or a fork. The helpers that are to blame are
/// then expanded in place after all, and the table is built again. A grammar without helpers, as
/// most are, needs no table here.
///
/// After mistakes in the source, the grammar is that of the alternatives which could be read.
pub fn expand_without_new_conflicts(
    resolved: &Resolved<'_>,
    report: &mut Report,
) -> (Option<Grammar>, Productions) {
    let (mut in_place, mut tables) = (InPlace::default(), 0);
    loop {
        let (builder, productions) = lower::productions(resolved, &in_place, report);
        let (grammar, diagnostics): (_, Vec<Diagnostic>) = match builder.build() {
            Ok((grammar, warnings)) => (Some(grammar), warnings),
            Err(errors) => (None, errors),
        };
        if report.has_errors() {
            return (grammar, productions);
        }
        let to_blame = grammar.as_ref().map_or(Vec::new(), |g| helpers_to_blame(g, &productions));
        if to_blame.is_empty() {
            diagnostics.into_iter().for_each(|diagnostic| report.add(diagnostic));
            return (grammar, productions);
        }
        tables += 1;
        in_place.add(&to_blame, &productions);
        if tables == MAX_TABLES {
            in_place = InPlace::all();
        }
    }
}

fn helpers_to_blame(grammar: &Grammar, productions: &Productions) -> Vec<NonterminalId> {
    if !productions.has_helpers() {
        return Vec::new();
    }
    let Ok(table) = ParsingTable::build(grammar, grammar.settings().algorithm) else {
        return Vec::new();
    };
    let reduced =
        table.conflicts().iter().chain(table.forks()).flat_map(|conflict| &conflict.reductions);
    reduced.flat_map(|&production| productions.suspects(grammar.production(production))).collect()
}

/// Reports the conflicts of a grammar that has other mistakes, if mending those can only add
/// alternatives. Such a conflict would still be there, so the user learns of it in the same build.
pub fn report_certain(grammar: &Grammar, report: &mut Report) {
    let settings = grammar.settings();
    let expects = settings.shift_reduce.is_some() || settings.reduce_reduce.is_some();
    let is_local = |code| matches!(code, Code::UnknownName | Code::Value | Code::Pattern);
    if expects || !report.errors().all(|error| is_local(error.code)) {
        return;
    }
    for diagnostic in lrgen_core::check::check(grammar, settings.algorithm).diagnostics {
        if diagnostic.code == Code::Conflict {
            report.add(diagnostic);
        }
    }
}
