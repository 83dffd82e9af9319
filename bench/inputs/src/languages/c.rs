//! Preprocessed C.

use std::collections::BTreeSet;

use super::Language;
use crate::lexer::{Class, Lexeme, Syntax};
use crate::reader::Reader;

const KEYWORDS: &str = "auto break case char const continue default do double else enum extern \
    float for goto if inline int long register restrict return short signed sizeof static struct \
    switch typedef union unsigned void volatile while";

pub const LANGUAGE: Language = Language {
    grammar: "c11.y",
    extensions: &["i"],
    // What the preprocessor leaves after `#` is line numbers and pragmas.
    syntax: Syntax {
        line_comment: "#",
        has_block_comments: true,
        quotes: "\"'",
        raw_quotes: "",
        special: |_| None,
    },
    identifier: "IDENTIFIER",
    spellings: "-> PTR_OP  ++ INC_OP  -- DEC_OP  << LEFT_OP  >> RIGHT_OP  <= LE_OP  >= GE_OP
        == EQ_OP  != NE_OP  && AND_OP  || OR_OP  *= MUL_ASSIGN  /= DIV_ASSIGN  %= MOD_ASSIGN
        += ADD_ASSIGN  -= SUB_ASSIGN  <<= LEFT_ASSIGN  >>= RIGHT_ASSIGN  &= AND_ASSIGN
        ^= XOR_ASSIGN  |= OR_ASSIGN  ... ELLIPSIS  _Bool BOOL  _Complex COMPLEX  _Alignas ALIGNAS
        _Alignof ALIGNOF  _Atomic ATOMIC  _Generic GENERIC  _Noreturn NORETURN
        _Static_assert STATIC_ASSERT  _Thread_local THREAD_LOCAL",
    keyword: |name| Some(name.to_lowercase()).filter(|word| KEYWORDS.split(' ').any(|k| k == word)),
    read,
};

fn read(lexemes: &[Lexeme], reader: &mut Reader) -> Option<()> {
    let mut types = BTreeSet::new();
    // Within a `typedef` that has not yet named its type: the depth of braces since its start.
    let mut typedef_depth = None;
    let mut previous = "";
    for lexeme in lexemes {
        match (lexeme.text, &mut typedef_depth) {
            ("typedef", _) => typedef_depth = Some(0),
            ("{", Some(depth)) => *depth += 1,
            ("}", Some(depth)) => *depth -= 1,
            (";", Some(0)) => typedef_depth = None,
            _ => {}
        }
        let names: &[&str] = match lexeme.class {
            Class::Word if types.contains(lexeme.text) => &["TYPEDEF_NAME", "IDENTIFIER"],
            Class::Word => &["IDENTIFIER"],
            Class::Number if lexeme.text.contains('.') => &["F_CONSTANT"],
            Class::Number | Class::Quoted('\'') => &["I_CONSTANT"],
            // The grammar expects adjacent strings to be one token.
            Class::Quoted(_) if previous.starts_with('"') => continue,
            Class::Quoted(_) => &["STRING_LITERAL"],
            _ => &[],
        };
        let is_tag = ["struct", "union", "enum"].contains(&previous);
        let is_new = names == ["IDENTIFIER"] && !reader.is_spelled(lexeme.text);
        if typedef_depth == Some(0) && is_new && !is_tag {
            types.insert(lexeme.text);
            typedef_depth = None;
        }
        reader.push(lexeme, names)?;
        previous = lexeme.text;
    }
    Some(())
}
