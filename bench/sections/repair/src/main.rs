//! Automatic repair of real files with one mistake each, beside grmtools' CPCT+.

mod contenders;
mod misses;
mod mutants;
mod outcome;

use std::fs;

use anyhow::{Context, Result, ensure};
use grammars::YaccFile;
use harness::{Options, Table, ratio, scratch};
use inputs::{Language, Recognizer, SourceFile, Vocabulary};

use contenders::{Lrgen, write_cases};
use mutants::{Mistake, Mutant, Mutator};
use outcome::Outcome;

const FILES: usize = 300;
const TOKENS_A_FILE: std::ops::RangeInclusive<usize> = 100..=3_000;
const PASSES: u32 = 3;

/// The rows of a table: a label, the kinds of mistake, and the number of mutants of each kind.
const ROWS: [(&str, &[Mistake], usize); 6] = [
    ("one token", &[Mistake::Deleted, Mistake::Added, Mistake::Replaced], 400),
    ("deleted `}`", &[Mistake::Unclosed("}")], 200),
    ("deleted `end`", &[Mistake::Unclosed("end")], 200),
    ("misspelt keyword", &[Mistake::Misspelt], 200),
    ("truncated", &[Mistake::Truncated], 50),
    ("random tokens", &[Mistake::Random], 20),
];

/// Whether the edits give back the original's terminals.
fn is_restored(mutant: &Mutant, outcome: &Outcome) -> bool {
    outcome.has_value && outcome.mended(&mutant.file) == mutant.original.terminals()
}

/// Whether the mistake loses so much that no repair could undo it.
fn is_hopeless(mistake: Mistake) -> bool {
    matches!(mistake, Mistake::Truncated | Mistake::Random)
}

fn cells(results: &[(&Mutant, &Outcome)]) -> [String; 6] {
    let count = results.len() as f64;
    let share = |test: fn(&Mutant, &Outcome) -> bool| {
        let passed = results.iter().filter(|(mutant, outcome)| test(mutant, outcome)).count();
        format!("{:.1}%", 100.0 * passed as f64 / count)
    };
    let milliseconds = results.iter().map(|(_, outcome)| outcome.seconds * 1e3);
    [
        results.len().to_string(),
        results.iter().filter(|(_, outcome)| !outcome.has_value).count().to_string(),
        share(|_, outcome| outcome.has_value && outcome.errors == 1),
        if is_hopeless(results[0].0.mistake) { String::new() } else { share(is_restored) },
        format!("{:.3}", milliseconds.clone().sum::<f64>() / count),
        format!("{:.1}", milliseconds.fold(0.0, f64::max)),
    ]
}

fn print_table(caption: String, mutants: &[Mutant], contenders: [(&str, Option<&[Outcome]>); 2]) {
    let header =
        ["mistake", "parser", "files", "no value", "one error", "restored", "mean ms", "worst ms"];
    let mut table = Table::new(caption, &header);
    for (label, mistakes, _) in ROWS {
        for (name, outcomes) in contenders {
            let results = mutants.iter().zip(outcomes.unwrap_or_default());
            let results: Vec<_> = results.filter(|(m, _)| mistakes.contains(&m.mistake)).collect();
            if !results.is_empty() {
                table.row(label, [name.to_owned()].into_iter().chain(cells(&results)));
            }
        }
    }
    table.print();
}

/// Checks that the edits of every repair give a sentence. That tests the parser, and also the way
/// in which its edits are read here.
fn check_edits(file: &YaccFile, name: &str, mutants: &[Mutant], outcomes: &[Outcome]) {
    let is_wrong = |(mutant, outcome): &(&Mutant, &Outcome)| {
        let mut recognizer = Recognizer::new(&file.grammar, &file.table);
        let is_prefix = outcome.mended(&mutant.file).into_iter().all(|t| recognizer.push(t));
        outcome.has_value && !(is_prefix && recognizer.is_complete())
    };
    for (mutant, outcome) in mutants.iter().zip(outcomes).filter(is_wrong) {
        let paragraph = misses::describe(&file.grammar, mutant, outcome, None);
        eprint!("warning: {name}'s edits give no sentence. {paragraph}");
    }
}

