//! Usage: cpct GRAMMAR CASES. Repairs each case with grmtools' CPCT+, in its default settings.
//!
//! The grammar's terminals are named `t` and their number.

#[allow(dead_code, reason = "grmtools does not read a case's text")]
#[path = "../../../sections/repair/templates/cases.rs"]
mod cases;

use std::{env, error::Error, fs, time::Instant};

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{NewlineCache, Span};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme, ParseError, ParseRepair, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, from_yacc};

/// The edits of the repair sequence that the parser applied, which is the first.
fn edits(grammar: &YaccGrammar, error: &ParseError<DefaultLexeme, u32>) -> Vec<String> {
    let range = |span: Span| span.start()..span.end();
    let mut offset = error.lexeme().span().start();
    let mut edits = Vec::new();
    for repair in error.repairs().first().into_iter().flatten() {
        match repair {
            ParseRepair::Insert(terminal) => {
                let name = grammar.token_name(*terminal).unwrap_or_default();
                edits.push(cases::insertion(offset, name));
            }
            ParseRepair::Delete(lexeme) => edits.push(cases::deletion(range(lexeme.span()))),
            ParseRepair::Shift(lexeme) => offset = lexeme.span().end(),
        }
    }
    edits
}

fn main() -> Result<(), Box<dyn Error>> {
    let [_, grammar, cases] = &Vec::from_iter(env::args())[..] else {
        return Err("usage: cpct GRAMMAR CASES".into());
    };
    let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
    let grammar = YaccGrammar::new(kind, &fs::read_to_string(grammar)?)
        .map_err(|errors| errors[0].to_string())?;
    let (_, table) = from_yacc(&grammar, Minimiser::Pager)?;
    let parser = RTParserBuilder::<u32, DefaultLexerTypes>::new(&grammar, &table)
        .recoverer(RecoveryKind::CPCTPlus);
    for case in cases::read(cases) {
        let lexemes = case.tokens.iter().map(|(terminal, span)| {
            let id = grammar.token_idx(&format!("t{terminal}")).expect("the grammar uses it");
            Ok(DefaultLexeme::new(id.into(), span.start, span.len()))
        });
        let lexer = LRNonStreamingLexer::new("", lexemes.collect(), NewlineCache::new());
        let start = Instant::now();
        let (value, errors) = parser.parse_map(&lexer, &|_| (), &|_, _| ());
        let seconds = start.elapsed().as_secs_f64();
        let all_edits = errors.iter().flat_map(|error| match error {
            LexParseError::ParseError(error) => edits(&grammar, error),
            LexParseError::LexError(_) => Vec::new(),
        });
        cases::print(value.is_some(), errors.len(), seconds, "", &Vec::from_iter(all_edits));
    }
    Ok(())
}
