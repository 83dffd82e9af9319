//! Runs the built programs, each as a process of its own.

use std::{fs, path::PathBuf, process::Command};

use anyhow::{Context, Result, ensure};
use harness::{Options, best_interleaved, output, ratio};

use crate::Tokens;

const ROUNDS: u32 = 10;
/// The parses in one process. The first only warms the caches.
const PASSES: &str = "3";

/// A compiled parser, which is called as `templates/main.rs` says.
pub struct Program {
    pub(crate) path: PathBuf,
}

fn checksum_and_seconds(command: &mut Command) -> Result<(u64, f64)> {
    let printed = output(command)?;
    let (checksum, seconds) = printed.trim().split_once(' ').context("two figures are printed")?;
    Ok((checksum.parse()?, seconds.parse()?))
}

impl Program {
    /// The checksum, and the nanoseconds of a parse.
    fn time(&self, tokens: &Tokens) -> Result<(u64, f64)> {
        let (checksum, seconds) =
            checksum_and_seconds(Command::new(&self.path).arg(&tokens.path).arg(PASSES))?;
        Ok((checksum, seconds * 1e9))
    }

    /// The checksum, and the instructions of a parse. The profile is left beside the program.
    fn count_instructions(&self, tokens: &Tokens) -> Result<(u64, f64)> {
        let profile = self.path.with_extension("callgrind");
        let mut command = Command::new("valgrind");
        command.args(["--tool=callgrind", "--toggle-collect=*measured"]);
        command.arg(format!("--callgrind-out-file={}", profile.display()));
        let (checksum, _) =
            checksum_and_seconds(command.arg(&self.path).arg(&tokens.path).arg("1"))?;
        let text = fs::read_to_string(profile)?;
        let total = text.lines().find_map(|line| line.strip_prefix("totals: "));
        Ok((checksum, total.context("callgrind writes a total")?.parse()?))
    }
}

/// Each program's nanoseconds a token, or its instructions under `--instructions`. Fails unless all
/// give the same checksum.
pub fn race(programs: &[Program], tokens: &Tokens, options: &Options) -> Result<Vec<f64>> {
    let (rounds, measure): (_, fn(&Program, &Tokens) -> _) = match options.instructions {
        true => (1, Program::count_instructions),
        false => (options.rounds(ROUNDS), Program::time),
    };
    let mut agreed = None;
    best_interleaved(rounds, programs, |program| {
        let (checksum, cost) = measure(program, tokens)?;
        let (first, path) = (programs[0].path.display(), program.path.display());
        ensure!(checksum == *agreed.get_or_insert(checksum), "{path} and {first} disagree");
        Ok(cost / tokens.count as f64)
    })
}

/// The costs as cells of a table, each after the first with its ratio to that.
pub fn cells(costs: &[f64]) -> Vec<String> {
    let later = costs.iter().skip(1).map(|&cost| format!("{cost:.1} ({})", ratio(cost, costs[0])));
    costs.first().map(|first| format!("{first:.1}")).into_iter().chain(later).collect()
}
