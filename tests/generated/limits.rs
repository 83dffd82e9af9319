use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lrgen::ParseError;

/// Counts the values that are alive.
struct Counted<'a>(&'a Cell<isize>);

impl<'a> Counted<'a> {
    fn new(alive: &'a Cell<isize>) -> Self {
        alive.set(alive.get() + 1);
        Self(alive)
    }
}

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}

lrgen::lalr_grammar! {
    %generics<'a>;
    %error &'static str;
    %tokens (char, Counted<'a>) {
        "(" = ('(', _), ")" = (')', _), "," = (',', _), "!" = ('!', _), "?" = ('?', _),
        x: Counted<'a> = ('x', counted),
    }
    pub Item: Vec<Counted<'a>>
        -> "(" items:Sep<Item, ","> ")" => { items.into_iter().flatten().collect() }
         | "(" error ")"                => { Vec::new() }
         | x+
         | x "!"                        =>? { Err("failed") }
         | x "?" Item                   => { std::panic::resume_unwind(Box::new(())) };
}

#[test]
fn every_value_is_dropped_once_whatever_happens() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut outcomes = [0; 4];
    for _ in 0..10_000 {
        let alive = Cell::new(0);
        let middle: String = (0..rng.usize(..8))
            .map(|_| rng.choice(b"(),,xxxx!?#").map(|&c| c as char).unwrap())
            .collect();
        let tokens: Vec<_> =
            format!("({middle})").chars().map(|c| (c, Counted::new(&alive))).collect();
        let mut errors = Vec::new();
        let parser = ItemParser::new().recover(&mut errors).max_depth(5);
        let outcome = catch_unwind(AssertUnwindSafe(|| parser.parse(tokens)));
        let kept = outcome.iter().flatten().map(Vec::len).sum::<usize>();
        assert_eq!(alive.get(), kept as isize, "{middle}");
        outcomes[match outcome {
            Ok(Ok(_)) => usize::from(!errors.is_empty()),
            Ok(Err(_)) => 2,
            Err(_) => 3,
        }] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 20), "{outcomes:?}");
}

mod depth {
    use super::ParseError;

    lrgen::lalr_grammar!(Nest -> ( Nest ) | x;);

    #[test]
    fn max_depth_counts_the_symbols_on_the_stack() {
        for levels in [0, 1, 63, 64, 200] {
            let text = format!("{}x{}", "(".repeat(levels), ")".repeat(levels));
            let needed = if levels == 0 { 1 } else { levels + 2 };
            assert!(NestParser::new().max_depth(needed).parse_str(&text).is_ok());
            let error = NestParser::new().max_depth(needed - 1).parse_str(&text).unwrap_err();
            assert!(matches!(error, ParseError::DepthLimit { limit, .. } if limit == needed - 1));
            assert_eq!(error.span(), needed - 1..needed);
        }
    }

    #[test]
    fn a_token_past_the_limit_is_refused_like_any_other() {
        let mut parser = NestParser::new().max_depth(1);
        parser.push(Token::X, 0..1).unwrap();
        assert!(parser.push(Token::LParen, 1..2).is_err());
        assert!(parser.finish().is_ok());

        let mut parser = NestParser::new().max_depth(1);
        parser.push(Token::LParen, 0..1).unwrap();
        assert!(matches!(parser.push(Token::LParen, 1..2), Err(ParseError::DepthLimit { .. })));
        assert_eq!(parser.expected(), ["(", "x"]);
    }
}
