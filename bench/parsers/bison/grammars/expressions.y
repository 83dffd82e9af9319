%define api.prefix {expressions_}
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
%token OR_OR AND_AND PIPE AMPERSAND EQUAL NOT_EQUAL LESS GREATER PLUS
%token MINUS STAR SLASH OPEN CLOSE
%token <uint32_t> NUMBER
%type <uint64_t> disjunction conjunction bit_or bit_and equality comparison sum product atom
%%
start: disjunction { input->result = $1; };
disjunction
    : disjunction OR_OR conjunction { $$ = mix(1, $1, $3); }
    | conjunction
    ;
conjunction
    : conjunction AND_AND bit_or { $$ = mix(2, $1, $3); }
    | bit_or
    ;
bit_or
    : bit_or PIPE bit_and { $$ = mix(3, $1, $3); }
    | bit_and
    ;
bit_and
    : bit_and AMPERSAND equality { $$ = mix(4, $1, $3); }
    | equality
    ;
equality
    : equality EQUAL comparison { $$ = mix(5, $1, $3); }
    | equality NOT_EQUAL comparison { $$ = mix(6, $1, $3); }
    | comparison
    ;
comparison
    : comparison LESS sum { $$ = mix(7, $1, $3); }
    | comparison GREATER sum { $$ = mix(8, $1, $3); }
    | sum
    ;
sum
    : sum PLUS product { $$ = mix(9, $1, $3); }
    | sum MINUS product { $$ = mix(10, $1, $3); }
    | product
    ;
product
    : product STAR atom { $$ = mix(11, $1, $3); }
    | product SLASH atom { $$ = mix(12, $1, $3); }
    | atom
    ;
atom
    : NUMBER { $$ = leaf($1); }
    | OPEN disjunction CLOSE { $$ = $2; }
    ;
