//! Grammars in several parts, and `#[cfg]`.

mod syntax {
    lrgen::lalr_rules! {
        /// The tokens, and a context for the other parts.
        pub(crate) tokens {
            %tokens char { "+" = '+', "*" = '*', "(" = '(', ")" = ')', digit: char = d @ '0'..='9' }
            %context log: &mut String;
        }

        pub(crate) sums {
            %include crate::parts::syntax::tokens;
            %left "+";
            %include crate::parts::syntax::inner::products;
            Expr: u32 -> a:Expr "+" b:Expr => { log.push('+'); a + b }
        }
    }

    pub mod inner {
        lrgen::lalr_rules! {
            pub(crate) products {
                %include crate::parts::syntax::sums;
                %left "*";
                Expr: u32
                    -> a:Expr "*" b:Expr => { a * b }
                     | d:digit => {
                        macro_rules! scaled { ($($digit:expr),*) => { $(value($digit))* * scale }; }
                        scaled!(d)
                     };
            }
        }
    }
}

use syntax::inner::products as renamed;

fn value(digit: char) -> u32 {
    digit as u32 - 48
}

lrgen::lalr_grammar! {
    %context scale: u32;
    %include syntax::sums;
    %include renamed;
    pub Expr: u32 -> "(" e:Expr ")" => { log.push('('); e };
}

#[test]
fn each_part_stands_once_where_it_is_first_included_and_sees_all_contexts() {
    let mut log = String::new();
    assert_eq!(ExprParser::new(10, &mut log).parse("1+2*(3)".chars()), Ok(610));
    assert_eq!(log, "(+");
}

#[test]
fn a_part_can_be_plain_and_stand_in_a_function() {
    lrgen::lalr_rules! { prices { Price -> $ n | #[cfg(any())] free } }
    lrgen::lalr_grammar! { pub Prices -> Price | Prices , Price; %include prices }
    assert!(PricesParser::new().parse_str("$n, $n").is_ok());
    assert!(PricesParser::new().parse_str("free").is_err());
}

mod conditional {
    enum Tok {
        A,
        B,
        #[cfg(not(test))]
        Gone,
    }

    lrgen::lalr_rules! { extra { S: u8 -> #[cfg(all(test, true))] b b => { 4 } | #[cfg(false)] b a => { 5 }; } }

    lrgen::lalr_grammar! {
        #[cfg(not(test))]
        %lexer { a = "a" }
        #[cfg(test)]
        %tokens Tok { a = Tok::A, #[cfg(test)] b = Tok::B, #[cfg(not(test))] gone: &'x u8 = Tok::Gone(n) }
        #[cfg(not(test))]
        %include does::not::exist;
        #[cfg(test)]
        %include extra;
        #[cfg(not(test))]
        %context missing: Missing;

        pub S: u8
            -> #[cfg(not(test))] gone => |span| { missing }
             | a => { 1 }
             #[cfg(test)]
             | b => { 2 }
             #[cfg(test)] #[cfg(any(),)]
             | b => { 0 }
             | a a (a | #[cfg(not(test))] gone #[cfg(test)] | b) => { 3 };
        #[cfg(not(test))]
        pub Other: Missing -> gone;
        pub Empty -> #[cfg(not(test))] gone;
    }

    /// The grammar defines neither.
    struct OtherParser;
    struct EmptyParser;

    #[test]
    fn what_is_turned_off_is_not_there() {
        use Tok::{A, B};
        let inputs = [vec![A], vec![B], vec![A, A, B], vec![B, B], vec![B, A], vec![]];
        let values = inputs.map(|tokens| SParser::new().parse(tokens).ok());
        assert_eq!(values, [Some(1), Some(2), Some(3), Some(4), None, None]);
        let _ = (OtherParser, EmptyParser);
    }
}

/// As many parts as a grammar can have, each of which includes the next.
mod chain {
    macro_rules! chain {
        ($($name:ident)* ; $($next:ident)*) => {
            $(lrgen::lalr_rules! { pub(crate) $name { S -> $name; %include crate::parts::chain::$next; } })*
        };
    }

    chain!(
        a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 c0 c1 c2 c3 c4 c5 c6 c7 c8 c9
        d0 d1 d2 d3 d4 d5 d6 d7 d8 d9 e0 e1 e2 e3 e4 e5 e6 e7 e8 e9 f0 f1 f2 f3 f4 f5 f6 f7 f8 f9;
        a1 a2 a3 a4 a5 a6 a7 a8 a9 b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 c0 c1 c2 c3 c4 c5 c6 c7 c8 c9 d0
        d1 d2 d3 d4 d5 d6 d7 d8 d9 e0 e1 e2 e3 e4 e5 e6 e7 e8 e9 f0 f1 f2 f3 f4 f5 f6 f7 f8 f9 a0
    );

    lrgen::lalr_grammar! { %include crate::parts::chain::a0; S -> #[cfg(test)] end; }

    #[test]
    fn sixty_parts_fit() {
        assert_eq!(SParser::new().expected().len(), 61);
    }
}
