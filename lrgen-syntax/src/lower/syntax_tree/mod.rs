//! Lowers `%syntax`, in these passes:
//!
//! 1. `kinds` numbers the kinds, and decides which alternatives make a node.
//! 2. `marks` finds the bindings that stand for each symbol of each production.
//! 3. `contents` finds the children that each nonterminal can stand for.
//! 4. `roles` numbers the sets of bindings that a child can have, and plans the productions.
//! 5. `types` chooses the structs, the enums and what their methods return.
//!
//! A nonterminal whose production makes no node is *transparent* there: its children join its parent,
//! and a binding on it stands for those of them that it *passes on*. Those are not the separators of
//! a list, nor punctuation beside something with a value.

mod contents;
mod kinds;
mod marks;
mod roles;
mod types;

use lrgen_core::Grammar;
use proc_macro2::TokenStream;
use quote::quote;

use super::expand::Productions;
use super::resolved::Resolved;
use crate::program::SyntaxProgram;
use crate::report::Report;

/// Without a grammar the module has its kinds and structs, but they have no methods.
pub fn lower(
    resolved: &Resolved<'_>,
    productions: &Productions,
    grammar: Option<&Grammar>,
    report: &mut Report,
) -> Option<SyntaxProgram> {
    let source = resolved.symbols.source;
    // Where `%syntax` cannot be used, that has been reported.
    let is_usable = !source.is_plain() && source.lexer().is_none_or(|lexer| !lexer.reads_bytes);
    let (module, _) = source.syntax.clone().filter(|_| is_usable)?;
    let kinds = kinds::number(resolved, report);
    let (mut plan, mut types) = (roles::Plan::default(), types::without_methods(&kinds));
    if let Some(grammar) = grammar {
        let marked = marks::find(resolved, &kinds, productions, grammar);
        let contents = contents::find(grammar, &marked);
        plan = roles::number(grammar, &marked, &contents, report);
        let input = types::Input { resolved, productions, grammar, kinds: &kinds, marked: &marked };
        types = types::choose(input, &contents, &plan, report);
    }
    Some(SyntaxProgram {
        module,
        visibility: widest_visibility(resolved),
        kinds: kinds.list,
        terminal_kinds: kinds.of_terminals,
        skip_kinds: kinds.of_skips,
        root_kinds: kinds.of_roots,
        productions: plan.productions,
        unions: plan.unions,
        structs: types.structs,
        enums: types.enums,
    })
}

/// The visibility of the most visible entry point. Two different paths cannot be compared here, but
/// `pub(crate)` includes both.
fn widest_visibility(resolved: &Resolved<'_>) -> TokenStream {
    let rules = resolved.entries.iter().map(|&entry| &resolved.symbols.rules[entry].rules);
    let all = rules.filter_map(|rules| rules.iter().find_map(|rule| rule.visibility.as_ref()));
    let mut widest = (String::new(), TokenStream::new());
    for visibility in all {
        let text = visibility.to_string().replace(' ', "");
        if text == "pub" || widest.0.is_empty() && text != "pub(self)" {
            widest = (text, visibility.clone());
        } else if ![text.as_str(), "pub"].contains(&widest.0.as_str()) && text != "pub(self)" {
            widest = ("pub(crate)".to_owned(), quote!(pub(crate)));
        }
    }
    widest.1
}
