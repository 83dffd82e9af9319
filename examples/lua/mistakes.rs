//! Typical mistakes in Lua, each with the one message that a careful reader would give.
//!
//! `§` marks the place that the message has to point to. The comment above each case has what
//! `luac` 5.4 says.

use super::{excerpt, parse};

const MISTAKES: &[(&str, &str)] = &[
    // Line 2: 'then' expected near 'y'
    ("if x§\n  y = 1\nend\n", "missing `then`"),
    // Line 4: 'then' expected near 'g'
    ("if a then\n  f()\nelseif b§\n  g()\nend\n", "missing `then`"),
    // Line 2: 'do' expected near 'x'
    ("while x < 3§\n  x = x + 1\nend\n", "missing `do`"),
    // Line 2: 'do' expected near 'print'
    ("for i = 1, 10§\n  print(i)\nend\n", "missing `do`"),
    // Line 1: 'then' expected near 'do'
    ("if x §do\n  f()\nend\n", "expected `then`, found `do`"),
    // Line 1: 'do' expected near 'then'
    ("while x §then\n  f()\nend\n", "expected `do`, found `then`"),
    // Line 1: unexpected symbol near '=='
    ("local x §== 1\nprint(x)\n", "expected `=`, found `==`"),
    // Line 7: 'end' expected (to close 'function' at line 1) near <eof>
    ("function f()\n  if x then\n    g()§\n  return 1\nend\nf()\n", "missing `end`"),
    // Line 7: 'end' expected (to close 'function' at line 1) near <eof>
    ("function f()\n  g()§\n\nfunction h()\n  g()\nend\n", "missing `end`"),
    // Line 4: <eof> expected near 'end'
    ("if x then\n  f()\nend\n§end\ng()\n", "unexpected `end`"),
    // Line 1: 'then' expected near '='
    ("if x §= 1 then f() end\n", "expected `==`, found `=`"),
    // Line 3: 'end' expected (to close 'for' at line 1) near <eof>
    ("for i = 1, 3 do\n  print(i)§\n", "missing `end`"),
    // Line 4: 'do' expected near <eof>
    ("repeat\n  f()\n§while x\n", "expected `until`, found `while`"),
    // Line 2: ')' expected (to close '(' at line 1) near 'x'
    ("print(f(1), 2§\nx = 3\n", "missing `)`"),
    // Line 1: unexpected symbol near ')'
    ("print(f(1))§)\nx = 3\n", "unexpected `)`"),
    // Line 2: ']' expected near 'y'
    ("x = t[1§\ny = 2\n", "missing `]`"),
    // Line 1: ']' expected near ')'
    ("x = t[1§)\ny = 2\n", "expected `]`, found `)`"),
    // Line 5: '}' expected (to close '{' at line 1) near 'return'
    ("local t = {\n  a = 1,\n  b = 2,§\nprint(t)\nreturn t\n", "missing `}`"),
    // Line 3: '}' expected (to close '{' at line 1) near 'b'
    ("local t = {\n  a = 1§\n  b = 2,\n}\n", "missing `,`"),
    // Line 1: <name> expected near '1'
    ("local t = { a§: 1, b = 2 }\n", "expected `=`, found `:`"),
    // Line 2: ')' expected near 'b'
    ("f(a, b)\nf(a§ b)\n", "missing `,`"),
    // Line 1: unexpected symbol near ')'
    ("f(a, b§,)\n", "unexpected `,`"),
    // Line 2: unexpected symbol near 'local'
    ("local x =§\nlocal y = 2\n", "missing an expression"),
    // Line 1: <name> expected near '='
    ("local§ = 1\n", "missing a name"),
    // Line 1: <name> expected near 'end'
    ("local §end = 1\n", "expected a name, found `end`"),
    // Line 1: syntax error near 'f'
    ("§fucntion f(a)\n  return a\nend\n", "expected `function`, found `fucntion`"),
    // Line 1: syntax error near 'x'
    ("§locl x = 1\n", "expected `local`, found `locl`"),
    // Line 3: syntax error near 'b'
    ("if a then\n  f()\n§elif b then\n  g()\nend\n", "expected `elseif`, found `elif`"),
    // Line 1: 'in' expected near 'pairs'
    ("for k, v§ pairs(t) do\n  print(k)\nend\n", "missing `in`"),
    // Line 1: syntax error near '+'
    ("x §+= 1\n", "unexpected `+`"),
    // Line 1: 'then' expected near '!'
    ("if a §!= b then\n  f()\nend\n", "unexpected character"),
    // Line 1: unfinished string near '"hello)'
    ("print(§\"hello)\nx = 1\n", "unfinished string"),
    // Line 1: malformed number near '3x'
    ("x = §3x + 1\n", "malformed number"),
];

#[test]
fn each_mistake_gets_one_message_at_its_place() {
    let mut wrong = Vec::new();
    for &(marked, expected) in MISTAKES {
        let source = marked.replace('§', "");
        let errors = parse(source.as_bytes()).expect_err(marked);
        let show = |error| {
            let (message, span) = excerpt::describe(error, source.as_bytes());
            (format!("{}§{}", &source[..span.start], &source[span.start..]), message)
        };
        let found: Vec<_> = errors.iter().map(show).collect();
        if found != [(marked.to_owned(), expected.to_owned())] {
            wrong.push(format!("{marked:?}: {expected}, but {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
