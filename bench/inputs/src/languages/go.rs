//! Go, as the lexer of the Go 1.4 compiler hands it to its parser.

use super::Language;
use crate::lexer::{Class, Lexeme, Syntax};
use crate::reader::Reader;

const KEYWORDS: &str = "break case chan const continue default defer else for func go goto if \
    import interface map package range return select struct switch type var";

pub const LANGUAGE: Language = Language {
    grammar: "go.y",
    extensions: &["go"],
    syntax: Syntax {
        line_comment: "//",
        has_block_comments: true,
        quotes: "\"'",
        raw_quotes: "`",
        special: |_| None,
    },
    identifier: "LNAME",
    spellings: ":= LCOLAS  ... LDDD  && LANDAND  &^ LANDNOT  <- LCOMM  -- LDEC  == LEQ  >= LGE
        > LGT  ++ LINC  <= LLE  << LLSH  < LLT  != LNE  || LOROR  >> LRSH  fallthrough LFALL
        += LASOP  -= LASOP  *= LASOP  /= LASOP  %= LASOP  &= LASOP  |= LASOP  ^= LASOP
        <<= LASOP  >>= LASOP  &^= LASOP",
    keyword: |name| {
        let word = name.strip_prefix('L')?.to_lowercase();
        KEYWORDS.split(' ').any(|keyword| keyword == word).then_some(word)
    },
    read,
};

/// The compiler splices in the declarations of each imported package, which end with this. Here
/// they are empty.
const END_OF_IMPORT: [&str; 2] = ["$", "$"];

fn read(lexemes: &[Lexeme], reader: &mut Reader) -> Option<()> {
    reader.insert(&["LPACKAGE", "LNAME", ";"])?;
    reader.insert(&END_OF_IMPORT)?;
    let mut is_in_header = true;
    for (i, lexeme) in lexemes.iter().enumerate() {
        is_in_header &= !["const", "func", "type", "var"].contains(&lexeme.text);
        match lexeme.class {
            // The brace that opens a statement's body is a terminal of its own.
            _ if lexeme.text == "{" && reader.push_named(lexeme, &["LBODY"]).is_some() => {}
            Class::Word => reader.push(lexeme, &["LNAME"])?,
            _ => reader.push(lexeme, &["LLITERAL"])?,
        }
        if is_in_header && lexeme.class == Class::Quoted('"') {
            reader.insert(&END_OF_IMPORT)?;
        }
        let can_end_statement = !reader.is_spelled(lexeme.text)
            || ["break", "continue", "fallthrough", "return", "++", "--", ")", "]", "}"]
                .contains(&lexeme.text);
        let ends_line = (lexemes.get(i + 1))
            .is_none_or(|next| reader.text()[lexeme.span.end..next.span.start].contains('\n'));
        if can_end_statement && ends_line {
            reader.insert(&[";"])?;
        }
    }
    Some(())
}
