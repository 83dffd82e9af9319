//! Lua 5.3, for the grammar of softdevteam/grammars.

use super::{Language, numbered};
use crate::lexer::{Class, Lexeme, Syntax, run, through};
use crate::reader::Reader;

const KEYWORDS: &str = "and break do else elseif end false for function goto if in local nil not \
    or repeat return then true until while";

pub const LANGUAGE: Language = Language {
    grammar: "lua53.y",
    extensions: &["lua", "nse"],
    syntax: Syntax {
        line_comment: "--",
        has_block_comments: false,
        quotes: "\"'",
        raw_quotes: "",
        special: |text| match text.strip_prefix("--") {
            Some(rest) => Some((Class::Comment, 2 + long_brackets(rest)?)),
            None => Some((Class::Special("T61_LONG_STR"), long_brackets(text)?)),
        },
    },
    identifier: "T9_NAME",
    spellings: "( T3_LBRACKET  ) T4_RBRACKET  ; T5_SEMICOL  = T6_EQ  , T18_COMMA  :: T23_COLCOL
        : T24_COL  . T25_DOT  [ T26_LSQUARE  ] T27_RSQUARE  < T32_LT  > T33_GT  <= T34_LE
        >= T35_GE  ~= T36_NOTEQ  == T37_EQEQ  | T38_PIPE  ~ T39_TILDE  & T40_AMP  << T41_LTLT
        >> T42_GTGT  .. T43_DOTDOT  + T44_PLUS  - T45_MINUS  * T46_STAR  / T47_FSLASH
        // T48_FSFS  % T49_MOD  # T51_HASH  ^ T52_CARET  ... T57_DOTDOTDOT  { T58_LCURLY
        } T59_RCURLY",
    keyword: |name| {
        let word = numbered(name)?.1.to_lowercase();
        KEYWORDS.split(' ').any(|keyword| keyword == word).then_some(word)
    },
    read,
};

/// The length of `[==[ … ]==]`.
fn long_brackets(text: &str) -> Option<usize> {
    let level = run(text.strip_prefix('[')?, |c| c == '=');
    text[1 + level..].strip_prefix('[')?;
    through(text, level + 2, &format!("]{}]", "=".repeat(level)))
}

fn read(lexemes: &[Lexeme], reader: &mut Reader) -> Option<()> {
    lexemes.iter().try_for_each(|lexeme| match lexeme.class {
        Class::Word => reader.push(lexeme, &["T9_NAME"]),
        Class::Number => reader.push(lexeme, &["T56_NUMERAL"]),
        _ => reader.push(lexeme, &["T60_SHORT_STR"]),
    })
}
