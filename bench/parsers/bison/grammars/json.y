%define api.prefix {json_}
%define api.pure full
%define api.token.raw
%define api.value.type union
%param {Input *input}
%code requires {
#include "checksum.h"
#include "input.h"
}
%code {
DEFINE_LEXER(NUMBER)
}

/* In the order of the Rust enum. */
%token OPEN_BRACE CLOSE_BRACE OPEN_BRACKET CLOSE_BRACKET COMMA COLON TRUE FALSE NIL
%token <uint32_t> STRING NUMBER
%type <uint64_t> value members member elements
%%
start: value { input->result = $1; };
value
    : OPEN_BRACE CLOSE_BRACE { $$ = 1; }
    | OPEN_BRACE members CLOSE_BRACE { $$ = mix(1, $2, 0); }
    | OPEN_BRACKET CLOSE_BRACKET { $$ = 2; }
    | OPEN_BRACKET elements CLOSE_BRACKET { $$ = mix(2, $2, 0); }
    | STRING { $$ = leaf($1); }
    | NUMBER { $$ = leaf($1); }
    | TRUE { $$ = 3; }
    | FALSE { $$ = 4; }
    | NIL { $$ = 5; }
    ;
members
    : member
    | members COMMA member { $$ = mix(3, $1, $3); }
    ;
member
    : STRING COLON value { $$ = mix(4, leaf($1), $3); }
    ;
elements
    : value
    | elements COMMA value { $$ = mix(5, $1, $3); }
    ;
