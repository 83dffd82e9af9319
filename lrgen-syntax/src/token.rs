//! Tokens in the form that the readers of the notation and of Rust want them.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

use crate::ids::id;

id! {
    /// A part of a grammar, numbered in the order of inclusion.
    PartId
}

impl PartId {
    /// What stands in `lalr_grammar!` itself.
    pub const GRAMMAR: Self = Self::new(0);
}

/// A token with its text at hand, since asking the compiler for that is slow.
pub struct Token {
    pub tree: TokenTree,
    pub kind: Kind,
    /// The number of tokens in the `macro_rules!` fragment that starts here, or 0. Of fragments
    /// within fragments, only the outermost is known.
    pub fragment_len: usize,
    /// The doc comments before it, as attributes.
    pub docs: Vec<TokenTree>,
    /// The part that it comes from, if it is outside all brackets.
    pub part: PartId,
}

pub enum Kind {
    /// An identifier or a keyword as it is written, with any `r#`.
    Word(String),
    /// A character, and whether the next token is punctuation that touches it.
    Punct(char, bool),
    Literal,
    Group(Delimiter),
}

impl Token {
    /// The tokens of a stream. Two things that mean nothing to a grammar are taken out of it, so
    /// that they can stand anywhere: doc comments, and the invisible groups in which
    /// `macro_rules!` wraps the fragments that it substitutes.
    pub fn list(stream: TokenStream) -> Vec<Self> {
        let (mut tokens, mut docs): (Vec<Self>, _) = (Vec::new(), Vec::new());
        let mut streams = vec![(stream.into_iter(), 0)];
        while let Some((stream, start)) = streams.last_mut() {
            let Some(tree) = stream.next() else {
                let (start, end) = (*start, tokens.len());
                streams.pop();
                if streams.len() == 1 && start < end {
                    tokens[start].fragment_len = end - start;
                }
                continue;
            };
            let kind = match &tree {
                TokenTree::Ident(ident) => Kind::Word(ident.to_string()),
                TokenTree::Punct(punct) => {
                    Kind::Punct(punct.as_char(), punct.spacing() == Spacing::Joint)
                }
                TokenTree::Literal(_) => Kind::Literal,
                TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                    streams.push((group.stream().into_iter(), tokens.len()));
                    continue;
                }
                TokenTree::Group(group) if take_doc_comment(&mut tokens, group, &mut docs) => {
                    continue;
                }
                TokenTree::Group(group) => Kind::Group(group.delimiter()),
            };
            tokens.push(Self {
                tree,
                kind,
                fragment_len: 0,
                docs: std::mem::take(&mut docs),
                part: PartId::GRAMMAR,
            });
        }
        tokens
    }

    #[inline(always)]
    pub fn is(&self, wanted: char) -> bool {
        matches!(self.kind, Kind::Punct(found, _) if found == wanted)
    }

    #[inline(always)]
    pub fn word(&self) -> Option<&str> {
        if let Kind::Word(word) = &self.kind { Some(word) } else { None }
    }

    pub fn group(&self) -> Option<&Group> {
        if let TokenTree::Group(group) = &self.tree { Some(group) } else { None }
    }
}

/// Whether `group` ends a doc comment. If so, the rest of it is taken from the end of `tokens`, and
/// an outer one is added to `docs`.
fn take_doc_comment(tokens: &mut Vec<Token>, group: &Group, docs: &mut Vec<TokenTree>) -> bool {
    let len = match &tokens[..] {
        [.., hash, bang] if hash.is('#') && bang.is('!') => 2,
        [.., hash] if hash.is('#') => 1,
        _ => return false,
    };
    if group.delimiter() != Delimiter::Bracket || !is_doc(group.stream()) {
        return false;
    }
    let Some(hash) = tokens.drain(tokens.len() - len..).next() else { return false };
    *docs = hash.docs;
    if len == 1 {
        docs.extend([hash.tree, group.clone().into()]);
    }
    if let Some(Token { kind: Kind::Punct(_, is_joint), .. }) = tokens.last_mut() {
        *is_joint = false;
    }
    true
}

