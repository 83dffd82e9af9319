//! Arrow functions, which no LR(1) table tells from parentheses, read with `%fork`:
//!
//! `cargo run --features lexer --example arrows -- "((a, b) => a + b)(1, (c))"`
//!
//! After `(a`, the name is a parameter or an expression, and only a `=>` after the `)` says which.
//! The parser follows both readings, and then runs the actions of the one that is left.

use std::process::ExitCode;

lrgen::lalr_grammar! {
    %lexer { skip r"\s+", name = "[a-z]+", number = "[0-9]+" }

    /// Shows an expression in prefix form.
    pub Expr: String
        -> parameters:Parameters "=>" body:Expr
               => { format!("(fn [{}] {body})", parameters.join(" ")) }
         | Sum;

    Parameters: Vec<&'src str>
        -> parameter:Parameter => { vec![parameter] }
         | "(" Sep<Parameter, ","> ")";

    // These two reductions are the only conflict. Any other would still be a compile error.
    Parameter: &'src str -> name %fork;
    Variable: String -> name:name %fork => { name.to_owned() };

    Sum: String -> left:Sum "+" right:Call => { format!("(+ {left} {right})") } | Call;

    Call: String
        -> callee:Call "(" arguments:Sep<Expr, ","> ")"
               => { format!("(call {callee} [{}])", arguments.join(" ")) }
         | "(" items:Sep1<Expr, ","> ")" => {
               if let [only] = &items[..] { only.clone() } else { format!("(, {})", items.join(" ")) }
           }
         | number:number => { number.to_owned() }
         | Variable;
}

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match ExprParser::new().parse_str(&text) {
        Ok(expression) => {
            println!("{expression}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}: {error}", lrgen::line_column(&text, error.span().start));
            ExitCode::FAILURE
        }
    }
}
