//! Modules that `lrgen import` has made of the grmtools files beside them. The command's own tests
//! check that it still makes them. grmtools itself, reading the same files, is the oracle.

#[rustfmt::skip]
mod plain;
#[rustfmt::skip]
mod strings;
#[rustfmt::skip]
mod sums;
#[rustfmt::skip]
mod sums_from_lexemes;

use cfgrammar::Span;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{LexError, Lexeme, ParseRepair, RTParserBuilder, RecoveryKind};

type Lexers = LRNonStreamingLexerDef<DefaultLexerTypes>;

/// The lexer of lrlex, with the ids that grmtools gives the tokens of a grammar.
fn lrlex_lexer(text: &str, grammar: &YaccGrammar) -> Lexers {
    let mut lexer = Lexers::from_str(text).unwrap();
    let ids = grammar.tokens_map().into_iter().map(|(name, id)| (name, id.0));
    lexer.set_rule_ids(&ids.collect());
    lexer
}

#[test]
fn actions_see_the_lexer_the_span_and_the_parameter() {
    let lexer = sums::lexerdef().lexer("let a = 1 + 2 * 3; let lets = (4);");
    let (value, errors) = sums::parse(&lexer, 10);
    assert_eq!(
        value.unwrap(),
        [Ok(("a", 70, Span::new(0, 17))), Ok(("lets", 40, Span::new(19, 33)))]
    );
    assert!(errors.is_empty());
}

#[test]
fn an_inserted_token_is_an_err() {
    let lexer = sums::lexerdef().lexer("let a = 1;\nlet = 2;");
    let (value, errors) = sums::parse(&lexer, 1);
    assert_eq!(value.unwrap()[1], Err(Span::new(14, 14)));
    let [error @ sums::LexParseError::ParseError(details)] = &errors[..] else { panic!() };
    assert_eq!(details.repairs(), &[[ParseRepair::Insert(cfgrammar::TIdx(sums::N_NAME))]]);
    let message = "Parsing error at line 2 column 5: expected a name, found `=`.";
    assert_eq!(error.pp(&lexer, &sums::token_epp), message);
}

#[test]
fn text_that_does_not_lex_gives_no_value() {
    let (value, errors) = sums::parse(&sums::lexerdef().lexer("let a = ?;"), 1);
    let [sums::LexParseError::LexError(error)] = &errors[..] else { panic!() };
    assert_eq!((value, error.span()), (None, Span::new(8, 8)));
}

#[test]
fn a_lexer_of_grmtools_can_stay() {
    let grammar = YaccGrammar::new(YaccKind::Grmtools, include_str!("sums.y")).unwrap();
    let lexers = lrlex_lexer(include_str!("sums.l"), &grammar);
    for text in ["let a = 1 + 2 * 3;", "let a = (1 + 2;", "let = 2;"] {
        let (value, errors) = sums_from_lexemes::parse(&lexers.lexer(text), 2);
        let (expected, expected_errors) = sums::parse(&sums::lexerdef().lexer(text), 2);
        assert_eq!((value, errors.len()), (expected, expected_errors.len()));
    }
}

#[test]
fn trees_and_errors_are_those_of_grmtools() {
    let kind = YaccKind::Original(YaccOriginalActionKind::GenericParseTree);
    let grammar = YaccGrammar::new(kind, include_str!("strings.y")).unwrap();
    let (_, table) = lrtable::from_yacc(&grammar, lrtable::Minimiser::Pager).unwrap();
    let lexers = lrlex_lexer(include_str!("strings.l"), &grammar);
    let parser = RTParserBuilder::new(&grammar, &table).recoverer(RecoveryKind::None);

    let pieces = ["a", "ab", "b", ",", ",a", " ", "\"", "\"é\"", "\\", "/*", "*/", "/**/"];
    let (mut rng, mut valid) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..3000 {
        let text: String = (0..rng.usize(1..7)).map(|_| rng.choice(pieces).unwrap()).collect();
        let (expected, expected_errors) = parser.parse_map(
            &lexers.lexer(&text),
            &|lexeme| strings::Node::Term { lexeme },
            &|ridx, nodes| strings::Node::Nonterm { ridx, nodes },
        );
        let (tree, errors) = strings::parse(&strings::lexerdef().lexer(&text));
        assert_eq!(errors.is_empty(), expected_errors.is_empty(), "{text}");
        match (errors.first(), expected_errors.first()) {
            (
                Some(strings::LexParseError::ParseError(own)),
                Some(lrpar::LexParseError::ParseError(theirs)),
            ) => {
                assert_eq!(own.lexeme().tok_id(), theirs.lexeme().tok_id(), "{text}");
            }
            (
                Some(strings::LexParseError::LexError(own)),
                Some(lrpar::LexParseError::LexError(theirs)),
            ) => {
                assert_eq!(own.span(), theirs.span(), "{text}");
            }
            (None, None) => {
                assert_eq!(tree, expected, "{text}");
                valid += 1;
            }
            other => panic!("{text}: {other:?}"),
        }
    }
    assert!(valid > 200);
}

#[test]
fn without_the_adapter_only_lrgen_is_needed() {
    let source = plain::lexemes::Source("1 + 20");
    assert_eq!(plain::SumParser::new(&source).parse_str(source.0), Ok(21));
}
