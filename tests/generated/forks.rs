//! `%fork` and `%prefer`.

use lrgen::ParseError;

mod declarations {
    use super::ParseError;

    /// A value that cannot be cloned.
    #[derive(Debug, PartialEq)]
    struct Text(String);

    lrgen::lalr_grammar! {
        %context log: &mut Vec<&'static str>;
        %error &'static str;
        %lexer { skip " ", name = "[a-z]+" }

        pub Block: Vec<(Text, std::ops::Range<usize>)> -> Stmt*;
        Stmt: (Text, std::ops::Range<usize>)
            -> t:Type "*" n:name ";" %prefer 2 => |span| { (Text(format!("{n}: {}", t.0)), span) }
             | e:Expr ";" %prefer 1            => |span| { (e, span) }
             | error ";"                       => |span| { (Text("error".into()), span) };
        Type: Text -> n:name %fork => { log.push("type"); Text(n.into()) };
        Expr: Text
            -> n:name %fork =>? { log.push("expr"); if n == "bad" { Err("bad") } else { Ok(Text(n.into())) } }
             | e:Expr "*" n:name => { Text(format!("({} * {n})", e.0)) };
    }

    #[test]
    fn only_the_actions_of_the_winner_run() {
        let mut log = Vec::new();
        let block = BlockParser::new(&mut log).parse_str("bad * b; a * b * c;").unwrap();
        assert_eq!(block, [(Text("b: bad".into()), 0..8), (Text("((a * b) * c)".into()), 9..19)]);
        assert_eq!(log, ["type", "expr"]);
        let error = BlockParser::new(&mut log).parse_str("bad * b * c;").unwrap_err();
        assert!(matches!(error, ParseError::Action { error: "bad", .. }));
    }

    #[test]
    fn a_push_parser_expects_what_any_reading_takes() {
        let mut log = Vec::new();
        let mut parser = BlockParser::new(&mut log);
        for (token, span) in BlockParser::lex("a * b") {
            parser.push(token.unwrap(), span).unwrap();
        }
        assert_eq!(parser.expected(), ["*", ";"]);
        assert_eq!(
            parser.finish().unwrap_err().to_string(),
            "expected `*` or `;`, found end of input"
        );
        assert_eq!(log, [""; 0]);
    }

    #[test]
    fn recovery_ends_a_fork() {
        let (mut log, mut errors) = (Vec::new(), Vec::new());
        let block = BlockParser::new(&mut log).recover(&mut errors).parse_str("a * b c; d;");
        assert_eq!(block.unwrap(), [(Text("error".into()), 0..8), (Text("d".into()), 9..11)]);
        assert_eq!(errors[0].expected(), ["*", ";"]);
    }
}

mod ambiguous {
    use super::ParseError;

    lrgen::lalr_grammar! {
        %allow ambiguous_fork;
        %fork;
        Block -> %empty | Block Stmt ";";
        Stmt -> Cast | Call | Far x | Near y;
        Cast -> ( id ) id;
        Call -> Callee id;
        Callee -> ( id );
        Far -> A Dots;
        Near -> B Dots;
        A -> a;
        B -> a;
        Dots -> %empty | Dots .;
    }

    #[test]
    fn two_survivors_are_an_error_that_names_both() {
        let error = BlockParser::new().parse_str("a x; (id) id; a y;").unwrap_err();
        assert!(matches!(error, ParseError::Ambiguous { .. }));
        assert_eq!(error.span(), 5..12);
        assert_eq!(
            error.to_string(),
            "the input is ambiguous: it can be read as `Call -> Callee id` or as `Cast -> ( id ) id`"
        );
        assert_eq!(BlockParser::new().parse_str("(id) id; ;").unwrap_err().span(), 9..10);
    }

    #[test]
    fn max_depth_bounds_the_tokens_that_wait() {
        let text = format!("a {}y;", ". ".repeat(50_000));
        assert!(BlockParser::new().parse_str(&text).is_ok());
        let error = BlockParser::new().max_depth(100).parse_str(&text).unwrap_err();
        assert!(matches!(error, ParseError::DepthLimit { limit: 100, .. }));
    }
}

mod generics {
    lrgen::lalr_grammar! {
        %lexer { skip " ", name = "[a-z]+", ">>" = ">>" }
        %split ">>": ">" ">";
        %fallback name: "new";
        pub Stmt: String
            -> t:Type n:name ";"   => { format!("declare {n} as {t}") }
             | e:Expr "!"          => { format!("compute {e}") }
             | "new" name "?"      => { String::new() };
        Type: String
            -> n:name                     => { n.into() }
             | n:name "<" t:Type end:@">" => { format!("{n}[{t}]@{:?}", end.1) };
        Expr: String -> e:Operand => { e } | a:Expr o:Op b:Operand => { format!("({a} {o} {b})") };
        Operand: String -> n:name %fork => { n.into() };
        Op: char -> "<" => { '<' } | ">>" => { '»' };
    }

    #[test]
    fn each_reading_splits_a_token_or_takes_it_whole() {
        let parse = |text| StmtParser::new().parse_str(text).unwrap();
        assert_eq!(parse("a<b<new>> d;"), "declare d as a[b[new]@7..8]@8..9");
        assert_eq!(parse("a<b<new>> d!"), "compute (((a < b) < new) » d)");
    }
}

mod without_spans {
    lrgen::lalr_grammar! {
        %allow ambiguous_fork;
        %fork;
        %lexer { skip " ", num: u8 = "[0-9]" }
        pub Block: u8 -> ";" Start s:Sum ";" => { s };
        Start -> %empty;
        Sum: u8 -> a:Sum "+" b:Sum => { a + b } | Start n:num => { n };
    }

    #[test]
    fn an_ambiguity_has_its_span_all_the_same() {
        assert_eq!(BlockParser::new().parse_str(";  1 + 2 ;"), Ok(3));
        assert_eq!(BlockParser::new().parse_str(";  1 + 2 + 3 ;").unwrap_err().span(), 3..12);
    }
}
