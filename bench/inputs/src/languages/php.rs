//! PHP files that are code from start to end. A string with variables in it is one token.

use super::{Language, numbered};
use crate::lexer::{Class, Lexeme, Syntax, is_word_character, run};
use crate::reader::Reader;

const CASTS: [(&str, &str); 6] = [
    ("(int)", "T142_INT"),
    ("(float)", "T143_DOUBLE"),
    ("(string)", "T144_STRING"),
    ("(array)", "T145_ARRAY"),
    ("(object)", "T146_OBJECT"),
    ("(bool)", "T147_BOOL"),
];

pub const LANGUAGE: Language = Language {
    grammar: "php.y",
    extensions: &["php"],
    syntax: Syntax {
        line_comment: "//",
        has_block_comments: true,
        quotes: "\"'",
        raw_quotes: "",
        special,
    },
    identifier: "T23_IDENTIFIER",
    spellings: "#[ T116  += T117  -= T118  *= T119  /= T120  .= T121  %= T122  &= T123  |= T124
        ^= T125  <<= T126  >>= T127  ??= T128  || T129  && T130  == T131  != T132  === T133
        !== T134  <= T135  >= T136  <=> T137  << T138  >> T139  ++ T140  -- T141  -> T149
        ?-> T150  => T151  :: T162  ... T164  ?? T165  ** T166  **= T167  & T169_AMP",
    keyword: |name| {
        let (number, word) = numbered(name)?;
        (33..=106).contains(&number).then(|| word.to_lowercase())
    },
    read,
};

fn special(text: &str) -> Option<(Class, usize)> {
    if text.starts_with("<?php") {
        return Some((Class::Comment, "<?php".len()));
    }
    if text.starts_with('#') && !text.starts_with("#[") {
        return Some((Class::Comment, run(text, |c| c != '\n')));
    }
    if text.starts_with("&$") {
        return Some((Class::Special("T168"), 1));
    }
    if let Some(name) = text.strip_prefix('$').filter(|name| name.starts_with(is_word_character)) {
        return Some((Class::Special("T27_VARIABLE"), 1 + run(name, is_word_character)));
    }
    if let Some((cast, terminal)) = CASTS.iter().find(|(cast, _)| text.starts_with(cast)) {
        return Some((Class::Special(terminal), cast.len()));
    }
    let length = run(text, |c| is_word_character(c) || c == '\\');
    match text[..length].find('\\')? {
        0 => Some((Class::Special("T24_FULLY_QUALIFIED_NAME"), length)),
        _ => Some((Class::Special("T26_NAMESPACED_NAME"), length)),
    }
}

fn read(lexemes: &[Lexeme], reader: &mut Reader) -> Option<()> {
    let mut previous = "";
    for lexeme in lexemes {
        match lexeme.class {
            Class::Word if previous == "->" => reader.push_named(lexeme, &["T23_IDENTIFIER"])?,
            Class::Word => reader.push(lexeme, &["T23_IDENTIFIER"])?,
            Class::Number => reader.push(lexeme, &["T21_INTEGER"])?,
            _ => reader.push(lexeme, &["T30_QUOTED_STRING"])?,
        }
        previous = lexeme.text;
    }
    Some(())
}
