//! What sets the Yacc of grmtools 0.15 apart from Bison's.
//!
//! Rules may have a Rust type, as in `Expr -> u64: …`, and actions are Rust. A token is the same
//! token bare and in either kind of quotes. Most of Bison's directives are unknown, and a few others
//! take their place.

pub(crate) mod ast;
pub(crate) mod header;
pub(crate) mod rust;
pub(crate) mod settings;

use lrgen_core::Associativity;

use crate::directive::Directive;

/// A dialect of Yacc.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    /// That of Bison, which includes the original.
    Bison,
    /// That of grmtools.
    Grmtools,
}

/// The directives that take the rest of their line, and do not bear on the table.
pub(crate) const LINE_DIRECTIVES: [&str; 4] =
    ["%actiontype", "%epp", "%parse-generics", "%parse-param"];

/// The directive with this name, other than `%grmtools` and the [`LINE_DIRECTIVES`].
pub(crate) fn directive(name: &str) -> Option<Directive> {
    use Directive::*;
    match name {
        "%avoid_insert" | "%implicit_tokens" => Some(Type),
        "%expect-unused" => Some(ExpectUnused),
        _ => Directive::from_name(name).filter(|&known| {
            matches!(known, Token | Start | Expect | ExpectRr | Empty | Prec | Precedence(_))
                && known != Precedence(Associativity::Unspecified)
        }),
    }
}

/// Whether a text has something that only grmtools would write.
pub(crate) fn shows_in(text: &str) -> bool {
    const OWN: [&str; 7] = [
        "%grmtools",
        "%implicit_tokens",
        "%actiontype",
        "%epp",
        "%parse-generics",
        "%avoid_insert",
        "%expect-unused",
    ];
    let (declarations, rules) = text.split_once("%%").unwrap_or((text, ""));
    let is_own = |line: &str| {
        OWN.iter().any(|directive| line.starts_with(directive))
            || line.starts_with("%parse-param") && line.contains(':') && !line.contains('{')
    };
    let is_name = |word: &str| {
        !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
    };
    // Only the first rule is looked at, since C's actions are full of `->`.
    let has_typed_rule = rules.split_once("->").is_some_and(|(before, after)| {
        let name = before.trim_end().rsplit('\n').next().unwrap_or_default().trim();
        is_name(name)
            && !before.contains('{')
            && type_length(after).is_some_and(|it| !after[..it].contains('{'))
    });
    declarations.lines().map(str::trim_start).any(is_own) || has_typed_rule
}

/// The length of the rule's type that `text` starts with, which ends at a colon that stands alone.
pub(crate) fn type_length(text: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += text[at..].find(':')?;
        if !text[at..].starts_with("::") {
            return Some(at);
        }
        at += 2;
    }
}

/// The length of the block that `text` starts with. As in grmtools, every brace counts, even one in a
/// string or a comment.
pub(crate) fn block_length(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let closes = |character| {
        depth = depth + usize::from(character == '{') - usize::from(character == '}');
        depth == 0
    };
    Some(text.find(closes)? + 1)
}

/// The length of the quoted token that `text` starts with. It has no escapes, and is not empty.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices().take_while(|&(_, character)| character != '\n');
    let (_, quote) = characters.next()?;
    characters.skip(1).find(|&(_, character)| character == quote).map(|(at, _)| at + 1)
}
