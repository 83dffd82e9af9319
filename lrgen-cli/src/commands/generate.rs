//! `lrgen generate`.

use std::io::Write;

use lrgen_core::{Code, Diagnostic, Grammar, ParsingTable, ProductionId};
use lrgen_load::LoadedGrammar;
use lrgen_tools::generate::{Generator, Speller, TextSpeller, Unused};
use lrgen_tools::names::NameSpeller;

use crate::arguments::Generate;
use crate::console::{print_diagnostics, with_progress};
use crate::destination::Destination;
use crate::failure::Failure;
use crate::input::{Input, fault};
use crate::sentence::{find_entry, lexer_for_text};

/// The number of sentences if neither `--count` nor `--cover` is given.
const DEFAULT_COUNT: usize = 10;

pub fn run(arguments: &Generate) -> Result<(), Failure> {
    let input = Input::open(&arguments.file)?;
    let (loaded, grammar) = input.only()?;
    let entry = find_entry(grammar, arguments.entry.as_deref())?;
    let speller: &dyn Speller =
        match lexer_for_text(loaded, grammar, arguments.text.then_some("--text"))? {
            Some(lexer) => &TextSpeller::new(grammar, lexer),
            None => &NameSpeller::new(grammar),
        };
    let algorithm = arguments.construction.algorithm(grammar);
    let table = with_progress("building the table", || ParsingTable::build(grammar, algorithm))
        .map_err(|error| fault(loaded, [&*error]))?;
    let start = || Generator::new(grammar, &table, entry, speller, arguments.seed);
    let mut generator =
        with_progress("analysing the table", start).map_err(|error| fault(loaded, [&*error]))?;

    let mut first = Vec::new();
    if arguments.cover {
        let cover = with_progress("covering the productions", || generator.cover());
        print_unused(loaded, grammar, entry, speller, &cover.unused);
        first = cover.sentences;
    }
    if first.is_empty() {
        let sentence = generator.sentence();
        first.push(sentence.ok_or_else(|| fault(loaded, [&no_sentence(grammar, entry)]))?);
    }
    let least = if arguments.cover { first.len() } else { 0 };
    let count =
        arguments.count.unwrap_or(if arguments.cover { 0 } else { DEFAULT_COUNT }).max(least);
    let sentences = first.into_iter().chain(std::iter::from_fn(|| generator.sentence()));
    let end = if arguments.null { b"\0" } else { b"\n" };
    Destination::Stdout.write(|out| {
        sentences.take(count).try_for_each(|sentence| out.write_all(&[&sentence[..], end].concat()))
    })
}

fn no_sentence(grammar: &Grammar, entry: usize) -> Diagnostic {
    let start = grammar.entries()[entry];
    let message =
        format!("no sentence of `{}` was found that the parser accepts", grammar.name(start));
    Diagnostic::error(Code::EmptyLanguage, message, grammar.nonterminal(start).place)
        .with_note("a sentence has no `error`, no text for a `scan`, and fewer than 65,535 steps")
}

/// Names the productions that a cover lacks, and the rules that were dropped as useless before.
fn print_unused(
    loaded: &LoadedGrammar,
    grammar: &Grammar,
    entry: usize,
    speller: &dyn Speller,
    unused: &[(ProductionId, Unused)],
) {
    let start = grammar.name(grammar.entries()[entry]);
    let is_spelt =
        |terminal| Some(terminal) == grammar.error_terminal() || speller.can_spell(terminal);
    let lacks_text = !grammar.terminals().skip(1).all(is_spelt);
    let warning = |&(id, reason): &(ProductionId, Unused)| {
        let (production, text) = (grammar.production(id), grammar.production_text(id));
        let recovers = grammar.error_terminal().is_some_and(|t| production.rhs.contains(&t.into()));
        let message = match reason {
            Unused::Impossible if recovers => {
                format!("no sentence can use `{text}`, which is for recovery")
            }
            Unused::Impossible if lacks_text => {
                format!("no text that lrgen can write for the lexer uses `{text}`")
            }
            Unused::Impossible => format!("no sentence of `{start}` can use `{text}`"),
            Unused::NotFound => format!("no sentence was found that uses `{text}`"),
        };
        Diagnostic::warning(Code::NeverReduced, message, production.place)
    };
    let warnings: Vec<Diagnostic> = unused.iter().map(warning).collect();
    let dropped = loaded.text_diagnostics().iter().filter(|found| found.code == Code::UnusedRule);
    print_diagnostics(|place| loaded.locate(place), dropped.chain(&warnings));
}
