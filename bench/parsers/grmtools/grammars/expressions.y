%start Disjunction
%%
Disjunction -> u64
    : Disjunction "OrOr" Conjunction { mix(1, $1, $3) }
    | Conjunction { $1 }
    ;
Conjunction -> u64
    : Conjunction "AndAnd" BitOr { mix(2, $1, $3) }
    | BitOr { $1 }
    ;
BitOr -> u64
    : BitOr "Pipe" BitAnd { mix(3, $1, $3) }
    | BitAnd { $1 }
    ;
BitAnd -> u64
    : BitAnd "Ampersand" Equality { mix(4, $1, $3) }
    | Equality { $1 }
    ;
Equality -> u64
    : Equality "Equal" Comparison { mix(5, $1, $3) }
    | Equality "NotEqual" Comparison { mix(6, $1, $3) }
    | Comparison { $1 }
    ;
Comparison -> u64
    : Comparison "Less" Sum { mix(7, $1, $3) }
    | Comparison "Greater" Sum { mix(8, $1, $3) }
    | Sum { $1 }
    ;
Sum -> u64
    : Sum "Plus" Product { mix(9, $1, $3) }
    | Sum "Minus" Product { mix(10, $1, $3) }
    | Product { $1 }
    ;
Product -> u64
    : Product "Star" Atom { mix(11, $1, $3) }
    | Product "Slash" Atom { mix(12, $1, $3) }
    | Atom { $1 }
    ;
Atom -> u64
    : "Number" { leaf(value($1)) }
    | "Open" Disjunction "Close" { $2 }
    ;
%%
use workloads::checksum::{leaf, mix};

use crate::value;
