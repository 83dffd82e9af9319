//! An example that `bench/migrate` adds to a crate, together with a function `parse`.
//!
//! `measure values FILE…` prints a hash of the result for each file and for damaged copies of it.
//! `measure speed FILE…` prints the least seconds that parsing all files takes.

use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::Instant;

/// How many damaged copies of a file are parsed.
const COPIES: usize = 8;
const ROUNDS: usize = 5;
/// A round parses at least this many bytes.
const ROUND_BYTES: usize = 2_000_000;

fn describe(name: &str, result: Result<impl Debug, impl Debug>) {
    let (mut hasher, text) = (DefaultHasher::new(), format!("{result:?}"));
    text.hash(&mut hasher);
    let shown = if result.is_ok() { "" } else { &text };
    println!("{name}\t{}\t{:x}\t{shown}", result.is_ok(), hasher.finish());
}

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let read = |path: &String| Some((path.clone(), std::fs::read_to_string(path).ok()?));
    let files: Vec<_> = arguments[2..].iter().filter_map(read).collect();
    if arguments[1] == "values" {
        for (path, text) in &files {
            describe(path, parse(text));
            let words: Vec<_> = text.split_inclusive([' ', '(', ')', ',']).collect();
            for copy in 0..COPIES.min(words.len()) {
                let mut damaged = words.clone();
                damaged.remove(words.len() * (2 * copy + 1) / (2 * COPIES));
                describe(&format!("{path}#{copy}"), parse(&damaged.concat()));
            }
        }
        return;
    }
    let valid: Vec<_> = files.iter().map(|(_, text)| text).filter(|it| parse(it).is_ok()).collect();
    let bytes: usize = valid.iter().map(|text| text.len()).sum();
    let repeats = ROUND_BYTES.div_ceil(bytes);
    let round = |_| {
        let start = Instant::now();
        for text in valid.iter().cycle().take(valid.len() * repeats) {
            drop(std::hint::black_box(parse(text)));
        }
        start.elapsed()
    };
    let best = (0..ROUNDS).map(round).min().unwrap_or_default();
    println!("{} {bytes}", best.as_secs_f64() / repeats as f64);
}
