//! Runs Bison, and reads the rules and the table from its report.

use std::collections::BTreeMap;
use std::fs;
use std::process::{Command, Output};

use tempfile::TempDir;

/// One action in a cell. Numbers are Bison's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// A shift or a goto.
    Move(usize),
    Reduce(usize),
    Nonassoc,
}

/// A cell of the table.
#[derive(Debug, Default)]
pub struct Cell {
    /// The action that the parser takes.
    pub chosen: Option<Entry>,
    /// The reductions that lost in a conflict which precedence did not settle.
    pub overruled: Vec<usize>,
}

/// What Bison's report says. Symbols go by the names that it prints.
pub struct Report {
    /// The useful rules by number, each as its left side and then its body.
    pub rules: Vec<Vec<String>>,
    /// The cells of each state, by symbol.
    pub states: Vec<BTreeMap<String, Cell>>,
}

/// Runs Bison on a text, in a folder of its own that is returned with whatever Bison wrote there.
pub fn run_bison(text: &str, flags: &[&str]) -> (TempDir, Output) {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("g.y"), text).unwrap();
    let mut bison = Command::new("bison");
    bison.current_dir(&folder).env("LC_ALL", "C").args(flags).arg("g.y");
    let output = bison.output().expect("`bison` is on the path");
    (folder, output)
}

impl Report {
    /// The report for this `lr.type`, without default reductions. It is `None` if Bison finds a
    /// mistake that keeps it from building a table.
    pub fn new(text: &str, lr_type: &str) -> Option<Self> {
        let lr_type = format!("-Flr.type={lr_type}");
        let mut flags = vec!["--report=states", "--report-file=report", &lr_type];
        // The parser itself is not needed. Bison writes the report before it fails to find this
        // skeleton, which saves the run of M4 that takes most of its time.
        flags.extend(["-Flr.default-reduction=accepting", "--skeleton=./none"]);
        let (folder, _) = run_bison(text, &flags);
        let report = fs::read(folder.path().join("report")).ok()?;
        Some(Self::parse(&String::from_utf8_lossy(&report)))
    }

    fn parse(text: &str) -> Self {
        let mut report = Self { rules: Vec::new(), states: Vec::new() };
        let mut heading = "";
        for line in text.lines().filter(|line| !line.is_empty()) {
            let is_state = |line: &str| line.starts_with("State ") && !line.contains(':');
            if !line.starts_with(' ') {
                heading = line;
                report.states.extend(is_state(line).then(BTreeMap::new));
            } else if heading == "Grammar" {
                report.add_rule(line);
            } else if is_state(heading) {
                report.add_entry(line);
            }
        }
        report
    }

    /// Reads `1 e: e '+' e` or `2  | %empty`.
    fn add_rule(&mut self, line: &str) {
        let mut words = words(line).skip(1);
        let lhs = match words.next().unwrap() {
            "|" => self.rules[self.rules.len() - 1][0].clone(),
            named => named.trim_end_matches(':').to_owned(),
        };
        let body = words.filter(|&word| word != "%empty" && word != "ε").map(str::to_owned);
        self.rules.push([lhs].into_iter().chain(body).collect());
    }

    /// Reads a line of a state, such as `'+'  [reduce using rule 4 (e)]`. Items are passed over.
    fn add_entry(&mut self, line: &str) {
        let words: Vec<&str> = words(line).collect();
        let number = |word: &str| word.parse().unwrap();
        let (chosen, overruled) = match words[1..] {
            _ if words[0].starts_with(|first: char| first.is_ascii_digit()) => return,
            ["accept"] => return,
            [.., "to", "state", target] => (Some(Entry::Move(number(target))), None),
            ["reduce", "using", "rule", rule, _] => (Some(Entry::Reduce(number(rule))), None),
            ["[reduce", "using", "rule", rule, _] => (None, Some(number(rule))),
            ["error", "(nonassociative)"] => (Some(Entry::Nonassoc), None),
            _ => panic!("Bison's report has a line of an unknown kind: {line}"),
        };
        let cell = self.states.last_mut().unwrap().entry(words[0].to_owned()).or_default();
        // Bison also lists the reduction that an error has replaced, after the error.
        cell.chosen = cell.chosen.or(chosen);
        cell.overruled.extend(overruled);
    }
}

/// Splits a line at the blanks that are not in quotes.
fn words(line: &str) -> impl Iterator<Item = &str> {
    let (mut quote, mut is_escaped) = (None, false);
    let is_separator = move |character| {
        match character {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '"' | '\'' if quote.is_none() => quote = Some(character),
            _ if quote == Some(character) => quote = None,
            _ => return character == ' ' && quote.is_none(),
        }
        false
    };
    line.split(is_separator).filter(|word| !word.is_empty())
}
