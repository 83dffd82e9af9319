//! Names for what an import writes.

/// Rust's keywords and the notation's own words. A rule's name becomes part of Rust names.
const RESERVED: &str = "_ Self abstract as async await become box break const continue crate do \
    dyn else enum error extern false final fn for gen if impl in let loop macro match mod move mut \
    override priv pub ref return self static struct super trait true try type typeof unsafe \
    unsized use virtual where while yield";

/// Whether a name has the form of an identifier, be it reserved or not.
pub(crate) fn is_word(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

pub(crate) fn is_identifier(name: &str) -> bool {
    is_word(name) && !RESERVED.split(' ').any(|word| word == name)
}

/// An identifier like `stem`, with a number if it needs one to be free.
pub(crate) fn fresh(stem: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let stem = if is_identifier(stem) { stem.to_owned() } else { format!("{stem}_") };
    let numbered = (2..).map(|number| format!("{stem}{number}"));
    [stem.clone()].into_iter().chain(numbered).find(|name| !is_taken(name)).unwrap_or_default()
}

/// A token of grmtools without its quotes, which has no escapes.
pub(crate) fn unquoted(written: &str) -> &str {
    let inside = |quote| written.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).unwrap_or(written)
}

/// `left_paren` for `LeftParen`, and for `LEFT_PAREN`.
pub(crate) fn snake_case(name: &str) -> String {
    let (mut result, mut follows_lower) = (String::new(), false);
    for character in name.chars() {
        if character.is_ascii_uppercase() && follows_lower {
            result.push('_');
        }
        follows_lower = character.is_ascii_lowercase();
        let is_kept = character.is_ascii_alphanumeric();
        result.push(if is_kept { character.to_ascii_lowercase() } else { '_' });
    }
    result
}
