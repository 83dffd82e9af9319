//! Precedence, actions and a `logos` lexer: `cargo run --example calc -- "2 * (3 + 4) ^ 2"`.

use std::process::ExitCode;

use logos::Logos;

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
}

lrgen::lalr_grammar! {
    %error &'static str;
    %tokens Token {
        "+" = Token::Plus, "-" = Token::Minus, "*" = Token::Star, "/" = Token::Slash,
        "^" = Token::Caret, "(" = Token::Open, ")" = Token::Close,
        number: f64 = Token::Number(value),
    }
    %left "+" "-";
    %left "*" "/";
    %precedence NEGATION;
    %right "^";

    Expr: f64
        -> a:Expr "+" b:Expr => { a + b }
         | a:Expr "-" b:Expr => { a - b }
         | a:Expr "*" b:Expr => { a * b }
         | a:Expr "/" b:Expr =>? { if b == 0.0 { Err("division by zero") } else { Ok(a / b) } }
         | a:Expr "^" b:Expr => { a.powf(b) }
         | "-" a:Expr %prec NEGATION => { -a }
         | "(" Expr ")"
         | number;
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    if words.is_empty() {
        eprintln!("usage: calc EXPRESSION");
        return ExitCode::from(2);
    }
    let text = words.join(" ".as_ref()).to_string_lossy().into_owned();
    match ExprParser::new().parse_spanned(Token::lexer(&text).spanned()) {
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
