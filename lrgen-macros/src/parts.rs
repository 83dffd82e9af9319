//! Expands `lalr_rules!`. See [`crate::invocation`] for how a grammar gets at a part.

use lrgen_core::collections::mix;
use lrgen_syntax::{PartDefinition, with_stream};
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::{diagnostics, lints};

pub fn define(contents: TokenStream) -> TokenStream {
    match lrgen_syntax::part_definitions(contents) {
        Ok(definitions) => definitions.iter().map(part).collect(),
        Err((span, message)) => diagnostics::error_between(&message, span, span),
    }
}

fn part(PartDefinition { attributes, visibility, name, body }: &PartDefinition) -> TokenStream {
    // Only parts of the same name and text have the same id, and those add the same to a grammar.
    let hash = format!("{name} {body}").bytes().fold(0, |hash, byte| mix(hash, byte.into()));
    let (id, inner) = (format!("{hash:x}"), format_ident!("__lrgen_part_{hash:x}"));
    let (mut name, visibility) = (name.clone(), lints::as_generated(visibility));
    name.set_span(lints::generated_at(name.span()));
    let d = Punct::new('$', Spacing::Alone);
    let body = Group::new(Delimiter::Brace, escape(body.stream()).unwrap_or(body.stream()));
    quote! {
        #attributes
        macro_rules! #inner {
            (#d __dollar:tt [#d(#d __next:tt)*] #d(#d __state:tt)*) => {
                #d(#d __next)*! { #d __dollar #d(#d __state)* #id #body }
            };
        }
        #attributes
        #visibility use #inner as #name;
    }
}

/// The tokens with `$__dollar` for each `$`, which `macro_rules!` would take for its own. It is
/// `None` if there is none.
fn escape(tokens: TokenStream) -> Option<TokenStream> {
    let (mut escaped, mut has_dollar) = (TokenStream::new(), false);
    for tree in tokens {
        let replacement = match &tree {
            TokenTree::Punct(punct) if punct.as_char() == '$' => {
                let name = Ident::new("__dollar", Span::call_site());
                Some(quote!(#punct #name))
            }
            TokenTree::Group(group) => {
                escape(group.stream()).map(|inner| with_stream(group, inner).into())
            }
            _ => None,
        };
        has_dollar |= replacement.is_some();
        escaped.extend(replacement.unwrap_or(tree.into()));
    }
    has_dollar.then_some(escaped)
}
