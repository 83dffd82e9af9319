//! `%if`.

lrgen::lalr_grammar! {
    %tokens char { "(" = '(', ")" = ')', "-" = '-', "n" = 'n' }

    pub Bare: u8 -> Outer<"bare">;
    pub Full: u8 -> Outer<"full">;
    Outer<Mode>: u8 -> Value<Mode>;
    Value<Mode>: u8
        -> "n" => { 0 }
         | "(" depth:Value<"full"> ")" %if Mode != "bare" => { depth + 1 }
         | "-" %if Mode == "never" && Mode != "full" || Mode == "bare" => { 9 };
}

#[test]
fn an_alternative_is_kept_for_some_arguments() {
    let both = |text: &str| {
        (BareParser::new().parse(text.chars()).ok(), FullParser::new().parse(text.chars()).ok())
    };
    assert_eq!(both("n"), (Some(0), Some(0)));
    assert_eq!(both("((n))"), (None, Some(2)));
    assert_eq!(both("-"), (Some(9), None));
}

#[cfg(feature = "lexer")]
mod with_lexer {
    lrgen::lalr_grammar! {
        %lexer { skip " ", name = "[a-z]+" }

        pub Names: (&'src str, &'src str) -> (After<"none"> After<"then">);
        After<Word>: &'src str -> name %if Word == "none" | Word name %if Word != "none";
    }

    #[test]
    fn an_argument_that_is_only_tested_is_no_keyword() {
        assert_eq!(NamesParser::new().parse_str("none then none"), Ok(("none", "none")));
        assert!(NamesParser::new().parse_str("then then none").is_err());
    }
}
