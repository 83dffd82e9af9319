//! The user's closures in a lexer. Each becomes a function of `__Converted`, whose signature gives
//! its parameters their types.

use lrgen_lexer::EntryId;
use lrgen_syntax::program::{Closure, LexerProgram};
use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::lints::generated_at;

/// The type of the text: `str` or `[u8]`.
pub fn text_type(lexer: &LexerProgram) -> TokenStream {
    match lexer.description.reads_bytes {
        true => quote!([__lrgen::core::primitive::u8]),
        false => quote!(__lrgen::Str),
    }
}

/// The name of a function that belongs to an entry.
pub fn function_name(kind: &str, entry: EntryId, span: Span) -> Ident {
    Ident::new(&format!("{kind}{}", entry.index()), span)
}

/// A closure as a function. Every parameter is a part of the text.
pub fn function(
    name: &Ident,
    closure: &Closure,
    text: &TokenStream,
    output: &TokenStream,
) -> TokenStream {
    let (parameters, block) = (&closure.parameters, &closure.block);
    quote_spanned!(name.span()=> #[inline] fn #name(#(#parameters: &'src #text),*) -> #output #block)
}

/// The functions of the `scan` closures, and the arms that call them on `__start` and `__rest`.
pub fn scans(lexer: &LexerProgram) -> (TokenStream, TokenStream) {
    let (text, output) =
        (text_type(lexer), quote!(__lrgen::Option<__lrgen::core::primitive::usize>));
    let entries = lexer.description.numbered_entries().zip(&lexer.code);
    let scans = entries.filter_map(|((id, _), code)| {
        let closure = code.scan.as_ref()?;
        let name = function_name("scan", id, generated_at(closure.block.span()));
        let number = Literal::u16_unsuffixed(id.0);
        Some((
            function(&name, closure, &text, &output),
            quote!(#number => Self::#name(__start, __rest),),
        ))
    });
    scans.unzip()
}

/// Whether nothing in a `=>?` closure says what its error type is: it ends in `Ok(…)` and has no
/// `return`, so that it can fail only through `?`.
pub fn leaves_error_type_open(closure: &Closure) -> bool {
    let trees: Vec<TokenTree> = closure.block.stream().into_iter().collect();
    let ends_in_ok = matches!(&*trees, [.., TokenTree::Ident(name), TokenTree::Group(value)]
        if name == "Ok" && value.delimiter() == Delimiter::Parenthesis);
    let mut unread = trees;
    while let Some(tree) = unread.pop() {
        match tree {
            TokenTree::Ident(word) if word == "return" => return false,
            TokenTree::Group(group) => unread.extend(group.stream()),
            _ => {}
        }
    }
    ends_in_ok
}
