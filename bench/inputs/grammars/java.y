/* Java 7, in LALR(1) with no conflict and no precedence, so that every peer takes it.

   Up to the tier of comparisons, the rules that end in `_op` derive anything but a lone name. That
   lets the parser shift the `<` of `(List<T>) x` and of `(a < b)` before it tells them apart.
   The lexer splits a `>>` that closes type arguments. */
%token name number string character
%start unit
%%
unit: package imports types | imports types;
package: "package" path ';';
imports: %empty | imports import;
import: "import" path ';' | "import" path '.' '*' ';'
      | "import" "static" path ';' | "import" "static" path '.' '*' ';';
types: %empty | types type_declaration | types ';';
path: name | path '.' name;

/* Types */
type: primitive | reference;
primitive: "boolean" | "byte" | "short" | "int" | "long" | "char" | "float" | "double";
reference: class_type | array_type;
class_type: path | generic_type;
generic_type: path type_arguments | path type_arguments '.' class_type;
array_type: primitive dims | path dims | generic_type dims;
dims: '[' ']' | dims '[' ']';
dims_opt: %empty | dims;
type_arguments: '<' type_argument_list '>';
type_argument_list: type_argument | type_argument_list ',' type_argument;
type_argument: reference | '?' | '?' "extends" reference | '?' "super" reference;
type_parameters: '<' type_parameter_list '>';
type_parameters_opt: %empty | type_parameters;
type_parameter_list: type_parameter | type_parameter_list ',' type_parameter;
type_parameter: name | name "extends" bounds;
bounds: class_type | bounds '&' class_type;
class_types: class_type | class_types ',' class_type;

/* Modifiers and annotations */
modifiers: modifier | modifiers modifier;
modifier: "public" | "protected" | "private" | "static" | "abstract" | "final" | "native"
        | "synchronized" | "transient" | "volatile" | "strictfp" | annotation;
annotation: '@' path | '@' path '(' ')' | '@' path '(' element ')' | '@' path '(' pairs ')';
pairs: pair | pairs ',' pair;
pair: name '=' element;
element: conditional | annotation | '{' '}' | '{' elements '}' | '{' elements ',' '}';
elements: element | elements ',' element;

/* Declarations */
type_declaration: bare_type_declaration | modifiers bare_type_declaration;
bare_type_declaration
    : "class" name type_parameters_opt superclass interfaces class_body
    | "interface" name type_parameters_opt superinterfaces class_body
    | '@' "interface" name class_body
    | "enum" name interfaces '{' constants_opt enum_members '}';
superclass: %empty | "extends" class_type;
superinterfaces: %empty | "extends" class_types;
interfaces: %empty | "implements" class_types;
constants_opt: %empty | constants | constants ',';
constants: constant | constants ',' constant;
constant: name arguments_opt class_body_opt | annotation constant;
enum_members: %empty | ';' members;
class_body: '{' members '}';
class_body_opt: %empty | class_body;
members: %empty | members member;
member: bare_member | modifiers bare_member | type_declaration | block | "static" block | ';';
bare_member: type declarators ';' | method | type_parameters method;
method: type name parameters dims_opt throws method_body
      | "void" name parameters throws method_body
      | name parameters throws block;
method_body: block | ';' | "default" element ';';
throws: %empty | "throws" class_types;
parameters: '(' ')' | '(' parameter_list ')';
parameter_list: parameter | parameter_list ',' parameter;
parameter: variable_type variable | variable_type "..." name;
variable_type: type | modifiers type;
variable: name | name dims;
declarators: declarator | declarators ',' declarator;
declarator: variable | variable '=' initializer;
initializer: expression | array_initializer;
array_initializer: '{' '}' | '{' initializers '}' | '{' initializers ',' '}';
initializers: initializer | initializers ',' initializer;

