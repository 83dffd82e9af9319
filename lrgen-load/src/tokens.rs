//! Cuts a text into Rust's tokens as rustc would, and says where and why that fails.

use std::ops::Range;

use lrgen_core::{Code, Diagnostic, Place};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// How deep brackets may nest. Tokenising needs no recursion, but what reads the tokens may.
const MAX_NESTING: usize = 256;

/// The error for a text that is not made of Rust's tokens.
#[derive(Debug)]
pub struct Untokenisable {
    /// What is wrong. Its place has no meaning.
    pub diagnostic: Box<Diagnostic>,
    /// Where in the text it is wrong.
    pub range: Range<usize>,
}

/// The tokens of a text. The byte ranges of their spans are offsets into it.
pub fn tokenise(text: &str) -> Result<TokenStream, Untokenisable> {
    let tokens = without_shebang(text).parse::<TokenStream>();
    let tokens = tokens.map_err(|error| explain(text, error.span().byte_range().start))?;
    check_nesting(&tokens)?;
    Ok(if is_nfc(text) { tokens } else { normalised(tokens) })
}

fn check_nesting(tokens: &TokenStream) -> Result<(), Untokenisable> {
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_NESTING => {
                let message = format!("brackets are nested more than {MAX_NESTING} deep");
                let diagnostic = Diagnostic::error(Code::TooLarge, message, Place::default());
                let range = group.span_open().byte_range();
                return Err(Untokenisable { diagnostic: diagnostic.into(), range });
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => _ = open.pop(),
        }
    }
    Ok(())
}

/// Brings identifiers into Unicode's normal form C. rustc does so before a macro sees them, so an
/// `é` is one name whether it is written as one character or as two.
fn normalised(tokens: TokenStream) -> TokenStream {
    let normalise = |token| match token {
        TokenTree::Group(group) => {
            let mut copy = Group::new(group.delimiter(), normalised(group.stream()));
            copy.set_span(group.span());
            TokenTree::Group(copy)
        }
        TokenTree::Ident(ident) if !is_nfc(&ident.to_string()) => {
            let name: String = ident.to_string().nfc().collect();
            Ident::new(name.trim_start_matches("r#"), ident.span()).into()
        }
        other => other,
    };
    tokens.into_iter().map(normalise).collect()
}

/// Blanks a first line such as `#!/usr/bin/env cargo`, which keeps all offsets. A line that starts
/// with `#![` is an attribute, and stays.
fn without_shebang(text: &str) -> String {
    match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => {
            let length = text.find('\n').unwrap_or(text.len());
            " ".repeat(length) + &text[length..]
        }
        _ => text.to_owned(),
    }
}

/// Words the error for a text that proc-macro2 gave up on at the offset `at`. It tells only where it
/// stopped, so the cause is taken from what stands there.
fn explain(text: &str, at: usize) -> Untokenisable {
    const BRACKETS: &str = "brackets must pair up; quote one that is a terminal: `\"(\"`";
    let rest = &text[at..];
    let c = rest.chars().next().unwrap_or(' ');
    let unprefixed = rest.trim_start_matches(['b', 'c', 'r']).trim_start_matches('#');
    let (message, help) = match c {
        '(' | '[' | '{' => (format!("this `{c}` is never closed"), Some(BRACKETS)),
        ')' | ']' | '}' => (format!("this `{c}` has no matching opening bracket"), Some(BRACKETS)),
        '/' if rest.starts_with("/*") => ("this comment is never closed".to_owned(), None),
        _ if unprefixed.starts_with('"') => (
            "this string is never closed, or has an invalid escape".to_owned(),
            Some("in a raw string, `r\"\\d\"`, a backslash is just a backslash"),
        ),
        '\'' => (
            "this `'` starts no valid character literal".to_owned(),
            Some("single quotes hold one character, double quotes more; a name cannot end in `'`"),
        ),
        '0'..='9' => ("this number is malformed".to_owned(), None),
        '→' | '⟶' => (format!("`{c}` is not part of the notation"), Some("write `->`")),
        _ => (
            format!("the character `{c}` (U+{:04X}) starts no Rust token here", u32::from(c)),
            Some("if it is a terminal, put it in double quotes"),
        ),
    };
    let mut diagnostic = Diagnostic::error(Code::Syntax, message, Place::default());
    diagnostic.help.extend(help.map(str::to_owned));
    Untokenisable { diagnostic: diagnostic.into(), range: at..at + c.len_utf8() }
}
