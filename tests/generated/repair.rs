//! `.repair`, `%missing`, and how they work with the other features.

use lrgen::ParseError;

/// Each error's explanation, and its edits.
fn told<E: std::fmt::Display>(errors: &[ParseError<E>], text: &str) -> Vec<String> {
    let tell =
        |error: &ParseError<E>| format!("{} {:?}", error.explain(text).message(), error.edits());
    errors.iter().map(tell).collect()
}

mod values {
    use super::told;

    lrgen::lalr_grammar! {
        %context log: &mut Vec<String>;
        %lexer { skip r"\s+", #[label("a name")] name = "[a-z]+", num: u8 = "[0-9]+" }
        %missing Expr => |span| { format!("?{}", span.start) };
        %left "+";

        pub Block: Vec<String> -> Stmt*;
        Stmt: String
            -> "let" n:name #[message("`let` needs a value")] "=" e:Expr ";" => { log.push(n.into()); format!("{n}={e}") }
             | "while" e:Expr "{" b:Block "}" => { format!("while {e} {b:?}") };
        #[label("an expression")]
        Expr: String
            -> a:Expr "+" b:Expr => { format!("({a}+{b})") }
             | "(" Expr ")"
             | n:name => { n.into() }
             | n:num => { n.to_string() };
    }

    fn repair(text: &str) -> (Vec<String>, Vec<String>) {
        let (mut log, mut errors) = (Vec::new(), Vec::new());
        let block = BlockParser::new(&mut log).repair(&mut errors).parse_str(text).unwrap();
        // No action has run for anything that is not in the value.
        assert_eq!(log.len(), block.concat().matches('=').count(), "{text}");
        (block, told(&errors, text))
    }

    #[test]
    fn small_mistakes_get_small_edits() {
        for (text, value, error) in [
            ("let a = 1 let b = 2;", "a=1 b=2", r#"missing `;` [insert ";" at 9]"#),
            ("let a = ; let b = 2;", "a=?7 b=2", r#"missing an expression [insert "Expr" at 7]"#),
            ("let a = = 1;", "a=1", "unexpected `=` [delete 8..9]"),
            ("let a = (1 + 2;", "a=(1+2)", r#"missing `)` [insert ")" at 14]"#),
            (
                "lte a = 1;",
                "a=1",
                r#"expected `let`, found `lte` [delete 0..3, insert "let" at 3]"#,
            ),
            ("let a = 1 $;", "a=1", "unexpected character `$` [delete 10..11]"),
        ] {
            let (block, errors) = repair(text);
            assert_eq!((block.join(" "), errors), (value.to_owned(), vec![error.to_owned()]));
        }
    }

    #[test]
    fn a_value_is_never_invented() {
        let (block, errors) = repair("let a = 1; let = 2; let c = 3;");
        assert_eq!((block.join(" "), errors.len()), ("a=1 c=3".to_owned(), 1));
        assert_eq!(repair("let a = 999;").0, ["a=?7"]);
    }

    #[test]
    fn a_truncated_input_is_completed() {
        let (block, errors) = repair("while a { while b { let c = ((1 +");
        assert_eq!(block, [r#"while a ["while b [\"c=(1+?33)\"]"]"#]);
        assert_eq!(errors.len(), 1);
    }

    #[test]
    fn indentation_places_a_missing_brace() {
        let text = "while a {\n  while b {\n    let c = 1;\n  let d = 2;\n}\nlet e = 3;\n";
        let mut errors = Vec::new();
        BlockParser::new(&mut Vec::new()).repair(&mut errors).parse_str(text).unwrap();
        assert_eq!(told(&errors, text), [r#"missing `}` [insert "}" at 36]"#]);
        assert_eq!(errors[0].explain(text).related()[0].span(), 20..21);
    }

    #[test]
    fn labels_and_messages_are_in_the_sentence() {
        let error = |text| BlockParser::new(&mut Vec::new()).parse_str(text).unwrap_err();
        assert_eq!(error("let a = 1 + ;").to_string(), "expected an expression, found `;`");
        assert_eq!(error("let a = 1 + ;").expected(), ["(", "name", "num"]);
        assert_eq!(error("let 1").to_string(), "expected a name, found `num`");
        assert_eq!(error("let a;").to_string(), "`let` needs a value: expected `=`, found `;`");
        assert_eq!(error("whlie").explain("whlie").help(), Some("did you mean `while`?"));
    }

    #[test]
    fn random_tokens_get_a_value() {
        let words = ["let", "while", "a", "1", "=", ";", "+", "(", ")", "{", "}", "$", "\n", "300"];
        let mut rng = fastrand::Rng::with_seed(1);
        for len in (0..200).map(|case| case % 40).chain([3_000]) {
            let text: Vec<_> = (0..len).map(|_| rng.choice(words).unwrap()).collect();
            repair(&text.join(" "));
        }
        assert_eq!(repair(&format!("let a = {}", "(".repeat(20_000))).1.len(), 1);
    }
}

mod layout {
    use super::told;

    lrgen::lalr_grammar! {
        %lexer { skip " +", name = "[a-z]+" }
        %layout newline indent dedent;
        pub File -> Stmt*;
        Stmt -> "if" Expr ":" newline indent Stmt+ dedent | name "=" Expr newline;
        Expr -> name | Expr "(" Sep<Expr, ","> ")";
    }

    #[test]
    fn the_text_is_lexed_again_after_an_edit() {
        for (text, error) in [
            ("a = f(b\nif c:\n  d = e\nf = g\n", r#"missing `)` [insert ")" at 7]"#),
            ("a = b\n  c = d\n  e = f\ng = h\n", "unexpected `indent` [delete 8..8]"),
            ("if a\n  b = c\n", r#"missing `:` [insert ":" at 4]"#),
        ] {
            let mut errors = Vec::new();
            FileParser::new().repair(&mut errors).parse_str(text).unwrap();
            assert_eq!(told(&errors, text), [error]);
        }
    }

    #[test]
    fn every_prefix_gets_a_tree() {
        let text = "if f(a,\n  b):\n  if c:\n    d = g(h(e))\n  x = y\nz = z\n";
        for end in 0..text.len() {
            let mut errors = Vec::new();
            FileParser::new().repair(&mut errors).parse_str(&text[..end]).unwrap();
            assert!(errors.len() <= 1, "{:?}", told(&errors, &text[..end]));
        }
    }
}

mod error_productions {
    lrgen::lalr_grammar! {
        %lexer { skip " ", name = "[a-z]+" }
        pub Items: Vec<String> -> Item*;
        Item: String
            -> "def" n:Name "(" ")" ";" => { n.into() }
             | lost:error ";"           => { format!("{lost:?}") };
        Name: &'src str -> name | error => { "?" };
    }

    #[test]
    fn outer_error_productions_are_tried_too() {
        let parse = |text| ItemsParser::new().repair(&mut Vec::new()).parse_str(text).unwrap();
        assert_eq!(parse("def ; def b ( ) ;").last().unwrap(), "b");
        assert_eq!(parse("def ) a b c d e ; def b ( ) ;"), ["0..15", "b"]);
    }
}

mod tokens {
    use std::rc::Rc;

    lrgen::lalr_grammar! {
        %tokens (char, Rc<()>) { "(" = ('(', _), ")" = (')', _), "," = (',', _), x: Rc<()> = ('x', rc) }
        pub List: Vec<Rc<()>> -> "(" all:Sep<Item, ","> ")" => { all.concat() };
        Item: Vec<Rc<()>> -> List | x:x => { vec![x] };
    }

    #[test]
    fn every_token_is_dropped_once() {
        let (mut rng, alive) = (fastrand::Rng::with_seed(2), Rc::new(()));
        for _ in 0..300 {
            let token = |_| (rng.choice(['(', ')', ',', 'x', 'x', '#']).unwrap(), alive.clone());
            let tokens: Vec<_> = (0..12).map(token).collect();
            let kept = ListParser::new().repair(&mut Vec::new()).parse(tokens).unwrap();
            assert_eq!(Rc::strong_count(&alive), 1 + kept.len());
        }
    }

    #[test]
    fn a_lexer_that_fails_for_ever_is_a_limit() {
        let errors = std::iter::repeat(Err::<(usize, (char, Rc<()>), usize), _>("stuck"));
        let result = ListParser::new().repair(&mut Vec::new()).parse_spanned(errors);
        assert!(matches!(result, Err(lrgen::ParseError::Limit { .. })));
    }
}

mod plain {
    lrgen::lalr_grammar!(S -> L = R | R; L -> * R | id; R -> L;);

    #[test]
    fn a_tree_may_get_any_terminal() {
        let mut errors = Vec::new();
        let tree = SParser::new().repair(&mut errors).parse_str("* id =").unwrap();
        assert_eq!(tree.to_string(), "(S (L * (R (L id))) = (R (L id)))");
        assert_eq!(super::told(&errors, "* id ="), [r#"missing `id` [insert "id" at 6]"#]);
    }
}
