//! `explain`: its words without labels, and its excerpt.

lrgen::lalr_grammar! {
    %lexer { skip r"\s+", name = r"[a-z]+|\p{Han}+", num = "[0-9]+", text = r#""[^"]*""# }
    %left "+" "-";
    %left "*";
    pub Block -> Stmt*;
    Stmt -> "if" Expr "{" Block "}" | name "=" Expr ";";
    Expr -> Expr "+" Expr | Expr "-" Expr | Expr "*" Expr | "(" Expr ")" | name | num | text;
}

fn explained(text: &str) -> lrgen::Explanation {
    BlockParser::new().parse_str(text).unwrap_err().explain(text)
}

/// The lines of an explanation from that of the text on.
fn excerpt(text: &str) -> Vec<String> {
    explained(text).to_string().lines().skip(3).map(str::to_owned).collect()
}

#[test]
fn a_rule_and_the_operators_stand_for_their_terminals() {
    assert_eq!(explained("a = ;").message(), "expected Expr, found `;`");
    assert_eq!(explained("a = 1 two;").message(), "expected `;` or an operator, found `two`");
    let error = BlockParser::new().parse_str("a = ;").unwrap_err();
    assert_eq!(error.to_string(), "expected `(`, `name`, `num` or `text`, found `;`");
}

#[test]
fn the_marks_stand_under_the_text() {
    let report = explained("\u{feff}a = 1;\r\n\t漢字 = 漢 12;\r\n").to_string();
    let lines: Vec<_> = report.lines().skip(1).collect();
    assert_eq!(lines, [" --> 2:9", "  |", "2 |     漢字 = 漢 12;", "  |               ^^"]);
    assert_eq!(excerpt("a = (1\r\n"), ["1 | a = (1", "  |       ^"]);
    assert_eq!(excerpt("a \"b\nc\";"), ["1 | a \"b", "  |   ^^"]);
}

#[test]
fn control_characters_and_other_bytes_are_escaped() {
    let text = "a \"\x1b[2J\u{202e}\";";
    assert_eq!(explained(text).message(), r#"expected `=`, found `"\u{1b}[2J\u{202e}"`"#);
    assert_eq!(excerpt(text)[0], r#"1 | a "\u{1b}[2J\u{202e}";"#);
    let error = BlockParser::new().parse_str("a b").unwrap_err();
    assert!(error.explain(b"\xFF \xC3").to_string().contains(r"1 | \xFF \xC3"));
    assert!(error.explain("").to_string().starts_with("error: expected `=`, found `name`"));
}

#[test]
fn a_long_line_is_cut_around_the_place() {
    let text = format!("{0}b b{0}", " 漢 = 1;".repeat(10_000));
    let lines = excerpt(&text);
    assert!(lines[0].starts_with("1 | ...") && lines[0].ends_with("...") && lines[0].len() < 150);
    let column = |line: &str| line.chars().map(|c| if c.is_ascii() { 1 } else { 2 }).sum::<usize>();
    assert_eq!(column(lines[0].split("b 漢").next().unwrap()) + 1, lines[1].len());
}

mod small {
    lrgen::lalr_grammar! {
        %optimize size;
        %lexer { skip " ", num: u32 = "[0-9]+" }
        #[label("a sum")]
        pub Sum: u32 -> a:Sum "+" b:Atom => { a + b } | Atom;
        Atom: u32 -> num | "(" Sum ")";
    }

    #[test]
    fn the_smallest_tables_keep_labels_and_repair() {
        let mut errors = Vec::new();
        assert_eq!(SumParser::new().repair(&mut errors).parse_str("1 + (2 + + 3"), Ok(6));
        assert_eq!(errors[0].to_string(), "expected a sum, found `+`");
    }
}
