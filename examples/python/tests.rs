//! CPython 3.11 agrees with each verdict and each tree here.

use super::{outline, parse};

/// The nodes of a valid text in order, less those that every test has.
fn kinds(text: &str) -> String {
    let (tree, errors) = parse(text).unwrap();
    assert!(errors.is_empty(), "{}", errors[0].explain(text));
    let nodes = tree.root().descendants().filter(|node| !node.is_token()).map(|node| node.name());
    let shown = nodes.filter(|name| !["Module", "Name", "Block", "Pass"].contains(name));
    shown.collect::<Vec<_>>().join(" ")
}

#[test]
fn forks_end_in_the_reading_of_cpython() {
    for (text, expected) in [
        ("a, [b, *c] = (d), e", "Assign Tuple List Starred Tuple Parenthesized"),
        ("(a, b).c = [d][e] = ()", "Assign Attribute Tuple Subscript List Tuple"),
        ("del (a), [b.c], (d, e)[f]", "Delete Parenthesized List Attribute Subscript Tuple"),
        ("match(a)", "Expr Call"),
        ("match[a]: case = f(match=-match)", "AnnAssign Subscript Call Keyword UnaryOp"),
        ("match -a:\n case case: pass", "Match UnaryOp MatchCase MatchAs"),
        ("with (a, b): pass", "With WithItem WithItem"),
        ("with (a, b) as c: pass", "With WithItem Tuple"),
        ("with (a as b, c,): pass", "With WithItem WithItem"),
    ] {
        assert_eq!(kinds(text), expected, "{text}");
    }
}

#[test]
fn rarer_forms_are_read() {
    for (text, expected) in [
        ("try: pass\nexcept* a: pass", "TryStar ExceptHandler"),
        ("a[b:=c, *d, ::e]", "Expr Subscript Tuple NamedExpr Starred Slice"),
        ("-a ** -b * c", "Expr BinOp UnaryOp BinOp UnaryOp"),
        (
            "lambda a, /, b=c, *, d, **e: a < b is not c",
            "Expr Lambda Arguments Arg Arg Arg Arg Compare",
        ),
        ("1if 0_0 else 0x_f, 1_0.e-1j", "Expr Tuple IfExp Constant Constant Constant Constant"),
        ("'' Rf'''{a}'\n''' u\"\\N{DASH}\"; bR'\\x'", "Expr JoinedStr Expr Constant"),
    ] {
        assert_eq!(kinds(text), expected, "{text}");
    }
}

#[test]
fn what_cpython_refuses_is_an_error_with_a_lossless_tree() {
    for text in [
        "f() = 1",
        "a, b += 1",
        "[a]: int",
        "del *a",
        "for a + b in c: pass",
        "f(a=1, b)",
        "f(**a, *b)",
        "f(a for a in b, c)",
        "def f(a=1, b): pass",
        "def f(*): pass",
        "a := 1",
        "x = 01",
        "'a' b'b'",
        "b'é'",
        "'\\x4'",
        "\"\"\"a\"",
        "match a:\n case 1 + 2: pass",
        "if a:\npass",
        "f(a\nb = 1\n",
    ] {
        let (tree, errors) = parse(text).unwrap();
        let leaves = tree.root().descendants().filter(|node| node.is_token());
        assert_eq!(leaves.map(|leaf| leaf.text()).collect::<String>(), text);
        assert!(!errors.is_empty(), "{text}");
    }
}

#[test]
fn a_broken_file_has_an_outline() {
    let text = "class A\n    def f(self):\n        g(1, 2\n\n    async def (self): pass\n\ndef h(): pass\n";
    let mut out = Vec::new();
    outline::write(&parse(text).unwrap().0, &mut out).unwrap();
    let expected = "    1  class A\n    2    def f\n    5    async def ?\n    7  def h\n";
    assert_eq!(String::from_utf8(out).unwrap(), expected);
}
