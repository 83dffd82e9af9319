//! The syntax of Python 3.11, after its language reference.
//!
//! Nodes have the names and the spans of CPython's `ast` module, with those in lower case written
//! as `WithItem` for `withitem`. `Block`, `Decorator`, `Else`, `Finally` and `Parenthesized` are
//! extra. An f-string is one token, so the expressions in it are not checked.
//!
//! The parser forks in three places: where a list or a tuple may be a target or an
//! expression, where `match` may be a name, and after `with (`.

lrgen::lalr_grammar! {
    %syntax ast;
    // LALR(1) would merge the states of targets in different places, and fork in every `for`.
    %algorithm ielr;

    %lexer {
        skip r"[ \t\f]+",
        skip comment = r"#[^\r\n]*",
        skip continuation = r"\\(\r?\n|\r)(?=(?s:.))",

        name = r"[_\p{XID_Start}]\p{XID_Continue}*",

        define digits = "[0-9](_?[0-9])*",
        define point = r"(?&digits)?\.(?&digits)|(?&digits)\.",
        define float = "(?&point)|((?&point)|(?&digits))[eE][-+]?(?&digits)",
        number = "[1-9](_?[0-9])*|0(_?0)*|(?&float)",
        number = "0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+",
        imaginary = "((?&float)|(?&digits))[jJ]",

        // What may follow a backslash: in raw text, text, raw bytes and bytes.
        define hex = "[0-9a-fA-F]",
        define r = r"\\(\r\n|(?s:.))",
        define t = r"\\(\r\n|[^xuUN]|x(?&hex){2}|u(?&hex){4}|U00(0(?&hex)|10)(?&hex){4}|N\{[-a-zA-Z0-9 ]+\})",
        define rb = r"\\(\r\n|[[:ascii:]])",
        define b = r"\\(\r\n|[[:ascii:]--x]|x(?&hex){2})",
        // Each in all four kinds of quotes. Two quotes before a third are not an empty string.
        define raw_text = r#"(?x) '([^'\\\r\n]|(?&r))+' | ''(?!') | '''([^\\]|(?&r))*?'''
                                | "([^"\\\r\n]|(?&r))+" | ""(?!") | """([^\\]|(?&r))*?""" "#,
        define text = r#"(?x) '([^'\\\r\n]|(?&t))+' | ''(?!') | '''([^\\]|(?&t))*?'''
                            | "([^"\\\r\n]|(?&t))+" | ""(?!") | """([^\\]|(?&t))*?""" "#,
        define raw_ascii = r#"(?x)
              '([[:ascii:]--['\\\r\n]]|(?&rb))+' | ''(?!') | '''([[:ascii:]--\\]|(?&rb))*?'''
            | "([[:ascii:]--["\\\r\n]]|(?&rb))+" | ""(?!") | """([[:ascii:]--\\]|(?&rb))*?""" "#,
        define ascii = r#"(?x)
              '([[:ascii:]--['\\\r\n]]|(?&b))+' | ''(?!') | '''([[:ascii:]--\\]|(?&b))*?'''
            | "([[:ascii:]--["\\\r\n]]|(?&b))+" | ""(?!") | """([[:ascii:]--\\]|(?&b))*?""" "#,
        #[label("a string")]
        string = "[uU]?(?&text)|[rR](?&raw_text)",
        #[label("a string")]
        f_string = "[fF](?&text)|([fF][rR]|[rR][fF])(?&raw_text)",
        #[label("a string")]
        byte_string = "[bB](?&ascii)|([bB][rR]|[rR][bB])(?&raw_ascii)",
    }
    %layout newline indent dedent;
    %fallback name: "match" "case";

    %left "|";
    %left "^";
    %left "&";
    %left "<<" ">>";
    %left "+" "-";
    %left "*" "@" "/" "//" "%";
    %precedence UNARY;
    %right "**";

    /// A file.
    pub Module -> body:Statement*;

    // Statements

    #[label("a statement")]
    Statement -> Line | FunctionDef | ClassDef | If | While | For | With | Try | Match;

    #[transparent]
    Line -> Simple newline | Simple ";" newline | Simple ";" Line;

    /// The statements after a `:`.
    Block
        -> newline #[message("a block must be indented")] indent body:Statement+ dedent
         | body:Line;

    Simple
        -> value:Values                                    => Expr
         | Assignees value:Values                          => Assign
         | target:SingleTarget op:AugmentedOp value:Values => AugAssign
         | target:SingleTarget ":" annotation:Expression ("=" value:Values)? => AnnAssign
         | "return" value:StarExpressions?                 => Return
         | "raise" (exception:Expression ("from" cause:Expression)?)? => Raise
         | "assert" test:Expression ("," message:Expression)? => Assert
         | "del" targets:Commas<DelTarget>                 => Delete
         | "global" names:Sep1<name, ",">                  => Global
         | "nonlocal" names:Sep1<name, ",">                => Nonlocal
         | "import" names:Sep1<ModuleAlias, ",">           => Import
         | "from" (Dot+ | Dot* DottedName) "import" Imported => ImportFrom
         | "pass"                                          => Pass
         | "break"                                         => Break
         | "continue"                                      => Continue;

    #[transparent]
    Assignees -> targets:Targets "=" | Assignees targets:Targets "=";

    #[transparent]
    AugmentedOp
        -> "+="
         | "-="
         | "*="
         | "@="
         | "/="
         | "//="
         | "%="
         | "**="
         | "&="
         | "|="
         | "^="
         | "<<="
         | ">>=";

    #[transparent]
    Dot -> "." | "...";
    #[transparent]
    DottedName -> Sep1<name, ".">;
    #[transparent]
    Imported -> names:Sep1<NameAlias, ","> | "(" names:Commas<NameAlias> ")" | names:Everything;
    ModuleAlias -> DottedName ("as" asname:name)? => Alias;
    NameAlias -> name ("as" asname:name)? => Alias;
    Everything -> "*" => Alias;

    If -> "if" test:NamedExpression ":" body:Block orelse:Otherwise?;
    Otherwise -> "elif" test:NamedExpression ":" body:Block orelse:Otherwise? => If | Else;
    Else -> "else" ":" body:Block;

    While -> "while" test:NamedExpression ":" body:Block orelse:Else?;

    For
        -> "for" target:Targets "in" iter:StarExpressions ":" body:Block orelse:Else?
         | "async" "for" target:Targets "in" iter:StarExpressions ":" body:Block orelse:Else?
               => AsyncFor;

    With
        -> "with" WithItems ":" body:Block
         | "async" "with" WithItems ":" body:Block => AsyncWith;

    // `with (a, b):` has two items, not a tuple.
    #[transparent]
    WithItems -> "(" items:Commas<WithItem> ")" %prefer 2 | items:Sep1<WithItem, ","> %prefer 1;
    WithItem -> context:Expression %fork | context:Expression "as" target:StarTarget;

    Try
        -> "try" ":" body:Block finalbody:Finally
         | "try" ":" body:Block handlers:ExceptHandler+ orelse:Else? finalbody:Finally?
         | "try" ":" body:Block handlers:StarHandler+ orelse:Else? finalbody:Finally? => TryStar;
    ExceptHandler -> "except" (class:Expression ("as" name:name)?)? ":" body:Block;
    StarHandler -> "except" "*" class:Expression ("as" name:name)? ":" body:Block => ExceptHandler;
    Finally -> "finally" ":" body:Block;

    // Definitions

    Decorator -> "@" value:NamedExpression newline;

    ClassDef -> decorators:Decorator* "class" name:name CallArguments? ":" body:Block;

    FunctionDef
        -> decorators:Decorator* "def" name:name "(" args:Parameters? ")" ("->" returns:Expression)?
             ":" body:Block
         | decorators:Decorator* "async" "def" name:name "(" args:Parameters? ")"
             ("->" returns:Expression)? ":" body:Block => AsyncFunctionDef;

    Parameters -> Leading<Arg, VariadicArg> => Arguments;
    Arg -> name:name (":" annotation:Expression)?;
    VariadicArg -> Arg | name:name ":" annotation:StarredOperand => Arg;

    LambdaParameters -> Leading<LambdaArg, LambdaArg> => Arguments;
    LambdaArg -> name:name => Arg;

    // The order of parameters. Each template is all that is left of a list, in which `A` is a
    // parameter and `V` is the one after `*`. The first two may still meet a `/`.
    Leading<A, V>
        -> A Then<(Leading<A, V> | "/" Then<Required<A, V>>)>
         | LeadingDefaults<A, V>;
    LeadingDefaults<A, V>
        -> A "=" Expression Then<(LeadingDefaults<A, V> | "/" Then<Defaults<A, V>>)>
         | Variadic<A, V>;
    Required<A, V> -> A Then<Required<A, V>> | Defaults<A, V>;
    Defaults<A, V> -> A "=" Expression Then<Defaults<A, V>> | Variadic<A, V>;
    Variadic<A, V> -> "*" V Then<(KeywordOnly<A> | Rest<A>)> | "*" "," KeywordOnly<A> | Rest<A>;
    KeywordOnly<A> -> A ("=" Expression)? Then<(KeywordOnly<A> | Rest<A>)>;
    Rest<A> -> "**" A ","?;
    Then<X> -> %empty | "," | "," X;

    // Patterns

    Match -> "match" subject:Subject ":" newline indent cases:MatchCase+ dedent;
    Subject -> NamedExpression | elts:Element "," elts:SepEnd<Element, ","> => Tuple;
    MatchCase -> "case" pattern:Patterns ("if" guard:NamedExpression)? ":" body:Block;

    Patterns
        -> Pattern
         | patterns:StarPattern "," patterns:SepEnd<StarPattern, ","> => MatchSequence;
    StarPattern -> Pattern | "*" name:name => MatchStar;

    #[label("a pattern")]
    Pattern -> OrPattern | pattern:OrPattern "as" name:name => MatchAs;
    OrPattern -> ClosedPattern | patterns:ClosedPattern ("|" patterns:ClosedPattern)+ => MatchOr;

    ClosedPattern
        -> name:name                                 => MatchAs
         | value:PatternValue                        => MatchValue
         | ("None" | "True" | "False")               => MatchSingleton
         | "(" Pattern ")"                           => Parenthesized
         | "(" (patterns:StarPattern "," patterns:SepEnd<StarPattern, ",">)? ")" => MatchSequence
         | "[" patterns:SepEnd<StarPattern, ","> "]" => MatchSequence
         | "{" KeyPatterns? "}"                      => MatchMapping
         | class:NameOrMember "(" ClassPatterns? ")" => MatchClass;

    #[transparent]
    KeyPatterns -> PatternKey ":" Pattern Then<KeyPatterns> | "**" rest:name ","?;
    #[transparent]
    ClassPatterns -> Pattern Then<ClassPatterns> | KeywordPatterns;
    #[transparent]
    KeywordPatterns -> name "=" Pattern Then<KeywordPatterns>;

    PatternKey -> PatternValue | ("None" | "True" | "False") => Constant;
    PatternValue
        -> Member
         | Strings
         | SignedReal
         | Imaginary
         | op:"-" operand:Imaginary                       => UnaryOp
         | left:SignedReal op:("+" | "-") right:Imaginary => BinOp;
    SignedReal -> Real | op:"-" operand:Real => UnaryOp;
    NameOrMember -> Member | id:name => Name;
    Member -> value:NameOrMember "." attr:name => Attribute;

    // Targets

    Targets -> StarTarget | elts:StarTarget "," elts:SepEnd<StarTarget, ","> => Tuple;
    StarTarget -> Target | "*" value:Target => Starred;
    Target -> SingleTarget | SequenceTarget;
    SingleTarget -> Reference %fork | "(" SingleTarget ")" => Parenthesized;
    SequenceTarget
        -> "(" SequenceTarget ")"                 => Parenthesized
         | "(" ")" %fork                          => Tuple
         | "(" elts:StarTarget "," elts:Commas<StarTarget>? ")" %fork => Tuple
         | "[" elts:Commas<StarTarget>? "]" %fork => List;

    DelTarget
        -> Reference %fork
         | "(" DelTarget ")"                     => Parenthesized
         | "(" (elts:DelTarget "," elts:Commas<DelTarget>?)? ")" %fork => Tuple
         | "[" elts:Commas<DelTarget>? "]" %fork => List;

    // Expressions

    Values -> StarExpressions | Yield;
    Yield -> "yield" value:StarExpressions? | "yield" "from" value:Expression => YieldFrom;

    StarExpressions
        -> StarExpression
         | elts:StarExpression "," elts:SepEnd<StarExpression, ","> => Tuple;
    StarExpression -> Expression | StarredOperand;
    Element -> NamedExpression | StarredOperand;
    StarredOperand -> "*" value:Operation => Starred;
    Starred -> "*" value:Expression;

    NamedExpression -> Expression %fork | target:Name ":=" value:Expression => NamedExpr;

    #[label("an expression")]
    Expression
        -> Disjunction
         | body:Disjunction "if" test:Disjunction "else" orelse:Expression => IfExp
         | "lambda" args:LambdaParameters? ":" body:Expression => Lambda;

    Disjunction -> Conjunction | values:Conjunction ("or" values:Conjunction)+ => BoolOp;
    Conjunction -> Inversion | values:Inversion ("and" values:Inversion)+ => BoolOp;
    #[label("an expression")]
    Inversion -> Comparison | op:"not" operand:Inversion => UnaryOp;
    Comparison -> Operation | left:Operation (CompareOp comparators:Operation)+ => Compare;

    #[inline]
    CompareOp -> "==" | "!=" | "<" | "<=" | ">" | ">=" | "in" | "not" "in" | "is" | "is" "not";

    #[label("an expression")]
    Operation
        -> Primary
         | "await" value:Primary                          => Await
         | op:UnaryOperator operand:Operation %prec UNARY => UnaryOp
         | left:Operation op:BinaryOperator right:Operation => BinOp;

    #[inline]
    UnaryOperator -> "+" | "-" | "~";
    #[inline]
    BinaryOperator
        -> "|"
         | "^"
         | "&"
         | "<<"
         | ">>"
         | "+"
         | "-"
         | "*"
         | "@"
         | "/"
         | "//"
         | "%"
         | "**";

    Primary -> Reference %fork | Atom | Call;

    /// What can be both an expression and a target.
    Reference
        -> Name
         | value:Primary "." attr:name        => Attribute
         | value:Primary "[" slice:Slices "]" => Subscript;

    Name -> id:name | id:"match" %fork;

    Slices
        -> Slice
         | elts:Starred                                   => Tuple
         | elts:SliceItem "," elts:SepEnd<SliceItem, ","> => Tuple;
    SliceItem -> Slice | Starred;
    Slice -> NamedExpression | lower:Expression? ":" upper:Expression? (":" step:Expression?)?;

    Call -> func:Primary CallArguments | func:Primary args:GeneratorExp;

    // Positional arguments come first, and none with `*` comes after one with `**`.
    #[inline]
    CallArguments -> "(" ")" | Closed<Positional> | Closed<Keywords> | Closed<Unpacked>;
    #[inline]
    Closed<X> -> "(" X ")" | "(" X "," ")";
    #[transparent]
    Positional -> args:Argument | Positional "," args:Argument;
    #[transparent]
    Keywords
        -> keywords:Keyword
         | Positional "," keywords:Keyword
         | Keywords "," keywords:Keyword
         | Keywords "," args:Starred;
    #[transparent]
    Unpacked
        -> keywords:DoubleStarred
         | Positional "," keywords:DoubleStarred
         | Keywords "," keywords:DoubleStarred
         | Unpacked "," keywords:DoubleStarred
         | Unpacked "," keywords:Keyword;
    Argument -> NamedExpression | Starred;
    Keyword -> arg:name "=" value:Expression | arg:"match" "=" value:Expression;
    DoubleStarred -> "**" value:Expression => Keyword;

    Atom
        -> Real
         | Imaginary
         | Strings
         | GeneratorExp
         | ("None" | "True" | "False" | "...") => Constant
         | "(" NamedExpression ")"             => Parenthesized
         | "(" Yield ")"                       => Parenthesized
         | "(" ")" %fork                       => Tuple
         | "(" elts:Element "," elts:Commas<Element>? ")" %fork => Tuple
         | "[" elts:Commas<Element>? "]" %fork => List
         | "{" elts:Commas<Element> "}"        => Set
         | "{" SepEnd<DictItem, ","> "}"       => Dict
         | "[" elt:NamedExpression generators:Comprehension+ "]" => ListComp
         | "{" elt:NamedExpression generators:Comprehension+ "}" => SetComp
         | "{" key:Expression ":" value:Expression generators:Comprehension+ "}" => DictComp;

    #[transparent]
    DictItem -> keys:Expression ":" values:Expression | "**" values:Operation;

    GeneratorExp -> "(" elt:NamedExpression generators:Comprehension+ ")";
    Comprehension -> "async"? "for" target:Targets "in" iter:Disjunction ("if" ifs:Disjunction)*;

    Real -> number => Constant;
    Imaginary -> imaginary => Constant;
    Strings
        -> string+                               => Constant
         | byte_string+                          => Constant
         | string* f_string (string | f_string)* => JoinedStr;

    // One or more, and perhaps a comma after the last.
    #[inline]
    Commas<X> -> Sep1<X, ","> | Sep1<X, ","> ",";
}
