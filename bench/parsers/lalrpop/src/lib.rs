//! The workloads' parsers, made by LALRPOP.

macro_rules! workload {
    ($name:ident, $table:ident, $ascent:ident, $parser:ident) => {
        pub mod $name {
            use workloads::{Run, $name::Token};

            lalrpop_util::lalrpop_mod!(
                #[allow(clippy::all)]
                $table
            );
            lalrpop_util::lalrpop_mod!(
                #[allow(clippy::all)]
                $ascent
            );

            pub fn prepare(tokens: &[Token]) -> Run<'_> {
                Box::new(|| $table::$parser::new().parse(tokens.iter().copied()).ok())
            }

            pub fn prepare_ascent(tokens: &[Token]) -> Run<'_> {
                Box::new(|| $ascent::$parser::new().parse(tokens.iter().copied()).ok())
            }
        }
    };
}

workload!(expressions, expressions_table, expressions_ascent, DisjunctionParser);
workload!(json, json_table, json_ascent, ValueParser);
workload!(statements, statements_table, statements_ascent, ProgramParser);
