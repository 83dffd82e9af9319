mod merged {
    lrgen::lalr_grammar! {
        Form -> [ Atom ] | Atom ";";
        Atom -> w | w * | w Marks !;
        Marks -> %empty | Marks ?;
    }

    #[test]
    fn merging_adds_no_terminal_and_reducing_drops_none() {
        for text in ["[ w ;", "[ w w", "[ w"] {
            let error = FormParser::new().parse_str(text).unwrap_err();
            assert_eq!(error.expected(), ["!", "*", "?", "]"], "{text}");
        }
    }

    #[test]
    fn an_unexpected_end_is_just_after_the_last_token() {
        let error = FormParser::new().parse_str("[ w *  ").unwrap_err();
        assert_eq!(
            (error.span(), error.to_string().as_str()),
            (5..5, "expected `]`, found end of input")
        );
        assert_eq!(FormParser::new().parse_str("  ").unwrap_err().span(), 0..0);
        let error = FormParser::new().parse_str("w ; ;").unwrap_err();
        assert_eq!(error.to_string(), "expected end of input, found `;`");
    }
}

mod nonassoc {
    lrgen::lalr_grammar! {
        %nonassoc ~;
        Test -> Test ~ Test | n;
    }

    #[test]
    fn a_lone_reduction_does_not_bypass_nonassoc() {
        let error = TestParser::new().parse_str("n ~ n ~ n").unwrap_err();
        assert_eq!(error.span(), 6..7);
        assert_eq!(error.expected(), ["end of input"]);
    }
}

mod long_list {
    lrgen::lalr_grammar!(Letter -> a | b | c | d | e | f | g | h | i | j | k | "\n" l;);

    #[test]
    fn is_cut_short() {
        let error = LetterParser::new().parse([Token::L]).unwrap_err();
        let message = r"expected `\n`, `a`, `b`, `c`, `d`, `e`, `f`, `g` or 4 others, found `l`";
        assert_eq!((error.to_string().as_str(), error.expected().len()), (message, 12));
    }
}

mod closers {
    lrgen::lalr_grammar! {
        Block -> begin Items until;
        Items -> Item | Items Item;
        Item -> a x | b x | c x | d x | e x | f x | g x | h x | i x | Block;
    }

    #[test]
    fn a_long_list_starts_with_what_closes_the_most() {
        let error = BlockParser::new().parse_str("begin a x").unwrap_err();
        assert!(error.to_string().starts_with("expected `until`, `a`, "), "{error}");
    }
}

mod borrowed {
    lrgen::lalr_grammar! {
        %generics<'src>;
        %tokens &'src str { word: &'src str = w }
        One: &'src str -> word;
    }

    #[test]
    fn errors_outlive_the_input() {
        fn boxed(text: &str) -> Result<&str, Box<dyn std::error::Error + Send + Sync>> {
            Ok(OneParser::new().parse(text.split(' '))?)
        }
        fn any(text: &str) -> anyhow::Result<&str> {
            Ok(OneParser::new().parse(text.split(' '))?)
        }
        let (boxed, any) =
            (boxed(&String::from("a b")).unwrap_err(), any(&String::from("a b")).unwrap_err());
        assert_eq!(
            [boxed.to_string(), any.to_string()],
            ["expected end of input, found `word`"; 2]
        );
    }
}
