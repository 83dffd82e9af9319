//! Usage: PROGRAM TOKENS PASSES. Prints the checksum, and the seconds of the fastest pass.
//! The file has a terminal's number, in two bytes, for each token, and 0 after each sentence.

#![allow(dead_code, deprecated, unused_braces, unused_imports, unused_variables)]

mod parser;
mod values;

use std::{env, fs, hint::black_box, time::Instant};

use parser::{Token, measured, prepare};

fn main() {
    let arguments: Vec<String> = env::args().collect();
    let bytes = fs::read(&arguments[1]).expect("the tokens can be read");
    let terminals = bytes.chunks(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]]));
    let terminals: Vec<_> = terminals.collect();
    let sentences: Vec<Vec<_>> = (terminals[..terminals.len() - 1]
        .split(|&terminal| terminal == 0))
    .map(|sentence| sentence.iter().zip(0..).map(|(&t, i)| prepare(t, i)).collect())
    .collect();
    let (mut checksum, mut best) = (0, f64::INFINITY);
    for _ in 0..arguments[2].parse().expect("a number of passes") {
        let start = Instant::now();
        checksum = black_box(&sentences).iter().fold(0, |sum, sentence| {
            values::mix(sum, measured(sentence).expect("the input is accepted"))
        });
        best = best.min(start.elapsed().as_secs_f64());
    }
    println!("{checksum} {best}");
}
