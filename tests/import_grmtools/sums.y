// Sums with variables.

%start Program
%avoid_insert "INT"
%epp NAME "a name"
%parse-param scale: u64
%left "+"
%left "*"
%%
Program -> Vec<Result<(&'input str, u64, Span), Span>>:
      /* No statement is needed. */ { Vec::new() }
    | Program Let ";" { $1.push($2); $1 }
    ;

Let -> Result<(&'input str, u64, Span), Span>:
      "LET" "NAME" "=" Sum {
          let name = $2.map_err(|inserted| inserted.span())?;
          Ok(($lexer.span_str(name.span()), $4? * scale, $span))
      }
    ;

Sum -> Result<u64, Span>:
      Sum "+" Sum { Ok($1? + $3?) }
    | Sum "*" Sum { Ok($1? * $3?) } // This binds tighter.
    | "(" Sum ")" { $2 }
    | "INT" { $lexer.span_str($span).parse().map_err(|_| $span) }
    ;
%%
use cfgrammar::Span;
