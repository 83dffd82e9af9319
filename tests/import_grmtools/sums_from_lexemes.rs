// Sums with variables.

#[allow(unused_imports)]
use lrpar::Lexeme as _;
#[allow(unused_imports)]
use self::grmtools::{LexemeResult, to_lexeme, to_span};

use cfgrammar::Span;

lrgen::lalr_grammar! {
    %generics<'lexer, 'input: 'lexer>;
    %context lexer: &'lexer dyn lrpar::NonStreamingLexer<'input, grmtools::LexerTypes>;
    %context scale: u64;

    %tokens (grmtools::StorageT, LexemeResult) {
        "INT": LexemeResult = (token_map::T_INT, lexeme),
        ";" = (token_map::T_SEMI, _),
        "LET" = (token_map::T_LET, _),
        #[label("a name")] "NAME": LexemeResult = (token_map::T_NAME, lexeme),
        "=" = (token_map::T_EQ, _),
        "+" = (token_map::T_PLUS, _),
        "*" = (token_map::T_STAR, _),
        "(" = (token_map::T_LPAREN, _),
        ")" = (token_map::T_RPAREN, _),
    }

    %missing "NAME" => |span| { to_lexeme(token_map::T_NAME, span) };

    %left "+";
    %left "*";

    pub Program: Vec<Result<(&'input str, u64, Span), Span>>
        -> %empty
             /* No statement is needed. */ => { Vec::new() }
         | mut program:Program let_value:Let ";" => { program.push(let_value); program };

    Let: Result<(&'input str, u64, Span), Span> -> "LET" name_value:"NAME" "=" sum:Sum => |span| {
        let name = name_value.map_err(|inserted| inserted.span())?;
        Ok((lexer.span_str(name.span()), sum? * scale, to_span(&span)))
    };

    Sum: Result<u64, Span>
        -> sum1:Sum "+" sum2:Sum => { Ok(sum1? + sum2?) }
         | sum1:Sum "*" sum2:Sum => { Ok(sum1? * sum2?) } // This binds tighter.
         | "(" Sum ")"
         | "INT" => |span| { lexer.span_str(to_span(&span)).parse().map_err(|_| to_span(&span)) };
}

/// Returns what the function that grmtools generates would.
#[allow(dead_code, clippy::type_complexity)]
pub fn parse<'lexer, 'input: 'lexer>(
    lexer: &'lexer dyn lrpar::NonStreamingLexer<'input, grmtools::LexerTypes>,
    scale: u64,
) -> grmtools::Parsed<Vec<Result<(&'input str, u64, Span), Span>>> {
    grmtools::run(lexer, |lexemes, errors| {
        ProgramParser::new(lexer, scale)
            .repair(errors)
            .parse_spanned(lexemes.iter().map(grmtools::token))
    })
}

#[allow(unused_imports)]
pub use self::grmtools::{LexParseError, token_epp};

/// The ids that grmtools gives the tokens.
#[allow(dead_code)]
pub mod token_map {
    use super::grmtools::StorageT;

    pub const T_INT: StorageT = 0;
    pub const T_SEMI: StorageT = 1;
    pub const T_LET: StorageT = 2;
    pub const T_NAME: StorageT = 3;
    pub const T_EQ: StorageT = 4;
    pub const T_PLUS: StorageT = 5;
    pub const T_STAR: StorageT = 6;
    pub const T_LPAREN: StorageT = 7;
    pub const T_RPAREN: StorageT = 8;

    /// The terminal and the words for each id.
    pub(super) const NAMES: &[(&str, &str)] = &[
        ("INT", "INT"),
        (";", ";"),
        ("LET", "LET"),
        ("NAME", "a name"),
        ("=", "="),
        ("+", "+"),
        ("*", "*"),
        ("(", "("),
        (")", ")"),
    ];
}

/// The types of grmtools, and its interface.
#[allow(dead_code)]
pub mod grmtools {
    use std::{fmt, ops::Range};

    use cfgrammar::{Span, TIdx};
    use lrpar::{LexError as _, Lexeme as _, NonStreamingLexer, ParseRepair};

    use super::token_map::NAMES;

    pub type StorageT = u32;
    pub type LexerTypes = lrlex::DefaultLexerTypes<StorageT>;
    pub type Lexeme = <LexerTypes as lrpar::LexerTypes>::LexemeT;
    pub type LexError = <LexerTypes as lrpar::LexerTypes>::LexErrorT;
    pub type Parsed<T> = (Option<T>, Vec<LexParseError>);

