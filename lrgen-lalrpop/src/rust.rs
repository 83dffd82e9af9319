//! Divides Rust text into words, literals and comments, which is all that must be known of it.

/// What a piece of Rust text is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Word,
    Lifetime,
    /// A string or a character.
    Literal,
    Comment,
    /// Any other character, or `->`.
    Sign,
}

/// The piece that `text` starts with.
pub fn first_piece(text: &str) -> Option<(Kind, &str)> {
    let first = text.chars().next()?;
    let prefix = usize::from(text.starts_with("br") || text.starts_with("cr"));
    let literal = raw_string_length(&text[prefix..]).map(|length| prefix + length);
    let literal = literal.or_else(|| string_length(text)).or_else(|| character_length(text));
    let (kind, length) = match (literal, comment_length(text), word_length(text)) {
        (Some(length), ..) => (Kind::Literal, length),
        (_, length @ 1.., _) => (Kind::Comment, length),
        (.., length @ 1..) => (Kind::Word, length),
        _ if first == '\'' => (Kind::Lifetime, 1 + word_length(&text[1..])),
        _ if text.starts_with("->") => (Kind::Sign, 2),
        _ => (Kind::Sign, first.len_utf8()),
    };
    Some((kind, &text[..length]))
}

/// The pieces of a text, each with its offset.
pub fn pieces(text: &str) -> impl Iterator<Item = (usize, Kind, &str)> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let (kind, piece) = first_piece(&text[next..])?;
        next += piece.len();
        Some((next - piece.len(), kind, piece))
    })
}

/// Replaces those words and lifetimes that do not continue a path, where `new` has a text for them.
pub fn replace_names(text: &str, mut new: impl FnMut(&str) -> Option<String>) -> String {
    let replace = |(at, kind, piece): (usize, Kind, &str)| {
        let is_name = matches!(kind, Kind::Word | Kind::Lifetime) && !text[..at].ends_with("::");
        is_name.then(|| new(piece)).flatten().unwrap_or_else(|| piece.to_owned())
    };
    pieces(text).map(replace).collect()
}

/// The text after each place where code may use the variable `name`, as in `name` or `"{name}"`.
pub fn uses<'t>(code: &'t str, name: &'t str) -> impl Iterator<Item = &'t str> {
    let is_use = move |&(at, kind, piece): &(usize, Kind, &str)| match kind {
        Kind::Word => piece == name && (!code[..at].ends_with('.') || code[..at].ends_with("..")),
        Kind::Literal => piece.contains('{') && words(piece).any(|word| word == name),
        _ => false,
    };
    pieces(code).filter(is_use).map(|(at, _, piece)| &code[at + piece.len()..])
}

pub fn mentions(code: &str, name: &str) -> bool {
    uses(code, name).next().is_some()
}

/// All that looks like a word, also in strings and comments.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_in_word(c)).filter(|word| !word.is_empty())
}

/// Whether a variable or a rule can have this name, in every edition.
pub fn is_identifier(word: &str) -> bool {
    const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn \
        else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
        priv pub ref return self Self static struct super trait true try type typeof unsafe unsized \
        use virtual where while yield";
    word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && word_length(word) == word.len()
        && !KEYWORDS.split(' ').any(|keyword| keyword == word)
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub fn word_length(text: &str) -> usize {
    text.find(|c| !is_in_word(c)).unwrap_or(text.len())
}

/// The length of the comment that `text` starts with, or 0. Block comments nest.
pub fn comment_length(text: &str) -> usize {
    if text.starts_with("//") {
        return text.find('\n').unwrap_or(text.len());
    }
    let (mut at, mut depth) = (0, 0);
    loop {
        match text.as_bytes()[at..] {
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b'/', ..] if depth > 0 => (at, depth) = (at + 2, depth - 1),
            [_, ..] if depth > 0 => at += 1,
            _ => return at,
        }
        if depth == 0 {
            return at;
        }
    }
}

pub fn string_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    let is_end = |c| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        is_escaped = c == '\\' && !was_escaped;
        c == '"' && !was_escaped
    };
    Some(text.strip_prefix('"')?.find(is_end)? + 2)
}

pub fn raw_string_length(text: &str) -> Option<usize> {
    let body = text.strip_prefix('r')?.trim_start_matches('#').strip_prefix('"')?;
    let closer = format!("\"{}", "#".repeat(text.len() - body.len() - 2));
    Some(text.len() - body.len() + body.find(&closer)? + closer.len())
}

/// The length of a character literal. A lifetime has none.
fn character_length(text: &str) -> Option<usize> {
    let body = text.strip_prefix('\'')?;
    let first = body.chars().next()?;
    let end = if first == '\\' { 2 + body.get(2..)?.find('\'')? } else { first.len_utf8() };
    body[end..].starts_with('\'').then_some(end + 2)
}
