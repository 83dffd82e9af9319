//! `lrgen fix`.

use std::io::Write;
use std::path::Path;

use lrgen_core::Diagnostic;
use lrgen_load::{Format, LoadedGrammar, Source};
use lrgen_tools::fix::{Fixed, fix};

use crate::arguments::Fix;
use crate::console::{
    counted, print_diagnostics, print_help, print_note, unified_diff, with_progress,
};
use crate::destination::Destination;
use crate::failure::Failure;
use crate::input::Input;

pub fn run(arguments: &Fix) -> Result<(), Failure> {
    let path = &arguments.file.path;
    if path == Path::new("-") && !arguments.dry_run {
        let help = "name the file, or add `--dry-run` to see the diff";
        return Err(Failure::usage_with_help("standard input cannot be edited in place", help));
    }
    let input = Input::open(&arguments.file)?;
    if input.file.format() == Format::Lalrpop {
        let help = "the fixes are in lrgen's notation, and `lrgen check` shows them";
        return Err(Failure::usage_with_help("`fix` does not edit LALRPOP files", help));
    }
    let indices: Vec<usize> = input.grammars().iter().map(|loaded| loaded.number() - 1).collect();
    let originals: Vec<Source> = input.file.sources().into_iter().cloned().collect();

    let (mut file, mut fixes, mut unfixed) = (input.file, Vec::new(), Vec::new());
    for index in indices {
        let Fixed { file: next, applied, errors } = with_progress("fixing", || fix(file, index));
        file = next;
        fixes.extend(applied);
        unfixed.push((index, errors));
    }
    let pairs = originals.iter().zip(file.sources());
    let changed: Vec<(&Source, &Source)> =
        pairs.filter(|(old, new)| old.bytes() != new.bytes()).collect();
    if !arguments.dry_run {
        // Every file is checked before any is written, so that a fix is not made by halves.
        let path_of = |old: &Source| {
            if old.name() == originals[0].name() { path.clone() } else { old.name().into() }
        };
        let places = changed.iter().map(|(old, _)| Destination::in_place(&path_of(old), old));
        for (place, (_, new)) in places.collect::<Result<Vec<_>, _>>()?.iter().zip(&changed) {
            place.write(|out| out.write_all(new.bytes()))?;
        }
    }
    fixes.iter().for_each(|fix| print_help("fixed", &fix.text));
    let diff: String = changed.iter().map(|(old, new)| unified_diff(old, new)).collect();
    Destination::Stdout.write(|out| out.write_all(diff.as_bytes()))?;

    // Fixing a later grammar moves nothing in an earlier one, so the places of its errors hold.
    unfixed.iter().for_each(|(index, errors)| print_errors(&file.grammars()[*index], errors));
    let errors = unfixed.iter().map(|(_, errors)| errors.len()).sum();
    print_note(&summary(fixes.len(), errors, arguments.dry_run));
    if errors == 0 { Ok(()) } else { Err(Failure::Fault) }
}

fn print_errors(loaded: &LoadedGrammar, errors: &[Diagnostic]) {
    print_diagnostics(|place| loaded.locate(place), errors);
}

fn summary(fixes: usize, errors: usize, is_dry_run: bool) -> String {
    let made = match (fixes, errors) {
        (0, 0) => return "there is nothing to fix".to_owned(),
        (0, _) => "no fix can be made automatically".to_owned(),
        _ => {
            let verb = if is_dry_run { "would make" } else { "made" };
            format!("{verb} {fixes} {}", if fixes == 1 { "fix" } else { "fixes" })
        }
    };
    match errors {
        0 => made,
        _ => format!("{made}; {} left to mend by hand", counted(errors, "error")),
    }
}
