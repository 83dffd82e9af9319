//! A lossless parser of Python 3.11: `cargo run --features lexer --example python -- FILE`.
//!
//! It prints the tree of a file, or else its errors. With `--outline` it prints the classes and
//! functions, also of a broken file. `--json` prints a line for each of many files, which
//! `compare_with_cpython.py` reads.

mod grammar;
mod outline;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use grammar::{ModuleParser, ast};
use lrgen::{ParseError, SyntaxTree};

type Tree = SyntaxTree<ast::Kind>;

/// The tree of any text, and the mistakes in it. It fails only past a limit.
fn parse(text: &str) -> Result<(Tree, Vec<ParseError>), ParseError> {
    let mut errors = Vec::new();
    let tree = ModuleParser::new().repair(&mut errors).parse_str(text)?;
    Ok((tree, errors))
}

#[derive(Clone, Copy)]
enum Output {
    Tree,
    Outline,
    Json,
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let (output, paths) = match arguments.split_first() {
        Some((flag, paths)) if flag == "--outline" => (Output::Outline, paths),
        Some((flag, paths)) if flag == "--json" => (Output::Json, paths),
        _ => (Output::Tree, &arguments[..]),
    };
    if paths.is_empty() {
        eprintln!("usage: python [--outline | --json] FILE…");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths.iter().map(Path::new) {
        match show(path, output) {
            Ok(true) => {}
            Ok(false) => status = ExitCode::FAILURE,
            Err(error) => {
                let kind = error.downcast_ref().map(io::Error::kind);
                if kind == Some(io::ErrorKind::BrokenPipe) {
                    break;
                }
                eprintln!("error: {}: {error}", path.display());
                return ExitCode::from(2);
            }
        }
    }
    status
}

/// Prints what was asked for about a file, and returns whether the file is valid.
fn show(path: &Path, output: Output) -> Result<bool, Box<dyn Error>> {
    let text = std::fs::read_to_string(path)?;
    let (tree, errors) = parse(&text)?;
    let mut out = BufWriter::new(io::stdout().lock());
    match output {
        Output::Tree if errors.is_empty() => writeln!(out, "{tree:#?}")?,
        Output::Tree => {
            for error in &errors {
                eprintln!("{}: {}\n", path.display(), error.explain(&text));
            }
        }
        Output::Outline => outline::write(&tree, &mut out)?,
        Output::Json => writeln!(out, "{}", summary(&text, &tree, &errors))?,
    }
    out.flush()?;
    Ok(errors.is_empty())
}

fn summary(text: &str, tree: &Tree, errors: &[ParseError]) -> serde_json::Value {
    let (leaves, nodes): (Vec<_>, Vec<_>) =
        tree.root().descendants().partition(|node| node.is_token());
    let nodes = nodes.iter().map(|node| (node.name(), node.span().start, node.span().end));
    serde_json::json!({
        "errors": errors.iter().map(|error| error.explain(text).to_string()).collect::<Vec<_>>(),
        "is_lossless": leaves.iter().map(|leaf| leaf.text()).collect::<String>() == text,
        "nodes": nodes.collect::<Vec<_>>(),
    })
}
