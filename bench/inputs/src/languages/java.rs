//! Java 7, for `grammars/java.y`, whose terminals are named by their text.

use super::Language;
use crate::lexer::{Class, Lexeme, Syntax};
use crate::reader::Reader;

const VALUED: [&str; 4] = ["name", "number", "string", "character"];

pub const LANGUAGE: Language = Language {
    grammar: "java.y",
    extensions: &["java"],
    syntax: Syntax {
        line_comment: "//",
        has_block_comments: true,
        quotes: "\"'",
        raw_quotes: "",
        special: |_| None,
    },
    identifier: "name",
    spellings: "",
    keyword: |name| (!VALUED.contains(&name)).then(|| name.to_owned()),
    read,
};

fn read(lexemes: &[Lexeme], reader: &mut Reader) -> Option<()> {
    for lexeme in lexemes {
        match lexeme.class {
            Class::Word => reader.push(lexeme, &["name"])?,
            Class::Number => reader.push(lexeme, &["number"])?,
            Class::Quoted('"') => reader.push(lexeme, &["string"])?,
            Class::Quoted(_) => reader.push(lexeme, &["character"])?,
            _ if reader.push(lexeme, &[]).is_some() => {}
            // A `>>` or `>>>` that is no shift closes type arguments.
            _ => lexeme.span.clone().try_for_each(|at| {
                let text = &reader.text()[at..at + 1];
                reader.push(&Lexeme { class: Class::Operator, text, span: at..at + 1 }, &[])
            })?,
        }
    }
    Some(())
}
