//! The commands, their flags and their help.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use lrgen_core::{Algorithm, Grammar};
use lrgen_load::Options;

/// Checks, explains and runs LR grammars, in lrgen's notation or as Yacc, grmtools and LALRPOP files
#[derive(Parser)]
#[command(
    name = "lrgen",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  lrgen check src/parser.rs
  lrgen fix grammar.y --dry-run
  lrgen fmt src/*.rs
  lrgen classify grammar.y
  lrgen report grammar.lrgen --format html -o report.html
  lrgen parse grammar.lrgen '* id = id' --trace
  lrgen generate grammar.y --cover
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
    /// Edit a grammar with the fixes for its conflicts, and print the diff
    Fix(Fix),
    /// Lay out the notation in .lrgen and .rs files
    Fmt(Fmt),
    /// Tell whether a grammar is SLR(1), LALR(1) and LR(1)
    #[command(after_help = "Example:\n  lrgen classify grammar.y")]
    Classify(GrammarChoice),
    /// Print FIRST and FOLLOW, the states, the parsing table and the conflicts
    Report(Report),
    /// Parse the names of terminals, or real text, and print the tree
    Parse(Parse),
    /// Print random sentences that the parser accepts
    Generate(Generate),
    /// Convert a LALRPOP or grmtools grammar to a Rust module, or a Bison grammar to the notation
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
    /// A Yacc, Bison or grmtools file (.y, .yy, .ypp), a LALRPOP file (.lalrpop), a Rust file with
    /// `lalr_grammar!` in it, the notation alone (.lrgen), or `-` for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,
    /// Which of a Rust file's grammars: its number from 1, its start symbol or its module
    #[arg(long, short, value_name = "WHICH")]
    pub grammar: Option<String>,
    /// The lexer of a Yacc grammar, as a .l file of grmtools
    #[arg(long, value_name = "FILE.l", value_hint = ValueHint::FilePath)]
    pub lexer: Option<PathBuf>,
    /// Make a `cfg` option hold: `test`, or `target_os="linux"`
    #[arg(long, value_name = "OPTION")]
    cfg: Vec<String>,
    /// Make `cfg(feature = …)` hold for these features, with commas or spaces between them
    #[arg(long, value_name = "FEATURES")]
    features: Vec<String>,
}

impl GrammarChoice {
    pub fn options(&self) -> Options {
        let features = self.features.iter().flat_map(|list| list.split([',', ' ']));
        let options = features.fold(Options::default(), Options::feature);
        self.cfg.iter().fold(options, |options, cfg| match cfg.split_once('=') {
            Some((name, value)) => options.cfg(name.trim(), Some(value.trim().trim_matches('"'))),
            None => options.cfg(cfg.trim(), None),
        })
    }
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
    /// In HTML, add the parse of this input, step by step: the names of terminals, or else text for
    /// the grammar's %lexer
    #[arg(long, value_name = "INPUT", allow_hyphen_values = true, group = "parsed")]
    pub input: Option<String>,
    /// Like --input, but always text for the %lexer
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, group = "parsed")]
    pub text: Option<String>,
    /// The entry point that parses the input [default: the first]
    #[arg(long, value_name = "RULE", requires = "parsed")]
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
  lrgen parse src/parser.rs 'num + num' --entry Expr
  lrgen parse src/parser.rs --text '1 + 2'
  lrgen parse src/parser.rs --file sample.txt --repair")]
pub struct Parse {
    #[command(flatten)]
    pub file: GrammarChoice,
    #[command(flatten)]
    pub input: ParseInput,
    #[command(flatten)]
    pub construction: Construction,
    /// Mend each error and go on, and print the tree of the mended input
    #[arg(long)]
    pub repair: bool,
    /// Print the stack, the rest of the input and the action at each step
    #[arg(long)]
    pub trace: bool,
    /// The entry point to parse from [default: the first]
    #[arg(long, value_name = "RULE")]
    pub entry: Option<String>,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct ParseInput {
    /// Terminal names; spaces are needed only between words
    #[arg(value_name = "TERMINALS", allow_hyphen_values = true)]
    pub terminals: Option<String>,
    /// Parse this text, with the grammar's %lexer
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// Parse the text in this file, or standard input for `-`
    #[arg(long = "file", value_name = "PATH", value_hint = ValueHint::FilePath)]
    pub text_file: Option<PathBuf>,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  lrgen import grammar.y -o grammar.lrgen
  lrgen import src/calc.y --lexer src/calc.l -o src/calc_y.rs
  lrgen import src/grammar.lalrpop -o src/grammar.rs")]
pub struct Import {
    /// A Yacc, Bison, grmtools or LALRPOP file, or `-` for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,
    /// The lexer of a Yacc grammar, as a .l file of grmtools
    #[arg(long, value_name = "FILE.l", value_hint = ValueHint::FilePath)]
    pub lexer: Option<PathBuf>,
    /// Leave out the code that gives the module the interface of LALRPOP's or grmtools' own
    #[arg(long)]
    pub no_adapter: bool,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "OUT", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  lrgen fix grammar.y --dry-run
  lrgen fix src/parser.rs

The exit status is 1 if errors are left.")]
pub struct Fix {
    #[command(flatten)]
    pub file: GrammarChoice,
    /// Print the diff, and leave the file as it is
    #[arg(long)]
    pub dry_run: bool,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  lrgen fmt grammar.lrgen src/*.rs
  lrgen fmt --check src/parser.rs")]
pub struct Fmt {
    /// The files to edit in place, or `-` to read standard input and write standard output
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    pub paths: Vec<PathBuf>,
    /// Change nothing, but print the diff, and exit with status 1 if there is one
    #[arg(long)]
    pub check: bool,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  lrgen generate grammar.y --count 1000 --seed 7
  lrgen generate grammar.y --cover
  lrgen generate src/parser.rs --text")]
pub struct Generate {
    #[command(flatten)]
    pub file: GrammarChoice,
    #[command(flatten)]
    pub construction: Construction,
    /// How many sentences to print [default: 10, or as many as --cover needs]
    #[arg(long, short = 'n', value_name = "N")]
    pub count: Option<usize>,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// Start with sentences that use every production, and name those that no sentence can use
    #[arg(long)]
    pub cover: bool,
    /// Print text for the grammar's %lexer, not the names of terminals
    #[arg(long)]
    pub text: bool,
    /// End each sentence with a zero byte, for text that has line ends of its own
    #[arg(long, short = '0')]
    pub null: bool,
    /// The entry point whose sentences to make [default: the first]
    #[arg(long, value_name = "RULE")]
    pub entry: Option<String>,
}
