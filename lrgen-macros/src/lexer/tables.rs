//! The static tables of a lexer.

use lrgen_lexer::Lexer;
use lrgen_runtime::__private::{LayoutTerminals, ScannerTables, Terminal};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// Defines the constant `__SCANNER`. The bytes are statics, so that they are in the binary once.
/// The rest is a constant, so that the scanner is compiled for just this lexer.
pub fn tables(lexer: Option<&Lexer>) -> TokenStream {
    let Some(lexer) = lexer else {
        return quote!(
            const __SCANNER: __lrgen::ScannerTables<'static> = __lrgen::ScannerTables::EMPTY;
        );
    };
    let (mut statics, mut fields) = (TokenStream::new(), TokenStream::new());
    let mut add = |name: &str, bytes: &[u8], bits: Option<usize>| {
        let (field, item) =
            (format_ident!("{name}"), format_ident!("__LEXER_{}", name.to_uppercase()));
        let (len, bytes) = (bytes.len(), Literal::byte_string(bytes));
        statics.extend(quote!(static #item: [__lrgen::core::primitive::u8; #len] = *#bytes;));
        fields.extend(match bits {
            Some(bits) => quote!(#field: __lrgen::Array::new(&#item, #bits),),
            None => quote!(#field: &#item,),
        });
    };
    for (name, bytes) in lexer.byte_tables() {
        add(name, bytes, None);
    }
    for (name, integers) in lexer.integer_tables() {
        add(name, &integers.bytes, Some(integers.bits));
    }
    let ScannerTables { reads_bytes, has_modes, has_open_ends, layout, context_count, .. } =
        lexer.tables();
    let layout = layout.map_or(quote!(__lrgen::None), layout_terminals);
    quote! {
        #statics
        const __SCANNER: __lrgen::ScannerTables<'static> = __lrgen::ScannerTables {
            reads_bytes: #reads_bytes,
            has_modes: #has_modes,
            has_open_ends: #has_open_ends,
            layout: #layout,
            context_count: #context_count,
            #fields
        };
    }
}

fn layout_terminals(layout: LayoutTerminals) -> TokenStream {
    let [newline, indent, dedent] = [layout.newline, layout.indent, layout.dedent]
        .map(|Terminal(index)| quote!(__lrgen::Terminal(#index)));
    quote!(__lrgen::Some(__lrgen::LayoutTerminals { newline: #newline, indent: #indent, dedent: #dedent }))
}
