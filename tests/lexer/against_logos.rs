//! A lexer of plain patterns finds the same tokens and errors as `logos`.

use logos::Logos;

/// Compares the two on random texts made of some pieces. The earlier pattern wins a tie.
macro_rules! compare {
    ($test:ident: $pieces:expr; skip $skip:tt; [$($literal:tt)*]; $($name:ident = $pattern:tt $priority:tt,)*) => {
        #[test]
        fn $test() {
            lrgen::lalr_grammar! {
                %lexer { skip $skip, $($name = $pattern,)* }
                Any: () -> %empty $(| $literal)* $(| $name)*;
            }

            #[derive(Logos, Debug)]
            #[allow(non_camel_case_types)]
            #[logos(skip($skip, priority = 90, allow_greedy = true))]
            enum Token {
                $(#[token($literal, priority = 99)])*
                Literal,
                $(#[regex($pattern, priority = $priority, allow_greedy = true)] $name,)*
            }

            let mut rng = fastrand::Rng::with_seed(14);
            for _ in 0..3000 {
                let text: String = (0..rng.usize(..12)).map(|_| rng.choice($pieces).unwrap()).collect();
                let ours = AnyParser::lex(&text)
                    .map(|(token, span)| (token.ok().map(|token| token.terminal().to_string()), span));
                let theirs = Token::lexer(&text).spanned().map(|(token, span)| match token {
                    Ok(Token::Literal) => (Some(text[span.clone()].to_owned()), span),
                    other => (other.ok().map(|token| format!("{token:?}")), span),
                });
                assert_eq!(ours.collect::<Vec<_>>(), theirs.collect::<Vec<_>>(), "{text:?}");
            }
        }
    };
}

compare! {
    a_programming_language:
    ["if", "i", "f", "As", "aſ", "x", "1", ".", "e", "-", "/", "*", "\"", "\\", " ", "\n", "é", "$"];
    skip r"\s+|//[^\n]*|/\*([^*]|\*+[^*/])*\*+/";
    ["if" "iff" "/" "*" "." "..." "--"];
    cast = "(?i)as" 4,
    name = "[a-zé][a-z0-9é]*" 3,
    number = r"[0-9]+(\.[0-9]+)?(e-?[0-9]+)?" 2,
    string = r#""([^"\\\n]|\\.)*""# 1,
}

compare! {
    errors_that_end_within_a_character:
    ["a", "b", "é", "è", "ж", "語", "誰", "日", "€", "🦀", "🦁", " "];
    skip " ";
    ["aé" "b語" "ab🦀"];
    greek = "é[α-ω]+|è[€-₿]" 1,
}

compare! {
    anchors: ["a", "b", "1", "-", " ", "\n", "\r", "é"];
    skip " ";
    ["-"];
    last = "(?m)[ab]+$" 5,
    whole = r"[0-9]+(?-u:\b)" 4,
    inner = r"a(?-u:\B)" 3,
    lines = r"(?mR)\s+^b" 2,
    end = r"é+\z" 1,
}
