//! `generate`.

use crate::support::{G1, notation};

#[test]
fn the_count_is_kept_and_each_line_parses() {
    let project = notation(G1);
    let sentences = project.run("generate", &["--count", "5", "--seed", "3"]).exits(0).stdout;
    assert_eq!(sentences.lines().count(), 5);
    sentences.lines().for_each(|line| _ = project.run("parse", &[line]).exits(0));
    assert_eq!(project.run("generate", &["--count", "0"]).exits(0).stdout, "");
    assert_eq!(project.run("generate", &["--cover", "--count", "20"]).stdout.lines().count(), 20);
}

#[test]
fn a_cover_names_what_no_sentence_can_use() {
    let project = notation("%nonassoc <; S -> E | E < E < E ! | error; E -> E < E | n; Lost -> n;");
    let run = project.run("generate", &["--cover"]).exits(0).prints("n < n\n");
    run.says("can use `S -> E < E < E !`")
        .says("`S -> error`, which is for recovery")
        .says("`Lost`");
    notation("S -> error;").run("generate", &[]).exits(1).says("no sentence of `S`");
}

#[test]
fn text_is_read_back_through_modes_lookahead_and_layout() {
    let project = notation(
        r##"
        %lexer {
            skip " +", name = "[a-z]+", num: u8 = "[0-9]+", call = r"@[a-z]+(?=\()", "\"" push Text, "}" pop,
            mode Text { chars = r#"[^"$]+"#, "${" push Main, "\"" pop },
        }
        %layout newline indent dedent;
        pub File -> Line+;
        Line -> name Value newline | "if" Value newline indent Line+ dedent;
        Value -> num | call "(" Value ")" | "\"" chars? ("${" Value "}")* "\"";
        "##,
    );
    let run = project.run("generate", &["--text", "--cover", "-n", "20", "--null"]).exits(0);
    assert_eq!(run.stderr, "");
    assert!(run.stdout.contains("\n    ") && run.stdout.contains("${"));
    for text in run.stdout.split_terminator('\0') {
        project.run("parse", &["--text", text]).exits(0);
    }
}
