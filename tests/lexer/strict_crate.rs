//! Every part of a generated lexer compiles without the prelude and with lints forbidden.

#![no_implicit_prelude]
#![forbid(unused, nonstandard_style, unused_qualifications, unused_results, trivial_casts)]
#![forbid(unused_lifetimes, single_use_lifetimes, private_interfaces, private_bounds)]
#![forbid(
    unreachable_pub,
    unnameable_types,
    variant_size_differences,
    missing_debug_implementations
)]

struct Private(usize);

::lrgen::lalr_grammar! {
    %lexer {
        skip " +",
        skip nested("/*", "*/"),
        num: i32 = "[0-9]+",
        num: i32 = "#[0-9]+" =>? |text| { text[1..].parse() },
        private: Private = "<" scan |_, rest| { rest.find(';') } => |text| { Private(text.len()) },
        ";" not_after(num),
    }
    %layout newline indent dedent;
    %fallback num: "0";
    Line: i32 -> "0" n:num newline indent p:private ";" newline dedent => { n + p.0 as i32 };
}

#[::core::prelude::v1::test]
fn it_parses() {
    ::core::assert_eq!(LineParser::new().parse_str("0 #4\n <ab;").unwrap(), 7);
}
