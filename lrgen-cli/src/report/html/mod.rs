//! `report --format html`: one file that holds the data, and the script that draws it on demand.

mod data;
mod diagrams;

use std::io::{self, Write};

use lrgen_core::Diagnostic;
use lrgen_core::explain::Explanation;
use lrgen_load::written::WrittenRule;
use lrgen_tools::parse::Parsed;

use super::Report;
use crate::console::visible;
use crate::destination::Out;
use crate::json;

macro_rules! assets {
    ($($path:literal),*) => { &[$(include_str!(concat!("../../../html/", $path))),*] };
}

const STYLES: &[&str] = assets![
    "style/page.css",
    "style/controls.css",
    "style/tables.css",
    "style/conflicts.css",
    "style/states.css",
    "style/stepper.css",
    "style/drawings.css",
    "style/diagrams.css"
];

/// The script's modules. Each comes after those that it imports.
const MODULES: &[&str] = assets![
    "script/dom.js",
    "script/data.js",
    "script/routes.js",
    "script/notation.js",
    "script/layout.js",
    "script/graph.js",
    "script/tree.js",
    "script/conflicts.js",
    "script/grammar.js",
    "script/diagrams.js",
    "script/state.js",
    "script/states.js",
    "script/automaton.js",
    "script/table.js",
    "script/equations.js",
    "script/stepper.js",
    "script/main.js"
];

/// What the page shows beyond the other formats.
pub struct Extras<'a> {
    pub diagnostics: &'a [Diagnostic],
    /// An explanation of each of the table's conflicts, and then of each of its forks.
    pub explanations: &'a [Explanation],
    pub rules: &'a [WrittenRule],
    pub parse: Option<Parsed>,
}

pub fn write(out: &mut Out, report: &Report, extras: &Extras) -> io::Result<()> {
    let title = visible(&report.title).replace('&', "&amp;").replace('<', "&lt;");
    let mut page = include_str!("../../../html/page.html");
    // Slots are filled as they are passed, so no text that was put in is searched for one.
    let mut up_to = |out: &mut Out, slot: &str| {
        let before;
        (before, page) = page.split_once(slot).expect("page.html has each slot, in this order");
        out.write_all(before.as_bytes())
    };
    up_to(out, "{{title}}")?;
    out.write_all(title.as_bytes())?;
    up_to(out, "{{style}}")?;
    out.write_all(STYLES.concat().as_bytes())?;
    up_to(out, "{{data}}")?;
    json::write_in_script(out, &data::Data::new(report, extras))?;
    up_to(out, "{{script}}")?;
    write_script(out)?;
    out.write_all(page.as_bytes())
}

/// Joins the modules into one. For that, each `import` is on one line and renames nothing, and no
/// two modules declare the same name.
fn write_script(out: &mut Out) -> io::Result<()> {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    lines
        .filter(|line| !line.starts_with("import "))
        .try_for_each(|line| writeln!(out, "{}", line.strip_prefix("export ").unwrap_or(line)))
}
