//! A query language with `%lexer`, a template and a context, whose errors `ariadne` draws:
//!
//! `cargo run --features lexer --example query -- "select name, moons where order in (3, 4)"`

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use lrgen::ParseError;

struct Table {
    columns: &'static [&'static str],
    rows: &'static [&'static [Cell<'static>]],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cell<'a> {
    Number(u32),
    Text(&'a str),
}

const PLANETS: Table = Table {
    columns: &["name", "order", "moons", "radius"],
    rows: &[
        &[Cell::Text("Mercury"), Cell::Number(1), Cell::Number(0), Cell::Number(2440)],
        &[Cell::Text("Venus"), Cell::Number(2), Cell::Number(0), Cell::Number(6052)],
        &[Cell::Text("Earth"), Cell::Number(3), Cell::Number(1), Cell::Number(6371)],
        &[Cell::Text("Mars"), Cell::Number(4), Cell::Number(2), Cell::Number(3390)],
    ],
};

/// For each row, whether it meets a condition.
type Matches = Vec<bool>;

lrgen::lalr_grammar! {
    %context table: &Table;
    %error String;
    %lexer {
        skip r"\s+",
        skip r"--[^\n]*",
        number: u32 = r"[0-9]+",
        string = r"'[^']*'",
        name = r"[a-zA-Z_][a-zA-Z_0-9]*",
    }
    // `order` is a keyword, and also a column.
    %fallback name: "order" "by";
    %left "or";
    %left "and";
    %precedence "not";

    Query: Vec<String>
        -> "select" columns:Sep1<Column, ","> filter:("where" Condition)? key:("order" "by" Column)?
               => { table.select(&columns, filter, key) };

    Column: usize -> n:name =>? { table.column(n) };

    Condition: Matches
        -> a:Condition "or" b:Condition  => { a.iter().zip(b).map(|(a, b)| a | b).collect() }
         | a:Condition "and" b:Condition => { a.iter().zip(b).map(|(a, b)| a & b).collect() }
         | "not" a:Condition             => { a.iter().map(|a| !a).collect() }
         | c:Column "=" v:Literal        =>? { table.test(c, &[v], Cell::eq) }
         | c:Column "<" v:Literal        =>? { table.test(c, &[v], Cell::lt) }
         | c:Column ">" v:Literal        =>? { table.test(c, &[v], Cell::gt) }
         | c:Column "in" vs:Parenthesised<SepEnd<Literal, ",">> =>? { table.test(c, &vs, Cell::eq) }
         | Parenthesised<Condition>;

    Literal: Cell<'src>
        -> n:number => { Cell::Number(n) }
         | s:string => { Cell::Text(s.trim_matches('\'')) };

    Parenthesised<X>: X -> "(" X ")";
}

impl Table {
    fn column(&self, name: &str) -> Result<usize, String> {
        let position = self.columns.iter().position(|&column| column == name);
        position.ok_or_else(|| format!("the columns are `{}`", self.columns.join("`, `")))
    }

    /// The rows whose cell in `column` stands in the relation to any of `values`.
    fn test<'a>(
        &self,
        column: usize,
        values: &[Cell<'a>],
        relation: fn(&Cell<'a>, &Cell<'a>) -> bool,
    ) -> Result<Matches, String> {
        let is_text = |cell: &Cell<'_>| matches!(cell, Cell::Text(_));
        let holds_text = is_text(&self.rows[0][column]);
        if values.iter().any(|value| is_text(value) != holds_text) {
            let kind = if holds_text { "text" } else { "numbers" };
            return Err(format!("`{}` holds {kind}", self.columns[column]));
        }
        let holds = |cell| values.iter().any(|value| relation(cell, value));
        Ok(self.rows.iter().map(|row| holds(&row[column])).collect())
    }

    /// One line for each row.
    fn select(
        &self,
        columns: &[usize],
        filter: Option<Matches>,
        key: Option<usize>,
    ) -> Vec<String> {
        let is_kept = |&row: &usize| filter.as_ref().is_none_or(|matches| matches[row]);
        let mut rows: Vec<_> = (0..self.rows.len()).filter(is_kept).map(|r| self.rows[r]).collect();
        rows.sort_by_key(|row| key.map(|column| row[column]));
        let show = |cell| match cell {
            Cell::Number(number) => number.to_string(),
            Cell::Text(text) => text.to_owned(),
        };
        let line = |row: &[_]| columns.iter().map(|&c| show(row[c])).collect::<Vec<_>>().join("\t");
        rows.into_iter().map(line).collect()
    }
}

fn main() -> io::Result<ExitCode> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [text] = &arguments[..] else {
        eprintln!("usage: query QUERY");
        return Ok(ExitCode::from(2));
    };
    let text = text.to_string_lossy();
    match QueryParser::new(&PLANETS).parse_str(&text) {
        Ok(lines) => {
            lines.iter().for_each(|line| println!("{line}"));
            Ok(ExitCode::SUCCESS)
        }
        Err(error) => report(&text, &error).map(|()| ExitCode::FAILURE),
    }
}

fn report(text: &str, error: &ParseError<String>) -> io::Result<()> {
    let title = match error {
        ParseError::Action { .. } => "the query does not fit the table",
        _ => "syntax error",
    };
    // lrgen's spans count bytes, and by default ariadne's count characters.
    let config = Config::new().with_index_type(IndexType::Byte);
    Report::build(ReportKind::Error, ("query", error.span()))
        .with_config(config.with_color(io::stderr().is_terminal()))
        .with_message(title)
        .with_label(Label::new(("query", error.span())).with_message(error))
        .finish()
        .eprint(("query", Source::from(text)))
}
