//! Finds LALRPOP's `<>` in an action.

use proc_macro2::{Group, Span};

use super::keywords::is_segment;
use crate::token::{Peek, Token};

/// The macros whose arguments are known to be Rust. In any other, `<>` may mean something.
#[rustfmt::skip]
const KNOWN_MACROS: [&str; 12] = [
    "vec", "format", "print", "println", "eprintln", "write", "writeln", "panic", "assert",
    "assert_eq", "matches", "dbg",
];

/// The spans of the two signs of a `<>` that cannot be Rust.
pub fn find_placeholder(block: &Group) -> Option<(Span, Span)> {
    // One call to the compiler rules out nearly all actions.
    let text = block.to_string();
    let mut pending =
        Vec::from_iter((text.contains("<>") || text.contains("< >")).then(|| block.stream()));
    while let Some(stream) = pending.pop() {
        let tokens = Token::list(stream);
        let word_before = |index: usize, distance| tokens.word(index.checked_sub(distance)?);
        let is_before =
            |index: usize, distance, sign| index >= distance && tokens.is(index - distance, sign);
        for (index, token) in tokens.iter().enumerate() {
            if let Some(group) = token.group() {
                let is_opaque = is_before(index, 1, '!')
                    && word_before(index, 2)
                        .is_some_and(|name| is_segment(name) && !KNOWN_MACROS.contains(&name))
                    || word_before(index, 3) == Some("macro_rules");
                pending.extend((!is_opaque).then(|| group.stream()));
            } else if token.is('<') && tokens.is(index + 1, '>') {
                let takes_generics = index >= 2 && tokens.is_path_separator(index - 2)
                    || word_before(index, 1).is_some_and(|word| {
                        is_segment(word) || ["for", "impl", "use"].contains(&word)
                    });
                if !takes_generics {
                    return Some((token.tree.span(), tokens[index + 1].tree.span()));
                }
            }
        }
    }
    None
}
