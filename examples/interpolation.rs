//! Strings with expressions in them, which a lexer with two modes reads:
//!
//! `cargo run --features lexer --example interpolation -- '"${2 + 3} is ${"fi" + "ve"}"'`

use std::fmt;
use std::process::ExitCode;

enum Value {
    Number(u64),
    Text(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// Adds two numbers, and joins anything else.
fn add(left: Value, right: Value) -> Value {
    match (left, right) {
        (Value::Number(left), Value::Number(right)) => Value::Number(left.saturating_add(right)),
        (left, right) => Value::Text(format!("{left}{right}")),
    }
}

lrgen::lalr_grammar! {
    %lexer {
        skip r"\s+",
        number: u64 = "[0-9]+",
        "\"" push Text,
        // A block pushes too, so that its `}` does not end the `${` around it.
        "{" push Main,
        "}" pop,

        mode Text {
            characters = r#"[^"$\\]+|\$"#,
            characters = r"\\n" => |_| { "\n" },
            characters = r#"\\["$\\]"# => |text| { &text[1..] },
            "${" push Main,
            "\"" pop,
        },
    }

    Sum: Value -> left:Sum "+" right:Term => { add(left, right) } | Term;

    Term: Value
        -> number:number         => { Value::Number(number) }
         | "\"" parts:Part* "\"" => { Value::Text(parts.concat()) }
         | "{" Sum "}";

    Part: String
        -> text:characters    => { text.to_owned() }
         | "${" value:Sum "}" => { value.to_string() };
}

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match SumParser::new().parse_str(&text) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}: {error}", lrgen::line_column(&text, error.span().start));
            ExitCode::FAILURE
        }
    }
}
