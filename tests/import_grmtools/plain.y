%actiontype u64
%%
Sum: Sum "+" Number { $1 + $3 } | Number { $1 };
Number: "INT" { $lexer.span_str($1.unwrap().span()).parse().unwrap() };
