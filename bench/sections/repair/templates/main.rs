//! Usage: PROGRAM CASES repair|plain PASSES. See `cases.rs` for the formats.

#![allow(dead_code, deprecated, unused_imports, unused_variables)]

mod cases;
mod parser;
mod values;

use std::{convert::Infallible, env, hint::black_box, ops::Range, time::Instant};

use parser::{Parser, Token, token};
use values::Sum;

type Tokens = [(Token, Range<usize>)];
type Error = lrgen::ParseError<Infallible>;

#[inline(never)]
fn measured_repair(text: &str, tokens: &Tokens) -> (Result<u64, Error>, Vec<Error>) {
    let mut errors = Vec::new();
    let parser = Parser::new().repair(&mut errors).source(text);
    let result = parser.parse_spanned(tokens.iter().cloned());
    (result.map(Sum::sum), errors)
}

#[inline(never)]
fn measured_plain(_text: &str, tokens: &Tokens) -> (Result<u64, Error>, Vec<Error>) {
    (Parser::new().parse_spanned(tokens.iter().cloned()).map(Sum::sum), Vec::new())
}

fn main() {
    let arguments: Vec<String> = env::args().collect();
    let parse = if arguments[2] == "plain" { measured_plain } else { measured_repair };
    let cases = cases::read(&arguments[1]);
    let prepare = |(terminal, span): &(usize, Range<usize>)| {
        (token(*terminal as u16, span.start as u32), span.clone())
    };
    let inputs: Vec<Vec<_>> =
        cases.iter().map(|c| c.tokens.iter().map(prepare).collect()).collect();
    // A pass takes all cases in turn, so that the branch predictor cannot learn one.
    let passes: usize = arguments[3].parse().expect("a number of passes");
    let mut best = vec![f64::INFINITY; cases.len()];
    for pass in 1..=passes {
        for ((case, tokens), best) in cases.iter().zip(&inputs).zip(&mut best) {
            let start = Instant::now();
            let (result, errors) = black_box(parse(&case.text, black_box(tokens)));
            *best = best.min(start.elapsed().as_secs_f64());
            if pass == passes {
                report(case, result, &errors, *best);
            }
        }
    }
}

fn report(case: &cases::Case, result: Result<u64, Error>, errors: &[Error], seconds: f64) {
    let edits = errors.iter().flat_map(|error| error.edits()).map(|edit| match edit.inserted() {
        Some(name) => cases::insertion(edit.span().start, name),
        None => cases::deletion(edit.span()),
    });
    let first = result.as_ref().err().or(errors.first());
    let message = first.map(|error| error.explain(&case.text).message().to_string());
    let edits: Vec<_> = edits.collect();
    cases::print(result.is_ok(), errors.len(), seconds, &message.unwrap_or_default(), &edits);
}
