//! `lrgen classify`.

use std::io::Write;

use lrgen_core::check::merge_rejection;
use lrgen_core::classify::classify;
use lrgen_load::LoadedGrammar;

use crate::arguments::GrammarChoice;
use crate::console::{print_diagnostics, visible, with_progress};
use crate::destination::Destination;
use crate::failure::Failure;
use crate::input::{Input, fault, grammar_or_errors};

pub fn run(file: &GrammarChoice) -> Result<(), Failure> {
    let input = Input::open(file)?;
    let mut outcome = Ok(());
    for (index, loaded) in input.grammars().iter().enumerate() {
        if input.grammars().len() > 1 {
            let (gap, title) = (if index == 0 { "" } else { "\n" }, input.title(loaded));
            Destination::Stdout.write(|out| writeln!(out, "{gap}{}", visible(&title)))?;
        }
        outcome = outcome.and(classify_one(loaded));
    }
    outcome
}

fn classify_one(loaded: &LoadedGrammar) -> Result<(), Failure> {
    let grammar = grammar_or_errors(loaded)?;
    let classes = with_progress("building the tables", || classify(grammar))
        .map_err(|error| fault(loaded, [&*error]))?;
    Destination::Stdout.write(|out| classes.iter().try_for_each(|c| writeln!(out, "{c}")))?;
    let rejection = with_progress("comparing LALR(1) with LR(1)", || merge_rejection(grammar));
    print_diagnostics(|place| loaded.locate(place), rejection.iter().map(|found| &found.warning));
    Ok(())
}
