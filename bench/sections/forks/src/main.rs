//! What forks cost where the input meets none, and where it meets one in every statement.

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use grammars::{Tool, YaccFile};
use harness::{Options, Table};
use lrgen_core::TerminalId;
use race::{Entrant, Tokens, Values, cells, race};

const JAVA: &str = include_str!("../../../inputs/grammars/java.y");
const STATEMENTS: &str = include_str!("statements.y");
const TOKENS: usize = 300_000;

/// Writes one random statement, as the names of its terminals.
type Statement = fn(&mut Rng) -> String;

const FORKING: [(&str, Statement); 3] = [
    ("arrow or tuple, 1 to 4 names", |rng| arrow_or_tuple(rng, 4)),
    ("arrow or tuple, 1 to 40 names", |rng| arrow_or_tuple(rng, 40)),
    ("pointer or product, half of them ambiguous", pointer_or_product),
];

fn expression(rng: &mut Rng) -> &'static str {
    const ALL: [&str; 6] =
        ["name", "name", "number", "name + number", "name ( name )", "name . name == string"];
    ALL[rng.usize(..ALL.len())]
}

fn arrow_or_tuple(rng: &mut Rng, most: usize) -> String {
    let names = vec!["name"; rng.usize(1..=most)].join(" , ");
    match rng.u8(..3) {
        0 => format!("let name = ( {names} ) ;"),
        1 => format!("let name = ( {names} , {} ) ;", expression(rng)),
        _ => format!("let name = ( {names} ) => {} ;", expression(rng)),
    }
}

fn pointer_or_product(rng: &mut Rng) -> String {
    match rng.bool() {
        true => "unsafe name * name ;".to_owned(),
        false => format!("unsafe name * name - {} ;", expression(rng)),
    }
}

/// A class with one long block of statements.
fn forking_input(file: &YaccFile, name: &str, statement: Statement) -> Result<Tokens> {
    let grammar = &file.grammar;
    let terminals = |text: &str| {
        let find = |name| grammar.terminals().find(|&t| grammar.name(t) == name);
        let all = text.split(' ').map(|name| find(name).with_context(|| format!("no {name}")));
        all.collect::<Result<Vec<TerminalId>>>()
    };
    let (mut sentence, mut rng) = (terminals("class name { {")?, Rng::with_seed(1));
    while sentence.len() < TOKENS {
        sentence.extend(terminals(&statement(&mut rng))?);
    }
    sentence.extend(terminals("} }")?);
    Tokens::write(name, &[sentence])
}

/// Sentences of Java alone, which meet no fork.
fn java_input(file: &YaccFile, options: &Options) -> Result<(String, Tokens)> {
    // The added statements come last, so Java's terminals have the same ids without them.
    let java = YaccFile::generated("java", JAVA)?;
    ensure!(java.grammar.terminals().all(|t| java.grammar.name(t) == file.grammar.name(t)));
    Tokens::for_grammar(&java, options)
}

fn main() -> Result<()> {
    let options = Options::read(&["lrgen", "bison"])?;
    let settled = YaccFile::generated("java", &format!("{JAVA}{STATEMENTS}"))?;
    let forking = settled.with_forks("pointer_or_product")?;
    let build =
        |file, tool, variant| Entrant { file, tool, variant, values: Values::default() }.build();
    let tools =
        Vec::from_iter([Tool::Lrgen, Tool::Bison].into_iter().filter(|t| options.wants(t.name())));
    let unit = options.unit();

    if options.wants_case("none") {
        let (input, tokens) = java_input(&settled, &options)?;
        let caption = format!("Input that meets no fork, {input}: {unit} a token.");
        let mut table = Table::new(caption, &["parser", "without forks", "with forks"]);
        for &tool in &tools {
            let programs = [build(&settled, tool, "settled")?, build(&forking, tool, "forks")?];
            table.row(tool.name(), cells(&race(&programs, &tokens, &options)?));
        }
        table.print();
    }

    let programs = tools.iter().map(|&tool| build(&forking, tool, "forks"));
    let programs = programs.collect::<Result<Vec<_>>>()?;
    let header = Vec::from_iter(["statements"].into_iter().chain(tools.iter().map(|t| t.name())));
    let mut table = Table::new(format!("A fork in every statement: {unit} a token."), &header);
    for (i, (name, statement)) in FORKING.into_iter().enumerate() {
        if options.wants_case(name) {
            let tokens = forking_input(&forking, &format!("forks-{i}"), statement)?;
            table.row(name, cells(&race(&programs, &tokens, &options)?));
        }
    }
    table.print();
    Ok(())
}
