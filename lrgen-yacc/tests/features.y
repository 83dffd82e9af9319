/* One of everything that the reader must understand or step over. %% { */
%{
#include <vector>
static const char *closer = "%}"; /* %} */
%}
%require "3.2"
%language "c++"
%skeleton "lalr1.cc"
%header
%locations
%name-prefix="calc"
%error_verbose
%define api.namespace {a::b}
%define parse.trace
%code requires { struct S { char c = '}'; }; }
%union { int number; }
%param {int a} {int b}
%initial-action { a = 0; };
%printer { yyo << "}"; } <*> <> NAME ';'
%destructor { } <std::vector<std::pair<int, decltype(p->q)>>>

%token END 0 "end of file"
%token <number> NUMBER 0x12c _("a number"), NAME
%term ASSIGN ":="
%nterm <number> sum
%binary '<'
%left '+'
%precedence NEGATION
%start unit
%expect 0

%%

line.list: %empty | line.list a-line
a-line[out]
    : sum[value] '\n' { print($value); }
    | NAME <number>{ $$ = 1; }[scope] ":=" sum ';' // A typed mid-rule action.
    | error '\012'
    ;;
#line 40 "elsewhere.y"
unit: line.list "end of file";

sum: sum '+' sum { }
   | sum '<' sum { }
   | '-' sum { } %prec NEGATION
   | "a number"
   | '{' sum '}' { }
   ;
   | LATE { }

%token LATE;

%%
int main() { return 5 % 2; }
