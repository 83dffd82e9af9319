/* Two more statements for java.y, each with a conflict that no fixed lookahead decides. Their
   keywords keep Java itself clear of the forks. */

/* An arrow function or a tuple: both live until the token after the closing parenthesis. */
simple: "let" name '=' arrow_or_tuple ';';
arrow_or_tuple: '(' bindings ')' "=>" expression | '(' expressions ')';
bindings: binding | bindings ',' binding;
binding: name;

/* A pointer's declaration or a product: `a * b` is both, and the later alternative is preferred. */
simple: "unsafe" pointer_or_product ';';
pointer_or_product: expression | class_type '*' name;
