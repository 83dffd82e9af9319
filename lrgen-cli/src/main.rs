//! The `lrgen` command.
//!
//! It only reads arguments and prints. `input` has `lrgen-load` turn a file into grammars,
//! `commands` hand those to the libraries, and `report` and `console` show what comes back.

#![forbid(unsafe_code)]

mod arguments;
mod commands;
mod console;
mod destination;
mod failure;
mod input;
mod json;
mod report;
mod sentence;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::Parser;

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Check(arguments) => commands::check::run(&arguments),
        Command::Fix(arguments) => commands::fix::run(&arguments),
        Command::Fmt(arguments) => commands::fmt::run(&arguments),
        Command::Generate(arguments) => commands::generate::run(&arguments),
        Command::Classify(arguments) => commands::classify::run(&arguments),
        Command::Report(arguments) => commands::report::run(&arguments),
        Command::Parse(arguments) => commands::parse::run(&arguments),
        Command::Import(arguments) => commands::import::run(&arguments),
        Command::Completions { shell } => commands::completions::run(shell),
    };
    outcome.map_or_else(|failure| failure.shown().status().into(), |()| ExitCode::SUCCESS)
}
