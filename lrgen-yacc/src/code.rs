//! Finds the end of a piece of C or C++, as far as Bison understands those languages: comments,
//! strings, character constants, digraphs and spliced lines.

use crate::report::Span;

/// Something in the code that is never closed.
pub(crate) struct Unclosed {
    pub what: &'static str,
    pub closer: &'static str,
    pub opener: Span,
}

/// The offset after the `}` that matches the `{` at `open`.
pub(crate) fn braced_end(text: &[u8], open: usize) -> Result<usize, Unclosed> {
    let (mut at, mut depth) = (open + 1, 1_usize);
    while let Some(&byte) = text.get(at) {
        at = match byte {
            b'{' => {
                depth += 1;
                at + 1
            }
            b'}' if depth <= 1 => return Ok(at + 1),
            b'}' => {
                depth -= 1;
                at + 1
            }
            b'<' | b'%' => match (byte, spliced(text, at + 1)) {
                // `<<%` is a shift and a remainder, not a digraph.
                (b'<', (Some(b'<'), after)) => after,
                (b'<', (Some(b'%'), after)) => {
                    depth += 1;
                    after
                }
                (b'%', (Some(b'>'), after)) => {
                    depth = depth.saturating_sub(1);
                    after
                }
                _ => at + 1,
            },
            b'"' | b'\'' | b'/' => opaque_end(text, at)?,
            _ => at + 1,
        };
    }
    Err(Unclosed { what: "block of code", closer: "}", opener: Span::new(open, open + 1) })
}

/// The offset after the `%}` that closes the `%{` at `open`.
pub(crate) fn prologue_end(text: &[u8], open: usize) -> Result<usize, Unclosed> {
    let mut at = open + 2;
    while let Some(&byte) = text.get(at) {
        at = match byte {
            b'%' if text.get(at + 1) == Some(&b'}') => return Ok(at + 2),
            b'"' | b'\'' | b'/' => opaque_end(text, at)?,
            _ => at + 1,
        };
    }
    Err(Unclosed { what: "prologue", closer: "%}", opener: Span::new(open, open + 2) })
}

/// Steps over the literal or comment that starts at `open`, or else over one byte.
fn opaque_end(text: &[u8], open: usize) -> Result<usize, Unclosed> {
    match (text[open], spliced(text, open + 1)) {
        (b'/', (Some(b'*'), body)) => block_comment_end(text, open, body),
        (b'/', (Some(b'/'), mut at)) => loop {
            match spliced(text, at) {
                (None | Some(b'\n'), after) => return Ok(after),
                (_, after) => at = after,
            }
        },
        (b'/', _) => Ok(open + 1),
        _ => literal_end(text, open),
    }
}

fn block_comment_end(text: &[u8], open: usize, body: usize) -> Result<usize, Unclosed> {
    for at in body..text.len() {
        if text[at] == b'*'
            && let (Some(b'/'), after) = spliced(text, at + 1)
        {
            return Ok(after);
        }
    }
    Err(Unclosed { what: "comment", closer: "*/", opener: Span::new(open, body) })
}

fn literal_end(text: &[u8], open: usize) -> Result<usize, Unclosed> {
    let mut at = open + 1;
    loop {
        at = match spliced(text, at) {
            (None | Some(b'\n'), _) => break,
            (Some(b'\\'), after) => spliced(text, after).1,
            (Some(byte), after) if byte == text[open] => return Ok(after),
            (_, after) => after,
        };
    }
    let (what, closer) =
        if text[open] == b'"' { ("string", "\"") } else { ("character constant", "'") };
    Err(Unclosed { what, closer, opener: Span::new(open, open + 1) })
}

/// The byte at `at` once lines that end in a backslash are joined, and the offset after it.
fn spliced(text: &[u8], mut at: usize) -> (Option<u8>, usize) {
    while text.get(at) == Some(&b'\\') {
        let is_blank = |byte: &&u8| matches!(byte, b' ' | b'\t' | b'\r' | 0x0b | 0x0c);
        let line_end = at + 1 + text[at + 1..].iter().take_while(is_blank).count();
        if text.get(line_end) != Some(&b'\n') {
            break;
        }
        at = line_end + 1;
    }
    (text.get(at).copied(), text.len().min(at + 1))
}
