//! The languages whose real files can be read. Each goes with one grammar, whose terminals it names.

mod c;
mod go;
mod java;
mod lua;
mod php;
mod sql;

use crate::lexer::{Lexeme, Syntax};
use crate::reader::Reader;

/// How to turn the files of one language into the terminals of its grammar.
pub struct Language {
    /// The name of the Yacc file.
    pub grammar: &'static str,
    pub extensions: &'static [&'static str],
    pub(crate) syntax: Syntax,
    /// The name of the terminal for a word that is no keyword.
    pub(crate) identifier: &'static str,
    /// Texts, each followed by the name of its terminal, with white space between all of them.
    pub(crate) spellings: &'static str,
    /// The text of a terminal that is not in `spellings`, if its name tells it.
    pub(crate) keyword: fn(&str) -> Option<String>,
    /// Hands a file's terminals to the reader. Returns `None` if the grammar refuses the file.
    pub(crate) read: fn(&[Lexeme], &mut Reader) -> Option<()>,
}

static LANGUAGES: [Language; 6] =
    [c::LANGUAGE, go::LANGUAGE, java::LANGUAGE, lua::LANGUAGE, php::LANGUAGE, sql::LANGUAGE];

impl Language {
    /// The language of the Yacc file with this name.
    pub fn of(grammar: &str) -> Option<&'static Self> {
        LANGUAGES.iter().find(|language| language.grammar == grammar)
    }
}

/// The number and the word in a terminal's name such as `T48_IF`.
fn numbered(name: &str) -> Option<(u32, &str)> {
    let (number, word) = name.strip_prefix('T')?.split_once('_')?;
    Some((number.parse().ok()?, word))
}
