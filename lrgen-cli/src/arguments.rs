//! The commands, their flags and their help.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use lrgen_core::{Algorithm, Grammar};

/// Checks, explains and runs LR grammars, in lrgen's notation or as Yacc and Bison files
#[derive(Parser)]
#[command(
    name = "lrgen",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  lrgen check src/parser.rs
  lrgen classify grammar.y
  lrgen report grammar.lrgen --format html -o report.html
  lrgen parse grammar.lrgen '* id = id' --trace
  lrgen import grammar.y

Exit status:
  0  success
  1  a fault in the grammar or in the parsed input
  2  bad usage, or a file that cannot be read or written"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Show a grammar's errors, warnings and conflicts, and count its rules and states
    Check(Check),
    /// Tell whether a grammar is SLR(1), LALR(1) and LR(1)
    #[command(after_help = "Example:\n  lrgen classify grammar.y")]
    Classify(GrammarChoice),
    /// Print FIRST and FOLLOW, the states, the parsing table and the conflicts
    Report(Report),
    /// Parse a string of terminal names and print its tree
    Parse(Parse),
    /// Print a Yacc or Bison grammar in lrgen's notation, without its C code
    Import(Import),
    /// Print a script that completes lrgen's commands in a shell
    #[command(after_help = "\
Examples:
  source <(lrgen completions bash)
  lrgen completions fish > ~/.config/fish/completions/lrgen.fish")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct GrammarChoice {
    /// A Yacc or Bison file (.y, .yy, .ypp), a Rust file with `lalr_grammar!` in it, the notation
    /// alone (.lrgen), or `-` for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,
    /// Which of a Rust file's grammars: its number from 1, its start symbol or its module
    #[arg(long, short, value_name = "WHICH")]
    pub grammar: Option<String>,
}

#[derive(Args)]
pub struct Construction {
    /// How to build the table [default: as the grammar says, or else lalr]
    #[arg(long, short, value_name = "NAME", value_parser = algorithm_parser())]
    algorithm: Option<Algorithm>,
}

impl Construction {
    pub fn algorithm(&self, grammar: &Grammar) -> Algorithm {
        self.algorithm.unwrap_or(grammar.settings().algorithm)
    }
}

fn algorithm_parser() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|algorithm| algorithm.name()))
        .try_map(|name| Algorithm::from_name(&name).ok_or("no such algorithm"))
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  lrgen check src/parser.rs
  lrgen check grammar.y --algorithm ielr
  lrgen check grammar.y --format json")]
pub struct Check {
    #[command(flatten)]
    pub file: GrammarChoice,
    #[command(flatten)]
    pub construction: Construction,
    /// For people, or for programs
    #[arg(long, short, value_enum, default_value_t = CheckFormat::Text)]
    pub format: CheckFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum CheckFormat {
    Text,
    Json,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  lrgen report grammar.lrgen --symbolic
  lrgen report grammar.y --algorithm lr1 --format dot | dot -Tsvg > automaton.svg
  lrgen report grammar.lrgen --format html --input '* id = id' -o report.html")]
pub struct Report {
    #[command(flatten)]
    pub file: GrammarChoice,
    #[command(flatten)]
    pub construction: Construction,
    /// The kind of report [default: by the extension of OUT, or else text]
    #[arg(long, short, value_enum)]
    pub format: Option<ReportFormat>,
    /// Add the variables of the symbolic automaton, their equations and their solution
    #[arg(long)]
    pub symbolic: bool,
    /// In HTML, add the parse of these terminals, step by step
    #[arg(long, value_name = "TERMINALS", allow_hyphen_values = true)]
    pub input: Option<String>,
    /// The entry point that parses --input [default: the first]
    #[arg(long, value_name = "RULE", requires = "input")]
    pub entry: Option<String>,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "OUT", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ReportFormat {
    Text,
    Json,
    #[value(alias = "gv")]
    Dot,
    #[value(alias = "htm")]
    Html,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  lrgen parse grammar.lrgen '* id = id'
  lrgen parse grammar.lrgen '*id=id' --trace
  lrgen parse src/parser.rs 'num + num' --entry Expr")]
pub struct Parse {
    #[command(flatten)]
    pub file: GrammarChoice,
    /// Terminal names; spaces are needed only between words
    #[arg(value_name = "TERMINALS", allow_hyphen_values = true)]
    pub input: String,
    #[command(flatten)]
    pub construction: Construction,
    /// Print the stack, the rest of the input and the action at each step
    #[arg(long)]
    pub trace: bool,
    /// The entry point to parse from [default: the first]
    #[arg(long, value_name = "RULE")]
    pub entry: Option<String>,
}

#[derive(Args)]
#[command(after_help = "Example:\n  lrgen import grammar.y -o grammar.lrgen")]
pub struct Import {
    /// A Yacc or Bison file, or `-` for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "OUT", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
}
