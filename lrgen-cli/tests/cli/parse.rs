//! `parse`.

use crate::support::{AMBIGUOUS, G1, G1_YACC, Project, notation};

const TREE: &str = "(S (L * (R (L id))) = (R (L id)))\n";

#[test]
fn terminals_need_no_spaces_and_may_keep_their_quotes() {
    for input in ["* id = id", "*id=id", "'*' id\n'=' id"] {
        assert_eq!(Project::new("g.y", G1_YACC).run("parse", &[input]).exits(0).stdout, TREE);
    }
}

#[test]
fn input_may_be_empty_or_start_with_a_hyphen() {
    let project = notation("S -> - S | ;");
    project.run("parse", &["- -"]).exits(0).prints("(S - (S - (S)))");
    project.run("parse", &[""]).exits(0).prints("(S)");
}

#[test]
fn a_trace_has_each_step() {
    let run = notation(G1).run("parse", &["id", "--trace"]).exits(0);
    let expected = "\
stack      input   action
0        id $end   shift 5
0 id 5      $end   reduce L -> id, goto 2
0 L 2       $end   reduce R -> L, goto 3
0 R 3       $end   reduce S -> R, goto 1
0 S 1       $end   accept

(S (R (L id)))
";
    assert_eq!(run.stdout, expected);
}

#[test]
fn a_syntax_error_has_an_excerpt() {
    let run = notation(G1).run("parse", &["id = = id", "--trace"]).exits(1).prints("error\n");
    run.says("expected `*` or `id`, found `=`").says("1 | id = = id\n  |      ^\n");
    notation(G1).run("parse", &["id ="]).exits(1).says("found end of input");
}

#[test]
fn an_unknown_name_gets_advice() {
    let project = notation(G1);
    project.run("parse", &["* ib"]).exits(1).says("did you mean `id`?");
    project.run("parse", &["* R"]).exits(1).says("`R` is a rule");
    project.run("parse", &["count = 1"]).exits(1).says("= * id");
}

#[test]
fn the_entry_point_can_be_chosen() {
    let project = notation("pub S -> A A; pub A -> a;");
    project.run("parse", &["a", "--entry", "A"]).exits(0).prints("(A a)");
    project.run("parse", &["a"]).exits(1);
    project.run("parse", &["a", "--entry", "B"]).exits(2).says("S, A");
}

#[test]
fn a_choice_made_in_a_conflict_is_told() {
    let run = notation(AMBIGUOUS).run("parse", &["id+id+id"]).exits(0);
    run.prints("(E (E id) + (E (E id) + (E id)))").says("1 step met a conflict");
}

#[test]
fn a_parser_that_reduces_for_ever_is_stopped() {
    let project = notation("%left x; S -> A x; A -> A %prec x | a;");
    project.run("parse", &["a x"]).exits(1).says("keeps reducing");
    project.run("report", &["-f", "html", "--input", "a x"]).exits(0).prints("keeps reducing");
}

#[test]
fn a_trace_grows_in_proportion_to_its_input() {
    let run = notation(G1).run("parse", &[&("*".repeat(3000) + "id"), "--trace"]).exits(0);
    assert!(run.stdout.lines().take(9000).all(|line| line.len() < 150));
}

#[test]
fn many_empty_reductions_are_no_loop() {
    let rules: String = (0..11).map(|n| format!("A{n} -> A{0} A{0};", n + 1)).collect();
    notation(&format!("S -> A0 x; {rules} A11 -> ;")).run("parse", &["x"]).exits(0);
}

#[test]
fn a_pile_of_empty_reductions_is_stopped() {
    let project = notation("%left x; S -> E S x | x; E -> %prec x;");
    project.run("parse", &["x"]).exits(1).says("keeps reducing");
}

const LEXER: &str = r#"
%lexer { skip r"\s+", name = "[a-z]+", num: u8 = "[0-9]+", raw = "r#+" scan |_, _| { None } }
%fallback name: "let";
%split ">>": ">" ">";
pub Let -> "let" name ":" Type "=" Value;
Type -> name | name "<" Type ">";
Value -> num | raw | num ">>" num;
"#;

