//! The input of the macro, and how it asks rustc for parts and about `#[cfg]` predicates.
//!
//! A macro can neither read another item nor evaluate a predicate. So it expands to a call that gets
//! the answers and invokes it again, with the grammar and all answers so far:
//!
//! ```text
//! facade { grammar } [ (path) … ] [ (predicate) holds … ] "id" { part } …
//! ```
//!
//! - A part is a `macro_rules!` that adds its id and its tokens, and calls the next macro on a list.
//! - An attribute macro that is followed by a `#[cfg_attr]` for each predicate sees just the marks of
//!   those that hold. One expansion thus answers any number of them.

use lrgen_core::collections::mix;
use lrgen_syntax::{Environment, Part, with_stream};
use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

#[derive(Clone)]
pub struct Invocation {
    /// The path of the `lrgen` crate.
    pub facade: TokenStream,
    pub body: TokenStream,
    /// The paths of the parts that were asked for. The last ones may have no answer yet.
    paths: Vec<TokenStream>,
    /// The id and the braces of each part that has answered.
    parts: Vec<(TokenTree, TokenTree)>,
    /// The predicates that were asked about, each with its answer once that is known.
    predicates: Vec<(TokenStream, Option<bool>)>,
}

fn contents(tree: Option<&TokenTree>) -> TokenStream {
    if let Some(TokenTree::Group(group)) = tree { group.stream() } else { TokenStream::new() }
}

fn list(tree: Option<&TokenTree>) -> Vec<TokenTree> {
    contents(tree).into_iter().collect()
}

impl Invocation {
    pub fn read(input: TokenStream) -> Self {
        // A part hands on the `$` that it was given.
        let trees: Vec<_> =
            input.into_iter().skip_while(|tree| matches!(tree, TokenTree::Punct(_))).collect();
        let answered =
            |pair: &[TokenTree]| (contents(pair.first()), pair[1].to_string().parse().ok());
        let parts = trees.get(4..).unwrap_or_default().chunks_exact(2);
        Self {
            facade: trees.first().cloned().into_iter().collect(),
            body: contents(trees.get(1)),
            paths: list(trees.get(2)).iter().map(|path| contents(Some(path))).collect(),
            predicates: list(trees.get(3)).chunks_exact(2).map(answered).collect(),
            parts: parts.map(|pair| (pair[0].clone(), pair[1].clone())).collect(),
        }
    }

    /// Answers the open predicates from the attributes that are left on `item`.
    pub fn with_marks(mut self, item: TokenStream) -> Self {
        let attributes = item.into_iter().map(|tree| list(Some(&tree)));
        let marks: Vec<String> =
            attributes.filter_map(|mark| Some(mark.last()?.to_string())).collect();
        for (index, (_, holds)) in self.predicates.iter_mut().enumerate() {
            holds.get_or_insert(marks.contains(&format!("\"{index}\"")));
        }
        self
    }

    /// Replaces the braces of the part that has this id.
    pub fn with_part(mut self, id: &TokenTree, braces: &TokenTree) -> Self {
        for part in self.parts.iter_mut().filter(|part| part.0.to_string() == id.to_string()) {
            part.1 = braces.clone();
        }
        self
    }

    /// The id that `lalr_rules!` gave a part, for the one that this gives it as an [`Environment`].
    pub fn part_id(&self, index: usize) -> &TokenTree {
        &self.parts[index].0
    }

    fn has_open_predicates(&self) -> bool {
        self.predicates.iter().any(|(_, holds)| holds.is_none())
    }

    /// The call that gets answers to what the grammar has asked in vain, if it has.
    pub fn question(&self) -> Option<TokenStream> {
        let facade = &self.facade;
        if let [first, others @ ..] = &self.paths[self.parts.len()..] {
            let (dollar, state) = (Punct::new('$', Spacing::Alone), self.state());
            return Some(
                quote!(#first! { #dollar #([#others])* [#facade::__private::grammar] #state }),
            );
        }
        self.has_open_predicates().then(|| {
            let open = self.predicates.iter().enumerate().filter(|(_, known)| known.1.is_none());
            let marks = open.map(|(index, (predicate, _))| {
                // `all` takes a comma after the predicate, as `cfg` does.
                let mark = index.to_string();
                quote!(#[cfg_attr(all(#predicate), doc = #mark)])
            });
            let state = self.state();
            quote!(#[#facade::__private::configured_grammar(#state)] #(#marks)* struct __Marks;)
        })
    }

    /// The tokens that [`Self::read`] takes.
    fn state(&self) -> TokenStream {
        let (facade, answers) = (&self.facade, self.answers());
        quote!(#facade #answers)
    }

    /// Those tokens without the path of `lrgen`.
    pub fn answers(&self) -> TokenStream {
        let Self { body, paths, .. } = self;
        let predicates = self.predicates.iter().map(|(predicate, holds)| match holds {
            Some(holds) => quote!((#predicate) #holds),
            None => quote!((#predicate) open),
        });
        let parts = self.parts.iter().map(|(id, braces)| quote!(#id #braces));
        quote!({ #body } [#((#paths))*] [#(#predicates)*] #(#parts)*)
    }
}

impl Environment for Invocation {
    fn part(&mut self, path: &[Ident], _: Option<usize>) -> Result<Part, String> {
        let path = quote!(#(#path)::*);
        let text = |path: &TokenStream| path.to_string().replace(char::is_whitespace, "");
        let index = self.paths.iter().position(|known| text(known) == text(&path));
        if let Some((id, braces)) = index.and_then(|index| self.parts.get(index)) {
            let id = self.parts.iter().position(|known| known.0.to_string() == id.to_string());
            return Ok(Part { id: id.unwrap_or_default(), tokens: contents(Some(braces)) });
        }
        // An open predicate may turn this `%include` off, and its part may then not exist.
        if index.is_none() && !self.has_open_predicates() {
            self.paths.push(path);
        }
        Err("this part is not known yet".to_owned())
    }

    /// An open predicate holds for now, so that the predicates under it are found too.
    fn cfg(&mut self, predicate: &TokenStream) -> Result<bool, String> {
        if predicate.is_empty() {
            return Err("`#[cfg]` needs a predicate".to_owned());
        }
        let text = predicate.to_string();
        let known =
            self.predicates.iter().find(|known| known.0.to_string() == text).map(|known| known.1);
        if known.is_none() {
            self.predicates.push((predicate.clone(), None));
        }
        Ok(known.flatten().unwrap_or(true))
    }
}

pub fn hash(text: &str) -> u64 {
    text.bytes().fold(0, |hash, byte| mix(hash, byte.into()))
}

/// The tokens with `$__dollar` for each `$`, which `macro_rules!` would take for its own.
pub fn escape(tokens: TokenStream) -> TokenStream {
    escape_any(tokens.clone()).unwrap_or(tokens)
}

/// `None` if there is no `$`.
fn escape_any(tokens: TokenStream) -> Option<TokenStream> {
    let (mut escaped, mut has_dollar) = (TokenStream::new(), false);
    for tree in tokens {
        let replacement = match &tree {
            TokenTree::Punct(punct) if punct.as_char() == '$' => {
                let name = Ident::new("__dollar", Span::call_site());
                Some(quote!(#punct #name))
            }
            TokenTree::Group(group) => {
                escape_any(group.stream()).map(|inner| with_stream(group, inner).into())
            }
            _ => None,
        };
        has_dollar |= replacement.is_some();
        escaped.extend(replacement.unwrap_or(tree.into()));
    }
    has_dollar.then_some(escaped)
}
