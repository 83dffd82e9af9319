//! `%syntax`: the module of kinds and typed nodes, and the code that builds the tree.

mod module;
mod plan;

use lrgen_syntax::program::SyntaxProgram;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emitter::Emitter;
use crate::lints;

fn module_name(syntax: &SyntaxProgram) -> Ident {
    let mut name = syntax.module.clone();
    name.set_span(lints::generated_at(name.span()));
    name
}

impl Emitter<'_> {
    /// The methods of `Semantics` that feed its `SyntaxBuilder`, other than `reduce`.
    pub fn syntax_methods(&self) -> TokenStream {
        let token = self.token();
        let spans =
            self.tracks_spans.then(|| quote!(self.spans = ::core::default::Default::default();));
        quote! {
            const CAN_RESTART: __lrgen::core::primitive::bool = true;

            #[inline(always)]
            fn shift_span(&mut self, __span: __lrgen::Option<__lrgen::Span>) { self.syntax.push(__span); }
            #[inline(always)]
            fn shift(&mut self, __terminal: __lrgen::Terminal, _: #token) { self.syntax.name(__terminal); }
            fn shift_marker(&mut self, __terminal: __lrgen::Terminal) { self.syntax.name(__terminal); }
            fn discard(&mut self, _: __lrgen::ValueStack) { self.syntax.discard(); }
            fn restart(&mut self) { self.syntax.restart(); #spans }
            fn skip(&mut self, __terminal: __lrgen::Option<__lrgen::Terminal>, __span: __lrgen::Span) {
                self.syntax.skip(__terminal, __span);
            }
            fn covered(&mut self, __count: __lrgen::core::primitive::usize) -> __lrgen::Option<__lrgen::Span> {
                self.syntax.covered(__count)
            }
        }
    }

    /// The type of the tree.
    pub fn syntax_tree_type(&self, syntax: &SyntaxProgram) -> TokenStream {
        let (facade, module) = (&self.facade, module_name(syntax));
        quote!(#facade::SyntaxTree<#module::Kind>)
    }

    /// An expression that takes the tree of an entry point from the semantics `__done`. With
    /// `has_text`, the tokens came from the `%lexer`, which read `__text`.
    pub fn finish_syntax_tree(
        &self,
        syntax: &SyntaxProgram,
        entry: usize,
        has_text: bool,
    ) -> TokenStream {
        let (number, kind) = (plan::entry_number(entry), syntax.root_kinds[entry].0);
        let root = quote!(__lrgen::SyntaxRoot { entry: #number, kind: __lrgen::KindId(#kind) });
        let generics = self.arguments();
        match has_text {
            true => {
                quote!(__done.syntax.finish_lexed::<__Converted<#generics>, _, _, _>(&__SYNTAX, #root, __kind, __text))
            }
            false => quote!(__done.syntax.finish(&__SYNTAX, #root, __kind)),
        }
    }
}
