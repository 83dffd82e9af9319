//! Usage: PROGRAM TOKENS PASSES. Prints the checksum, and the seconds of the fastest pass.
//! The file has a terminal's number, in two bytes, for each token.

#![allow(dead_code, deprecated, unused_imports, unused_variables)]

mod parser;
mod values;

use std::{env, fs, hint::black_box, time::Instant};

use parser::{Token, measured, prepare};

fn main() {
    let arguments: Vec<String> = env::args().collect();
    let bytes = fs::read(&arguments[1]).expect("the tokens can be read");
    let terminals = bytes.chunks(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]]));
    let input: Vec<_> = terminals.zip(0..).map(|(terminal, i)| prepare(terminal, i)).collect();
    let (mut checksum, mut best) = (0, f64::INFINITY);
    for _ in 0..arguments[2].parse().expect("a number of passes") {
        let start = Instant::now();
        checksum = measured(black_box(&input)).expect("the input is accepted");
        best = best.min(start.elapsed().as_secs_f64());
    }
    println!("{checksum} {best}");
}
