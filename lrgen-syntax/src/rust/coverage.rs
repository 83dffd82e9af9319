//! Tells from their text whether one pattern matches all that another does.

use proc_macro2::{Delimiter, TokenStream};

use super::expressions::type_arguments_len;
use crate::token::{Peek, Token};

/// Whether it is plain from the text that `general` matches all that `specific` does. Neither has
/// bindings.
pub fn covers(general: &TokenStream, specific: &TokenStream) -> bool {
    tokens_cover(&Token::list(general.clone()), &Token::list(specific.clone()))
}

fn text(tokens: &[Token]) -> String {
    tokens.iter().map(|token| token.tree.to_string()).collect()
}

/// The parts between separators, other than empty ones.
fn split(tokens: &[Token], separator: char) -> Vec<&[Token]> {
    let (mut parts, mut start, mut index) = (Vec::new(), 0, 0);
    while index <= tokens.len() {
        if index == tokens.len() || tokens.is(index, separator) {
            parts.extend((start < index).then(|| &tokens[start..index]));
            start = index + 1;
        }
        index += type_arguments_len(&tokens[index..]).max(1);
    }
    parts
}

fn tokens_cover(general: &[Token], specific: &[Token]) -> bool {
    let (generals, specifics) = (split(general, '|'), split(specific, '|'));
    if generals.len() > 1 || specifics.len() > 1 {
        return specifics.iter().all(|b| generals.iter().any(|a| tokens_cover(a, b)));
    }
    let (Some(a), Some(b)) =
        (general.last().and_then(Token::group), specific.last().and_then(Token::group))
    else {
        return ["_", "..", &text(specific)].contains(&text(general).as_str());
    };
    let (a_tokens, b_tokens) = (Token::list(a.stream()), Token::list(b.stream()));
    let (a_parts, b_parts) = (split(&a_tokens, ','), split(&b_tokens, ','));
    text(&general[..general.len() - 1]) == text(&specific[..specific.len() - 1])
        && a.delimiter() == b.delimiter()
        && match a.delimiter() {
            Delimiter::Brace => a_parts.iter().all(|field| field_covers(field, &b_parts)),
            _ => elements_cover(&a_parts, &b_parts),
        }
}

/// Whether `name: pattern` covers the field of that name among `others`.
fn field_covers(field: &[Token], others: &[&[Token]]) -> bool {
    let other = others.iter().find(|other| text(&other[..1]) == text(&field[..1]));
    let other = other.and_then(|other| other.get(2..)).unwrap_or_default();
    text(field) == ".." || tokens_cover(field.get(2..).unwrap_or_default(), other)
}

fn elements_cover(generals: &[&[Token]], specifics: &[&[Token]]) -> bool {
    let rest = |parts: &[&[Token]]| parts.iter().position(|part| text(part) == "..");
    generals.len() == specifics.len()
        && rest(generals) == rest(specifics)
        && generals.iter().zip(specifics).all(|(a, b)| tokens_cover(a, b))
}
