//! `lrgen classify`.

use std::io::Write;

use lrgen_core::check::merge_rejection;
use lrgen_core::classify::classify;

use crate::arguments::GrammarFile;
use crate::console::{print_diagnostics, visible, with_progress};
use crate::destination::Destination;
use crate::failure::Failure;
use crate::input::{Input, Reading};

pub fn run(file: &GrammarFile) -> Result<(), Failure> {
    let input = Input::open(file)?;
    let mut outcome = Ok(());
    for (index, reading) in input.readings.iter().enumerate() {
        if input.readings.len() > 1 {
            let (gap, title) = (if index == 0 { "" } else { "\n" }, input.title(reading));
            Destination::Stdout.write(|out| writeln!(out, "{gap}{}", visible(&title)))?;
        }
        outcome = outcome.and(classify_one(&input, reading));
    }
    outcome
}

fn classify_one(input: &Input, reading: &Reading) -> Result<(), Failure> {
    let grammar = input.grammar_or_errors(reading)?;
    let classes = with_progress("building the tables", || classify(grammar))
        .map_err(|error| input.fault(reading, [&*error]))?;
    Destination::Stdout.write(|out| classes.iter().try_for_each(|c| writeln!(out, "{c}")))?;
    let rejection = with_progress("comparing LALR(1) with LR(1)", || merge_rejection(grammar));
    print_diagnostics(&input.source, &reading.locate, rejection.iter().map(|found| &found.warning));
    Ok(())
}