/// Whether the contents of an attribute are `doc = "…"`.
fn is_doc(contents: TokenStream) -> bool {
    let mut trees: Vec<TokenTree> = contents.into_iter().collect();
    // The whole, or the string, may have been a fragment.
    while let Some(TokenTree::Group(group)) = trees.last() {
        if group.delimiter() != Delimiter::None {
            return false;
        }
        let inner = group.stream();
        trees.pop();
        trees.extend(inner);
    }
    matches!(&trees[..], [TokenTree::Ident(name), TokenTree::Punct(sign), TokenTree::Literal(text)]
        if name == "doc" && sign.as_char() == '=' && text.to_string().ends_with(['"', '#']))
}

/// A group with other contents, and the same brackets and span.
pub fn with_stream(group: &Group, stream: TokenStream) -> TokenTree {
    let mut copy = Group::new(group.delimiter(), stream);
    copy.set_span(group.span());
    copy.into()
}

/// Rust's operators of more than one character, longest first.
const OPERATORS: [&str; 25] = [
    "<<=", ">>=", "...", "..=", "::", "->", "=>", "<-", "==", "!=", "<=", ">=", "&&", "||", "+=",
    "-=", "*=", "/=", "%=", "^=", "&=", "|=", "<<", ">>", "..",
];

/// Looks at the tokens from some position on. `ahead` counts from there.
pub trait Peek {
    fn token(&self, ahead: usize) -> Option<&Token>;

    #[inline(always)]
    fn kind(&self, ahead: usize) -> Option<&Kind> {
        if let Some(token) = self.token(ahead) { Some(&token.kind) } else { None }
    }

    #[inline(always)]
    fn at_end(&self) -> bool {
        self.token(0).is_none()
    }

    fn word(&self, ahead: usize) -> Option<&str> {
        if let Some(Kind::Word(word)) = self.kind(ahead) { Some(word) } else { None }
    }

    fn is(&self, ahead: usize, wanted: char) -> bool {
        matches!(self.kind(ahead), Some(&Kind::Punct(found, _)) if found == wanted)
    }

    /// Whether these two characters are next and form one Rust token.
    fn is_pair(&self, ahead: usize, first: char, second: char) -> bool {
        matches!(self.kind(ahead), Some(&Kind::Punct(found, true)) if found == first)
            && self.is(ahead + 1, second)
    }

    fn is_arrow(&self, ahead: usize) -> bool {
        self.is_pair(ahead, '-', '>')
    }

    fn is_fat_arrow(&self, ahead: usize) -> bool {
        self.is_pair(ahead, '=', '>')
    }

    fn is_path_separator(&self, ahead: usize) -> bool {
        self.is_pair(ahead, ':', ':')
    }

    /// Whether a `:` is next that does not start a `::`.
    fn is_colon(&self, ahead: usize) -> bool {
        self.is(ahead, ':') && !self.is_path_separator(ahead)
    }

    fn is_literal(&self, ahead: usize) -> bool {
        matches!(self.kind(ahead), Some(Kind::Literal))
    }

    fn is_group(&self, ahead: usize, wanted: Delimiter) -> bool {
        matches!(self.kind(ahead), Some(&Kind::Group(found)) if found == wanted)
    }

    /// The Rust operator that is next.
    fn operator(&self) -> Option<String> {
        let mut text = String::new();
        while let Some(&Kind::Punct(character, is_joint)) = self.kind(text.len()) {
            text.push(character);
            if !is_joint || text.len() == 3 {
                break;
            }
        }
        let len = match text.len() {
            0 => return None,
            1 => 1,
            _ => OPERATORS.iter().find(|&known| text.starts_with(known)).map_or(1, |o| o.len()),
        };
        text.truncate(len);
        Some(text)
    }

    /// The next token, for "expected …, found …". `end` stands for the lack of one.
    fn describe(&self, end: &str) -> String {
        let Some(token) = self.token(0) else { return end.to_owned() };
        match token.kind {
            Kind::Punct(..) => format!("`{}`", self.operator().unwrap_or_default()),
            Kind::Group(Delimiter::Brace) => "`{`".to_owned(),
            Kind::Group(Delimiter::Bracket) => "`[`".to_owned(),
            Kind::Group(_) => "`(`".to_owned(),
            Kind::Word(_) | Kind::Literal => format!("`{}`", token.tree),
        }
    }
}

impl Peek for [Token] {
    #[inline(always)]
    fn token(&self, ahead: usize) -> Option<&Token> {
        if ahead < self.len() { Some(&self[ahead]) } else { None }
    }
}
