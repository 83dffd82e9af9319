use std::collections::HashSet;

mod assignments {
    lrgen::lalr_grammar! {
        S -> L = R | R;
        L -> * R | id;
        R -> L
    }

    #[test]
    fn parses_tokens_and_text() {
        let tree = SParser::new().parse([Token::Star, Token::Id, Token::Eq, Token::Id]).unwrap();
        assert_eq!(tree.to_string(), "(S (L * (R (L id))) = (R (L id)))");
        assert_eq!(SParser::new().parse_str("*id=id").unwrap().to_string(), tree.to_string());
        let error = SParser::new().parse_str("id = = id").unwrap_err();
        assert_eq!(error.to_string(), "expected `*` or `id`, found `=`");
        assert_eq!(error.span(), 5..6);
    }

    #[test]
    fn trees_can_be_walked() {
        let tree = SParser::new().parse_str(" * id  = id ").unwrap();
        assert_eq!((tree.name(), tree.span()), ("S", 1..11));
        let children: Vec<_> =
            tree.children().map(|n| (n.name(), n.span(), n.is_terminal())).collect();
        assert_eq!(children, [("L", 1..5, false), ("=", 7..8, true), ("R", 9..11, false)]);
        let leaves = tree.root().descendants().filter(|node| node.is_terminal());
        assert_eq!(leaves.map(|node| node.name()).collect::<String>(), "*id=id");
    }

    #[test]
    fn unknown_text_is_located() {
        for (text, span, message) in
            [("id = idx", 5..8, "unknown token `idx`"), ("id €", 3..6, "unexpected character `€`")]
        {
            let error = SParser::new().parse_str(text).unwrap_err();
            assert_eq!((error.span(), error.to_string().as_str()), (span, message));
        }
    }

    #[test]
    fn a_million_levels_need_no_call_stack() {
        let depth = 1_000_000;
        let tree = SParser::new()
            .parse(std::iter::repeat_n(Token::Star, depth).chain([Token::Id]))
            .unwrap();
        assert_eq!(tree.to_string().len(), "(S (R (L id)))".len() + depth * "(L * (R ))".len());
        assert!(tree == tree.clone());
    }
}

lrgen::lalr_grammar! {
    pub Statement -> if ( Expr ) Statement %shift
        | if ( Expr ) Statement else Statement
        | { Statements }
        | Expr ";";
    Statements -> %empty | Statements Statement;
    %nonassoc == <=;
    %left + '-' ||;
    %precedence NEG;
    pub Expr -> Expr == Expr | Expr <= Expr | Expr "+" Expr | Expr - Expr | Expr || Expr;
    Expr -> - Expr %prec NEG | [ ] | NUM | num | 0 | self | "->";
}

#[test]
fn terminals_become_variants() {
    use Token::*;
    let all = [
        If, LParen, RParen, Else, LBrace, RBrace, Semi, EqEq, Le, Plus, Minus, OrOr, LBracket,
        RBracket, Num, Num2, N0, Self_, RArrow,
    ];
    let names: Vec<_> = all.iter().map(Token::to_string).collect();
    assert_eq!(names.join(" "), "if ( ) else { } ; == <= + - || [ ] NUM num 0 self ->");
    assert_eq!(names.iter().map(|name| name.parse().unwrap()).collect::<Vec<Token>>(), all);
    assert_eq!(HashSet::from(all).len(), all.len());
    assert!("end of input".parse::<Token>().is_err());
}

#[test]
fn precedence_and_shift_choose_the_reading() {
    let expr =
        |text| ExprParser::new().parse_str(text).map(|tree| tree.to_string().replace("Expr ", ""));
    assert_eq!(expr("-0-0+0").unwrap(), "(((- (0)) - (0)) + (0))");
    assert_eq!(expr("0 == 0 <= 0").unwrap_err().span(), 7..9);
    let tree = StatementParser::new().parse_str("if (0) if (0) {} else 0;").unwrap();
    assert_eq!(tree.children().len(), 5, "the `else` belongs to the inner `if`: {tree}");
    assert!(tree.to_string().contains("{ (Statements) }"));
}

mod letters {
    lrgen::lalr_grammar!(S -> a S b |;);

    #[test]
    fn words_of_one_letter_terminals_are_split() {
        assert_eq!(SParser::new().parse_str("aab b").unwrap().to_string(), "(S a (S a (S) b) b)");
        assert_eq!(SParser::new().parse_str("abc").unwrap_err().span(), 0..3);
    }
}

mod no_terminals {
    lrgen::lalr_grammar![Void -> Gap Gap; Gap -> %empty];

    #[test]
    fn only_the_empty_input_parses() {
        assert_eq!(VoidParser::new().parse([]).unwrap().to_string(), "(Void (Gap) (Gap))");
        assert!(VoidParser::new().parse_str("x").is_err());
    }
}

mod algorithms {
    lrgen::lalr_grammar! {
        %algorithm ielr;
        S -> a X c | a Y d | b X d | b Y c;
        X -> e;
        Y -> e;
    }

    #[test]
    fn ielr_keeps_apart_what_lalr_merges() {
        assert_eq!(SParser::new().parse_str("b e c").unwrap().to_string(), "(S b (Y e) c)");
    }
}

mod expected_conflicts {
    lrgen::lalr_grammar! {
        %expect 1;
        %expect_rr 1;
        %allow never_reduced;
        S -> S + S | First | Second ! | Third;
        First -> a;
        Second -> b;
        Third -> Second ?;
        Fourth -> b;
        S -> Fourth !;
    }

    #[test]
    fn are_resolved_as_yacc_does() {
        let tree = SParser::new().parse_str("a + a + b !").unwrap();
        assert_eq!(tree.to_string(), "(S (S (First a)) + (S (S (First a)) + (S (Second b) !)))");
    }
}

mod end_marker {
    lrgen::lalr_grammar! {
        Lines -> Line | Lines Line;
        Line -> word "\n" | word %end;
    }

    #[test]
    fn a_production_can_read_the_end() {
        assert_eq!(LinesParser::new().parse_str("word\nword").unwrap().children().len(), 2);
    }
}
