//! A field for each symbol, and a pattern for each mention.

use lrgen_syntax::program::{PartId, Program};
use lrgen_syntax::source_map::Symbol;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::{Site, link_name, respan};

/// The length to which a mention is padded. For completion the editor expands the macro twice, once
/// with a name at the cursor, and looks at the same offset in both. With patterns of one length it
/// finds a field there, even if the half-typed text has fewer mentions.
const WIDTH: usize = 80;
/// The patterns after the last mention, for the same purpose.
const SPARES: usize = 8;

impl Site<'_> {
    /// The struct with the symbols of this site's grammar.
    pub(super) fn symbols_type(&self, facade: &TokenStream) -> TokenStream {
        let key = &self.key;
        quote!(<() as #facade::__private::Lookup<#key, 0>>::Found)
    }

    /// Nothing whose length depends on the grammar's text may come before these.
    pub(super) fn mentions(&self) -> TokenStream {
        let (source_map, facade) = (&self.source_map, &self.invocation.facade);
        let alias = |part: PartId| format_ident!("Symbols{:02}", part.index());
        let pattern = |name: &Ident, home: Option<PartId>| {
            let symbols = alias(home.unwrap_or(PartId::GRAMMAR));
            let padding = format_ident!("__{}", "_".repeat(WIDTH.saturating_sub(length(name))));
            // A field that is turned off is still resolved. But it is no error if it is unknown, and
            // completion does not leave it out for being in the pattern already.
            quote!(let #symbols { #[cfg(any())] #name: #padding, .. };)
        };
        // A definition is a mention too. A part's tokens do not reach the fields, and in the plain
        // notation a half-typed name defines a terminal.
        let mentions = source_map.mentions.iter().filter(|mention| mention.part == self.part);
        let mut patterns: TokenStream = mentions.map(|it| pattern(&it.name, it.home)).collect();
        if let Some(Symbol { name, .. }) = source_map.symbols.first() {
            let mut spare = name.clone();
            spare.set_span(Span::call_site());
            patterns.extend(std::iter::repeat_n(pattern(&spare, None), SPARES));
        }
        let (own, own_type) = (alias(PartId::GRAMMAR), self.symbols_type(facade));
        let included = source_map.parts.iter().map(|&(part, id)| {
            let (alias, link) = (alias(part), link_name(&self.invocation.part_id(id).to_string()));
            quote!(type #alias = #link!(#facade);)
        });
        // The import finds the link that the editor has kept, which may not be this grammar's.
        quote!(#patterns use crate::*; type #own = #own_type; #(#included)*)
    }

    /// `anchor` is a span in `lalr_grammar!` itself.
    pub(super) fn definitions(&self, program: &Program, anchor: Span) -> TokenStream {
        let (source_map, facade, key) = (&self.source_map, &self.invocation.facade, &self.key);
        let fields = source_map.symbols.iter().map(|Symbol { name, part, ty, docs, .. }| {
            let ty = ty.clone().unwrap_or_else(|| node_type(name, program));
            let field = quote!(#docs pub #name: #ty);
            // The editor renames nothing that has the hygiene of a `macro_rules!`, as a part has.
            // And it goes to a field outside the macro call only if all of that field is there.
            match *part == PartId::GRAMMAR {
                true => field,
                false => respan(field, name.span().resolved_at(anchor)),
            }
        });
        let placeholders = source_map.symbols.iter().flat_map(|symbol| &symbol.parameters);
        let placeholders = placeholders.cloned().map(|mut name| {
            name.set_span(Span::call_site());
            name
        });
        let (parameters, arguments, bounds) = source_map.generics.split_for_impl();
        quote! {
            use #facade::{self as __lrgen_crate, __private as __lrgen};
            #(struct #placeholders;)*
            pub struct lalr_grammar #parameters #bounds { #(#fields),* }
            impl #parameters __lrgen::Lookup<#key, 0> for () {
                type Found = lalr_grammar #arguments;
            }
        }
    }
}

fn length(name: &Ident) -> usize {
    name.to_string().len()
}

/// What a rule stands for in a grammar that returns a tree. It has no `$crate`, whose span would keep
/// the editor from going to a field in a part.
fn node_type(rule: &Ident, program: &Program) -> TokenStream {
    let Some(syntax) = &program.syntax else { return quote!(__lrgen_crate::Tree) };
    let (mut module, rule) = (syntax.module.clone(), rule.to_string());
    module.set_span(Span::call_site());
    let of_kinds = syntax.enums.iter().find(|known| known.rule == rule).map(|known| &known.name);
    let mut structs =
        syntax.structs.iter().map(|node| &syntax.kinds[usize::from(node.kind.0)].name);
    if let Some(name) = of_kinds.or_else(|| structs.find(|&name| *name == rule)) {
        let name = format_ident!("{name}");
        return quote!(#module::#name<'static>);
    }
    quote!(__lrgen_crate::SyntaxNode<'static, #module::Kind>)
}
