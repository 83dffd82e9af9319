//! `%context`: the field that stores each argument of `new`, and how actions see it.

use lrgen_syntax::program::{Access, Action, PartId, Program};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote_spanned};

pub struct Context {
    pub name: Ident,
    pub field: Ident,
    /// The type of the field.
    pub stored: TokenStream,
    access: Access,
    copied_as: Option<TokenStream>,
    part: PartId,
}

/// `unknown` stands for a type that could not be read.
pub fn contexts(program: &Program, unknown: &TokenStream) -> Vec<Context> {
    let mut contexts = Vec::new();
    for (index, context) in program.contexts.iter().enumerate() {
        contexts.push(Context {
            name: context.name.clone(),
            field: format_ident!("context{index}"),
            stored: context.ty.as_ref().unwrap_or(unknown).clone(),
            access: context.access,
            copied_as: context.copied_as.clone(),
            part: context.part,
        });
    }
    contexts
}

impl Context {
    /// The statements that bring it into an action's scope. The second keeps rustc from warning
    /// where the action does not use it.
    pub fn binding(&self, action: &Action) -> TokenStream {
        let (span, mut name, mut field) =
            (action.block.span_open(), self.name.clone(), self.field.clone());
        field.set_span(span);
        // Each part is a macro of its own, whose hygiene would hide the name from the other parts.
        if action.part != self.part {
            name.set_span(name.span().resolved_at(span));
        }
        let value = match self.access {
            Access::Copy => quote_spanned!(span=> __parser.#field),
            Access::Reborrow => quote_spanned!(span=> &mut *__parser.#field),
            Access::Borrow => quote_spanned!(span=> &mut __parser.#field),
        };
        // With a type, the `let` also borrows again from a `&mut` that hides behind an alias.
        let ty = self.copied_as.as_ref().map(|ty| quote_spanned!(span=> : #ty));
        quote_spanned!(span=> let #name #ty = #value; let _ = &#name;)
    }
}
