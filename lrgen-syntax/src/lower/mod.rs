//! Lowers a [`Source`] to plain productions, and to the Rust side of the grammar.
//!
//! Each pass has a file, takes the results of earlier passes and returns a result of its own. The
//! passes share only the [`Report`] of mistakes and the table of [`Types`], to which they add. None
//! of them builds a parsing table. They run in three stages, which [`resolve`], [`productions`] and
//! [`program`] list.
//!
//! - A *term* is an expression whose names are resolved, such as `Sep<Expr, ",">`. Equal
//!   expressions share one.
//! - An *expansion* is a string of symbols that stands for a term. A terminal or a nonterminal has
//!   one. An option, a group or an inline rule has one for each choice, so that it forces no early
//!   reduction and adds no conflict.
//! - A *helper* is a nonterminal that stands for an option or a group, where expanding it in place
//!   would make too many productions.

mod actions;
mod assemble;
mod brackets;
mod contexts;
mod entries;
mod expand;
mod fallbacks;
mod forms;
mod instantiate;
mod lexer;
mod misspelt_empty;
mod needs_values;
mod positions;
mod precedence;
mod resolved;
mod rules;
mod source_map;
mod splits;
mod symbols;
mod syntax_only;
mod syntax_tree;
mod term_types;
mod terminals;
mod terms;
mod tested_arguments;
mod untyped_bindings;

pub use expand::{InPlace, Productions};
pub use resolved::Resolved;
pub use source_map::{ParsedText, source_map};

use lrgen_core::{Grammar, GrammarBuilder};

use crate::ast::Source;
use crate::program::{Program, Types};
use crate::report::Report;

/// The first stage: everything that does not depend on which options and groups become helpers.
pub fn resolve<'a>(source: &'a Source, report: &mut Report) -> Resolved<'a> {
    let mut types = Types::new(report.places.anchor(), source.location_type());
    let rules = rules::collect(source, report);
    let tested = tested_arguments::find(source, &rules);
    let terminals = terminals::declare(source, &rules, &tested, &mut types, report);
    let symbols = symbols::Symbols { source, rules, terminals };
    misspelt_empty::warn(&symbols, report);
    syntax_only::check(&symbols, report);
    needs_values::check(source, report);

    let entries = entries::choose(&symbols.rules, report);
    let precedences = precedence::rank(&symbols, report);
    let fallbacks = fallbacks::resolve(&symbols, report);
    let splits = splits::resolve(&symbols, report);
    let brackets = brackets::resolve(&symbols, report);
    let lexer = lexer::describe(&symbols, &mut types, report);

    let terms = instantiate::all(&symbols, &tested, report);
    let term_types = term_types::infer(&symbols, &terms, &mut types, report);
    let forms = forms::choose(source, &terms, &term_types, &types, report);
    let term_types = term_types::merge_passed(term_types, &terms, &forms, &types);
    let actions = actions::collect(&symbols, &terms, &term_types, &types, report);
    Resolved {
        symbols,
        entries,
        precedences,
        fallbacks,
        splits,
        brackets,
        lexer,
        terms,
        term_types,
        forms,
        actions,
        types,
    }
}

/// The second stage: the productions, given the options and groups that must not become helpers.
pub fn productions(
    resolved: &Resolved<'_>,
    in_place: &InPlace,
    report: &mut Report,
) -> (GrammarBuilder, Productions) {
    let Resolved { symbols, precedences, terms, term_types, forms, .. } = resolved;
    let input = expand::Input { symbols, precedences, terms, term_types, forms, in_place };
    let (drafts, mut productions) = expand::all(input, report);
    productions.positions = positions::plan(resolved, &drafts, &productions);
    (assemble::builder(resolved, drafts, &productions), productions)
}

/// The last stage: what the macro needs beside the grammar, which is `None` if it cannot be built.
pub fn program(
    mut resolved: Resolved<'_>,
    productions: Productions,
    grammar: Option<&Grammar>,
    report: &mut Report,
) -> Program {
    let syntax = syntax_tree::lower(&resolved, &productions, grammar, report);
    let lexer = resolved.lexer.take().map(|lexer| lexer::build(lexer, grammar, report));
    let (generics, contexts) = contexts::store(resolved.symbols.source);
    let program =
        assemble::program(resolved, productions, lexer, generics, contexts, &report.places);
    Program { syntax, ..program }
}
