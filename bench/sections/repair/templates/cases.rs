//! What the programs that repair read and print. lrgen's and grmtools' share this file.
//!
//! A file of cases is numbers of four bytes, and texts. A case is the length of its text, the text,
//! the number of its tokens, and for each token its terminal, start and end.
//!
//! A program prints a line for each case, with tabs between the fields: whether there is a value,
//! the number of errors, the seconds, the first error's message, and then the edits. An edit is
//! `- START END` for a deletion, or `+ OFFSET NAME` for an insertion.

use std::{fs, ops::Range};

pub struct Case {
    pub text: String,
    pub tokens: Vec<(usize, Range<usize>)>,
}

fn number(bytes: &mut &[u8]) -> usize {
    let (number, rest) = bytes.split_first_chunk().expect("the file is whole");
    *bytes = rest;
    u32::from_le_bytes(*number) as usize
}

pub fn read(path: &str) -> Vec<Case> {
    let file = fs::read(path).expect("the cases can be read");
    let (bytes, mut cases) = (&mut file.as_slice(), Vec::new());
    while !bytes.is_empty() {
        let length = number(bytes);
        let text = bytes.split_off(..length).expect("the file is whole");
        let text = String::from_utf8(text.to_vec()).expect("the text is UTF-8");
        let tokens = (0..number(bytes)).map(|_| (number(bytes), number(bytes)..number(bytes)));
        cases.push(Case { text, tokens: tokens.collect() });
    }
    cases
}

pub fn deletion(span: Range<usize>) -> String {
    format!("- {} {}", span.start, span.end)
}

pub fn insertion(offset: usize, name: &str) -> String {
    format!("+ {offset} {name}")
}

pub fn print(has_value: bool, errors: usize, seconds: f64, message: &str, edits: &[String]) {
    let message = message.replace(char::is_control, " ");
    println!("{has_value}\t{errors}\t{seconds}\t{message}\t{}", edits.join("\t"));
}
