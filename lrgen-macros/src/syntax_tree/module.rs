//! The module that `%syntax` names: `Kind`, a struct for each kind of node, and an enum for each rule
//! with several kinds. The grammar's names may shadow anything in it, so it uses only full paths.

use lrgen_runtime::__private::KindId;
use lrgen_syntax::program::{ChildType, Method, NodeStruct, RuleEnum, SyntaxProgram};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::module_name;
use crate::emitter::Emitter;
use crate::lints;

/// A name from the grammar, which may be one of Rust's keywords.
fn ident(name: &str, span: Span) -> Ident {
    Ident::new_raw(name, lints::generated_at(span))
}

/// The grammar's doc comments, or else a summary.
fn docs(written: &TokenStream, summary: &str) -> TokenStream {
    if written.is_empty() { quote!(#[doc = #summary]) } else { written.clone() }
}

fn derives() -> TokenStream {
    quote! {
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
    }
}

struct Module<'a> {
    syntax: &'a SyntaxProgram,
    /// By kind.
    names: Vec<Ident>,
}

impl Emitter<'_> {
    pub fn syntax_module(&self, syntax: &SyntaxProgram) -> TokenStream {
        let names = syntax.kinds.iter().map(|kind| ident(&kind.name, kind.span)).collect();
        let module = Module { syntax, names };
        let (facade, name, allowed) = (&self.facade, module_name(syntax), lints::for_glue());
        let (visibility, kind) = (lints::as_generated(&syntax.visibility), module.kind());
        let structs = syntax.structs.iter().map(|node| module.node_struct(node));
        let enums = syntax.enums.iter().map(|rule| module.rule_enum(rule));
        quote! {
            /// The kinds and the typed nodes of a grammar's syntax trees.
            #allowed
            #visibility mod #name {
                use #facade::__private as __lrgen;
                type __Node<'t> = #facade::SyntaxNode<'t, Kind>;
                #kind
                #(#structs)*
                #(#enums)*
            }
        }
    }
}

impl Module<'_> {
    fn name(&self, kind: KindId) -> &Ident {
        &self.names[usize::from(kind.0)]
    }

    fn kind(&self) -> TokenStream {
        let (kinds, names, derives) = (&self.syntax.kinds, &self.names, derives());
        let docs = kinds.iter().map(|kind| docs(&kind.docs, &kind.summary));
        let texts = kinds.iter().map(|kind| &kind.name);
        quote! {
            /// The kind of a node or a leaf. Its number may change whenever the grammar does.
            #derives
            #[derive(::core::cmp::PartialOrd, ::core::cmp::Ord)]
            #[repr(u16)]
            pub enum Kind { #(#docs #names,)* }

            impl Kind {
                pub(super) const __ALL: &'static [Self] = &[#(Self::#names),*];
                pub(super) const __NAMES: &'static [&'static __lrgen::Str] = &[#(#texts),*];
            }

            impl ::core::convert::From<Kind> for ::core::primitive::u16 {
                fn from(__kind: Kind) -> Self {
                    __kind as Self
                }
            }

            impl ::core::convert::TryFrom<::core::primitive::u16> for Kind {
                /// The number, which is that of no kind.
                type Error = ::core::primitive::u16;

                fn try_from(__number: ::core::primitive::u16) -> __lrgen::Result<Self, ::core::primitive::u16> {
                    Self::__ALL.get(__number as ::core::primitive::usize).copied().ok_or(__number)
                }
            }
        }
    }

    fn node_struct(&self, node: &NodeStruct) -> TokenStream {
        let (name, kind, derives) =
            (self.name(node.kind), &self.syntax.kinds[usize::from(node.kind.0)], derives());
        let (docs, id) = (docs(&kind.docs, &kind.summary), Literal::u16_unsuffixed(node.kind.0));
        let methods = node.methods.iter().map(|method| self.method(method));
        quote! {
            #docs
            #derives
            pub struct #name<'t> { node: __Node<'t> }

            impl<'t> #name<'t> {
                /// The node with this type, if it is of this kind.
                #[inline]
                pub fn cast(__node: __Node<'t>) -> __lrgen::Option<Self> {
                    if __lrgen::kind_id(__node).0 == #id { __lrgen::Some(Self { node: __node }) } else { __lrgen::None }
                }

                /// The node without its type.
                #[inline]
                pub fn syntax(&self) -> __Node<'t> {
                    self.node
                }

                #(#methods)*
            }
        }
    }

    fn method(&self, method: &Method) -> TokenStream {
        let mut name = method.name.clone();
        name.set_span(lints::generated_at(name.span()));
        let (ty, cast) = match method.child {
            ChildType::Any => (quote!(__Node), quote!(__lrgen::Some)),
            ChildType::Struct(kind) => {
                let name = self.name(kind);
                (quote!(#name), quote!(#name::cast))
            }
            ChildType::Enum(index) => {
                let RuleEnum { name, span, .. } = &self.syntax.enums[index];
                let name = ident(name, *span);
                (quote!(#name), quote!(#name::cast))
            }
        };
        let roles = method.roles.iter().map(|role| Literal::u16_unsuffixed(role.0));
        let arguments = quote!((self.node, &[#(#roles),*], #cast));
        let (summary, signature) = match method.repeats {
            true => (
                format!("The children that are bound to `{name}`."),
                quote!(-> impl ::core::iter::Iterator<Item = #ty<'t>> + ::core::clone::Clone + use<'t> { __lrgen::bound_children #arguments }),
            ),
            false => (
                format!("The child that is bound to `{name}`, if it is there."),
                quote!(-> __lrgen::Option<#ty<'t>> { __lrgen::bound_child #arguments }),
            ),
        };
        let docs = docs(&method.docs, &summary);
        quote!(#docs #[inline] pub fn #name(&self) #signature)
    }

    fn rule_enum(&self, rule: &RuleEnum) -> TokenStream {
        let (name, derives) = (ident(&rule.name, rule.span), derives());
        let docs = docs(&rule.docs, &format!("Any node that the rule `{}` gives.", rule.rule));
        let variants: Vec<_> = rule.kinds.iter().map(|&kind| self.name(kind)).collect();
        let summaries =
            rule.kinds.iter().map(|kind| &self.syntax.kinds[usize::from(kind.0)].summary);
        let ids = rule.kinds.iter().map(|kind| Literal::u16_unsuffixed(kind.0));
        quote! {
            #docs
            #derives
            pub enum #name<'t> { #(#[doc = #summaries] #variants(#variants<'t>),)* }

            impl<'t> #name<'t> {
                /// The node with this type, if it is of one of these kinds.
                #[inline]
                pub fn cast(__node: __Node<'t>) -> __lrgen::Option<Self> {
                    __lrgen::Some(match __lrgen::kind_id(__node).0 {
                        #(#ids => Self::#variants(#variants { node: __node }),)*
                        _ => return __lrgen::None,
                    })
                }

                /// The node without its type.
                #[inline]
                pub fn syntax(&self) -> __Node<'t> {
                    match *self { #(Self::#variants(#variants { node: __node }))|* => __node }
                }
            }
        }
    }
}
