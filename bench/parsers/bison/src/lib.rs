//! The workloads' parsers, made by Bison in C. Calling them is the only unsafe code here.

/// `Input` of `input.h`.
#[repr(C)]
struct Input<Token> {
    next: *const Token,
    end: *const Token,
    result: u64,
}

macro_rules! workload {
    ($name:ident, $parse:ident) => {
        pub mod $name {
            use workloads::{Run, $name::Token};

            use crate::Input;

            const _: () = assert!(size_of::<Token>() == 2 * size_of::<u32>());

            unsafe extern "C" {
                fn $parse(input: &mut Input<Token>) -> std::ffi::c_int;
            }

            pub fn prepare(tokens: &[Token]) -> Run<'_> {
                Box::new(|| {
                    let range = tokens.as_ptr_range();
                    let mut input = Input { next: range.start, end: range.end, result: 0 };
                    // SAFETY: the parser reads only `next..end`, a live slice whose items have the
                    // layout of C's `Token`, and keeps no pointer.
                    let status = unsafe { $parse(&mut input) };
                    (status == 0).then_some(input.result)
                })
            }
        }
    };
}

workload!(expressions, expressions_parse);
workload!(json, json_parse);
workload!(statements, statements_parse);
