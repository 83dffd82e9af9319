//! Debug builds of a crate with an action on each production.

use std::cell::RefCell;

use anyhow::Result;
use grammars::{Edit, Project, Tool, YaccFile, shapes};
use harness::{Cost, Options, Table, best_interleaved, cost, ratio};

/// Past this, pomelo takes minutes, and runs only if `--only` names it.
const POMELO_PRODUCTIONS: usize = 1_500;

const HEADER: [&str; 5] = ["work", "seconds", "ratio", "CPU seconds", "peak MB"];

const EDITS: [(Edit, &str); 2] = [
    (Edit::InPlace, "rebuild after an edit in place"),
    (Edit::NewLine, "rebuild after a new line at the top"),
];

/// One row of a table, and how to measure it.
type Work<'a> = (String, Box<dyn Fn() -> Result<Cost> + 'a>);

fn compare(caption: String, rounds: u32, works: &[Work]) -> Result<()> {
    let costs = best_interleaved(rounds, works, |(_, work)| work())?;
    let mut table = Table::new(format!("{caption}, best of {rounds}."), &HEADER);
    for ((label, _), cost) in works.iter().zip(&costs) {
        let cells = [
            format!("{:.2}", cost.seconds),
            ratio(cost.seconds, costs[0].seconds),
            format!("{:.2}", cost.cpu_seconds),
            format!("{:.0}", cost.megabytes),
        ];
        table.row(label, cells);
    }
    table.print();
    Ok(())
}

fn rebuilds(file: &YaccFile, options: &Options) -> Result<()> {
    let suits_pomelo = file.table.conflicts().is_empty()
        && (file.production_count() <= POMELO_PRODUCTIONS || options.names("pomelo"));
    let mut projects = Vec::new();
    for tool in [Tool::Lrgen, Tool::Pomelo] {
        if options.wants(tool.name()) && (tool == Tool::Lrgen || suits_pomelo) {
            let project = Project::new(file, tool)?;
            project.build()?;
            projects.push((tool, RefCell::new(project)));
        }
    }
    for (edit, case) in EDITS {
        if !options.wants_case(case) {
            continue;
        }
        let mut works: Vec<Work> = Vec::new();
        for (tool, project) in &projects {
            works.push((tool.name().into(), Box::new(move || project.borrow_mut().rebuild(edit))));
            if *tool == Tool::Lrgen && edit == Edit::InPlace {
                works.push((
                    "lrgen, expansion alone".into(),
                    Box::new(|| project.borrow().expand()),
                ));
            }
        }
        if options.wants("bison") {
            works.push(("one run of bison".into(), Box::new(|| cost(&file.bison(&[])?, &[0]))));
        }
        let caption =
            format!("{} ({} productions): debug {case}", file.name, file.production_count());
        compare(caption, options.rounds(3), &works)?;
    }
    Ok(())
}

/// Always on a generated grammar, since LALRPOP has no Yacc precedence.
fn first_builds(name: &str, size: usize, options: &Options) -> Result<()> {
    let file = YaccFile::generated(name, &shapes::language(size))?;
    let mut works: Vec<Work> = Vec::new();
    for tool in [Tool::Lrgen, Tool::Pomelo, Tool::Lalrpop] {
        if options.wants(tool.name()) {
            let project = Project::new(&file, tool)?;
            works.push((tool.name().into(), Box::new(move || project.first_build())));
        }
    }
    let caption =
        format!("First debug build with dependencies, {} productions", file.production_count());
    compare(caption, options.rounds(1), &works)
}

fn main() -> Result<()> {
    let options = Options::read(&["lrgen", "pomelo", "lalrpop", "bison"])?;
    if EDITS.iter().any(|(_, case)| options.wants_case(case)) {
        for file in YaccFile::given(&options)? {
            rebuilds(&file, &options)?;
        }
    }
    for (name, size) in [("small", 1), ("usual", shapes::USUAL)] {
        if options.wants_case(&format!("first, {name}")) {
            first_builds(name, size, &options)?;
        }
    }
    Ok(())
}
