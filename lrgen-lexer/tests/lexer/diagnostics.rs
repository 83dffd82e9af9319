//! The errors and warnings of a lexer.

use lrgen_lexer::Condition;

use crate::support::Draft;

/// Each diagnostic as the number of its entry, its message and its notes.
fn found(draft: &Draft) -> Vec<String> {
    let show = |it: lrgen_core::Diagnostic| {
        format!("{}: {}", it.place.index(), [vec![it.message], it.notes].concat().join("; "))
    };
    draft.diagnostics().into_iter().map(show).collect()
}

fn tokens(patterns: &[&str]) -> Draft {
    let numbered = patterns.iter().zip('a'..);
    numbered.fold(Draft::new(), |draft, (pattern, name)| draft.token(&name.to_string(), pattern))
}

#[test]
fn unusable_patterns_are_refused_at_their_place() {
    for (pattern, message) in [
        ("[a-z", "invalid regular expression: unclosed character class"),
        ("a|b*", "matches the empty string"),
        ("(?=a)", "matches the empty string"),
        ("[a&&b]", "matches nothing"),
        ("^a", "at the start of a token"),
        (r"-?(?-u:\b)[0-9]+", "at the start of a token"),
        (r"(?m) *^#", "at the start of a token"),
        (r"[0-9]+\b", "Unicode word boundary"),
        ("(?<=a)b", "cannot look behind"),
        ("a(?!b)c", "only at the end"),
        ("(a(?=b))+", "only at the end"),
        ("a(?!bc)", "only the next character"),
        ("a(?=\n|$)", "only the next character"),
        ("a??b", "only `*?` and `+?`"),
        ("a{1,2}?b", "only `*?` and `+?`"),
        ("a.*?b+", "cannot be greedy"),
        ("a.*?(b|c*)(?!d)", "cannot be greedy"),
        ("(?&none)", "`(?&none)`, which is not defined"),
        (r"(?-u)\xff", "invalid UTF-8"),
        ("[ab]*a[ab]{40}", "too large an automaton: more than 65000 states"),
        ("((a{999}){999}){999}", "too large an automaton: more than 500000 characters"),
    ] {
        let found = found(&tokens(&["[a-z]+", pattern, "[0-9]"]));
        assert!(
            matches!(&*found, [one] if one.starts_with("2: ") && one.contains(message)),
            "{pattern}: {found:?}"
        );
    }
}

#[test]
fn a_mistake_in_a_part_is_reported_once() {
    let using = |draft: Draft| found(&draft.token("t", "(?&a)").token("u", "(?&a)u"));
    let defining = |pairs: &[(&str, &str)]| {
        using(pairs.iter().fold(Draft::new(), |draft, (name, pattern)| draft.define(name, pattern)))
    };
    assert_eq!(defining(&[("a", "(")]), ["0: invalid regular expression: unclosed group"]);
    assert_eq!(
        defining(&[("a", r"\p{Nope}")]),
        ["0: invalid regular expression: Unicode property not found"]
    );
    assert_eq!(defining(&[("a", "x"), ("a", "y")]), ["0: `a` is defined twice"]);
    assert_eq!(
        defining(&[("a", "(?&b)"), ("b", "x(?&b)?")]),
        ["0: `b` is defined in terms of itself"]
    );

    let chain = |count: usize, uses: usize| {
        let link = |draft: Draft, n| {
            draft.define(&format!("p{n}"), &format!("(?&p{})", n + 1).repeat(uses))
        };
        using(
            (0..count)
                .fold(Draft::new().define("a", "(?&p0)"), link)
                .define(&format!("p{count}"), "x"),
        )
    };
    assert_eq!(chain(200, 1), [""; 0]);
    assert_eq!(
        chain(300, 1),
        ["0: this pattern nests more than 250 deep with its parts written out"]
    );
    assert_eq!(
        chain(60, 2),
        ["0: this pattern is longer than 100000 bytes with its parts written out"]
    );
}

