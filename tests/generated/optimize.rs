//! `%optimize size` reaches the actions by another way than `speed`, with the same results.

use crate::chars;

macro_rules! sums {
    ($module:ident, $goal:ident) => {
        mod $module {
            lrgen::lalr_grammar! {
                %optimize $goal;
                %tokens char { "+" = '+', ";" = ';', digit: char = digit @ '0'..='9' }
                %error u32;

                pub Sums: Vec<(u32, usize)> -> Line*;
                Line: (u32, usize)
                    -> sum:Sum ";" => |span| { (sum, span.len()) }
                     | error ";" => |span| { (0, span.len()) };
                Sum: u32
                    -> a:Sum "+" b:Digit =>? { if a + b < 10 { Ok(a + b) } else { Err(a + b) } }
                     | Digit;
                Digit: u32 -> digit:digit => { digit.to_digit(10).unwrap() };
            }
        }
    };
}

sums!(small, size);
sums!(fast, speed);

#[test]
fn both_goals_give_the_same_values_spans_and_errors() {
    for text in ["", "1+2; 3;", "1+2; + +; 4;", "1; 5+7;", "1+"] {
        let (mut of_small, mut of_fast) = (Vec::new(), Vec::new());
        let small = small::SumsParser::new().recover(&mut of_small).parse_spanned(chars(text));
        let fast = fast::SumsParser::new().recover(&mut of_fast).parse_spanned(chars(text));
        assert_eq!((small, of_small), (fast, of_fast), "{text}");
    }
    let parse = |text| small::SumsParser::new().parse_spanned(chars(text));
    assert_eq!(parse("1+2; 3;"), Ok(vec![(3, 4), (3, 2)]));
    assert!(matches!(parse("5+7;"), Err(lrgen::ParseError::Action { error: 12, .. })));
}
