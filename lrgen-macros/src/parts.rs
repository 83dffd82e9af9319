//! Expands `lalr_rules!`. See [`crate::invocation`] for how a grammar gets at a part.

use lrgen_syntax::PartDefinition;
use proc_macro2::{Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

use crate::invocation::{self, Invocation};
use crate::{diagnostics, editor, lints};

pub fn define(Invocation { facade, body, .. }: Invocation) -> TokenStream {
    let definitions = match lrgen_syntax::part_definitions(body) {
        Ok(definitions) => definitions,
        Err((span, message)) => return diagnostics::error_between(&message, span, span),
    };
    let (mut items, is_editor) = (TokenStream::new(), editor::is_host());
    if is_editor {
        items.extend(definitions.iter().map(|definition| {
            let (attributes, body) = (&definition.attributes, &definition.body);
            let call = editor::part(&facade, &id(definition), body);
            quote!(#attributes #call)
        }));
    }
    items.extend(definitions.iter().map(|it| part(it, is_editor.then(editor::hidden))));
    items
}

/// Only parts of the same name and text have the same id, and those add the same to a grammar.
fn id(PartDefinition { name, body, .. }: &PartDefinition) -> String {
    format!("{:016x}", invocation::hash(&format!("{name} {body}")))
}

fn part(definition: &PartDefinition, hidden: Option<TokenStream>) -> TokenStream {
    let PartDefinition { attributes, visibility, name, body } = definition;
    let (id, span) = (id(definition), lints::generated_at(name.span()));
    let inner = format_ident!("__lrgen_part_{id}", span = span);
    let (mut name, visibility) = (name.clone(), lints::as_generated(visibility));
    name.set_span(span);
    let (d, body) = (Punct::new('$', Spacing::Alone), invocation::escape(body.stream()));
    quote! {
        #attributes
        #hidden
        macro_rules! #inner {
            (#d __dollar:tt [#d(#d __next:tt)*] #d(#d __state:tt)*) => {
                #d(#d __next)*! { #d __dollar #d(#d __state)* #id { #body } }
            };
        }
        #attributes
        #visibility use #inner as #name;
    }
}
