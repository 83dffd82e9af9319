/* Forks that more input decides, forks that %dprec decides, and one that nothing decides. */
%glr-parser
%token NAME ARROW IF ELSE
%right ARROW
%left '+'
%left '*'
%precedence '('
%%
program: %empty | program statement;
statement: declaration ';' %dprec 2 | expression ';' %dprec 1 | IF NAME statement | IF NAME statement ELSE statement;
declaration: type declarator | type declarator '=' expression;
type: NAME;
declarator: NAME | '*' declarator | '(' declarator ')';
expression
    : NAME
    | expression '+' expression
    | expression '*' expression
    | expression '(' expression ')'
    | '(' expression ')'
    | '(' parameters ')' ARROW expression;
parameters: %empty | names;
names: NAME | names ',' NAME;
