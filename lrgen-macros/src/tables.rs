//! The static tables.

use lrgen_core::encode::{Encoding, Format, Plan};
use lrgen_core::{Grammar, ParsingTable, Symbol};
use lrgen_runtime::__private::{State, ValueStack};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::emitter::Emitter;
use crate::reduce::Reductions;

pub struct Tables {
    /// Defines the constant `__TABLES`.
    pub items: TokenStream,
    pub ty: TokenStream,
    /// By entry point.
    pub starts: Vec<State>,
    /// For each of the ordered productions, the arguments of `Shape::decode`.
    pub shapes: Vec<(usize, usize)>,
}

impl Emitter<'_> {
    pub fn tables(
        &self,
        built: Option<(&Grammar, &ParsingTable)>,
        reductions: &Reductions,
    ) -> Tables {
        let Some((grammar, table)) = built else {
            let ty = quote!(__lrgen::DenseTables<'static>);
            let (items, starts) = (
                quote!(const __TABLES: #ty = __lrgen::DenseTables::EMPTY;),
                self.program.entries.len(),
            );
            return Tables { items, ty, starts: vec![State(0); starts], shapes: Vec::new() };
        };
        let value_stack = |symbol| {
            let ty = match symbol {
                Symbol::Terminal(terminal) => self.program.terminals[terminal.index()].ty,
                Symbol::Nonterminal(nonterminal) => {
                    self.program.nonterminal_types[nonterminal.index()]
                }
            };
            ValueStack(ty.index())
        };
        let plan = Plan {
            order: &reductions.order,
            silent: &reductions.silent,
            value_stack: &value_stack,
        };
        let encoding = Encoding::new(grammar, table, &plan);

        // The bytes are statics, to be in the binary once. The rest is a constant, to be folded.
        let (mut statics, mut fields) = (TokenStream::new(), TokenStream::new());
        for (name, array) in &encoding.arrays {
            let (field, item) =
                (format_ident!("{name}"), format_ident!("__{}", name.to_uppercase()));
            let (bytes, len, width) =
                (Literal::byte_string(&array.bytes), array.bytes.len(), array.width);
            statics.extend(quote!(static #item: [::core::primitive::u8; #len] = *#bytes;));
            fields.extend(quote!(#field: __lrgen::Array::new(&#item, #width),));
        }
        for (name, value) in &encoding.numbers {
            let field = format_ident!("{name}");
            fields.extend(quote!(#field: #value,));
        }
        let name = match encoding.format {
            Format::Dense => quote!(__lrgen::DenseTables),
            Format::Packed => quote!(__lrgen::PackedTables),
        };
        let (lengths, gotos) = (encoding.array("lengths"), encoding.array("gotos"));
        let shapes = (0..reductions.order.len()).map(|p| (lengths.at(p), gotos.at(p)));
        Tables {
            items: quote!(#statics const __TABLES: #name<'static> = #name { #fields };),
            ty: quote!(#name<'static>),
            shapes: shapes.collect(),
            starts: encoding.starts,
        }
    }
}