#[test]
fn an_entry_that_never_wins_is_reported_with_a_text_that_it_loses() {
    let never = "this pattern never wins: others match all that it does; the text";
    assert_eq!(
        found(&tokens(&["[a-z0-9]+", "[0-9]+"])),
        [format!("2: {never} \"0\" is read as `a`")]
    );
    assert_eq!(found(&tokens(&["x", "y", "x|y"])), [format!("3: {never} \"x\" is read as `a`")]);
    assert_eq!(
        found(&tokens(&[r"\{"]).literals("{")),
        [format!("1: {never} \"{{\" is read as the literal \"{{\"")]
    );
    let overtaken = "1: this pattern never wins: its assertions fail, or a longer match follows";
    assert_eq!(found(&tokens(&["x(?=y)", "xy"])), [overtaken]);
    assert_eq!(found(&tokens(&["x$y"])), [overtaken]);
}

#[test]
fn a_keyword_that_loses_its_own_spelling_is_reported() {
    let loses =
        |text| [format!("2: `b` loses on its own spelling; the text \"{text}\" is read as `a`")];
    assert_eq!(found(&tokens(&["[a-zA-Z]+", "(?i)select"])), loses("select"));
    assert_eq!(found(&tokens(&["[a-z]+", "(?i)true|false"])), loses("true"));
}

#[test]
fn a_skip_that_swallows_a_terminal_is_reported() {
    let message = "1: this skip can swallow the literal \"\\n\"; it matches all of \" \\n\"";
    assert_eq!(found(&Draft::new().skip(r"\s+").literals("\n")), [message]);
    let error = |text| {
        [format!(
            "1: this skip swallows line ends, which `%layout` needs; it matches all of {text:?}"
        )]
    };
    assert_eq!(found(&Draft::new().skip(r"\s+").layout()), error("\n"));
    assert_eq!(found(&Draft::new().skip(r"[ \t\r]+").layout()), error("\r"));
    assert!(Draft::new().skip(r" \n").layout().diagnostics()[0].is_error());
}

#[test]
fn modes_that_are_never_entered_or_never_left_are_reported() {
    let unentered =
        Draft::new().literals("a").mode("A").literals("b").push("B").mode("B").literals("c").pop();
    assert_eq!(found(&unentered), ["0: mode `A` is never entered", "0: mode `B` is never entered"]);
    let main = Draft::new().literals("}").pop().literals("'").push("Text");
    let unleft = "0: mode `Text` is never left; the text \"'\" enters it, and nothing in it pops";
    assert_eq!(found(&main.mode("Text").literals("{").push("Main")), [unleft]);
}

#[test]
fn sound_lexers_get_no_warning() {
    for draft in [
        tokens(&["(?m)[a-z]+$", "[a-z]+"]),
        tokens(&["x$", "x"]),
        tokens(&["x(?=y)", "xyz"]),
        tokens(&["(?i)select", "[a-zA-Z]+"]),
        tokens(&[r"\+|-"]).literals("-"),
        tokens(&["[a-z]+"]).when(Condition::After, "b").token("b", "if"),
        tokens(&["[a-z]+"]).literals("'").push("M").mode("M").token("b", "if").pop(),
        Draft::new().literals("a").push("M").mode("M").literals("b").push("Main"),
        Draft::new().skip(r"[ \t]+").skip(r"(?s)/\*.*?\*/").skip(r"\\\n").literals("\n"),
        Draft::new().skip(r"\s+").token("text", "[^<]+"),
        Draft::new().skip(r" \s*").scan().literals("\n"),
        Draft::new()
            .literals("a")
            .skip("#")
            .push("C")
            .mode("C")
            .skip("[^#]")
            .skip("#")
            .pop()
            .layout(),
    ] {
        assert_eq!(found(&draft), [""; 0], "{:?}", draft.description.entries);
    }
}
