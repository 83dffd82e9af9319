//! What the macros expand to in rust-analyzer, so that it can find, rename, describe and complete
//! what a grammar names. rustc sees none of it, so it costs no time and raises no lint, and it may
//! do what only rust-analyzer allows.
//!
//! Each symbol becomes a field of a struct, and each mention a field in a pattern, with the user's
//! spans. The editor follows a token only into the macro call that holds it. So the mentions and
//! the Rust of a part have to come out of its own `lalr_rules!`, which knows nothing of the grammar:
//!
//! 1. For each of its parts, a grammar exports a *link*: a macro at the crate's root, which is named
//!    after the part and holds the whole grammar.
//! 2. `lalr_rules!` calls that link with its tokens, and so gets to [`included_part`].
//! 3. A part has no path to the grammar's items. It finds them through the trait `Lookup`, under a
//!    number that stands for the grammar.
//!
//! Of the links that several grammars export for one part, the editor keeps one. All of them take
//! the part's symbols from the grammar of that link, so that a rename reaches them all.

mod code;
mod symbols;

use std::sync::LazyLock;

use lrgen_syntax::program::{PartId, Program};
use lrgen_syntax::source_map::SourceMap;
use proc_macro2::{Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::invocation::{self, Invocation};

/// Whether rust-analyzer runs the macro. A `cfg` cannot tell: rustc warns about `rust_analyzer` in a
/// user's crate, and the editor does not set it for a dependency.
pub fn is_host() -> bool {
    static IS_HOST: LazyLock<bool> = LazyLock::new(|| {
        let program = std::env::current_exe().unwrap_or_default();
        program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
    });
    *IS_HOST
}

/// Keeps an item out of completions. `#[doc(hidden)]` does so only for another crate's.
pub fn hidden() -> TokenStream {
    quote!(#[unstable(feature = "lrgen", issue = "none")] #[doc(hidden)])
}

/// The tokens, all with one span. `$crate` keeps its own, which says what crate it is.
pub fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let change = |mut tree: TokenTree| {
        match &tree {
            TokenTree::Ident(name) if name == "$crate" => return tree,
            TokenTree::Group(group) => {
                tree = Group::new(group.delimiter(), respan(group.stream(), span)).into();
            }
            _ => {}
        }
        tree.set_span(span);
        tree
    };
    tokens.into_iter().map(change).collect()
}

/// One macro call that holds text of a grammar: `lalr_grammar!`, or a part's `lalr_rules!`.
struct Site<'a> {
    source_map: SourceMap,
    part: PartId,
    invocation: &'a Invocation,
    /// The number that stands for the grammar.
    key: Literal,
}

/// The items for the text in `lalr_grammar!` itself. They include its actions.
pub fn grammar(invocation: &Invocation, program: &Program, anchor: Span) -> TokenStream {
    // A span tells apart two grammars of the same text. Every key has ten digits.
    let hash = invocation::hash(&format!("{:?}", Span::call_site()));
    let key = Literal::u64_unsuffixed((1 << 31) | (hash % (1 << 31)));
    let site = Site { source_map: source_map(invocation), part: PartId::GRAMMAR, invocation, key };
    let (mentions, code) = (site.mentions(), site.code());
    let (definitions, types) = (site.definitions(program, anchor), site.shared_types());
    let links = site.source_map.parts.iter().map(|&(_, id)| site.link(id));
    quote! {
        #[allow(warnings, nonstandard_style)]
        const _: () = { { #mentions } { #code } { #definitions } { #types } };
        #(#links)*
    }
}

/// The call by which `lalr_rules!` hands a part to the grammar that includes it.
pub fn part(facade: &TokenStream, id: &str, body: &Group) -> TokenStream {
    let (link, dollar) = (link_name(id), Punct::new('$', Spacing::Alone));
    // The id changes with the text, but completion needs a call whose name does not.
    quote! {
        const _: () = {
            use crate::#link as __link;
            __link! { #body #dollar #facade }
        };
    }
}

/// The items for the text of a part. The input is its braces, its id, the grammar's key, and the
/// grammar's [`Invocation`].
pub fn included_part(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let (Some(body), Some(id), Some(TokenTree::Literal(key))) =
        (input.next(), input.next(), input.next())
    else {
        return TokenStream::new();
    };
    let invocation = Invocation::read(input.collect()).with_part(&id, &body);
    let source_map = source_map(&invocation);
    let is_this = |known: usize| invocation.part_id(known).to_string() == id.to_string();
    let Some(&(part, _)) = source_map.parts.iter().find(|known| is_this(known.1)) else {
        return TokenStream::new();
    };
    let site = Site { source_map, part, invocation: &invocation, key };
    let (mentions, code) = (site.mentions(), site.code());
    // The Rust in a part sees the items around the grammar, whose module is not known. It is
    // usually the part's own or one above it.
    quote! {
        #[allow(warnings, nonstandard_style)]
        const _: () = {
            { #mentions }
            { use crate::*; { use super::super::*; { use super::*; { use self::*; { #code } } } } }
        };
    }
}

fn source_map(invocation: &Invocation) -> SourceMap {
    lrgen_syntax::source_map(invocation.body.clone(), &mut invocation.clone())
}

fn link_name(id: &str) -> Ident {
    format_ident!("__lrgen_link_{}", id.trim_matches('"'))
}

impl Site<'_> {
    /// The link for a part. Given only the path of `lrgen`, it is the type with the symbols.
    fn link(&self, part: usize) -> TokenStream {
        let (id, key, hidden) = (self.invocation.part_id(part), &self.key, hidden());
        let (name, d) = (link_name(&id.to_string()), Punct::new('$', Spacing::Alone));
        let symbols = self.symbols_type(&quote!(#d __facade));
        let answers = invocation::escape(self.invocation.answers());
        quote! {
            #hidden
            #[macro_export]
            macro_rules! #name {
                (#d __facade:tt) => { #symbols };
                (#d __body:tt #d __dollar:tt #d __facade:tt) => {
                    #d __facade::__private::included_part! {
                        #d __body #id #key #d __facade #answers
                    }
                };
            }
        }
    }
}
