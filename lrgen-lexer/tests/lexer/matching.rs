//! The forms of a lexer, one by one.

use lrgen_lexer::Condition;

use crate::support::Draft;

fn words() -> Draft {
    Draft::new().skip(r"\s+").token("name", "[a-z]+")
}

#[test]
fn parts_are_groups_that_take_the_flags_of_their_user() {
    let lexer = Draft::new()
        .define("pair", "(?&hex)(?&hex)")
        .define("hex", "[0-9]|[a-f]")
        .skip(" ")
        .token("colour", "(?i)#(?&pair)+")
        .token("lower", "(?&pair)");
    assert_eq!(lexer.read("#0aFf 0a 0A"), "colour lower UnknownText(0) UnknownText(A)");
}

#[test]
fn text_that_only_looks_like_an_addition_is_left_alone() {
    let lexer =
        Draft::new().define("x", "x").token("t", r"(?x) [(?&x)] \(?! (?&x) (?!y) # (?&none) [");
    assert_eq!(lexer.read("&(!x?!x"), "t t");
}

#[test]
fn a_lazy_alternative_ends_at_its_shortest_match_and_the_others_do_not() {
    let lexer = words().token("note", r"(?s)/\*.*?\*/|#.+");
    assert_eq!(lexer.read("/* a\n */ b /**/ c # d */\n e"), "note name note name note");
}

#[test]
fn a_lookahead_tests_the_next_character_and_the_end_is_none() {
    let lexer = words().token("float", r"[0-9]+\.(?![.0-9])").token("int", "[0-9]+").literals("..");
    assert_eq!(lexer.read("1..2 3."), "int .. int float");
    let lexer =
        Draft::new().token("call", r"[a-z]+(?=\(|[\[{])").token("name", "[a-z]+").literals("( [");
    assert_eq!(lexer.read("f(g[x"), "call ( call [ name");
}

#[test]
fn comments_nest_and_an_unclosed_one_takes_the_rest() {
    let lexer = words().nested("/*", "*/").literals("/ *");
    assert_eq!(lexer.read("a /* /*/ é */ */ / b */"), "name / name * /");
    assert_eq!(lexer.read("a /* /* */ b"), "name Unclosed(/* /* */ b)");
    assert_eq!(words().nested("##", "#").read("## ## # # a"), "name");
    assert_eq!(words().nested("|", "|").read("| a | b"), "name");
}

#[test]
fn the_previous_terminal_selects_entries_across_skips() {
    let lexer =
        words().token("regex", "/[^/]+/").when(Condition::NotAfter, "name )").literals("/ ( ) .");
    assert_eq!(lexer.read("/a/ (b) /c/ d ( /e/"), "regex ( name ) / name / name ( regex");
    let lexer = lexer.token("index", "[0-9]").when(Condition::After, ".").token("num", "[0-9.]+");
    assert_eq!(lexer.read("1 a . 1 1"), "num name . index num");
}

#[test]
fn modes_form_a_stack_with_main_at_its_bottom() {
    let main = words().literals("'").push("Text").literals("{").push("Main").literals("}").pop();
    let lexer =
        main.mode("Text").token("chars", "[^'$]+").literals("${").push("Main").literals("'").pop();
    assert_eq!(
        lexer.read("} 'a ${ {b} 'c' } d' e"),
        "} ' chars ${ { name } ' chars ' } chars ' name"
    );
}

#[test]
fn literals_can_ignore_case() {
    let lexer = words().literals("select é").with(|lexer| lexer.ignores_case = true);
    assert_eq!(lexer.read("SeLeCt select selects É"), "select select name é");
    assert_eq!(lexer.with(|lexer| lexer.reads_bytes = true).read("SELECT é"), "select é");
}

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start_of_text_and_if_nothing_matches_it() {
    assert_eq!(words().read("\u{feff}a\u{feff}"), "name UnknownText(\u{feff})");
    assert_eq!(words().token("other", ".").read("\u{feff}a"), "other name");
    let bytes = words().token("high", r"[\x80-\xff]+").with(|lexer| lexer.reads_bytes = true);
    assert_eq!(bytes.read("\u{feff}a"), "high name");
}

#[test]
fn keywords_are_told_from_unicode_names_of_any_length() {
    let long = "a".repeat(70);
    let keywords = format!("if iff r end-if abcdefghijklmnopq {long}");
    let lexer = Draft::new().skip(" ").token("name", r"\p{XID_Start}\p{XID_Continue}*");
    let lexer = lexer.token("raw", "r'[^']*'").literals(&keywords).literals("-");
    assert_eq!(lexer.read(format!("{keywords} ")), keywords);
    assert_eq!(
        lexer.read("i ifé éif end-i r'if' rr aq "),
        "name name name name - name raw name name"
    );
}

#[test]
fn a_lexer_with_more_states_than_the_shortcut_holds_is_still_right() {
    let literals: Vec<_> = (0..600).map(|n| format!("<{}>", n * 7919)).collect();
    let literals = literals.join(" ");
    assert_eq!(words().literals(&literals).read(&literals), literals);
}

#[test]
fn tables_alone_report_the_entry_whose_closure_they_lack() {
    assert_eq!(words().token("long", r"\[=*\[").scan().read("a [[ b"), "name Unclosed([[ b)");
}
