#[allow(unused_imports)]
use self::lexemes::to_lexeme;

lrgen::lalr_grammar! {
    %allow unused_terminal;
    %generics<'lexer, 'input: 'lexer>;
    %context lexer: &'lexer lexemes::Source<'input>;

    %lexer {
        "INT" = "[0-9]+",
        "LET" = "let",
        "NAME" = "[a-z]+",
        "+",
        "*",
        "(",
        ")",
        "=",
        ";",
        skip r"[\t\n ]+",
    }

    pub Sum: u64
        -> sum:Sum "+" number:Number => { sum + number }
         | Number;

    Number: u64 -> int:@"INT" => {
        let int = to_lexeme(token_map::N_INT, int.1);
        lexer.span_str(int.unwrap().span()).parse().unwrap()
    };
}

/// The ids that grmtools gives the tokens.
#[allow(dead_code)]
pub mod token_map {
    use super::lexemes::StorageT;

    pub const N_PLUS: StorageT = 0;
    pub const N_INT: StorageT = 1;
}

/// The types that the actions had from grmtools.
#[allow(dead_code)]
pub mod lexemes {
    use std::ops::Range;

    pub type StorageT = u32;

    /// A range of bytes.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct Span {
        start: usize,
        end: usize,
    }

    impl Span {
        pub fn new(start: usize, end: usize) -> Self {
            Self { start, end }
        }

        pub fn start(&self) -> usize {
            self.start
        }

        pub fn end(&self) -> usize {
            self.end
        }

        pub fn len(&self) -> usize {
            self.end - self.start
        }

        pub fn is_empty(&self) -> bool {
            self.start == self.end
        }
    }

    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct Lexeme {
        id: StorageT,
        span: Span,
        is_faulty: bool,
    }

    impl Lexeme {
        pub fn new(id: StorageT, start: usize, len: usize) -> Self {
            Self { id, span: Span::new(start, start + len), is_faulty: false }
        }

        pub fn new_faulty(id: StorageT, start: usize, len: usize) -> Self {
            Self { is_faulty: true, ..Self::new(id, start, len) }
        }

        pub fn tok_id(&self) -> StorageT {
            self.id
        }

        pub fn span(&self) -> Span {
            self.span
        }

        pub fn faulty(&self) -> bool {
            self.is_faulty
        }
    }

    /// The text that is parsed.
    pub struct Source<'input>(pub &'input str);

    impl<'input> Source<'input> {
        pub fn span_str(&self, span: Span) -> &'input str {
            &self.0[span.start..span.end]
        }

        pub fn span_lines_str(&self, span: Span) -> &'input str {
            let start = self.0[..span.start].rfind('\n').map_or(0, |at| at + 1);
            &self.0[start..self.0[span.end..].find('\n').map_or(self.0.len(), |at| span.end + at)]
        }

        /// This reads the text from its start.
        pub fn line_col(&self, span: Span) -> ((usize, usize), (usize, usize)) {
            let [start, end] = [span.start, span.end].map(|at| lrgen::line_column(self.0, at));
            ((start.line, start.column), (end.line, end.column))
        }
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
}
