//! Repair of input that is wrong all through, where work for each error that grows with the input
//! or with the stack would be quadratic.

use anyhow::{Result, ensure};
use fastrand::Rng;
use harness::{Options, Table, best_interleaved, time};

use crate::{SCALES, growth};

const TOKENS: usize = 5_000;

lrgen::lalr_grammar! {
    %tokens char {
        "{" = '{', "}" = '}', "(" = '(', ")" = ')', ";" = ';', "," = ',', "=" = '=', "+" = '+',
        "if" = 'i', "else" = 'e', "x" = 'x',
    }
    %right "=";
    %left "+";
    pub Block: () -> Statement*;
    Statement -> Expr ";" | "if" Expr "{" Block "}" ("else" "{" Block "}")? | "{" Block "}";
    Expr -> Expr "=" Expr | Expr "+" Expr | Atom;
    Atom -> "x" | "(" Expr ")" | Atom "(" Sep<Expr, ","> ")";
}

/// Makes a text of about this many tokens.
type Text = fn(usize) -> String;

const CASES: [(&str, Text); 9] = [
    ("random tokens", random),
    ("an error at every token", |n| "x ".repeat(n)),
    ("tokens that fit nowhere", |n| "?".repeat(n)),
    ("an error in every statement", |n| "x = x + ;\nx(x;\nx x = x;\n".repeat(n / 14)),
    ("the same, deep in a nest", |n| {
        ["{\n", "x = ;\nx;\nx;\n", "}\n"].map(|s| s.repeat(n / 9)).concat()
    }),
    ("the same, in one right-recursive expression", |n| "x = x = x = x x = ".repeat(n / 9) + "x;"),
    ("every block lacks its `}`", |n| "if x {\n    x = x;\n    x(x);\nx;\n".repeat(n / 14)),
    ("only opening brackets", |n| "{".repeat(n / 2) + &"(".repeat(n / 2)),
    ("closing brackets of the wrong kind", |n| "{".repeat(n / 2) + &")".repeat(n / 2)),
];

fn random(tokens: usize) -> String {
    let (mut rng, all) = (Rng::with_seed(1), b"{}();,=+iexx\n");
    (0..tokens).map(|_| char::from(all[rng.usize(..all.len())])).collect()
}

pub fn report(options: &Options) -> Result<()> {
    if !options.wants_case("repair") {
        return Ok(());
    }
    let rounds = options.rounds(3);
    let caption = format!("Growth of repair, from {TOKENS} tokens, best of {rounds}.");
    let mut table = Table::new(caption, &["input", "ms", "errors"]);
    for (name, text) in CASES {
        let best = best_interleaved(rounds, &SCALES.map(|scale| text(scale * TOKENS)), |text| {
            let tokens = text.char_indices().filter(|(_, c)| !c.is_whitespace());
            let tokens = tokens.map(|(i, c)| (c, i..i + 1));
            let mut errors = Vec::new();
            let parser = BlockParser::new().repair(&mut errors).source(text);
            let (seconds, result) = time(|| parser.parse_spanned(tokens));
            ensure!(result.is_ok(), "{name}: there is no value");
            Ok((seconds * 1e3, errors.len() as f64))
        })?;
        table.row(name, [growth([best[0].0, best[1].0], 2), growth([best[0].1, best[1].1], 0)]);
    }
    table.print();
    Ok(())
}
