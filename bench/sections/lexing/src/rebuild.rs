//! Rebuilds one grammar of many keywords, with `%lexer` and with `%tokens`.

use std::fs;

use anyhow::Result;
use grammars::{Package, Tool};
use harness::{Options, Table, best_interleaved, ratio};

const KEYWORDS: usize = 400;

/// Distinct words of three to eleven letters.
fn keywords() -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut words = std::collections::BTreeSet::new();
    while words.len() < KEYWORDS {
        words.insert((0..rng.usize(3..12)).map(|_| rng.lowercase()).collect());
    }
    words.into_iter().collect()
}

/// A program whose one action has the value `revision`.
fn source(has_lexer: bool, revision: u32) -> String {
    let keywords = keywords();
    let entries = keywords.iter().zip(1..).map(|(word, number)| match has_lexer {
        true => format!("{word:?} = \"(?i){word}\",\n"),
        false => format!("{word:?} = {number},\n"),
    });
    let (start, name, call) = match has_lexer {
        true => (
            r#"%lexer { skip r"\s+","#,
            r#"r"\p{XID_Start}\p{XID_Continue}*""#,
            r#"parse_str("é")"#,
        ),
        false => ("%tokens u16 {", "0", "parse([0])"),
    };
    let entries: String = entries.collect();
    let alternatives: String = keywords.iter().map(|word| format!(" | {word:?}")).collect();
    format!(
        "lrgen::lalr_grammar! {{\n{start}\n{entries}name = {name} }}\n\
         pub Text: u32 -> Word* => {{ {revision} }};\nWord: () -> name{alternatives};\n}}\n\
         fn main() {{ assert!(TextParser::new().{call}.is_ok()); }}\n"
    )
}

fn package(name: &str) -> Result<Package> {
    let package = Package::new("lexing", Tool::Lrgen, name)?;
    let manifest = fs::read_to_string(package.folder.join("Cargo.toml"))?;
    package.write("Cargo.toml", &(manifest + "lrgen.features = [\"lexer\"]\n"))?;
    Ok(package)
}

pub fn measure(options: &Options) -> Result<()> {
    let rounds = options.rounds(5);
    let inputs = [("%tokens", package("tokens")?), ("%lexer", package("lexer")?)];
    let mut revision = 0;
    // The first round builds from nothing, and so is never the best.
    let seconds = best_interleaved(rounds + 1, &inputs, |(input, package)| {
        revision += 1;
        package.write("src/main.rs", &source(*input == "%lexer", revision))?;
        Ok(package.cargo(&["build"])?.seconds)
    })?;
    let caption = format!(
        "A debug rebuild with {KEYWORDS} keywords in any case and Unicode names, best of {rounds}."
    );
    let mut table = Table::new(caption, &["input", "seconds", "time"]);
    for ((input, _), &own) in inputs.iter().zip(&seconds) {
        table.row(*input, [format!("{own:.2}"), ratio(own, seconds[0])]);
    }
    table.print();
    Ok(())
}
