//! Push parsing: a calculator that asks for more while a statement is incomplete.
//!
//! Run `cargo run --example repl`, and type `x = (1 +`, `2) * 3` and `x * x`.

use std::collections::HashMap;
use std::error::Error;
use std::io::{self, Write};

use logos::Logos;

type Variables = HashMap<String, f64>;

/// It owns its text, since a statement outlives its lines.
#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token {
    #[regex(r"[-+*/()=]", |lexer| lexer.slice().chars().next())]
    Sign(char),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[regex(r"[a-zA-Z_][a-zA-Z_0-9]*", |lexer| lexer.slice().to_owned())]
    Name(String),
}

lrgen::lalr_grammar! {
    %context variables: &mut Variables;
    %error String;
    %tokens Token {
        "+" = Token::Sign('+'), "-" = Token::Sign('-'), "*" = Token::Sign('*'), "/" = Token::Sign('/'),
        "(" = Token::Sign('('), ")" = Token::Sign(')'), "=" = Token::Sign('='),
        number: f64 = Token::Number(value),
        name: String = Token::Name(text),
    }
    %left "+" "-";
    %left "*" "/";
    %precedence NEGATION;

    // The value to print, if any.
    Statement: Option<f64>
        -> Expr?
         | n:name "=" value:Expr => { variables.insert(n, value); None };

    Expr: f64
        -> a:Expr "+" b:Expr         => { a + b }
         | a:Expr "-" b:Expr         => { a - b }
         | a:Expr "*" b:Expr         => { a * b }
         | a:Expr "/" b:Expr         => { a / b }
         | "-" a:Expr %prec NEGATION => { -a }
         | n:name =>? { variables.get(&n).copied().ok_or_else(|| format!("`{n}` has no value")) }
         | "(" Expr ")"
         | number;
}

fn main() -> io::Result<()> {
    let mut variables = Variables::new();
    while let Some(line) = read_line("> ")? {
        match statement(line, &mut variables) {
            Ok(Some(value)) => println!("{value}"),
            Ok(None) => {}
            Err(error) => eprintln!("error: {error}"),
        }
    }
    Ok(())
}

/// Runs the statement that starts on `line`. No line is read twice, so no action runs twice.
fn statement(mut line: String, variables: &mut Variables) -> Result<Option<f64>, Box<dyn Error>> {
    let mut parser = StatementParser::new(variables);
    loop {
        for (token, span) in Token::lexer(&line).spanned() {
            let token = token.map_err(|()| format!("unexpected `{}`", &line[span.clone()]))?;
            parser.push(token, span)?;
        }
        let is_complete = parser.expected().iter().any(|terminal| terminal.is_end());
        match if is_complete { None } else { read_line(". ")? } {
            Some(next) => line = next,
            None => return Ok(parser.finish()?),
        }
    }
}

/// `None` at the end of input.
fn read_line(prompt: &str) -> io::Result<Option<String>> {
    print!("{prompt}");
    io::stdout().flush()?;
    io::stdin().lines().next().transpose()
}
