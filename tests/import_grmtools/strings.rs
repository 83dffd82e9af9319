lrgen::lalr_grammar! {
    %lexer {
        skip r"/\*" push COMMENT,
        "OPEN" = r#"""# push TEXT,
        // This matches what lrlex did for: a|ab
        "A" = "a",
        "B" = "b",
        ",",
        skip "[ ]",
        mode COMMENT {
            skip r"/\*" push COMMENT,
            skip r"\*/" pop,
            skip "(?s).",
        },
        mode TEXT {
            // This matches what lrlex did for: (\\\\|\\"|[^"])+
            "CHARS" = r#"\\|([^"\\]|\\(?s:.))+\\?"#,
            "CLOSE" = r#"""# pop,
        },
    }

    pub List
        -> Item
         | List "," Item;

    Item
        -> "OPEN" Text "CLOSE"
         | "A" Tail;

    Text
        -> %empty
         | "CHARS";

    Tail
        -> %empty
         | Tail "B";
}

/// Returns what the function that grmtools generates would.
#[allow(dead_code, clippy::type_complexity)]
pub fn parse<'lexer, 'input: 'lexer>(
    lexer: &'lexer grmtools::Lexer<'input>,
) -> grmtools::Parsed<grmtools::Node> {
    grmtools::run(lexer, |errors| {
        ListParser::new()
            .repair(errors)
            .parse_str(lexer.text)
            .map(|tree| grmtools::node(tree.root()))
    })
}

#[allow(unused_imports)]
pub use self::grmtools::{LexParseError, Node, lexerdef, token_epp};
#[allow(unused_imports)]
pub use self::rule_map::*;
#[allow(unused_imports)]
pub use self::token_map::*;

/// The ids that grmtools gives the rules.
#[allow(dead_code)]
mod rule_map {
    pub const R_LIST: u32 = 1;
    pub const R_ITEM: u32 = 2;
    pub const R_TEXT: u32 = 3;
    pub const R_TAIL: u32 = 4;
}

/// The ids that grmtools gives the tokens.
#[allow(dead_code)]
pub mod token_map {
    use super::grmtools::StorageT;

    pub const N_COMMA: StorageT = 0;
    pub const N_OPEN: StorageT = 1;
    pub const N_CLOSE: StorageT = 2;
    pub const N_A: StorageT = 3;
    pub const N_CHARS: StorageT = 4;
    pub const N_B: StorageT = 5;

    /// The terminal and the words for each id.
    pub(super) const NAMES: &[(&str, &str)] = &[
        (",", ","),
        ("OPEN", "OPEN"),
        ("CLOSE", "CLOSE"),
        ("A", "A"),
        ("CHARS", "CHARS"),
        ("B", "B"),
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

    use super::ListParser as TextParser;

    #[derive(Clone, Copy, Debug)]
    pub struct LexerDef;

    pub fn lexerdef() -> LexerDef {
        LexerDef
    }

    impl LexerDef {
        pub fn lexer<'input>(&self, text: &'input str) -> Lexer<'input> {
            Lexer { text, lines: std::sync::OnceLock::new() }
        }
    }

    pub struct Lexer<'input> {
        pub(super) text: &'input str,
        lines: std::sync::OnceLock<cfgrammar::NewlineCache>,
    }

    impl Lexer<'_> {
        fn lines(&self) -> &cfgrammar::NewlineCache {
            self.lines.get_or_init(|| [self.text].into_iter().collect())
        }
    }

    impl lrpar::Lexer<LexerTypes> for Lexer<'_> {
        /// It ends at the first error.
        fn iter<'a>(&'a self) -> Box<dyn Iterator<Item = Result<Lexeme, LexError>> + 'a> {
            let mut has_failed = false;
            Box::new(TextParser::lex(self.text).map_while(move |(token, range)| {
                let id = token.ok().and_then(|token| id(token.terminal().as_str()));
                let lexeme = id.map(|id| Lexeme::new(id, range.start, range.len()));
                let error = || LexError::new(Span::new(range.start, range.start));
                (!std::mem::replace(&mut has_failed, id.is_none())).then(|| lexeme.ok_or_else(error))
            }))
        }
    }

    impl<'input> NonStreamingLexer<'input, LexerTypes> for Lexer<'input> {
        fn span_str(&self, span: Span) -> &'input str {
            &self.text[span.start()..span.end()]
        }

        fn span_lines_str(&self, span: Span) -> &'input str {
            let (start, end) = self.lines().span_line_bytes(span);
            &self.text[start..end]
        }

        fn line_col(&self, span: Span) -> ((usize, usize), (usize, usize)) {
            let place = |at| self.lines().byte_to_line_num_and_col_num(self.text, at);
            place(span.start()).zip(place(span.end())).expect("the span lies in the text")
        }
    }

    pub(super) fn run<T>(
        lexer: &Lexer<'_>,
        parse: impl FnOnce(&mut Vec<lrgen::ParseError>) -> Result<T, lrgen::ParseError>,
    ) -> Parsed<T> {
        let mut errors = Vec::new();
        let value = parse(&mut errors).map_err(|error| errors.push(error)).ok();
        if errors.is_empty() {
            return (value, Vec::new());
        }
        match lrpar::Lexer::iter(lexer).collect::<Result<Vec<_>, _>>() {
            Ok(all) => (value, errors.into_iter().map(|it| LexParseError::new(it, &all)).collect()),
            Err(error) => (None, vec![LexParseError::LexError(error)]),
        }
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

    #[derive(Clone, Debug, PartialEq)]
    pub enum Node<L = Lexeme, S = StorageT> {
        Term { lexeme: L },
        Nonterm { ridx: cfgrammar::RIdx<S>, nodes: Vec<Node<L, S>> },
    }

    /// The rule for each id, from 1.
    const RULES: &[&str] = &[
        "List",
        "Item",
        "Text",
        "Tail",
    ];

    /// Converts the children before their parent, without recursion.
    pub(super) fn node(root: lrgen::Node<'_>) -> Node {
        let rules: std::collections::HashMap<&str, StorageT> = RULES.iter().copied().zip(1..).collect();
        let mut done: Vec<Node> = Vec::new();
        for node in root.descendants().collect::<Vec<_>>().into_iter().rev() {
            let converted = if node.is_terminal() {
                let id = id(node.name()).expect("each terminal has an id");
                Node::Term { lexeme: to_lexeme(id, node.span()).unwrap_or_else(|faulty| faulty) }
            } else {
                let nodes = done.drain(done.len() - node.children().count()..).rev().collect();
                Node::Nonterm { ridx: cfgrammar::RIdx(rules[node.name()]), nodes }
            };
            done.push(converted);
        }
        done.remove(0)
    }
}
