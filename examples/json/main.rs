//! A strict parser of RFC 8259: `cargo run --features lexer --example json -- FILE`.
//!
//! It exits with 0 for JSON, 1 for anything else, and 2 if it cannot read the file. Where the RFC
//! leaves a choice, it takes repeated names and numbers of any size, and refuses a byte-order mark,
//! an unpaired surrogate, and nesting past [`grammar::MAX_DEPTH`].

mod fault;
mod grammar;
mod value;

use std::path::PathBuf;
use std::process::ExitCode;

use value::Value;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: json FILE");
        return ExitCode::from(2);
    };
    let bytes = match std::fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) => {
            eprintln!("{}: {error}", path.display());
            return ExitCode::from(2);
        }
    };
    match read(&bytes) {
        Ok(value) => {
            let (values, depth) = measure(&value);
            println!("{}: valid JSON (values: {values}, depth: {depth})", path.display());
            ExitCode::SUCCESS
        }
        Err((offset, cause)) => {
            eprintln!("{}:{}: {cause}", path.display(), lrgen::line_column(&bytes, offset));
            ExitCode::FAILURE
        }
    }
}

/// An error is a byte offset and a cause.
fn read(bytes: &[u8]) -> Result<Value<'_>, (usize, String)> {
    let text =
        str::from_utf8(bytes).map_err(|error| (error.valid_up_to(), "invalid UTF-8".to_owned()))?;
    grammar::parse(text)
}

/// The number of values, and the most arrays and objects around any of them.
fn measure(root: &Value<'_>) -> (usize, usize) {
    let (mut count, mut deepest) = (0, 0);
    let mut pending = vec![(root, 0)];
    while let Some((value, depth)) = pending.pop() {
        count += 1;
        deepest = deepest.max(depth);
        match value {
            Value::Array(elements) => pending.extend(elements.iter().map(|v| (v, depth + 1))),
            Value::Object(members) => pending.extend(members.iter().map(|(_, v)| (v, depth + 1))),
            _ => {}
        }
    }
    (count, deepest)
}
