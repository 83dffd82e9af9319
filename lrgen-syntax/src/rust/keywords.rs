//! Rust's keywords.

/// Whether Rust accepts a word as the name of a variable, or it is `_`.
#[rustfmt::skip]
pub fn is_variable(word: &str) -> bool {
    !matches!(
        word,
        "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const" | "continue"
            | "crate" | "do" | "dyn" | "else" | "enum" | "extern" | "false" | "final" | "fn" | "for"
            | "if" | "impl" | "in" | "let" | "loop" | "macro" | "match" | "mod" | "move" | "mut"
            | "override" | "priv" | "pub" | "ref" | "return" | "self" | "Self" | "static" | "struct"
            | "super" | "trait" | "true" | "try" | "type" | "typeof" | "unsafe" | "unsized" | "use"
            | "virtual" | "where" | "while" | "yield"
    )
}

/// Whether a word can be a segment of a path.
pub fn is_segment(word: &str) -> bool {
    word != "_" && is_variable(word) || matches!(word, "crate" | "self" | "Self" | "super")
}
