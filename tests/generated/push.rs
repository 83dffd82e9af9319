use lrgen::ParseError;

lrgen::lalr_grammar! {
    %context log: Vec<&'static str>;
    %error &'static str;
    %tokens char { "[" = '[', "]" = ']', ";" = ';', "w" = 'w', "*" = '*', "!" = '!', "?" = '?' }
    pub Form: Vec<&'static str> -> ("[" Atom "]" | Atom ";") => { std::mem::take(log) };
    Atom -> "w" => { log.push("w") } | "w" "*" => { log.push("w*") }
        | "!" =>? { Err("bang") } | "?" => { panic!("question") };
}

#[test]
fn a_refused_token_changes_nothing() {
    let mut parser = FormParser::new(Vec::new());
    assert_eq!(parser.expected(), ["!", "?", "[", "w"]);
    parser.push('[', 0..1).unwrap();
    parser.push('w', 1..2).unwrap();
    // The merged state would reduce `w` on `;`, and only then refuse it.
    assert_eq!(parser.push(';', 2..3).unwrap_err().expected(), ["*", "]"]);
    assert_eq!(parser.expected(), ["*", "]"]);
    assert!(parser.accepts(&'*') && !parser.accepts(&';'));
    parser.push('*', 2..3).unwrap();
    parser.push(']', 3..4).unwrap();
    assert_eq!(parser.expected(), ["end of input"]);
    assert_eq!(parser.finish(), Ok(vec!["w*"]));
}

#[test]
fn finishing_early_is_an_unexpected_end() {
    let mut parser = FormParser::new(Vec::new());
    parser.push('[', 4..7).unwrap();
    assert!(
        matches!(parser.finish(), Err(ParseError::UnexpectedEnd { span, .. }) if span == (7..7))
    );
}

#[test]
fn a_parser_whose_action_failed_or_panicked_says_so() {
    let mut parser = FormParser::new(Vec::new());
    assert!(matches!(parser.push('!', 0..1), Err(ParseError::Action { error: "bang", .. })));
    assert!(matches!(parser.push(';', 1..2), Err(ParseError::Aborted { .. })));
    assert!(parser.expected().is_empty());

    let mut parser = FormParser::new(Vec::new());
    assert!(
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| parser.push('?', 0..1))).is_err()
    );
    assert!(matches!(parser.finish(), Err(ParseError::Aborted { .. })));
}

#[test]
fn a_parser_can_move_between_threads() {
    let mut parser = FormParser::new(Vec::new());
    parser.push('w', 0..1).unwrap();
    assert_eq!(std::thread::spawn(move || parser.parse([';'])).join().unwrap(), Ok(vec!["w"]));
}
