//! PostgreSQL's scripts. A statement that the grammar refuses is left out.

use super::Language;
use crate::lexer::{Class, Lexeme, Syntax, is_word_character, run, through};
use crate::reader::Reader;

/// The terminals whose names are not their text.
const NOT_KEYWORDS: [&str; 11] = [
    "IDENT", "UIDENT", "FCONST", "SCONST", "USCONST", "BCONST", "XCONST", "Op", "ICONST", "PARAM",
    "UMINUS",
];

pub const LANGUAGE: Language = Language {
    grammar: "postgres.y",
    extensions: &["sql"],
    syntax: Syntax {
        line_comment: "--",
        has_block_comments: true,
        quotes: "",
        raw_quotes: "\"",
        special,
    },
    identifier: "IDENT",
    spellings: ":: TYPECAST  := COLON_EQUALS  => EQUALS_GREATER  <= LESS_EQUALS  >= GREATER_EQUALS
        <> NOT_EQUALS  != NOT_EQUALS",
    keyword: |name| {
        (!NOT_KEYWORDS.contains(&name)).then(|| name.trim_end_matches("_P").to_lowercase())
    },
    read,
};

fn special(text: &str) -> Option<(Class, usize)> {
    // A command of psql.
    if text.starts_with('\\') {
        return Some((Class::Comment, run(text, |c| c != '\n')));
    }
    if text.starts_with('\'') {
        let mut length = 0;
        while text[length..].starts_with('\'') {
            length = through(text, length + 1, "'")?;
        }
        return Some((Class::Special("SCONST"), length));
    }
    if let Some(rest) = text.strip_prefix('$') {
        let word = 1 + run(rest, is_word_character);
        return Some(match text[word..].starts_with('$') {
            true => (Class::Special("SCONST"), through(text, word + 1, &text[..=word])?),
            false => (Class::Special("PARAM"), word),
        });
    }
    let operator = &text[..run(text, |c| "+-*/<>=~!@#%^&|`?".contains(c))];
    let is_users = operator.contains(|c| "~!@#&|`?".contains(c)) && operator != "!=";
    is_users.then_some((Class::Special("Op"), operator.len()))
}

fn read(lexemes: &[Lexeme], reader: &mut Reader) -> Option<()> {
    for statement in lexemes.split_inclusive(|lexeme| lexeme.text == ";") {
        reader.attempt(|reader| read_statement(statement, reader));
    }
    Some(())
}

fn read_statement(lexemes: &[Lexeme], reader: &mut Reader) -> Option<()> {
    for (i, lexeme) in lexemes.iter().enumerate() {
        let word = lexeme.text.to_lowercase();
        let next = lexemes.get(i + 1).map(|next| next.text.to_lowercase()).unwrap_or_default();
        // PostgreSQL's lexer looks one word ahead for these.
        match (lexeme.class, word.as_str(), next.as_str()) {
            (_, "not", "between" | "in" | "like" | "ilike" | "similar") => {
                reader.push_named(lexeme, &["NOT_LA"])?;
            }
            (_, "nulls", "first" | "last") => reader.push_named(lexeme, &["NULLS_LA"])?,
            (_, "with", "time" | "ordinality") => reader.push_named(lexeme, &["WITH_LA"])?,
            (_, "without", "time") => reader.push_named(lexeme, &["WITHOUT_LA"])?,
            (Class::Number, ..) => reader.push(lexeme, &["ICONST"])?,
            _ => reader.push(&Lexeme { text: &word, ..lexeme.clone() }, &["IDENT"])?,
        }
    }
    Some(())
}
