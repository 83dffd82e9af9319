//! Lexes source files with `%lexer` and with `logos`.

use std::fs;

use anyhow::{Result, ensure};
use harness::{Options, Table, best_interleaved, ratio, time};

use crate::language::Language;
use crate::languages;

/// In the order of [`Language::lexers`].
const CONTENDERS: [&str; 2] = ["lrgen", "logos"];

pub fn measure(options: &Options) -> Result<()> {
    let rounds = options.rounds(25);
    let caption = format!("Lexing, best of {rounds}.");
    let mut table = Table::new(caption, &["input", "lexer", "MB/s", "ns a token", "time"]);
    let mut has_rows = false;
    for language in &languages::ALL {
        let texts = texts(options, language)?;
        if texts.is_empty() || !options.wants_case(&language.name.to_lowercase()) {
            continue;
        }
        let mut lexers: Vec<_> = CONTENDERS.into_iter().zip(language.lexers).collect();
        lexers.retain(|lexer| options.wants(lexer.0));
        let mut tokens = 0;
        let times = best_interleaved(rounds, &lexers, |(_, lex)| {
            let seconds;
            (seconds, tokens) = time(|| texts.iter().map(|text| lex(text)).sum::<usize>());
            Ok(seconds)
        })?;
        let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        let input = format!("{}, {} files, {megabytes:.1} MB", language.name, texts.len());
        for (&(name, _), &seconds) in lexers.iter().zip(&times) {
            let speed = format!("{:.0}", megabytes / seconds);
            let each = format!("{:.1}", seconds * 1e9 / tokens as f64);
            table.row(&input, [name.to_owned(), speed, each, ratio(seconds, times[0])]);
            has_rows = true;
        }
    }
    if has_rows {
        table.print();
    } else {
        eprintln!("to measure lexing, name files or folders of C, JSON, Lua, Python or Rust");
    }
    Ok(())
}

/// The files of a language that are UTF-8, without their byte-order marks.
fn texts(options: &Options, language: &Language) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for path in options.paths(language.extensions) {
        let Ok(text) = String::from_utf8(fs::read(&path)?) else { continue };
        let text = text.trim_start_matches('\u{feff}');
        ensure!((language.agree)(text), "the lexers disagree on {}", path.display());
        texts.push(text.to_owned());
    }
    Ok(texts)
}