/* Statements. A closed one has an `else` for each `if` at its end. */
block: '{' block_items '}';
block_items: %empty | block_items block_item;
block_item: local ';' | type_declaration | statement;
local: variable_type declarators;
statement: open | closed;
open: "if" condition statement | "if" condition closed "else" open | prefix open;
closed: simple | "if" condition closed "else" closed | prefix closed;
prefix: name ':'
      | "while" condition
      | "for" '(' for_init ';' expression_opt ';' for_update ')'
      | "for" '(' variable_type variable ':' expression ')';
condition: '(' expression ')';
for_init: %empty | effects | local;
for_update: %empty | effects;
effects: effect | effects ',' effect;
simple: block
      | ';'
      | effect ';'
      | "this" arguments ';'
      | "super" arguments ';'
      | "switch" condition '{' cases '}'
      | "do" statement "while" condition ';'
      | "break" name_opt ';'
      | "continue" name_opt ';'
      | "return" expression_opt ';'
      | "throw" expression ';'
      | "assert" expression ';'
      | "assert" expression ':' expression ';'
      | "synchronized" condition block
      | "try" block handlers
      | "try" '(' resources ')' block
      | "try" '(' resources ')' block handlers;
name_opt: %empty | name;
effect: assignment | pre_step | post_step | call | creation;
cases: %empty | cases label block_items;
label: "case" expression ':' | "default" ':';
handlers: catches | catches "finally" block | "finally" block;
catches: catch | catches catch;
catch: "catch" '(' caught name ')' block;
caught: variable_type | caught '|' class_type;
resources: resource | resources ';' resource;
resource: variable_type name '=' expression;

/* Expressions */
primary: indexable | "new" element_type sizes dims_opt | "new" element_type dims array_initializer;
indexable: literal | "this" | '(' expression ')' | creation | field | call | index
         | path '.' "this" | path '.' "class" | path dims '.' "class"
         | primitive '.' "class" | primitive dims '.' "class" | "void" '.' "class";
literal: number | string | character | "true" | "false" | "null";
element_type: primitive | class_type;
sizes: '[' expression ']' | sizes '[' expression ']';
creation: new | primary '.' new | path '.' new;
new: "new" class_type arguments class_body_opt | "new" path '<' '>' arguments class_body_opt;
field: primary '.' name | "super" '.' name | path '.' "super" '.' name;
call: path arguments | field arguments
    | path '.' type_arguments name arguments | primary '.' type_arguments name arguments;
arguments: '(' ')' | '(' expressions ')';
arguments_opt: %empty | arguments;
expressions: expression | expressions ',' expression;
index: path '[' expression ']' | indexable '[' expression ']';
postfix: path | postfix_op;
postfix_op: primary | post_step;
post_step: postfix "++" | postfix "--";
pre_step: "++" unary | "--" unary;
unsigned: path | unsigned_op;
unsigned_op: postfix_op | '~' unary | '!' unary | cast;
cast: '(' primitive ')' unary | '(' expression ')' unsigned
    | '(' array_type ')' unsigned | '(' generic_type ')' unsigned;
unary: path | unary_op;
unary_op: unsigned_op | pre_step | '+' unary | '-' unary;
product: path | product_op;
product_op: unary_op | product '*' unary | product '/' unary | product '%' unary;
sum: path | sum_op;
sum_op: product_op | sum '+' product | sum '-' product;
shift: path | shift_op;
shift_op: sum_op | shift "<<" sum | shift ">>" sum | shift ">>>" sum;
comparison: shift | path '<' shift | shift_op '<' shift | shift '>' shift
          | shift "<=" shift | shift ">=" shift | shift "instanceof" reference;
equality: comparison | equality "==" comparison | equality "!=" comparison;
bit_and: equality | bit_and '&' equality;
bit_xor: bit_and | bit_xor '^' bit_and;
bit_or: bit_xor | bit_or '|' bit_xor;
conjunction: bit_or | conjunction "&&" bit_or;
disjunction: conjunction | disjunction "||" conjunction;
conditional: disjunction | disjunction '?' expression ':' conditional;
assignment: target assign expression;
target: path | field | index;
assign: '=' | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | ">>>=" | "&=" | "^=" | "|=";
expression: conditional | assignment;
expression_opt: %empty | expression;
