//! `--grammar`: choosing among the grammars of one Rust file.

use super::{Reading, Source};
use crate::failure::Failure;

pub fn choose(
    source: &Source,
    mut readings: Vec<Reading>,
    wanted: &str,
) -> Result<Reading, Failure> {
    let matching: Vec<usize> = (0..readings.len()).filter(|&i| is(&readings[i], wanted)).collect();
    let name = &source.name;
    let message = match matching[..] {
        [only] => return Ok(readings.swap_remove(only)),
        // Its errors say more than a complaint about a name that could not be read.
        [] if readings.len() == 1 && readings[0].grammar.is_none() => return Ok(readings.remove(0)),
        [] => format!("`{name}` has no grammar `{wanted}`"),
        _ => format!("`{name}` has {} grammars that match `{wanted}`", matching.len()),
    };
    Err(Failure::usage_with_help(message, menu(&readings)))
}

/// The complaint that no grammar was chosen.
pub fn needed(source: &Source, readings: &[Reading]) -> Failure {
    let message = format!("`{}` holds {} grammars", source.name, readings.len());
    Failure::usage_with_help(message, menu(readings))
}

/// Whether `wanted` is the grammar's number, or a part of the path to one of its entry points.
fn is(reading: &Reading, wanted: &str) -> bool {
    let wanted_path: Vec<&str> = wanted.split("::").collect();
    let is_part_of = |entry: Option<&str>| {
        let path: Vec<&str> = reading.scope.iter().map(String::as_str).chain(entry).collect();
        path.windows(wanted_path.len()).any(|part| part == wanted_path)
    };
    let mut entries =
        reading.grammar.iter().flat_map(|g| g.entries().iter().map(move |&entry| g.name(entry)));
    wanted.parse() == Ok(reading.number) || is_part_of(None) || entries.any(|e| is_part_of(Some(e)))
}

fn menu(readings: &[Reading]) -> String {
    let mut menu = "choose one with `--grammar`, by number or by name:".to_owned();
    for reading in readings {
        let name = reading.name().unwrap_or_else(|| "(has errors)".to_owned());
        menu += &format!("\n  {}  {name}", reading.number);
        menu.extend(reading.line.map(|line| format!(", line {line}")));
    }
    menu
}
