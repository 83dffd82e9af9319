//! Debug builds of generated grammars, with an action on each production.

use anyhow::Result;
use grammars::{Project, Tool, YaccFile, shapes};
use harness::{Options, Table, best_interleaved};
use lrgen_core::grammar::Optimize;

use crate::{SCALES, growth};

const PRODUCTIONS: usize = 500;

type Shape = fn(usize) -> String;

const SHAPES: [(&str, Shape); 3] = [
    ("chain", shapes::chain),
    ("alternatives", shapes::alternatives),
    ("terminals", shapes::terminals),
];

/// States and transitions together.
fn automaton_size(file: &YaccFile) -> f64 {
    file.table.states().map(|state| 1 + file.table.transitions(state).count()).sum::<usize>() as f64
}

pub fn report(options: &Options) -> Result<()> {
    let rounds = options.rounds(1);
    let caption =
        format!("Growth of a debug build, from {PRODUCTIONS} productions, best of {rounds}.");
    let header = [
        "grammar",
        "states and transitions",
        "table bytes",
        "expansion, CPU seconds",
        "expansion, MB",
        "build, CPU seconds",
        "build, MB",
    ];
    let mut table = Table::new(caption, &header);
    for (name, shape) in SHAPES {
        if !options.wants_case(&format!("grammars: {name}")) {
            continue;
        }
        let [small, large] = SCALES.map(|scale| {
            YaccFile::generated(&format!("{name}{scale}"), &shape(scale * PRODUCTIONS))
        });
        let files = [&small?, &large?];
        let projects = [Project::new(files[0], Tool::Lrgen)?, Project::new(files[1], Tool::Lrgen)?];
        let mut cells = vec![
            growth(files.map(automaton_size), 0),
            growth(files.map(|file| file.encoding(false, Optimize::Speed).size() as f64), 0),
        ];
        for work in [Project::expand, Project::clean_build] {
            let costs = best_interleaved(rounds, &projects, work)?;
            cells.push(growth([costs[0].cpu_seconds, costs[1].cpu_seconds], 2));
            cells.push(growth([costs[0].megabytes, costs[1].megabytes], 0));
        }
        table.row(name, cells);
    }
    table.print();
    Ok(())
}
