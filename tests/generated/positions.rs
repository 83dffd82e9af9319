//! `%ahead` and `%behind`. LALRPOP 0.23 gives the same values for `@L` and `@R`.

use crate::chars;

mod beside_empty_symbols {
    use super::chars;

    lrgen::lalr_grammar! {
        %tokens char { "[" = '[', "]" = ']', "x" = 'x', "y" = 'y', "z" = 'z' }

        pub Hole: (usize, usize) -> "[" Slot "]";
        Slot: (usize, usize) -> l:%ahead X? r:%behind => { (l, r) };
        pub Quoted: (usize, usize) -> "[" l:%ahead "x"? r:%behind "]" => { (l, r) };
        pub Named: (usize, usize) -> "[" l:%ahead X? r:%behind "]" => { (l, r) };
        pub Grouped: (usize, usize) -> "[" l:%ahead (X)? r:%behind "]" => { (l, r) };
        pub Trailing: (usize, usize) -> Open "]"?;
        Open: (usize, usize) -> l:%ahead Prefix r:%behind => { (l, r) };
        Prefix -> "[" Nothing;
        pub Inlined: (usize, usize) -> "[" a:Here b:After "]" => { (a, b) };
        #[inline]
        Here: usize -> %ahead;
        #[inline]
        After: usize -> "y" %ahead;
        pub Wrapped: (usize, (), usize) -> Spanned<"z">;
        Spanned<T>: (usize, T, usize) -> l:%ahead t:T r:%behind => { (l, t, r) };
        X -> "x";
        Nothing -> %empty;
    }

    #[test]
    fn an_empty_production_lies_at_the_next_token() {
        assert_eq!(HoleParser::new().parse_spanned(chars("[    ]")), Ok((5, 5)));
        assert_eq!(HoleParser::new().parse_spanned(chars("[ x  ]")), Ok((2, 3)));
        assert_eq!(TrailingParser::new().parse_spanned(chars(" [   ]")), Ok((1, 5)));
        assert_eq!(TrailingParser::new().parse_spanned(chars(" [   ")), Ok((1, 2)));
    }

    #[test]
    fn an_absent_option_counts_by_the_order_of_names() {
        assert_eq!(QuotedParser::new().parse_spanned(chars("[    ]")), Ok((1, 1)));
        assert_eq!(GroupedParser::new().parse_spanned(chars("[    ]")), Ok((1, 1)));
        assert_eq!(NamedParser::new().parse_spanned(chars("[    ]")), Ok((1, 5)));
        assert_eq!(NamedParser::new().parse_spanned(chars("[ x  ]")), Ok((2, 3)));
    }

    #[test]
    fn marks_stand_in_inline_rules_and_templates() {
        assert_eq!(InlinedParser::new().parse_spanned(chars("[ y  ]")), Ok((2, 3)));
        assert_eq!(WrappedParser::new().parse_spanned(chars("  z ")), Ok((2, (), 3)));
    }
}

mod in_groups {
    lrgen::lalr_grammar! {
        %tokens char { "[" = '[', "]" = ']', "x" = 'x' }
        pub Each: Vec<(usize, usize)> -> "[" (%ahead "x" %behind)* "]";
    }

    #[test]
    fn a_mark_is_a_value_of_its_group() {
        let parsed = EachParser::new().parse_spanned(crate::chars("[ x  x ]"));
        assert_eq!(parsed, Ok(vec![(2, 3), (5, 6)]));
    }
}

mod many_options {
    use super::chars;

    // In place, these options would be more productions than an alternative may have.
    lrgen::lalr_grammar! {
        %tokens char { "[" = '[', "]" = ']', "a" = 'a', "b" = 'b', "c" = 'c', "d" = 'd', "e" = 'e',
            "f" = 'f', "g" = 'g', "h" = 'h', "i" = 'i', "j" = 'j', "k" = 'k', "l" = 'l', "m" = 'm' }

        pub Closed: (usize, usize) -> Flags "]";
        Flags: (usize, usize)
            -> l:%ahead "a"? "b"? "[" "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? "k"? "l"? "m"? r:%behind
                   => { (l, r) };
    }

    #[test]
    fn an_option_that_is_not_expanded_in_place_is_no_symbol_either() {
        assert_eq!(ClosedParser::new().parse_spanned(chars("  [  ]")), Ok((2, 3)));
        assert_eq!(ClosedParser::new().parse_spanned(chars(" b [ e  ]")), Ok((1, 6)));
    }
}

mod waiting {
    lrgen::lalr_grammar! {
        %context log: &std::cell::RefCell<Vec<usize>>;
        %tokens char { "a" = 'a', "b" = 'b' }

        pub Pair: () -> "a" Early Late "b";
        Early -> %empty => { log.borrow_mut().push(0) };
        Late -> l:%ahead => { log.borrow_mut().push(l) };
    }

    #[test]
    fn only_an_action_that_needs_the_next_token_waits_for_it() {
        let log = std::cell::RefCell::default();
        let mut parser = PairParser::new(&log);
        parser.push('a', 0..1).unwrap();
        assert_eq!(*log.borrow(), [0]);
        parser.push('a', 3..4).unwrap_err();
        parser.push('b', 7..8).unwrap();
        assert_eq!(*log.borrow(), [0, 7]);
        parser.finish().unwrap();
    }
}

lrgen::lalr_grammar! {
    %tokens char { "x" = 'x', "*" = '*', ";" = ';', "!" = '!', "<" = '<', ">" = '>', ">>" = '»' }
    %split ">>": ">" ">";

    pub Block: Vec<(char, usize, usize)> -> Stmt*;
    Stmt: (char, usize, usize)
        -> Type l:Here "*" "x" r:Here ";" => { ('t', l, r) }
         | Expr l:Here "*" "x" r:Here "!" => { ('e', l, r) }
         | "<" "<" l:%ahead ">" r:Here ">" => { ('s', l, r) }
         | l:%ahead error r:%behind ";" => { ('?', l, r) };
    Type -> "x" %fork;
    Expr -> "x" %fork;
    Here: usize -> %ahead;
}

#[test]
fn positions_work_with_forks_and_pieces() {
    let parsed = BlockParser::new().parse_spanned(chars("x * x ;  x  * x !<< »"));
    assert_eq!(parsed, Ok(vec![('t', 2, 6), ('e', 12, 16), ('s', 20, 21)]));
}

#[test]
fn positions_work_with_recovery() {
    let recovered = |text| BlockParser::new().recover(&mut Vec::new()).parse_spanned(chars(text));
    assert_eq!(recovered(" < < ! ; x * x ;"), Ok(vec![('?', 1, 6), ('t', 11, 15)]));
    assert_eq!(recovered("x*x;   ;"), Ok(vec![('t', 1, 3), ('?', 4, 7)]));
}

#[test]
fn an_inserted_token_lies_at_the_end_of_the_one_before() {
    let mut errors = Vec::new();
    let parsed = BlockParser::new().repair(&mut errors).parse_spanned(chars("x   x ! x * x ;"));
    assert_eq!((parsed, errors.len()), (Ok(vec![('e', 1, 6), ('t', 10, 14)]), 1));
}