#[test]
fn text_goes_through_the_grammars_lexer() {
    let (project, tree) = (notation(LEXER), "(Let let name : (Type name) = (Value num >> num))\n");
    assert_eq!(project.run("parse", &["--text", "let let: u = 8>>1"]).exits(0).stdout, tree);
    std::fs::write(project.path("input"), "\u{feff}let x\r\n: u = 8 >> 1\r\n").unwrap();
    assert_eq!(project.run("parse", &["--file", "input"]).exits(0).stdout, tree);
    project
        .run("report", &["-f", "html", "--input", "let x: u = 8"])
        .exits(0)
        .prints(r#""error":null"#);
    project.run("report", &["-f", "html", "--text", "let name : name = num"]).prints("expected ");
}

#[test]
fn a_trace_shows_the_pieces_of_a_split_token() {
    let run = notation(LEXER).run("parse", &["--text", "let x: a<b<c>> = 1", "--trace"]).exits(0);
    run.prints(r#"">" ">" "=" num $end   reduce Type -> name,"#).prints("(Type name) >) >)");
}

#[test]
fn errors_in_text_are_located_in_it() {
    let project = notation(LEXER);
    project.run("parse", &["--text", "let x:\n u 8"]).exits(1).says("<input>:2:4");
    project.run("parse", &["--text", "let x: ? = 1"]).exits(1).says("`?`").says("<input>:1:8");
    // The earlier error is the one that a parser meets.
    project.run("parse", &["--text", "let = ?"]).exits(1).says("<input>:1:5");
    let run = project.run("parse", &["--text", "let x: u = r##text##"]).exits(1);
    run.says("starts `raw`").says("runs no Rust").says("<input>:1:12");
}

#[test]
fn text_needs_a_lexer_and_its_encoding() {
    Project::new("g.y", G1_YACC).run("parse", &["--text", "id"]).exits(2).says("needs a `%lexer`");
    notation(G1).run("parse", &["--text", "*id=id"]).exits(0).prints(TREE);
    notation(G1).run("parse", &[]).exits(2);
    notation(G1).run("parse", &["id", "--text", "id"]).exits(2);
    let bytes = r#"%lexer { bytes, high = r"[\x80-\xff]" } S -> "\n" high;"#;
    for (grammar, status) in [(LEXER, 2), (bytes, 0)] {
        let project = notation(grammar);
        std::fs::write(project.path("input"), b"\n\xe9").unwrap();
        let run = project.run("parse", &["--file", "input"]).exits(status);
        assert_eq!(run.stderr.contains("at line 2: it is not UTF-8"), status == 2);
    }
}

const BLOCKS: &str = r#"
%lexer { skip " +", #[label("a name")] name = "[a-z]+", num = "[0-9]+" }
%layout newline indent dedent;
pub File -> Line+;
Line -> name #[message("a line assigns")] "=" Value newline | "while" Value ":" newline indent Line+ dedent;
#[label("a value")]
Value -> num | name | "(" Value ")";
"#;

#[test]
fn errors_use_labels_and_messages() {
    let project = notation(BLOCKS);
    project.run("parse", &["--text", "x = ="]).exits(1).says("expected a value");
    project.run("parse", &["name num"]).exits(1).says("a line assigns");
}

#[test]
fn repair_prints_the_errors_and_the_mended_tree() {
    let project = notation(BLOCKS);
    let good = project
        .run("parse", &["--text", "x = (1)\na = b\nc = d\nwhile y:\n e = f\n z = 2", "--repair"])
        .exits(0);
    assert_eq!(good.stderr, "");
    let run = project
        .run("parse", &["--text", "x = (1\na = b\nc = d\nwhile y\n e = f\n z = 2 ?", "--repair"])
        .exits(1);
    assert_eq!(run.stdout, good.stdout);
    assert_eq!(run.says("missing `)`").says("missing `:`").stderr.matches("error[").count(), 3);

    let run = notation(G1).run("parse", &["* id = = id", "--repair", "--trace"]).exits(1);
    run.prints("accept").prints("(S (L * (R (L id))) = ");
}

#[test]
fn repair_stops_at_what_it_cannot_run() {
    let run = notation(LEXER).run("parse", &["--text", "let = r#x#", "--repair"]).exits(1);
    assert_eq!(run.says("runs no Rust").stdout, "");
    let endless = notation("%left x; S -> A x; A -> A %prec x | a;");
    endless.run("parse", &["a", "--repair"]).exits(1).says("endless_reduction");
}

#[test]
fn the_recovery_terminal_is_no_input() {
    notation("S -> a | error;").run("parse", &["error"]).exits(1).says("is not a terminal");
}
