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
use failure::Failure;

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Check(arguments) => commands::check::run(&arguments),
        Command::Classify(arguments) => commands::classify::run(&arguments),
        Command::Report(arguments) => commands::report::run(&arguments),
        Command::Parse(arguments) => commands::parse::run(&arguments),
        Command::Import(arguments) => commands::import::run(&arguments),
        Command::Completions { shell } => commands::completions::run(shell),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Fault) => ExitCode::from(1),
        Err(Failure::Usage { message, help }) => {
            console::print_error(&message, help.as_deref());
            ExitCode::from(2)
        }
    }
}
