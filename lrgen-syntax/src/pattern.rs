//! What lrgen needs to know about a Rust pattern, read from its tokens. `syn` parses patterns only
//! with its feature `full`, which would add seconds to every user's first build.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};

use crate::with_stream;

fn is_punct(tree: Option<&TokenTree>, wanted: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

/// Whether the token at `index` follows `::`.
fn is_qualified(trees: &[TokenTree], index: usize) -> bool {
    matches!(&trees[..index], [.., TokenTree::Punct(a), TokenTree::Punct(b)]
        if a.as_char() == ':' && a.spacing() == Spacing::Joint && b.as_char() == ':')
}

/// A macro cannot tell a binding from a constant, so this goes by Rust's naming convention.
fn is_binding(trees: &[TokenTree], index: usize, name: &str) -> bool {
    let next = trees.get(index + 1);
    let continues =
        is_punct(next, ':') || is_punct(next, '!') || matches!(next, Some(TokenTree::Group(_)));
    let is_constant =
        name.starts_with(char::is_uppercase) || ["_", "true", "false", "mut"].contains(&name);
    is_punct(next, '@') || !(continues || is_constant || is_qualified(trees, index))
}

/// Rewrites a pattern so that it moves nothing out of what it matches.
pub struct Loosening {
    /// Whether bindings stay, as references, for a guard. Otherwise they become `_`.
    pub borrows: bool,
    /// Those that were met, other than names that start with `_`.
    pub bindings: Vec<Ident>,
}

impl Loosening {
    /// `has_fields` says that the tokens stand in braces.
    pub fn loosen(&mut self, pattern: TokenStream, has_fields: bool) -> TokenStream {
        let mut trees: Vec<TokenTree> = Vec::new();
        for tree in pattern {
            let is_mode = matches!(&tree, TokenTree::Ident(word) if word == "ref" || word == "mut");
            if !is_mode || is_punct(trees.last(), '&') {
                trees.push(tree);
            }
        }
        let (mut result, mut open_angles, mut index) = (TokenStream::new(), 0_usize, 0);
        while let Some(tree) = trees.get(index) {
            let previous = index.checked_sub(1).map(|previous| &trees[previous]);
            open_angles += usize::from(is_punct(Some(tree), '<'));
            open_angles = open_angles.saturating_sub(usize::from(is_punct(Some(tree), '>')));
            match tree {
                TokenTree::Group(group) if open_angles == 0 && !is_punct(previous, '!') => {
                    let inner = self.loosen(group.stream(), group.delimiter() == Delimiter::Brace);
                    with_stream(group, inner).to_tokens(&mut result);
                }
                TokenTree::Ident(name)
                    if open_angles == 0 && is_binding(&trees, index, &name.to_string()) =>
                {
                    if !self.bindings.contains(name) && !name.to_string().starts_with('_') {
                        self.bindings.push(name.clone());
                    }
                    let (span, is_shorthand) =
                        (name.span(), has_fields && !is_punct(previous, ':'));
                    if self.borrows {
                        result.extend(quote_spanned!(span=> ref #name));
                    } else if is_punct(trees.get(index + 1), '@') {
                        index += 1;
                    } else if is_shorthand && (previous.is_none() || is_punct(previous, ',')) {
                        result.extend(quote_spanned!(span=> #name: _));
                    } else {
                        result.extend(quote_spanned!(span=> _));
                    }
                }
                _ => tree.to_tokens(&mut result),
            }
            index += 1;
        }
        result
    }

    /// A guard with `(*name)` for each binding, which now borrows.
    pub fn guard(&self, guard: TokenStream) -> TokenStream {
        let trees: Vec<TokenTree> = guard.into_iter().collect();
        let is_member = |index: usize| {
            let dots = trees[..index].iter().rev().take_while(|&tree| is_punct(Some(tree), '.'));
            dots.count() == 1 || is_qualified(&trees, index)
        };
        let rewrite = |(index, tree): (usize, &TokenTree)| match tree {
            TokenTree::Ident(name) if self.bindings.contains(name) && !is_member(index) => {
                Group::new(Delimiter::Parenthesis, quote_spanned!(name.span()=> *#name)).into()
            }
            TokenTree::Group(group) => with_stream(group, self.guard(group.stream())),
            _ => tree.clone(),
        };
        trees.iter().enumerate().map(rewrite).collect()
    }
}

/// Whether it is plain from the text that `general` matches all that `specific` does.
pub fn covers(general: &TokenStream, specific: &TokenStream) -> bool {
    let shape = |pattern: &TokenStream| -> Vec<TokenTree> {
        let mut loosening = Loosening { borrows: false, bindings: Vec::new() };
        loosening.loosen(pattern.clone(), false).into_iter().collect()
    };
    shape_covers(&shape(general), &shape(specific))
}

fn text(trees: &[TokenTree]) -> String {
    trees.iter().map(ToString::to_string).collect()
}

fn split(trees: &[TokenTree], separator: char) -> Vec<&[TokenTree]> {
    trees.split(|tree| is_punct(Some(tree), separator)).filter(|part| !part.is_empty()).collect()
}

fn shape_covers(general: &[TokenTree], specific: &[TokenTree]) -> bool {
    let (generals, specifics) = (split(general, '|'), split(specific, '|'));
    if generals.len() > 1 || specifics.len() > 1 {
        return specifics.iter().all(|b| generals.iter().any(|a| shape_covers(a, b)));
    }
    let ([a_path @ .., TokenTree::Group(a)], [b_path @ .., TokenTree::Group(b)]) =
        (general, specific)
    else {
        return ["_", "..", &text(specific)].contains(&text(general).as_str());
    };
    let [a_trees, b_trees] = [a, b].map(|group| Vec::from_iter(group.stream()));
    let (a_parts, b_parts) = (split(&a_trees, ','), split(&b_trees, ','));
    let covers_field = |field: &&[TokenTree]| {
        let other = b_parts.iter().find(|other| text(&other[..1]) == text(&field[..1]));
        let other = other.and_then(|other| other.get(2..)).unwrap_or_default();
        text(field) == ".." || shape_covers(field.get(2..).unwrap_or_default(), other)
    };
    text(a_path) == text(b_path)
        && a.delimiter() == b.delimiter()
        && match a.delimiter() {
            Delimiter::Brace => a_parts.iter().all(covers_field),
            _ => {
                let has_rest =
                    |parts: &[&[TokenTree]]| parts.iter().position(|part| text(part) == "..");
                let is_aligned =
                    a_parts.len() == b_parts.len() && has_rest(&a_parts) == has_rest(&b_parts);
                is_aligned && a_parts.iter().zip(&b_parts).all(|(a, b)| shape_covers(a, b))
            }
        }
}

#[cfg(test)]
mod tests {
    use super::{Loosening, covers};

    #[test]
    fn bindings_are_found_and_removed() {
        for (pattern, loosened, bindings) in [
            ("tok::Tok::Num(ref mut n)", "tok::Tok::Num(_)", "n"),
            (
                "Tok::<u8>::Word { text, kind: k, flag: true, .. }",
                "Tok::<u8>::Word{text:_,kind:_,flag:true,..}",
                "text k",
            ),
            ("t @ (A | B(_x, m!(y)))", "(A|B(_,m!(y)))", "t"),
            ("&mut [c, 0..=MAX] | &mut [1, c]", "&mut[_,0..=MAX]|&mut[1,_]", "c"),
        ] {
            let mut loosening = Loosening { borrows: false, bindings: Vec::new() };
            let result =
                loosening.loosen(pattern.parse().unwrap(), false).to_string().replace(' ', "");
            let found: Vec<_> = loosening.bindings.iter().map(ToString::to_string).collect();
            assert_eq!((result.as_str(), found.join(" ").as_str()), (loosened, bindings));
        }
    }

    #[test]
    fn a_pattern_covers_only_what_it_surely_matches() {
        for (general, specific, expected) in [
            ("t", "Tok::Async", true),
            ("Tok::Word(s)", r#"Tok::Word("as" | "AS")"#, true),
            ("Tok::Word(s)", "Tok::Async", false),
            ("Tok::Word(s)", r#"Tok::Word("as") | Tok::As"#, false),
            ("Tok::Word(Kind::Name, s)", "Tok::Word(Kind::Async, _)", false),
            ("Tok { text, .. }", "Tok { kind: Async, .. }", true),
            ("Tok { kind: Name, text }", r#"Tok { text: "as", .. }"#, false),
            ("Tok(.., 1, s)", "Tok(2, 1, ..)", false),
        ] {
            let found = covers(&general.parse().unwrap(), &specific.parse().unwrap());
            assert_eq!(found, expected, "{general} over {specific}");
        }
    }
}
