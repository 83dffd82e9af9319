//! How often the first error finds the alternative that was added to a grammar which worked.
//!
//! Each kind of edit is drawn at random until it has given `--rounds` grammars with new conflicts.
//! The edits are seeded, so the counts are the same on every machine. `--only misses` also prints
//! each edit that was not found. Run without `--release`, the times are those of the macro.

mod edits;

use std::time::Duration;

use anyhow::Result;
use edits::{EDITED, Kind};
use fastrand::Rng;
use grammars::YaccFile;
use harness::{Options, Table};
use lrgen_core::check::check;
use lrgen_core::{Code, Diagnostic, Grammar};

/// The draws after which a kind of edit is given up, for each grammar that is wanted of it.
const DRAWS: u32 = 100;

/// What the errors said of some edits.
#[derive(Clone, Copy, Default)]
struct Tally {
    edits: u32,
    /// The first error stands on the edit.
    first: u32,
    /// It stands there, or one of its first two related places does.
    found: u32,
    /// There was just one conflict error.
    alone: u32,
    slowest: Duration,
}

impl Tally {
    fn add(&mut self, other: Self) {
        self.edits += other.edits;
        self.first += other.first;
        self.found += other.found;
        self.alone += other.alone;
        self.slowest = self.slowest.max(other.slowest);
    }

    fn cells(self) -> [String; 5] {
        let share =
            |count| format!("{:.0}%", 100.0 * f64::from(count) / f64::from(self.edits.max(1)));
        let slowest = format!("{} ms", self.slowest.as_millis());
        [self.edits.to_string(), share(self.first), share(self.found), share(self.alone), slowest]
    }
}

/// The time that this thread has run, which other load on the machine hardly changes.
fn processor_time() -> Duration {
    let statistics = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    let nanoseconds = statistics.split(' ').next().and_then(|field| field.parse().ok());
    Duration::from_nanos(nanoseconds.expect("Linux reports the time that a thread has run"))
}

/// The conflict errors that the macro would give, and how long it would take.
fn errors(grammar: &Grammar) -> (Vec<Diagnostic>, Duration) {
    let start = processor_time();
    let mut errors = check(grammar, grammar.settings().algorithm).diagnostics;
    errors.retain(|error| error.code == Code::Conflict);
    (errors, processor_time() - start)
}

fn experiment(file: &YaccFile, kind: Kind, options: &Options) -> Tally {
    let (builder, rounds) = (edits::reopen(&file.grammar, &file.table), options.rounds(10));
    let (mut rng, mut tally) = (Rng::with_seed(kind as u64), Tally::default());
    for _ in 0..DRAWS * rounds {
        let Some(grammar) = kind.apply(builder.clone(), &mut rng) else { continue };
        let (errors, slowest) = errors(&grammar);
        let Some(error) = errors.first() else { continue };
        let first = error.place == EDITED;
        let found = first || error.related.iter().take(2).any(|label| label.place == EDITED);
        if !found && options.names("misses") {
            let edited = grammar.productions().find(|&id| grammar.production(id).place == EDITED);
            let edited = edited.map(|id| grammar.production_text(id)).unwrap_or_default();
            println!(
                "{}, {}: {edited}\n{}\n{}\n",
                file.name,
                kind.name(),
                error.message,
                error.notes[0]
            );
        }
        let alone = (errors.len() == 1).into();
        tally.add(Tally { edits: 1, first: first.into(), found: found.into(), alone, slowest });
        if tally.edits == rounds {
            break;
        }
    }
    tally
}

fn main() -> Result<()> {
    let options = Options::read(&["lrgen", "misses"])?;
    let header = |first| [first, "edits", "first error", "or related", "one error", "slowest"];
    let caption = "Edits that cause conflicts: how often the first error stands on the edit, or \
                   has it among its first two related places";
    let unedited = [&header("grammar")[..], &["unedited"]].concat();
    let mut by_grammar = Table::new(format!("{caption}, by grammar."), &unedited);
    let mut by_kind = Table::new("The same by kind of edit.", &header("edit"));
    let kinds = Kind::ALL.into_iter().filter(|kind| options.wants_case(kind.name()));
    let mut kinds: Vec<(Kind, Tally)> = kinds.map(|kind| (kind, Tally::default())).collect();
    let mut total = Tally::default();
    for file in YaccFile::given(&options)? {
        let mut sum = Tally::default();
        for (kind, of_kind) in &mut kinds {
            let tally = experiment(&file, *kind, &options);
            of_kind.add(tally);
            sum.add(tally);
        }
        total.add(sum);
        let unedited = format!("{} ms", errors(&file.grammar).1.as_millis());
        by_grammar.row(&file.name, sum.cells().into_iter().chain([unedited]));
    }
    for (kind, tally) in kinds {
        by_kind.row(kind.name(), tally.cells());
    }
    by_kind.row("all", total.cells());
    by_grammar.print();
    by_kind.print();
    Ok(())
}