fn list_misses(
    file: &YaccFile,
    mutants: &[Mutant],
    lrgen: &[Outcome],
    grmtools: Option<&[Outcome]>,
) -> Result<()> {
    let mut text = String::new();
    for (i, (mutant, outcome)) in mutants.iter().zip(lrgen).enumerate() {
        if !(outcome.has_value && is_hopeless(mutant.mistake) || is_restored(mutant, outcome)) {
            text += &misses::describe(&file.grammar, mutant, outcome, grmtools.map(|all| &all[i]));
        }
    }
    let path = scratch("repair")?.join(format!("{}.misses", file.stem()));
    eprintln!("the files that lrgen did not restore are listed in {}", path.display());
    Ok(fs::write(path, text)?)
}

fn print_cost_on_valid_input(file: &YaccFile, lrgen: &Lrgen, sources: &[SourceFile]) -> Result<()> {
    let cases = write_cases(&format!("{}-valid", file.stem()), sources.iter())?;
    let tokens: usize = sources.iter().map(|source| source.tokens.len()).sum();
    let costs = harness::best_interleaved(5, &["plain", "repair"], |mode| {
        let outcomes = lrgen.run(&cases, mode, PASSES)?;
        ensure!(
            outcomes.iter().all(|o| o.has_value && o.errors == 0),
            "lrgen refuses a valid file"
        );
        Ok(outcomes.iter().map(|outcome| outcome.seconds).sum::<f64>() * 1e9 / tokens as f64)
    })?;
    let (plain, repair) = (costs[0], costs[1]);
    println!(
        "{}, valid files: {plain:.1} ns a token, and {repair:.1} under `.repair` ({}).\n",
        file.name,
        ratio(repair, plain)
    );
    Ok(())
}

fn measure(file: &YaccFile, options: &Options) -> Result<()> {
    let language =
        Language::of(&file.name).with_context(|| format!("no lexer for {}", file.name))?;
    let vocabulary = Vocabulary::new(language, &file.grammar, &file.table)?;
    let sources: Vec<_> = (vocabulary.read_files(options.paths(language.extensions)))
        .filter(|source| TOKENS_A_FILE.contains(&source.tokens.len()))
        .take(FILES)
        .collect();
    ensure!(!sources.is_empty(), "{}: no given file suits it", file.name);
    // lrgen finds brackets and keywords by the names of their terminals.
    let named = file.without_errors()?.with_terminal_names(|t| vocabulary.text(t))?;

    let mut mutator = Mutator::new(&named, &sources, vocabulary.identifier());
    let kinds = ROWS.iter().flat_map(|&(_, kinds, count)| kinds.iter().map(move |&k| (k, count)));
    let mutants: Vec<_> = kinds.flat_map(|(kind, count)| mutator.mutants(kind, count)).collect();
    let cases = write_cases(file.stem(), mutants.iter().map(|mutant| &mutant.file))?;

    let lrgen = options.wants("lrgen").then(|| Lrgen::build(&named)).transpose()?;
    let passes = options.rounds(1);
    let ours = lrgen.as_ref().map(|lrgen| lrgen.run(&cases, "repair", passes)).transpose()?;
    let theirs = contenders::grmtools(&named, &cases, options.wants("grmtools"))?;
    let peer = if options.wants("grmtools") { "grmtools" } else { "grmtools, an earlier run" };
    let contenders = [("lrgen", ours.as_deref()), (peer, theirs.as_deref())];
    for (name, outcomes) in contenders {
        check_edits(&named, name, &mutants, outcomes.unwrap_or_default());
    }
    print_table(
        format!("Repair with {}, in {} files.", file.name, sources.len()),
        &mutants,
        contenders,
    );
    if let (Some(lrgen), Some(ours)) = (&lrgen, &ours) {
        list_misses(&named, &mutants, ours, theirs.as_deref())?;
        print_cost_on_valid_input(&named, lrgen, &sources)?;
    }
    Ok(())
}

fn main() -> Result<()> {
    let options = Options::read(&["lrgen", "grmtools"])?;
    let paths = options.paths(&["y"]);
    if paths.is_empty() {
        eprintln!("`repair` is skipped: it needs a grammar, and real files in its language");
    }
    paths.into_iter().try_for_each(|path| measure(&YaccFile::read(path)?, &options))
}
