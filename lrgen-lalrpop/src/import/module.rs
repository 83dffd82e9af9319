//! Puts the Rust of a module around the grammar.

use super::adapter;
use super::output::{Output, indented};
use super::plan::Plan;
use crate::rust;

/// The whole module. `grammar` is the text between the braces of the macro.
pub fn write(plan: &Plan<'_>, grammar: &str) -> String {
    let mut out = Output::default();
    prelude(&mut out, plan);
    out.line(0, "");
    // Within a macro, rustfmt indents the later lines of a string, and so changes its value.
    let has_long_string = rust::pieces(grammar)
        .any(|(_, kind, piece)| kind == rust::Kind::Literal && piece.contains('\n'));
    let skip = if has_long_string { "#[rustfmt::skip]\n" } else { "" };
    let call = format!("{skip}lrgen::lalr_grammar! {{\n{}\n}}", indented(grammar.trim_end(), 4));
    if plan.has_adapter {
        let native = plan.item_name("native");
        out.line(0, "/// The grammar, and lrgen's own parsers for it.");
        // LALRPOP silences this lint in such grammars, and the crate may deny warnings.
        if plan.has_lexer() || !plan.file.head.parameters.is_empty() {
            out.line(0, "#[allow(unused_variables)]");
        }
        out.line(0, &format!("pub(crate) mod {native} {{"));
        out.line(4, "#[allow(unused_imports)]\nuse super::*;\n");
        out.line(4, &call);
        out.line(0, "}");
        let public = plan.instances.rules.iter().enumerate();
        for (index, _) in public.filter(|(_, rule)| rule.visibility.is_some()) {
            out.line(0, "");
            out.line(0, &adapter::parser(plan, index, &native));
        }
        if let Some(bound) = adapter::token_bound(plan) {
            out.line(0, "");
            out.line(0, &bound);
        }
    } else {
        out.line(0, &call);
    }
    if plan.has_adapter || plan.values.sees_recovery {
        out.line(0, "");
        out.line(0, &adapter::support(plan));
    }
    out.text
}

/// The file's inner attributes and `use` declarations, and what LALRPOP adds to them.
fn prelude(out: &mut Output, plan: &Plan<'_>) {
    let head = &plan.file.head.comments;
    for (index, (text, comments)) in plan.file.prelude.iter().enumerate() {
        let mut comments = comments.clone();
        if index == 0 {
            comments.before = opening(out, &comments.before).to_vec();
        }
        out.item(0, text, &comments);
    }
    let before =
        if plan.file.prelude.is_empty() { opening(out, &head.before) } else { &head.before };
    if plan.has_path("alloc") {
        out.line(0, "extern crate alloc;");
    }
    if plan.has_lexer() && (plan.has_adapter || plan.has_word("Token")) {
        out.line(0, "#[allow(unused_imports)]\npub(crate) use lalrpop_util::lexer::Token;");
    }
    out.comments(0, before.iter().chain(&head.within).chain(&head.after));
}

/// Writes the comments up to the last `//!` that opens the file, and returns the others. Those stay
/// the documentation of the module, unless rustdoc would find a test in them.
fn opening<'c>(out: &mut Output, comments: &'c [String]) -> &'c [String] {
    let is_code = |line: &String| line.contains("```") || line.starts_with("//!    ");
    let count =
        comments.iter().rposition(|line| line.starts_with("//!")).map_or(0, |last| last + 1);
    let (opening, rest) = comments.split_at(if comments.iter().any(is_code) { 0 } else { count });
    for line in opening {
        if line.starts_with("//!") { out.line(0, line) } else { out.comments(0, [line]) }
    }
    rest
}
