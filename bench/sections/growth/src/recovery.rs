//! Recovery from many errors over a deep stack, where a walk down it for each would be quadratic.

use anyhow::{Result, ensure};
use harness::{Options, Table, best_interleaved, time};

use crate::{SCALES, growth};

const REPEATS: usize = 2_000;

lrgen::lalr_grammar! {
    %tokens char { "{" = '{', "}" = '}', ";" = ';', "x" = 'x' }
    pub List: usize -> %empty => { 0 } | first:Item rest:List => { first + rest };
    Item: usize -> "x" ";" => { 1 } | error ";" => { 0 } | "{" List "}";
}

/// A name, and the pieces of the input, each of which is repeated.
const CASES: [(&str, [&str; 2]); 5] = [
    ("deep nest", ["{x;?;x;", "}"]),
    ("right-recursive list", ["x;?;x;", ""]),
    ("the same, where the bad token could end a list", ["x;};x;", ""]),
    ("the same, with all errors at its end", ["x;", "?;x;x;"]),
    ("the same, with one long run of bad tokens", ["x;", "?}"]),
];

pub fn report(options: &Options) -> Result<()> {
    if !options.wants_case("recovery") {
        return Ok(());
    }
    let rounds = options.rounds(5);
    let header = ["input", "errors", "ms"];
    let mut table = Table::new(format!("Growth of recovery, best of {rounds}."), &header);
    for (name, pieces) in CASES {
        let text = |scale| pieces.map(|piece| piece.repeat(scale * REPEATS)).concat() + "?;";
        let best = best_interleaved(rounds, &SCALES.map(text), |text| {
            let mut errors = Vec::new();
            let (seconds, result) =
                time(|| ListParser::new().recover(&mut errors).parse(text.chars()));
            ensure!(result.is_ok(), "{name}: the parser did not recover");
            Ok((errors.len() as f64, seconds * 1e3))
        })?;
        table.row(name, [growth([best[0].0, best[1].0], 0), growth([best[0].1, best[1].1], 2)]);
    }
    table.print();
    Ok(())
}
