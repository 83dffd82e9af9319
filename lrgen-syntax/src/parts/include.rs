//! Puts a grammar's statements together. It replaces each `%include` by its part, and drops the
//! statements whose `#[cfg]` does not hold. The parser decides on the `#[cfg]`s within a statement.

use lrgen_core::Code;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use super::origins::Origins;
use crate::environment::Environment;
use crate::limits;
use crate::report::Report;
use crate::token::{Kind, PartId, Peek, Token};

/// The tokens of a whole grammar.
pub struct Statements {
    pub tokens: Vec<Token>,
    /// Whether every part was found.
    pub is_complete: bool,
    pub origins: Origins,
}

struct Collector<'r> {
    environment: &'r mut dyn Environment,
    report: &'r mut Report,
    statements: Statements,
    /// The distinct paths that have been followed.
    paths: Vec<String>,
}

/// Also makes the first token the first place, which stands for the grammar as a whole.
pub fn statements(
    grammar: TokenStream,
    environment: &mut dyn Environment,
    report: &mut Report,
) -> Statements {
    let tokens = Token::list(grammar);
    let start = tokens.first().map_or(Span::call_site(), |first| first.tree.span());
    report.places.add(start, start, (0, 0));
    let punctuation = tokens.iter().find(|token| matches!(token.kind, Kind::Punct(..)));
    report.places.anchor = Some(punctuation.map_or(start, |token| token.tree.span()));
    let statements = Statements {
        tokens: Vec::with_capacity(tokens.len()),
        is_complete: true,
        origins: Origins::default(),
    };
    let mut collector = Collector { environment, report, statements, paths: Vec::new() };
    collector.add(tokens, PartId::GRAMMAR, None);
    let mut statements = collector.statements;
    statements.origins.tokens = statements.tokens.iter().map(|token| token.part).collect();
    statements
}

/// The predicate, if `brackets` are those of a `#[cfg(…)]`.
pub fn cfg_predicate(brackets: &Token) -> Option<TokenStream> {
    let contents = Token::list(brackets.group()?.stream());
    let is_cfg = contents.len() == 2
        && contents.word(0) == Some("cfg")
        && contents.is_group(1, Delimiter::Parenthesis);
    contents.get(1).and_then(Token::group).filter(|_| is_cfg).map(|group| group.stream())
}

impl Collector<'_> {
    /// Adds the statements of a part, which the environment knows as `id`.
    fn add(&mut self, tokens: Vec<Token>, part: PartId, id: Option<usize>) {
        let mut rest = tokens.into_iter();
        while !rest.as_slice().is_empty() {
            let (attributes, len) = extent(rest.as_slice());
            let (statement, is_include) =
                (&rest.as_slice()[..len], is_include(&rest.as_slice()[attributes..]));
            let mut kept = 0..len;
            if !self.is_enabled(&statement[..attributes]) {
                kept = 0..0;
            } else if is_include {
                self.include(&statement[attributes..], id);
                // The part may lack its last `;`, so that of the `%include` stays.
                kept.start = len - usize::from(statement.is(len - 1, ';'));
            }
            let taken =
                rest.by_ref().take(len).enumerate().filter(|(index, _)| kept.contains(index));
            self.statements.tokens.extend(taken.map(|(_, token)| Token { part, ..token }));
        }
    }

    /// A predicate without an answer is reported, and does not hold.
    fn is_enabled(&mut self, attributes: &[Token]) -> bool {
        attributes.chunks(2).all(|attribute| {
            let answer =
                cfg_predicate(&attribute[1]).map_or(Ok(true), |asked| self.environment.cfg(&asked));
            answer.unwrap_or_else(|reason| {
                self.fail(Code::Misplaced, reason, attribute);
                false
            })
        })
    }

    fn include(&mut self, statement: &[Token], from: Option<usize>) {
        let statement = if statement.is(statement.len() - 1, ';') {
            &statement[..statement.len() - 1]
        } else {
            statement
        };
        let Some(path) = path(&statement[2..]) else {
            let message =
                "expected the path of a part and `;`, as in `%include crate::syntax::expressions;`";
            return self.fail(Code::Syntax, message.to_owned(), statement);
        };
        let text = path.iter().map(Ident::to_string).collect::<Vec<_>>().join("::");
        if from.is_some() && !text.trim_start_matches('$').starts_with("crate::") {
            let message = "inside a part, the path of an `%include` starts with `crate::`";
            return self.fail(Code::Misplaced, message.to_owned(), &statement[2..]);
        }
        if self.paths.contains(&text) {
            return;
        }
        self.paths.push(text);
        if self.paths.len() > limits::PARTS {
            if self.paths.len() == limits::PARTS + 1 {
                self.fail(
                    Code::TooLarge,
                    format!("a grammar includes at most {} parts", limits::PARTS),
                    statement,
                );
            }
            return;
        }
        match self.environment.part(&path, from) {
            Ok(part) if self.statements.origins.ids.contains(&part.id) => {}
            Ok(part) => {
                let included = &mut self.statements.origins.ids;
                included.push(part.id);
                let number = PartId::new(included.len());
                self.add(Token::list(part.tokens), number, Some(part.id));
            }
            Err(reason) => self.fail(Code::UnknownName, reason, &statement[2..]),
        }
    }

    fn fail(&mut self, code: Code, message: String, tokens: &[Token]) {
        let (first, last) = (tokens[0].tree.span(), tokens[tokens.len() - 1].tree.span());
        let place = self.report.places.add(first, last, (self.statements.tokens.len(), 0));
        self.report.error(code, message, place);
        self.statements.is_complete = false;
    }
}

fn is_include(tokens: &[Token]) -> bool {
    tokens.is(0, '%') && tokens.word(1) == Some("include")
}

/// The number of tokens in the attributes of the first statement, and in all of it. It ends with its
/// `;` or, if it declares the terminals, with their braces.
fn extent(tokens: &[Token]) -> (usize, usize) {
    let mut attributes = 0;
    while tokens.is(attributes, '#') && tokens.is_group(attributes + 1, Delimiter::Bracket) {
        attributes += 2;
    }
    let has_braces = tokens.is(attributes, '%')
        && matches!(tokens.word(attributes + 1), Some("tokens" | "lexer"));
    let mut len = attributes;
    while len < tokens.len() {
        len += 1;
        let closes =
            has_braces && tokens.is_group(len - 1, Delimiter::Brace) && !tokens.is(len - 2, '!');
        if closes || tokens[len - 1].is(';') {
            break;
        }
    }
    (attributes, len)
}

/// The segments of `a::b::c`, if the tokens are just that.
fn path(tokens: &[Token]) -> Option<Vec<Ident>> {
    let segment = |piece: &[Token]| match &piece[0].tree {
        TokenTree::Ident(name) if piece.len() == 1 || piece.is_path_separator(1) => {
            Some(name.clone())
        }
        _ => None,
    };
    tokens.chunks(3).map(segment).collect::<Option<_>>().filter(|_| tokens.len() % 3 == 1)
}
