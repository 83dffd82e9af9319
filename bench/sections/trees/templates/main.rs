//! Usage: PROGRAM LIST time|memory. LIST has a path on each line.
//!
//! `time` prints a line for each file: the number of errors, and the seconds from text to tree.
//! `memory` prints by how many bytes the process grows when it holds the trees of all files.

mod parser;

use std::{env, fs, hint::black_box, time::Instant};

fn resident_bytes() -> usize {
    let status = fs::read_to_string("/proc/self/status").expect("this is Linux");
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).expect("it has VmRSS");
    1024 * line.trim().trim_end_matches(" kB").parse::<usize>().expect("it is a number")
}

#[inline(never)]
fn measured(parser: &mut parser::Parser, text: &str) -> parser::Parsed {
    parser.parse(text)
}

fn main() {
    let arguments: Vec<String> = env::args().collect();
    let read = |path: &str| fs::read_to_string(path).expect("the file can be read");
    let texts: Vec<_> = read(&arguments[1]).lines().map(read).collect();
    let mut parser = parser::Parser::new();
    if arguments[2] == "memory" {
        let before = resident_bytes();
        let trees: Vec<_> = texts.iter().map(|text| measured(&mut parser, text)).collect();
        println!("{}", resident_bytes() - before);
        black_box(trees);
        return;
    }
    for text in &texts {
        let start = Instant::now();
        let parsed = black_box(measured(&mut parser, black_box(text)));
        let seconds = start.elapsed().as_secs_f64();
        println!("{} {seconds}", parser::errors(&parsed));
    }
}
