//! The workloads' parsers, made by grmtools.

use cfgrammar::Span;
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRLexError};
use lrpar::{Lexeme, Lexer, NonStreamingLexer};

/// A lexeme has no value, so the start of its span carries one, and no action reads any text.
struct Lexed(Vec<DefaultLexeme>);

fn value(lexeme: Result<DefaultLexeme, DefaultLexeme>) -> u32 {
    lexeme.map_or(0, |lexeme| lexeme.span().start() as u32)
}

impl Lexed {
    /// Spans must not run backwards, so all end at the same place.
    fn new(ids: &[(&str, u32)], tokens: impl Iterator<Item = (&'static str, u32)>) -> Self {
        let lexeme = |(name, value): (&str, u32)| {
            let (_, id) = ids.iter().find(|id| id.0 == name).expect("the grammar uses every token");
            DefaultLexeme::new(*id, value as usize, (u32::MAX - value) as usize)
        };
        Self(tokens.map(lexeme).collect())
    }
}

impl Lexer<DefaultLexerTypes> for Lexed {
    fn iter(&self) -> Box<dyn Iterator<Item = Result<DefaultLexeme, LRLexError>> + '_> {
        Box::new(self.0.iter().copied().map(Ok))
    }
}

impl<'input> NonStreamingLexer<'input, DefaultLexerTypes> for Lexed {
    fn span_str(&self, _: Span) -> &'input str {
        ""
    }

    fn span_lines_str(&self, _: Span) -> &'input str {
        ""
    }

    fn line_col(&self, _: Span) -> ((usize, usize), (usize, usize)) {
        ((1, 1), (1, 1))
    }
}

macro_rules! workload {
    ($name:ident) => {
        #[allow(clippy::all)]
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));

            pub fn prepare(tokens: &[workloads::$name::Token]) -> workloads::Run<'_> {
                let ids = include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_ids.rs"));
                let lexed = crate::Lexed::new(&ids, tokens.iter().map(|token| token.parts()));
                Box::new(move || generated::parse(&lexed).0)
            }
        }
    };
}

workload!(expressions);
workload!(json);
workload!(statements);
