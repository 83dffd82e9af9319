//! Decides how the parser stores each `%context`, and which generic parameters it has.

use proc_macro2::Span;

use crate::ast::{self, Source};
use crate::program::{Access, Context, Generics};
use crate::rust;

const PRIMITIVES: [&str; 16] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize",
];

/// The generic parameters that a grammar can name: those that it declares, and `'src` for a `%lexer`.
pub fn own_generics(source: &Source) -> Generics {
    let mut generics = source.generics.clone();
    if source.lexer().is_some() && !generics.has_lifetime("src") {
        generics.insert_lifetime(0, "src", Span::call_site());
    }
    generics
}

/// The parser's generic parameters are the grammar's own, and a lifetime for each one that a context
/// elides.
pub fn store(source: &Source) -> (Generics, Vec<Context>) {
    let (mut generics, mut contexts) = (own_generics(source), Vec::new());
    for ast::Context { name, ty, is_copied, part } in &source.contexts {
        let is_generic = |lifetime: &str| generics.has_lifetime(lifetime);
        let copied = ty.as_ref().filter(|_| *is_copied);
        let copied_as = copied.map(|ty| rust::infer_lifetimes(ty.tokens.clone(), &is_generic, 0));
        let access = match ty {
            _ if *is_copied => Access::Copy,
            Some(ty) if PRIMITIVES.contains(&ty.text.as_str()) => Access::Copy,
            Some(ty) => match rust::reference_kind(&ty.tokens) {
                Some(rust::Reference::Shared) => Access::Copy,
                Some(rust::Reference::Mutable) => Access::Reborrow,
                None => Access::Borrow,
            },
            None => Access::Borrow,
        };
        let mut fresh_lifetime = || {
            let count = generics.lifetimes().count();
            generics.insert_lifetime(count, &format!("__context{count}"), Span::call_site())
        };
        let ty = ty.as_ref().map(|ty| rust::name_elided_lifetimes(&ty.tokens, &mut fresh_lifetime));
        contexts.push(Context { name: name.clone(), ty, access, copied_as, part: *part });
    }
    (generics, contexts)
}
