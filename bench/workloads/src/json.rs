//! JSON.

use fastrand::Rng;

use crate::{pick, seeded};

tokens! {
    OpenBrace, CloseBrace, OpenBracket, CloseBracket, Comma, Colon, True, False,
    Null;
    String, Number
}

/// Cuts text into tokens, each valued by a hash of its text. The error is a byte offset.
pub fn lex(text: &[u8]) -> Result<Vec<Token>, usize> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_ascii_start());
    while !rest.is_empty() {
        let (token, length) = first_token(rest).ok_or(text.len() - rest.len())?;
        tokens.push(token);
        rest = rest[length..].trim_ascii_start();
    }
    Ok(tokens)
}

fn first_token(text: &[u8]) -> Option<(Token, usize)> {
    let hash = |length: usize| {
        text[..length].iter().fold(0u32, |hash, &byte| hash.wrapping_mul(31) ^ u32::from(byte))
    };
    Some(match text {
        [b'{', ..] => (Token::OpenBrace, 1),
        [b'}', ..] => (Token::CloseBrace, 1),
        [b'[', ..] => (Token::OpenBracket, 1),
        [b']', ..] => (Token::CloseBracket, 1),
        [b',', ..] => (Token::Comma, 1),
        [b':', ..] => (Token::Colon, 1),
        [b'"', ..] => {
            let mut end = 1;
            while *text.get(end)? != b'"' {
                end += if text[end] == b'\\' { 2 } else { 1 };
            }
            (Token::String(hash(end)), end + 1)
        }
        [b'-' | b'0'..=b'9', ..] => {
            let length = text.iter().take_while(|byte| b"0123456789+-.eE".contains(byte)).count();
            (Token::Number(hash(length)), length)
        }
        _ if text.starts_with(b"true") => (Token::True, 4),
        _ if text.starts_with(b"false") => (Token::False, 5),
        _ if text.starts_with(b"null") => (Token::Null, 4),
        _ => return None,
    })
}

/// An array of random values, of at least this many bytes.
pub fn generate(bytes: usize) -> String {
    let (mut rng, mut text) = (seeded(), String::from("[null"));
    while text.len() < bytes {
        text += ",\n";
        text += &value(&mut rng, 4);
    }
    text + "]"
}

fn value(rng: &mut Rng, depth: u32) -> String {
    let length = rng.u32(..7);
    match rng.u32(..if depth == 0 { 4 } else { 7 }) {
        0 => rng.i32(-1000..100_000).to_string(),
        1 => format!("{:.4}", rng.f64() * 360.0 - 180.0),
        2 => string(rng),
        3 => pick(rng, &["true", "false", "null"]).to_owned(),
        4 => {
            let elements: Vec<_> = (0..length).map(|_| value(rng, depth - 1)).collect();
            format!("[{}]", elements.join(", "))
        }
        _ => {
            let member = |_| format!("{}: {}", string(rng), value(rng, depth - 1));
            format!("{{{}}}", (0..length).map(member).collect::<Vec<_>>().join(", "))
        }
    }
}

fn string(rng: &mut Rng) -> String {
    let letters: String = (0..rng.u32(3..12)).map(|_| rng.lowercase()).collect();
    format!("\"{letters}\"")
}
