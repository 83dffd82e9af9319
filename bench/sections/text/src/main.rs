//! Text to tree with the examples: real lexers, spans, value types and actions.

// Only the examples' own `main` functions read the trees.
#[allow(dead_code)]
mod json;
#[allow(dead_code)]
mod lua;

use std::{fs, hint::black_box};

use anyhow::{Context, Result};
use harness::{Options, Table, best_interleaved, file_name, ratio, time};

const GENERATED_BYTES: usize = 1_500_000;

/// Its name for `--only`, its label, and its seconds on a text if it accepts it.
type Reader = (&'static str, &'static str, fn(&str) -> Option<f64>);

const JSON: &[Reader] = &[
    ("lrgen", "json example", |text| accepted(|| json::grammar::parse(text))),
    ("serde_json", "serde_json::Value", |text| {
        accepted(|| serde_json::from_str::<serde_json::Value>(text))
    }),
    ("lexer", "example's lexer alone", |text| lex(json::grammar::JsonParser::lex(text))),
];

const LUA: &[Reader] = &[
    ("lrgen", "lua example", |text| {
        let mut ast = lua::ast::Ast::default();
        accepted(|| lua::grammar::ChunkParser::new(&mut ast).parse_bytes(text.as_bytes()))
    }),
    ("lexer", "example's lexer alone", |text| lex(lua::grammar::ChunkParser::lex(text.as_bytes()))),
];

fn accepted<Tree, Error>(parse: impl FnOnce() -> Result<Tree, Error>) -> Option<f64> {
    let (seconds, result) = time(parse);
    result.is_ok().then_some(seconds)
}

fn lex(lexer: impl Iterator) -> Option<f64> {
    Some(time(|| lexer.map(black_box).for_each(drop)).0)
}

fn inputs(
    options: &Options,
    kind: &str,
    generate: fn() -> String,
) -> Result<Vec<(String, String)>> {
    let mut inputs = Vec::new();
    for path in options.paths(&[kind]) {
        let text = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
        inputs.push((file_name(&path), text));
    }
    if inputs.is_empty() {
        inputs.push((format!("generated.{kind}"), generate()));
    }
    inputs.retain(|(name, _)| options.wants_case(name));
    Ok(inputs)
}

fn generated_lua() -> String {
    let sample = include_str!("sample.lua");
    sample.repeat(GENERATED_BYTES / sample.len())
}

fn main() -> Result<()> {
    let options = Options::read(&["lrgen", "serde_json", "lexer"])?;
    let rounds = options.rounds(25);
    let json = inputs(&options, "json", || workloads::json::generate(GENERATED_BYTES))?;
    let lua = inputs(&options, "lua", generated_lua)?;
    let caption = format!("Text to tree, best of {rounds}. The tree is dropped off the clock.");
    let mut table = Table::new(caption, &["input", "reader", "MB/s", "time"]);
    for (inputs, readers) in [(json, JSON), (lua, LUA)] {
        let readers: Vec<_> = readers.iter().filter(|reader| options.wants(reader.0)).collect();
        for (name, text) in inputs {
            let times = best_interleaved(rounds, &readers, |(_, label, read)| {
                read(&text).with_context(|| format!("the {label} rejects {name}"))
            })?;
            for (&&(_, label, _), &seconds) in readers.iter().zip(&times) {
                let speed = format!("{:.0}", text.len() as f64 / 1e6 / seconds);
                table.row(&name, [label.to_owned(), speed, ratio(seconds, times[0])]);
            }
        }
    }
    table.print();
    Ok(())
}
