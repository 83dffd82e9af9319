//! Parsing valid input, with actions that allocate nothing.

use std::alloc::System;

use anyhow::{Context, Result};
use harness::{Options, Table, best_interleaved, time};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use workloads::{Run, expressions, json, statements};

use crate::{SCALES, growth};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const TOKENS: usize = 100_000;

fn measure<Token>(
    generate: fn(usize) -> Vec<Token>,
    prepare: fn(&[Token]) -> Run<'_>,
    rounds: u32,
) -> Result<[String; 3]> {
    let inputs = SCALES.map(|scale| generate(scale * TOKENS));
    let best = best_interleaved(rounds, &inputs, |tokens| {
        let run = prepare(tokens);
        let region = Region::new(ALLOCATOR);
        let (seconds, result) = time(&run);
        let change = region.change();
        result.context("lrgen rejects a generated input")?;
        Ok((seconds * 1e3, (change.allocations + change.reallocations) as f64))
    })?;
    Ok([
        growth(inputs.map(|tokens| tokens.len() as f64), 0),
        growth([best[0].0, best[1].0], 2),
        growth([best[0].1, best[1].1], 0),
    ])
}

fn flat_json(tokens: usize) -> Vec<json::Token> {
    const BYTES_A_TOKEN: usize = 4;
    json::lex(json::generate(tokens * BYTES_A_TOKEN).as_bytes()).expect("it is JSON")
}

fn nested_json(tokens: usize) -> Vec<json::Token> {
    [json::Token::OpenBracket, json::Token::CloseBracket].map(|t| vec![t; tokens / 2]).concat()
}

pub fn report(options: &Options) -> Result<()> {
    if !options.wants_case("parsing") {
        return Ok(());
    }
    let rounds = options.rounds(15);
    let header = ["input", "tokens", "ms", "allocations"];
    let mut table = Table::new(format!("Growth of parsing, best of {rounds}."), &header);
    table.row("JSON", measure(flat_json, with_lrgen::json::prepare, rounds)?);
    table.row("JSON, all nested", measure(nested_json, with_lrgen::json::prepare, rounds)?);
    table.row(
        "expressions",
        measure(expressions::generate, with_lrgen::expressions::prepare, rounds)?,
    );
    table
        .row("statements", measure(statements::generate, with_lrgen::statements::prepare, rounds)?);
    table.print();
    Ok(())
}