    pub fn token_epp<'a>(token: TIdx<StorageT>) -> Option<&'a str> {
        NAMES.get(usize::from(token)).map(|&(_, words)| words)
    }

    fn id(terminal: &str) -> Option<StorageT> {
        NAMES.iter().position(|&(name, _)| name == terminal).map(|id| id as StorageT)
    }

    /// A token as an action sees it. It is `Err` if repair has inserted it.
    pub type LexemeResult = Result<Lexeme, Lexeme>;

    pub fn to_span(range: &Range<usize>) -> Span {
        Span::new(range.start, range.end)
    }

    /// A token without text is one that repair has inserted.
    pub fn to_lexeme(id: StorageT, range: Range<usize>) -> LexemeResult {
        match range.len() {
            0 => Err(Lexeme::new_faulty(id, range.start, 0)),
            len => Ok(Lexeme::new(id, range.start, len)),
        }
    }

    pub(super) fn token(&lexeme: &Lexeme) -> ((StorageT, LexemeResult), Range<usize>) {
        let value = if lexeme.faulty() { Err(lexeme) } else { Ok(lexeme) };
        ((lexeme.tok_id(), value), lexeme.span().start()..lexeme.span().end())
    }

    pub(super) fn run<T>(
        lexer: &dyn NonStreamingLexer<'_, LexerTypes>,
        parse: impl FnOnce(&[Lexeme], &mut Vec<lrgen::ParseError>) -> Result<T, lrgen::ParseError>,
    ) -> Parsed<T> {
        let lexemes: Vec<Lexeme> = match lexer.iter().collect() {
            Ok(lexemes) => lexemes,
            Err(error) => return (None, vec![LexParseError::LexError(error)]),
        };
        let mut errors = Vec::new();
        let value = parse(&lexemes, &mut errors).map_err(|error| errors.push(error)).ok();
        (value, errors.into_iter().map(|error| LexParseError::new(error, &lexemes)).collect())
    }

    /// It stands for the type of `lrpar`, which only that crate can make.
    #[derive(Debug)]
    pub enum LexParseError {
        LexError(LexError),
        ParseError(Box<ParseError>),
    }

    #[derive(Debug)]
    pub struct ParseError {
        pub cause: lrgen::ParseError,
        lexeme: Lexeme,
        repairs: Vec<Vec<ParseRepair<Lexeme, StorageT>>>,
    }

    impl ParseError {
        pub fn lexeme(&self) -> &Lexeme {
            &self.lexeme
        }

        /// The one sequence that was applied, if any.
        pub fn repairs(&self) -> &Vec<Vec<ParseRepair<Lexeme, StorageT>>> {
            &self.repairs
        }
    }

    impl LexParseError {
        fn new(cause: lrgen::ParseError, lexemes: &[Lexeme]) -> Self {
            let at = |offset| {
                let found = lexemes.get(lexemes.partition_point(|it| it.span().start() < offset));
                found.copied().unwrap_or_else(|| Lexeme::new_faulty(NAMES.len() as StorageT, offset, 0))
            };
            let repair = |edit: &lrgen::Edit| match edit.inserted() {
                Some(name) => id(name).map(|id| ParseRepair::Insert(TIdx(id))),
                None => Some(ParseRepair::Delete(at(edit.span().start))),
            };
            let edits: Vec<_> = cause.edits().iter().filter_map(repair).collect();
            let repairs = if edits.is_empty() { Vec::new() } else { vec![edits] };
            Self::ParseError(Box::new(ParseError { lexeme: at(cause.span().start), cause, repairs }))
        }

        /// The labels in the grammar do the work of `token_epp`.
        pub fn pp<'a>(
            &self,
            lexer: &dyn NonStreamingLexer<'_, LexerTypes>,
            _: &dyn Fn(TIdx<StorageT>) -> Option<&'a str>,
        ) -> String {
            let place = |span| {
                let ((line, column), _) = lexer.line_col(span);
                format!("line {line} column {column}")
            };
            match self {
                Self::LexError(error) => format!("Lexing error at {}.", place(error.span())),
                Self::ParseError(error) => {
                    format!("Parsing error at {}: {}.", place(error.lexeme.span()), error.cause)
                }
            }
        }
    }

    impl fmt::Display for LexParseError {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            match self {
                Self::LexError(error) => error.fmt(f),
                Self::ParseError(error) => error.cause.fmt(f),
            }
        }
    }

    impl std::error::Error for LexParseError {}
}
