%start Program
%left "OrOr"
%left "AndAnd"
%left "Equal" "Less"
%left "Plus" "Minus"
%left "Star" "Slash"
%left "Bang"
%%
Program -> u64
    : Statements { total($1) }
    ;
Statements -> List
    : { empty() }
    | Statements Statement { append($1, $2) }
    ;
Block -> u64
    : "OpenBrace" Statements "CloseBrace" { total($2) }
    ;
Statement -> u64
    : "Let" "Name" "Colon" Type "Assign" Expr "Semicolon" { mix(20, declared(value($2), $4), $6) }
    | "Name" "Assign" Expr "Semicolon" { mix(21, leaf(value($1)), $3) }
    | Call "Semicolon" { $1 }
    | "Return" Expr "Semicolon" { mix(22, $2, 0) }
    | "While" Expr Block { mix(23, $2, $3) }
    | "If" Expr Block { mix(24, $2, $3) }
    | "If" Expr Block "Else" Block { mix(25, mix(24, $2, $3), $5) }
    ;
Type -> u8
    : "Int" { 1 }
    | "OpenBracket" Type "CloseBracket" { array_of($2) }
    ;
Call -> u64
    : "Name" "Open" "Close" { mix(26, leaf(value($1)), 0) }
    | "Name" "Open" Arguments "Close" { mix(26, leaf(value($1)), total($3)) }
    ;
Arguments -> List
    : Expr { append(empty(), $1) }
    | Arguments "Comma" Expr { append($1, $3) }
    ;
Expr -> u64
    : Expr "OrOr" Expr { mix(1, $1, $3) }
    | Expr "AndAnd" Expr { mix(2, $1, $3) }
    | Expr "Equal" Expr { mix(3, $1, $3) }
    | Expr "Less" Expr { mix(4, $1, $3) }
    | Expr "Plus" Expr { mix(5, $1, $3) }
    | Expr "Minus" Expr { mix(6, $1, $3) }
    | Expr "Star" Expr { mix(7, $1, $3) }
    | Expr "Slash" Expr { mix(8, $1, $3) }
    | "Bang" Expr { mix(27, $2, 0) }
    | "Number" { leaf(value($1)) }
    | "Name" { leaf(value($1)) }
    | "Name" "OpenBracket" Expr "CloseBracket" { mix(28, leaf(value($1)), $3) }
    | Call { $1 }
    | "Open" Expr "Close" { $2 }
    ;
%%
use workloads::checksum::{List, append, array_of, declared, empty, leaf, mix, total};

use crate::value;
