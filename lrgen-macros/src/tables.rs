//! The static tables.

use lrgen_core::encode::{Encoding, Fields, Format, Plan};
use lrgen_core::{Grammar, ParsingTable, Symbol};
use lrgen_runtime::__private::State;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::emitter::Emitter;
use crate::reduce::Reductions;

/// Up to this many productions, runs of them get code of their own.
const MAX_CHAINED_PRODUCTIONS: usize = 128;

/// The encoded table, and the code that holds it.
pub struct Tables {
    /// Defines the constant `__TABLES`.
    pub items: TokenStream,
    pub ty: TokenStream,
    /// By entry point.
    pub starts: Vec<State>,
    /// `None` after an error.
    pub encoding: Option<Encoding>,
}

impl Emitter<'_> {
    pub fn tables(
        &self,
        built: Option<(&Grammar, &ParsingTable)>,
        reductions: &Reductions,
    ) -> Tables {
        let Some((grammar, table)) = built else {
            let ty = quote!(__lrgen::EncodedTables<'static, __lrgen::DenseMatrix<'static>, false>);
            let items = quote!(const __TABLES: #ty = __lrgen::NO_TABLES;);
            let starts = vec![State(0); self.program.entries.len()];
            return Tables { items, ty, starts, encoding: None };
        };
        let value_stack = |symbol| {
            let ty = match symbol {
                Symbol::Terminal(terminal) => self.program.terminals[terminal.index()].ty,
                Symbol::Nonterminal(nonterminal) => {
                    self.program.nonterminal_types[nonterminal.index()]
                }
            };
            ty.index()
        };
        let productions = grammar.productions().len();
        let is_chained = productions <= MAX_CHAINED_PRODUCTIONS && !self.program.builds_tree;
        let waits = |id| self.positions_of(grammar, id).is_some_and(|it| it.needs_next_token());
        let waits: Vec<bool> = grammar.productions().map(waits).collect();
        let plan = Plan {
            passes_through: &reductions.passes_through,
            waits: &waits,
            value_stack: &value_stack,
            forks: table.forks(),
            ignores_values: self.program.builds_tree,
            max_chains: if is_chained { MAX_CHAINED_PRODUCTIONS / 2 } else { 0 },
        };
        let encoding = Encoding::new(grammar, table, &plan);

        let mut statics = TokenStream::new();
        let [matrix, tables] =
            [&encoding.matrix, &encoding.tables].map(|f| fields(f, &mut statics));
        let format = match encoding.format {
            Format::Dense => quote!(__lrgen::DenseMatrix),
            Format::Packed => quote!(__lrgen::PackedMatrix),
        };
        let has_forks = encoding.has_forks;
        let ty = quote!(__lrgen::EncodedTables<'static, #format<'static>, #has_forks>);
        let items = quote! {
            #statics
            const __TABLES: #ty = __lrgen::EncodedTables { matrix: #format { #matrix }, #tables };
        };
        Tables {
            items,
            ty,
            starts: encoding.starts.iter().copied().map(State).collect(),
            encoding: Some(encoding),
        }
    }
}

/// The fields of a struct expression. The bytes of its arrays are added to `statics`, to be in the
/// binary once; the rest is part of a constant, to be folded into the driver.
pub fn fields(fields: &Fields, statics: &mut TokenStream) -> TokenStream {
    let mut code = TokenStream::new();
    for (name, array) in &fields.arrays {
        let (field, item) = (format_ident!("{name}"), format_ident!("__{}", name.to_uppercase()));
        let (bytes, len, bits) =
            (Literal::byte_string(&array.bytes), array.bytes.len(), array.bits);
        statics.extend(quote!(static #item: [__lrgen::Byte; #len] = *#bytes;));
        code.extend(quote!(#field: __lrgen::Array::new(&#item, #bits),));
    }
    for (name, value) in &fields.numbers {
        let field = format_ident!("{name}");
        code.extend(quote!(#field: #value,));
    }
    code
}
