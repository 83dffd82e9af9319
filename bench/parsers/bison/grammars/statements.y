%define api.prefix {statements_}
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
%token OR_OR AND_AND EQUAL LESS PLUS MINUS STAR SLASH BANG
%token OPEN CLOSE OPEN_BRACE CLOSE_BRACE OPEN_BRACKET CLOSE_BRACKET COMMA COLON SEMICOLON
%token ASSIGN LET IF ELSE WHILE RETURN INT
%token <uint32_t> NAME NUMBER
%type <uint64_t> program block statement call expr
%type <uint8_t> type
%type <List> statements arguments
%left OR_OR
%left AND_AND
%left EQUAL LESS
%left PLUS MINUS
%left STAR SLASH
%left BANG
%%
start: program { input->result = $1; };
program
    : statements { $$ = total($1); }
    ;
statements
    : %empty { $$ = empty(); }
    | statements statement { $$ = append($1, $2); }
    ;
block
    : OPEN_BRACE statements CLOSE_BRACE { $$ = total($2); }
    ;
statement
    : LET NAME COLON type ASSIGN expr SEMICOLON { $$ = mix(20, declared($2, $4), $6); }
    | NAME ASSIGN expr SEMICOLON { $$ = mix(21, leaf($1), $3); }
    | call SEMICOLON
    | RETURN expr SEMICOLON { $$ = mix(22, $2, 0); }
    | WHILE expr block { $$ = mix(23, $2, $3); }
    | IF expr block { $$ = mix(24, $2, $3); }
    | IF expr block ELSE block { $$ = mix(25, mix(24, $2, $3), $5); }
    ;
type
    : INT { $$ = 1; }
    | OPEN_BRACKET type CLOSE_BRACKET { $$ = array_of($2); }
    ;
call
    : NAME OPEN CLOSE { $$ = mix(26, leaf($1), 0); }
    | NAME OPEN arguments CLOSE { $$ = mix(26, leaf($1), total($3)); }
    ;
arguments
    : expr { $$ = append(empty(), $1); }
    | arguments COMMA expr { $$ = append($1, $3); }
    ;
expr
    : expr OR_OR expr { $$ = mix(1, $1, $3); }
    | expr AND_AND expr { $$ = mix(2, $1, $3); }
    | expr EQUAL expr { $$ = mix(3, $1, $3); }
    | expr LESS expr { $$ = mix(4, $1, $3); }
    | expr PLUS expr { $$ = mix(5, $1, $3); }
    | expr MINUS expr { $$ = mix(6, $1, $3); }
    | expr STAR expr { $$ = mix(7, $1, $3); }
    | expr SLASH expr { $$ = mix(8, $1, $3); }
    | BANG expr { $$ = mix(27, $2, 0); }
    | NUMBER { $$ = leaf($1); }
    | NAME { $$ = leaf($1); }
    | NAME OPEN_BRACKET expr CLOSE_BRACKET { $$ = mix(28, leaf($1), $3); }
    | call
    | OPEN expr CLOSE { $$ = $2; }
    ;
