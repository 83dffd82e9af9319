//! Parsing tokens that were lexed beforehand, with cheap actions.

use std::fs;

use anyhow::{Context, Result, anyhow, ensure};
use harness::{Options, Table, best_interleaved, file_name, ratio, time};
use workloads::{Run, expressions, json, statements};

const PARSERS: [&str; 7] =
    ["lrgen", "lalrpop", "lalrpop-ascent", "pomelo", "grmtools", "bison", "hand-written"];
const GENERATED_TOKENS: usize = 300_000;
const GENERATED_BYTES: usize = 1_500_000;
const ROUNDS: u32 = 25;

type Prepare<Token> = fn(&[Token]) -> Run<'_>;

/// A workload's parsers, in the order of `PARSERS`.
macro_rules! parsers {
    ($workload:ident) => {
        [
            with_lrgen::$workload::prepare,
            with_lalrpop::$workload::prepare,
            with_lalrpop::$workload::prepare_ascent,
            with_pomelo::$workload::prepare,
            with_grmtools::$workload::prepare,
            with_bison::$workload::prepare,
            by_hand::$workload::prepare,
        ]
    };
}

struct Race {
    options: Options,
    /// For each input: its name, and each chosen parser's nanoseconds a token.
    columns: Vec<(String, Vec<f64>)>,
}

impl Race {
    fn run<Token>(
        &mut self,
        input: &str,
        tokens: &[Token],
        all: [Prepare<Token>; 7],
    ) -> Result<()> {
        if !self.options.wants_case(input) {
            return Ok(());
        }
        let runs: Vec<_> = (PARSERS.into_iter().zip(all))
            .filter(|(name, _)| self.options.wants(name))
            .map(|(name, prepare)| (name, prepare(tokens)))
            .collect();
        let mut agreed = None;
        let times = best_interleaved(self.options.rounds(ROUNDS), &runs, |(name, run)| {
            let (seconds, result) = time(run);
            let checksum = result.with_context(|| format!("{name} rejects {input}"))?;
            let (first, expected) = *agreed.get_or_insert((*name, checksum));
            ensure!(checksum == expected, "{name} and {first} disagree on {input}");
            Ok(seconds * 1e9 / tokens.len() as f64)
        })?;
        self.columns.push((input.to_owned(), times));
        Ok(())
    }

    fn run_json(&mut self, input: &str, text: &[u8]) -> Result<()> {
        let tokens =
            json::lex(text).map_err(|at| anyhow!("{input}: no JSON token at byte {at}"))?;
        self.run(input, &tokens, parsers!(json))
    }

    fn print(&self) -> Result<()> {
        ensure!(!self.columns.is_empty(), "--case matches no input");
        let names: Vec<_> = PARSERS.into_iter().filter(|name| self.options.wants(name)).collect();
        let caption = format!(
            "Parsing: nanoseconds a token, best of {}, and as a multiple of {}'s.",
            self.options.rounds(ROUNDS),
            names[0]
        );
        let inputs = self.columns.iter().map(|(input, _)| input.as_str());
        let mut table = Table::new(caption, &Vec::from_iter(["parser"].into_iter().chain(inputs)));
        for (row, name) in names.into_iter().enumerate() {
            let cell =
                |times: &[f64]| format!("{:.2} ({})", times[row], ratio(times[row], times[0]));
            table.row(name, self.columns.iter().map(|(_, times)| cell(times)));
        }
        table.print();
        Ok(())
    }
}

fn main() -> Result<()> {
    let mut race = Race { options: Options::read(&PARSERS)?, columns: Vec::new() };
    let paths = race.options.paths(&["json"]);
    for path in &paths {
        race.run_json(&file_name(path), &fs::read(path)?)?;
    }
    if paths.is_empty() {
        race.run_json("generated.json", json::generate(GENERATED_BYTES).as_bytes())?;
    }
    race.run("expressions", &expressions::generate(GENERATED_TOKENS), parsers!(expressions))?;
    race.run("statements", &statements::generate(GENERATED_TOKENS), parsers!(statements))?;
    race.print()
}
