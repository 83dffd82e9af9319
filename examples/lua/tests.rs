//! Expected trees and errors follow the Lua 5.4 reference manual.

use lrgen::ParseError;

use super::{SyntaxError, excerpt, lexical, parse, print};

fn printed(source: impl AsRef<[u8]>) -> String {
    let source = &mut source.as_ref().to_vec();
    lexical::blank_preamble(source);
    let source = &**source;
    let (ast, chunk) =
        parse(source).unwrap_or_else(|errors| panic!("{}", excerpt::render("", source, &errors)));
    let mut out = Vec::new();
    print::print(&ast, &chunk, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

/// On one line, and without the statements' spans.
fn tree(source: &str) -> String {
    let printed = printed(source);
    let lines = printed.trim_end().strip_suffix(')').unwrap().lines().skip(1);
    lines.map(|line| line.trim().split_once(' ').unwrap().1).collect::<Vec<_>>().join(" ")
}

/// The text at which each error is noticed.
fn faults(source: &str) -> Vec<&str> {
    let errors = parse(source.as_bytes()).expect_err(source);
    let span = |error: &SyntaxError| match error {
        ParseError::Lexer { .. } => excerpt::describe(error, source.as_bytes()).1,
        _ => error.span(),
    };
    errors.iter().map(|error| &source[span(error)]).collect()
}

#[test]
fn every_statement() {
    for (source, expected) in [
        ("; break goto a ::a::", "(empty) (break) (goto a) (label a)"),
        ("a, b.c, d[1] = nil, true", "(assign (a (member b c) (index d 1)) nil true)"),
        ("f'x' f{} a:m(1, ...)", "(call f 'x') (call f (table)) (method a m 1 ...)"),
        ("do return end return 1, 2;", "(do (return)) (return 1 2)"),
        ("while a do end repeat f() until b", "(while a) (repeat-until b (call f))"),
        ("if a then elseif b then else ; end", "(if (when a) (when b) (else (empty)))"),
        ("for i = 1, 2 do end for i = 1, 2, 3 do end", "(for i 1 2) (for i 1 2 3)"),
        ("for k, v in a, b do end", "(for-in (k v) a b)"),
        ("function a.b:c(x, ...) end", "(function (a b) c (x ...))"),
        ("local function f(...) end", "(local-function f (...))"),
        ("local a <const>, b, c <close> = false", "(local (a <const> b c <close>) false)"),
        ("t = {[1] = 2; a = 3, a,}", "(assign (t) (table (keyed 1 2) (named a 3) a))"),
        ("f = function() end", "(assign (f) (function ()))"),
    ] {
        assert_eq!(tree(source), expected);
    }
}

#[test]
fn operators_bind_as_the_manual_says() {
    for (source, expected) in [
        ("-a ^ b", "(Neg (Pow a b))"),
        ("a ^ -b ^ c", "(Pow a (Neg (Pow b c)))"),
        ("a ^ -b * c", "(Mul (Pow a (Neg b)) c)"),
        ("not a == #b", "(Eq (Not a) (Len b))"),
        ("a .. b .. c + d", "(Concat a (Concat b (Add c d)))"),
        ("a - b - c // d % e", "(Sub (Sub a b) (Mod (FloorDiv c d) e))"),
        ("a < b < c", "(Lt (Lt a b) c)"),
        ("a or b and c >= d | e", "(Or a (And b (Ge c (BitOr d e))))"),
        (
            "a | b ~ ~c & d << e .. f",
            "(BitOr a (BitXor b (BitAnd (BitNot c) (Shl d (Concat e f)))))",
        ),
    ] {
        assert_eq!(tree(&format!("return {source}")), format!("(return {expected})"));
    }
}

#[test]
fn a_parenthesis_continues_a_call() {
    assert_eq!(tree("a = b\n(c)()"), "(assign (a) (call (call b c)))");
    assert_eq!(tree("f()\n(g)()"), "(call (call (call f) g))");
    assert_eq!(tree("a = 1\n(g)()"), "(assign (a) 1) (call (parens g))");
}

#[test]
fn spans_run_from_the_first_token_to_the_last() {
    let source = " local x  return  -f( 1 )  -- c";
    let (ast, _) = parse(source.as_bytes()).unwrap();
    let stats = ast.stats.iter().map(|stat| &source[stat.span.clone()]);
    assert_eq!(stats.collect::<Vec<_>>(), ["local x", "return  -f( 1 )"]);
    let exprs = ast.exprs.iter().map(|expr| &source[expr.span.clone()]);
    assert_eq!(exprs.collect::<Vec<_>>(), ["f", "1", "f( 1 )", "-f( 1 )"]);
}

#[test]
fn every_form_of_literal() {
    let numerals = "3 3. .5 3.5e-2 1E+9 0xfF 0Xa.8p-1 0x.1 0x1P4 0xe 007".split(' ');
    let strings = [
        r#"'\a\b\f\n\r\t\v\\\"\''"#,
        r#""\0\65\2550\x7F\u{0}\u{007FFFFFFF}""#,
        "'a\\\r\nb\\z \n\n c'",
        "[[]=]]",
        "[==[ ]] ]=] ]===] \n]==]",
    ];
    for literal in numerals.chain(strings) {
        let shown = literal.replace('\n', "\\n").replace('\r', "\\r");
        assert_eq!(tree(&format!("return {literal}")), format!("(return {shown})"));
    }
    assert_eq!(tree("return 0xe+1"), "(return (Add 0xe 1))");
}

#[test]
fn comments_and_foreign_bytes() {
    assert_eq!(
        tree("\u{feff}#!/bin/lua '\n--[==[ ]] \n]==] f() --[= x\r g() --"),
        "(call f) (call g)"
    );
    assert_eq!(printed(b"f'\xff\0' -- \xe9"), "(chunk\n  0..5 (call f '\\xff\\u{0}'))\n");
}

#[test]
fn bad_tokens() {
    for token in ["1e", "0x", "0x1p", "1..2", "3do", "0b1", "1.2.3", "[=", "$", "é", "'a", "'a\\"]
    {
        assert_eq!(faults(&format!("x = {token}")), [token]);
    }
    for escape in [r"\q", r"\x4", r"\256", r"\u{}", r"\u{80000000}", r"\u{1", r"\u1"] {
        assert_eq!(faults(&format!("x = 'a{escape}'")), [&escape[..2]]);
    }
    assert_eq!(faults("x = [=[ ]]"), ["[=["]);
    assert_eq!(faults("--[[ ]"), ["[["]);
}

#[test]
fn bad_syntax() {
    for (source, fault) in [
        ("f() = 1", "="),
        ("(a) = 1", "="),
        ("a + 1", "+"),
        ("return 1 f()", "f"),
        ("return;;", ";"),
        ("t = {,}", ","),
        ("f(a,)", ")"),
        ("function f(..., a) end", ","),
        ("function a:b.c() end", "."),
        ("x = 'a':len()", ":"),
        ("local x <fixed> = 1", "fixed"),
        ("if a then", ""),
    ] {
        assert_eq!(faults(source)[0], fault, "{source}");
    }
}

#[test]
fn what_is_not_syntax_is_not_checked() {
    // luac refuses each of these.
    for source in ["goto nowhere", "break", "function f() return ... end"] {
        assert!(parse(source.as_bytes()).is_ok());
    }
}

#[test]
fn one_run_reports_each_mistake_once() {
    let source = "
        local a = * 2
        if a + 1 = 2 then print(a) end
        for i = 1 do print(i) end
        print(a, 0x, a)
        function f(1) return { 1, a, 2 } end
        while a do x = end
        print(a)";
    let source = source.replace('\n', "\n x = f(a, b) y = f(b, a) z = { x, y }\n");
    assert_eq!(faults(&source), ["*", "=", "do", "0x", "1", "end"]);
}

#[test]
fn an_excerpt_points_at_the_error() {
    let source = b"x = 1\ny = '\xe9' .. '\\\xc3\xa9'\n";
    let rendered = excerpt::render("a.lua", source, &parse(source).unwrap_err());
    let expected = "\
error: invalid escape sequence
 --> a.lua:2:13
  |
2 | y = '?' .. '\\é'
  |             ^^

";
    assert_eq!(rendered, expected);
}

#[test]
fn depth_takes_no_stack() {
    // luac stops at 200 levels.
    const DEPTH: usize = 20_000;
    for (open, close) in [("(", ")"), ("{", "}"), ("-#", ""), ("a..", ""), ("a+", ""), ("", ".b()")]
        .into_iter()
        .chain([("function() do return ", " end end")])
    {
        let source = format!("return {}a{}", open.repeat(DEPTH), close.repeat(DEPTH));
        let small_stack = std::thread::Builder::new().stack_size(256 << 10);
        let length = small_stack.spawn(move || printed(source).len()).unwrap().join().unwrap();
        assert!((DEPTH..DEPTH * 300).contains(&length));
    }
}
