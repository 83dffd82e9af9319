//! A syntax checker for Lua 5.4: `cargo run --features lexer --example lua -- [--ast] FILE`.
//!
//! It shows a grammar in parts, a lexer over bytes, a typed tree with spans, EBNF, templates,
//! `#[inline]`, precedence and automatic repair. It checks syntax alone: a `goto` without a label,
//! a `break` outside a loop or an assignment to a constant is left to a compiler.

mod ast;
mod excerpt;
mod expressions;
mod grammar;
mod lexical;
#[cfg(test)]
mod mistakes;
mod print;
mod statements;
#[cfg(test)]
mod tests;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use ast::{Ast, Block};
use grammar::{ChunkParser, UnknownAttribute};

type SyntaxError = lrgen::ParseError<UnknownAttribute>;

/// The tree and its outermost block, or every error that one run can find.
fn parse(source: &[u8]) -> Result<(Ast<'_>, Block), Vec<SyntaxError>> {
    // Most files are valid, and a plain parse is the fastest.
    let mut ast = Ast::default();
    if let Ok(chunk) = ChunkParser::new(&mut ast).parse_bytes(source) {
        return Ok((ast, chunk));
    }
    // A repaired parse has a tree too, which an editor would use.
    let (mut ast, mut errors) = (Ast::default(), Vec::new());
    let repaired = ChunkParser::new(&mut ast).repair(&mut errors).parse_bytes(source);
    errors.extend(repaired.err());
    Err(errors)
}

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = std::env::args_os().skip(1).partition(|a| a == "--ast");
    let [path] = &paths[..] else {
        eprintln!("usage: lua [--ast] FILE");
        return ExitCode::from(2);
    };
    let path = PathBuf::from(path);
    let name = path.display().to_string();
    match std::fs::read(&path).and_then(|mut source| check(&name, &mut source, !flags.is_empty())) {
        Ok(status) => status,
        Err(error) => {
            eprintln!("error: {name}: {error}");
            ExitCode::from(2)
        }
    }
}

fn check(name: &str, source: &mut [u8], show_ast: bool) -> io::Result<ExitCode> {
    lexical::blank_preamble(source);
    let (written, status) = match parse(source) {
        Ok((ast, chunk)) => {
            let mut out = BufWriter::new(io::stdout().lock());
            let written = if show_ast {
                print::print(&ast, &chunk, &mut out)
            } else {
                let (stats, exprs) = (ast.stats.len(), ast.exprs.len());
                writeln!(out, "{name}: ok (statements: {stats}, expressions: {exprs})")
            };
            (written.and_then(|()| out.flush()), ExitCode::SUCCESS)
        }
        Err(errors) => {
            let excerpts = excerpt::render(name, source, &errors);
            (io::stderr().write_all(excerpts.as_bytes()), ExitCode::FAILURE)
        }
    };
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
        _ => Ok(status),
    }
}
