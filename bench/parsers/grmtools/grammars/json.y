%start Value
%%
Value -> u64
    : "OpenBrace" "CloseBrace" { 1 }
    | "OpenBrace" Members "CloseBrace" { mix(1, $2, 0) }
    | "OpenBracket" "CloseBracket" { 2 }
    | "OpenBracket" Elements "CloseBracket" { mix(2, $2, 0) }
    | "String" { leaf(value($1)) }
    | "Number" { leaf(value($1)) }
    | "True" { 3 }
    | "False" { 4 }
    | "Null" { 5 }
    ;
Members -> u64
    : Member { $1 }
    | Members "Comma" Member { mix(3, $1, $3) }
    ;
Member -> u64
    : "String" "Colon" Value { mix(4, leaf(value($1)), $3) }
    ;
Elements -> u64
    : Value { $1 }
    | Elements "Comma" Value { mix(5, $1, $3) }
    ;
%%
use workloads::checksum::{leaf, mix};

use crate::value;
