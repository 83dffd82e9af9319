//! The `lrgen` command against `bison`, and the ways to LALR(1) against each other.

use std::{env, path::Path, path::PathBuf, process::Command};

use anyhow::{Result, ensure};
use grammars::{YaccFile, shapes};
use harness::{Options, Table, best_interleaved, cargo, cost, ratio, root, time};
use lrgen_core::Algorithm;

/// `lrgen check` exits with 1 if a grammar has conflicts.
const CHECKED: &[i32] = &[0, 1];
const WAYS: [Algorithm; 4] =
    [Algorithm::Lalr, Algorithm::LalrDeRemer, Algorithm::LalrYacc, Algorithm::LalrMerged];

/// The command that `LRGEN` names, or else a release build of this checkout's.
fn lrgen_command() -> Result<PathBuf> {
    if let Some(path) = env::var_os("LRGEN") {
        return Ok(path.into());
    }
    let build = ["build", "--release", "--package", "lrgen-cli", "--target-dir", "target"];
    ensure!(cargo(root(), &build).status()?.success(), "cannot build lrgen-cli");
    Ok(root().join("target/release/lrgen"))
}

fn against_bison<'a>(
    caption: &str,
    files: impl IntoIterator<Item = &'a YaccFile>,
    (lrgen, lrgen_options): (&Path, [&str; 2]),
    bison_options: &[&str],
    options: &Options,
) -> Result<()> {
    let rounds = options.rounds(5);
    let names = ["lrgen", "bison", "bison -fsyntax-only"];
    let wanted = [options.wants("lrgen"), options.wants("bison"), options.wants("bison")];
    let header = ["grammar", "command", "ms", "ratio", "peak MB", "ratio"];
    let mut table = Table::new(format!("{caption}: whole process, best of {rounds}."), &header);
    for file in files {
        let mut check = Command::new(lrgen);
        check.arg("check").args(lrgen_options).arg(&file.path);
        let no_output = file.bison(&[bison_options, &["-fsyntax-only"]].concat())?;
        let commands = [(check, CHECKED), (file.bison(bison_options)?, &[0]), (no_output, &[0])];
        let chosen: Vec<_> = (0..commands.len()).filter(|&i| wanted[i]).collect();
        let costs = best_interleaved(rounds, &chosen, |&i| cost(&commands[i].0, commands[i].1))?;
        for (&i, cost) in chosen.iter().zip(&costs) {
            let cells = [
                names[i].to_owned(),
                format!("{:.1}", cost.seconds * 1e3),
                ratio(cost.seconds, costs[0].seconds),
                format!("{:.1}", cost.megabytes),
                ratio(cost.megabytes, costs[0].megabytes),
            ];
            table.row(&file.name, cells);
        }
    }
    table.print();
    Ok(())
}

fn four_ways(files: &[YaccFile], rounds: u32) -> Result<()> {
    let caption =
        format!("The ways to LALR(1): ms for automaton and lookaheads, best of {rounds}.");
    let header = [&["grammar"], &WAYS.map(Algorithm::name)[..]].concat();
    let mut table = Table::new(caption, &header);
    for file in files {
        let times = best_interleaved(rounds, &WAYS, |way| {
            let (seconds, automaton) = time(|| way.automaton(&file.grammar));
            Ok(automaton.is_ok().then_some(seconds))
        })?;
        let cell = |seconds: &Option<f64>| match seconds.zip(times[0]) {
            Some((seconds, base)) => format!("{:.2} ({})", seconds * 1e3, ratio(seconds, base)),
            None => "too large".to_owned(),
        };
        table.row(&file.name, times.iter().map(cell));
    }
    table.print();
    Ok(())
}

fn main() -> Result<()> {
    let options = Options::read(&["lrgen", "bison"])?;
    let (files, lrgen) = (YaccFile::given(&options)?, lrgen_command()?);
    for (algorithm, caption) in [("lalr", "LALR(1)"), ("ielr", "IELR(1)")] {
        if options.wants_case(algorithm) {
            let (check, define) = (["--algorithm", algorithm], format!("lr.type={algorithm}"));
            against_bison(caption, &files, (&lrgen, check), &["-F", &define], &options)?;
        }
    }
    if options.wants_case("conflicts") {
        let generated = YaccFile::generated("conflicting", &shapes::conflicting(shapes::USUAL))?;
        let mut conflicting: Vec<_> =
            files.iter().filter(|file| !file.table.conflicts().is_empty()).collect();
        if conflicting.is_empty() {
            conflicting.push(&generated);
        }
        let caption = "Conflicts, which lrgen explains in JSON and Bison only counts";
        against_bison(caption, conflicting, (&lrgen, ["--format", "json"]), &[], &options)?;
    }
    if options.wants_case("ways") && options.wants("lrgen") {
        four_ways(&files, options.rounds(3))?;
    }
    Ok(())
}
