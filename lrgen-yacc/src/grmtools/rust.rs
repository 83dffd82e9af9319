//! Cuts Rust into words, literals and comments. It takes any text, since actions have `$` in them
//! and may have mistakes.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An identifier, a keyword or a number.
    Word,
    Lifetime,
    /// A string or a character.
    Literal,
    Comment,
    Space,
    /// Any other character.
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece<'t> {
    pub kind: Kind,
    pub start: usize,
    pub text: &'t str,
}

pub(crate) fn pieces(code: &str) -> impl Iterator<Item = Piece<'_>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let (start, rest) = (end, &code[end..]);
        let (kind, length) = first_piece(rest, rest.chars().next()?);
        end += length;
        Some(Piece { kind, start, text: &rest[..length] })
    })
}

/// The pieces that are neither space nor comment.
pub(crate) fn tokens(code: &str) -> impl Iterator<Item = Piece<'_>> {
    pieces(code).filter(|piece| !matches!(piece.kind, Kind::Space | Kind::Comment))
}

/// The words and lifetimes of some code, and the names that its format strings may capture.
pub(crate) fn names(code: &str) -> impl Iterator<Item = &str> {
    pieces(code).flat_map(|piece| match piece.kind {
        Kind::Word | Kind::Lifetime => vec![piece.text],
        Kind::Literal => piece.text.split('{').skip(1).map(|it| &it[..word_length(it)]).collect(),
        _ => Vec::new(),
    })
}

/// The code on one line, without its comments.
pub(crate) fn on_one_line(code: &str) -> String {
    let mut line = String::new();
    for piece in pieces(code) {
        match piece.kind {
            Kind::Space | Kind::Comment if line.ends_with(' ') => {}
            Kind::Space | Kind::Comment => line.push(' '),
            _ => line += piece.text,
        }
    }
    line.trim().to_owned()
}

fn word_length(text: &str) -> usize {
    text.find(|next: char| !next.is_alphanumeric() && next != '_').unwrap_or(text.len())
}

fn first_piece(rest: &str, first: char) -> (Kind, usize) {
    let word = word_length(rest);
    match first {
        '/' if rest.starts_with("//") => (Kind::Comment, rest.find('\n').unwrap_or(rest.len())),
        '/' if rest.starts_with("/*") => (Kind::Comment, block_comment_length(rest)),
        '"' => (Kind::Literal, quoted_length(rest, first)),
        '\'' if rest[1..].starts_with('\\') || rest.chars().nth(2) == Some('\'') => {
            (Kind::Literal, quoted_length(rest, first))
        }
        '\'' => (Kind::Lifetime, 1 + word_length(&rest[1..])),
        _ if first.is_whitespace() => (Kind::Space, rest.len() - rest.trim_start().len()),
        _ if word == 0 => (Kind::Mark, first.len_utf8()),
        _ => raw_string_length(rest, word).map_or((Kind::Word, word), |it| (Kind::Literal, it)),
    }
}

fn block_comment_length(text: &str) -> usize {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 && at < text.len() {
        (at, depth) = match text.as_bytes()[at..] {
            [b'/', b'*', ..] => (at + 2, depth + 1),
            [b'*', b'/', ..] => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    at
}

fn quoted_length(text: &str, quote: char) -> usize {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        if character == quote {
            return at + 1;
        } else if character == '\\' {
            characters.next();
        }
    }
    text.len()
}

fn raw_string_length(text: &str, prefix: usize) -> Option<usize> {
    let rest = Some(&text[prefix..]).filter(|_| matches!(&text[..prefix], "r" | "br" | "cr"))?;
    let body = rest.trim_start_matches('#').strip_prefix('"')?;
    let close = format!("\"{}", &rest[..rest.len() - body.len() - 1]);
    Some(text.len() - body.len() + body.find(&close).map_or(body.len(), |at| at + close.len()))
}
