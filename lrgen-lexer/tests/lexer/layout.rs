//! Layout. Here `;` is the newline, `>` the indent and `<` the dedent.

use crate::support::Draft;

pub fn python() -> Draft {
    let skips = Draft::new().skip(r"[ \t]+").skip(r"#[^\r\n]*").skip(r"\\\n").nested("/*", "*/");
    skips.token("x", "[a-z]+").token("s", "'[^']*'").literals("( )").layout()
}

#[test]
fn lines_and_levels_become_tokens() {
    let lexer = python();
    for (text, expected) in [
        ("", ""),
        (" \n# a\n", ""),
        ("a", "x ;"),
        ("a\n b\n  c\nd\n", "x ; > x ; > x ; < < x ;"),
        ("a\r\n\tb\r\t\tc", "x ; > x ; > x ; < <"),
        ("a\n  b\n\n# c\n     # d\n  e\n ", "x ; > x ; x ; <"),
        ("a (\nb\n   ) c\nd", "x ( x ) x ; x ;"),
        ("a \\\n  b 'c\n d' /*\n*/ e\nf", "x x s x ; x ;"),
        (")\n a (\n", ") ; > x ( ; <"),
        (" a", "> x ; <"),
        ("\u{feff} a\n b", "> x ; x ; <"),
        ("a\n b\n \x0cc", "x ; > x ; < x ;"),
        ("a\n $", "x ; > UnknownText($) ; <"),
    ] {
        assert_eq!(lexer.read(text), expected, "{text:?}");
    }
}

#[test]
fn bad_indentation_is_one_error_however_many_lines_have_it() {
    let lexer = python();
    for (text, expected) in [
        ("a\n    b\n  c\n  d\n    e\nf", "x ; > x ; UnmatchedDedent() x ; x ; x ; < x ;"),
        ("a\n\tb\n        c\n        d", "x ; > x ; AmbiguousIndentation() x ; x ; <"),
        ("a\n    b\n\tc", "x ; > x ; AmbiguousIndentation() x ; <"),
        ("a\n\tb\n\t c\n        d", "x ; > x ; > x ; < AmbiguousIndentation() x ; <"),
    ] {
        assert_eq!(lexer.read(text), expected, "{text:?}");
    }
}

#[test]
fn indentation_needs_no_skip() {
    assert_eq!(Draft::new().literals("a").layout().read("a\n\t a\n \na"), "a ; > a ; < a ;");
}
