//! The static `SyntaxPlan` of a grammar.

use lrgen_core::Grammar;
use lrgen_core::collections::SortByRank;
use lrgen_core::encode::Encoding;
use lrgen_runtime::__private::{KindId, NodePlan};
use lrgen_syntax::program::SyntaxProgram;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::module_name;
use crate::emitter::Emitter;

/// What `NodePlan::entry` is for the entry point with this index.
pub fn entry_number(index: usize) -> u16 {
    (index + 1) as u16
}

impl Emitter<'_> {
    /// Defines the static `__SYNTAX`, and the function `__kind`.
    pub fn syntax_plan(
        &self,
        syntax: &SyntaxProgram,
        built: Option<(&Grammar, &Encoding)>,
    ) -> TokenStream {
        let (nodes, markings) =
            built.map(|(grammar, encoding)| records(syntax, grammar, encoding)).unwrap_or_default();
        let (nodes, markings) = (Literal::byte_string(&nodes), Literal::byte_string(&markings));
        let mut unions: Vec<[u16; 3]> =
            syntax.unions.iter().map(|row| row.map(|role| role.0)).collect();
        unions.sort_by_rank(|row| u64::from(row[0]) << 16 | u64::from(row[1]));
        unions.dedup();
        let unions = unions.iter().map(|[outer, inner, both]| quote!([#outer, #inner, #both]));
        let [terminal_kinds, skip_kinds] = [&syntax.terminal_kinds, &syntax.skip_kinds]
            .map(|kinds| kinds.iter().map(|kind| kind.0));
        let module = module_name(syntax);
        quote! {
            static __SYNTAX: __lrgen::SyntaxPlan = __lrgen::SyntaxPlan {
                nodes: #nodes,
                markings: #markings,
                unions: &[#(#unions),*],
                terminal_kinds: &[#(#terminal_kinds),*],
                skip_kinds: &[#(#skip_kinds),*],
                names: #module::Kind::__NAMES,
            };

            fn __kind(__id: __lrgen::core::primitive::u16) -> #module::Kind {
                #module::Kind::__ALL[__id as __lrgen::core::primitive::usize]
            }
        }
    }
}

/// The bytes of the `NodePlan`s and of their markings.
fn records(syntax: &SyntaxProgram, grammar: &Grammar, encoding: &Encoding) -> (Vec<u8>, Vec<u8>) {
    let mut entries = vec![0; grammar.nonterminals().len()];
    for (index, entry) in grammar.entries().iter().enumerate() {
        entries[entry.index()] = entry_number(index);
    }
    let (mut nodes, mut markings, mut count) = (Vec::new(), Vec::new(), 0);
    for reduction in &encoding.reductions {
        let production = reduction.productions[0];
        let plan = &syntax.productions[production.index()];
        let node = NodePlan {
            kind: plan.kind.unwrap_or(KindId::ERROR),
            entry: entries[grammar.production(production).lhs.index()],
            first_marking: count,
            marking_count: plan.markings.len() as u32,
        };
        nodes.extend(node.to_bytes());
        markings.extend(plan.markings.iter().flat_map(|marking| marking.to_bytes()));
        count += node.marking_count;
    }
    (nodes, markings)
}
