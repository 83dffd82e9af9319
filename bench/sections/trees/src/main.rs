//! Python from text to tree: the `python` example beside Ruff's parser and tree-sitter.

mod mistakes;
mod programs;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use fastrand::Rng;
use harness::{Options, Table, best_interleaved, file_name, ratio, scratch, write_if_changed};

use mistakes::MISTAKES;
use programs::{NAMES, Program};

/// The files that each mistake is made in, and their sizes.
const BROKEN_FILES: usize = 200;
const BROKEN_BYTES: std::ops::Range<usize> = 500..40_000;

fn write_list<'a>(name: &str, paths: impl IntoIterator<Item = &'a PathBuf>) -> Result<PathBuf> {
    let text: String = paths.into_iter().map(|path| format!("{}\n", path.display())).collect();
    let list = scratch("trees")?.join(format!("{name}.list"));
    write_if_changed(&list, text.as_bytes())?;
    Ok(list)
}

/// The files in which Ruff finds an error, or those in which it finds none.
fn judged_by(ruff: &Program, paths: Vec<PathBuf>, is_broken: bool) -> Result<Vec<PathBuf>> {
    let outcomes = ruff.parse(&write_list("judged", &paths)?)?;
    let kept = paths.into_iter().zip(outcomes).filter(|(_, o)| (o.errors > 0) == is_broken);
    Ok(kept.map(|(path, _)| path).collect())
}

fn race(programs: &[Program], paths: &[PathBuf], rounds: u32) -> Result<()> {
    let list = write_list("valid", paths)?;
    let bytes = paths.iter().map(|path| Ok(path.metadata()?.len())).sum::<Result<u64>>()? as f64;
    let best = best_interleaved(rounds, programs, |program| {
        let outcomes = program.parse(&list)?;
        let seconds: f64 = outcomes.iter().map(|outcome| outcome.seconds).sum();
        Ok((seconds, outcomes.iter().filter(|outcome| outcome.errors > 0).count()))
    })?;
    let caption =
        format!("Python, {} files, {:.1} MB, best of {rounds}.", paths.len(), bytes / 1e6);
    let header = ["parser", "MB/s", "time", "bytes of tree a byte of text", "files with errors"];
    let mut table = Table::new(caption, &header);
    for (program, &(seconds, refused)) in programs.iter().zip(&best) {
        let cells = [
            format!("{:.1}", bytes / 1e6 / seconds),
            ratio(seconds, best[0].0),
            format!("{:.1}", program.bytes_of_trees(&list)? / bytes),
            refused.to_string(),
        ];
        table.row(program.name, cells);
    }
    table.print();
    Ok(())
}

/// Writes copies of the files with one mistake each. A copy's name starts with the mistake's line.
fn break_files(folder: &Path, paths: &[PathBuf], edit: mistakes::Edit) -> Result<Vec<PathBuf>> {
    let (mut rng, mut paths, mut broken) = (Rng::with_seed(1), paths.to_vec(), Vec::new());
    rng.shuffle(&mut paths);
    for path in paths {
        let text = fs::read_to_string(&path)?;
        let made =
            BROKEN_BYTES.contains(&text.len()).then(|| mistakes::make(edit, &text, &mut rng));
        if let Some((text, line)) = made.flatten() {
            let copy = folder.join(format!("line{line}-{}-{}", broken.len(), file_name(&path)));
            write_if_changed(&copy, text.as_bytes())?;
            broken.push(copy);
        }
        if broken.len() == BROKEN_FILES {
            break;
        }
    }
    Ok(broken)
}

fn compare_errors(programs: &[Program], ruff: &Program, paths: &[PathBuf]) -> Result<()> {
    let names = programs.iter().map(|program| program.name);
    let header = Vec::from_iter(["mistake", "files"].into_iter().chain(names));
    let mut table = Table::new("Python with one mistake: files with exactly one error.", &header);
    for (label, edit) in MISTAKES {
        let name = label.replace(' ', "-");
        let broken = break_files(&scratch(&format!("trees/{name}"))?, paths, edit)?;
        let broken = judged_by(ruff, broken, true)?;
        let list = write_list(&name, &broken)?;
        let mut cells = vec![broken.len().to_string()];
        for program in programs {
            let once = program.parse(&list)?.iter().filter(|outcome| outcome.errors == 1).count();
            cells.push(format!("{:.1}%", 100.0 * once as f64 / broken.len() as f64));
        }
        table.row(label, cells);
    }
    table.print();
    Ok(())
}

fn main() -> Result<()> {
    let options = Options::read(&NAMES)?;
    let mut paths = options.paths(&["py"]);
    if paths.is_empty() {
        eprintln!("`trees` is skipped: it needs Python files");
        return Ok(());
    }
    paths.retain(|path| fs::read_to_string(path).is_ok());
    let ruff = Program::build("ruff")?;
    let paths = judged_by(&ruff, paths, false)?;
    ensure!(!paths.is_empty(), "no file is valid Python in UTF-8");
    let wanted = NAMES.into_iter().filter(|name| options.wants(name));
    let programs = wanted.map(Program::build).collect::<Result<Vec<_>>>()?;
    if options.wants_case("valid") {
        race(&programs, &paths, options.rounds(5))?;
    }
    if options.wants_case("broken") {
        compare_errors(&programs, &ruff, &paths)?;
    }
    Ok(())
}
