//! Reports what an import cannot carry over.

use lrgen_core::Code;

use super::import::{Import, rust_of};
use crate::grmtools::rust;
use crate::grmtools::settings::Output;
use crate::report::{Report, Span};

pub(super) fn check(import: &Import, report: &mut Report) {
    let ast = import.ast;
    let span = |part| Span::within(ast.text, part);
    if let Some(second) = ast.declared("%start").nth(1) {
        report.error(Code::Duplicate, "grmtools has one start rule", second.span);
    }
    for token in ast.declared("%implicit_tokens") {
        if import.lexer.is_none() || import.symbols.token(token.name).is_in_a_rule {
            report
                .error(
                    Code::Misplaced,
                    "lrgen has no equivalent of this implicit token",
                    token.span,
                )
                .note("with `--lexer`, one that no rule mentions becomes a `skip`");
        }
    }
    if import.output == Output::Value {
        check_rust(import, report);
    } else if let Some(code) = rust_of(ast).find(|code| !code.trim().is_empty()) {
        report
            .warning(Code::Value, "the file's Rust is left out", span(code.trim()))
            .note("without types on the rules or `%actiontype`, grmtools does not use it either");
    }
    if let (Output::Tree, Some(token)) = (import.output, ast.declared("%avoid_insert").next()) {
        report
            .warning(Code::Value, "`%avoid_insert` is left out", token.span)
            .note("in a grammar that returns a tree, repair may insert any terminal");
    }
}

fn check_rust(import: &Import, report: &mut Report) {
    let ast = import.ast;
    let span = |part| Span::within(ast.text, part);
    for rule in &ast.rules {
        if import
            .symbols
            .rule(&rule.head)
            .is_some_and(|known| known.ty.as_deref().is_none_or(str::is_empty))
        {
            let name = rule.head.name;
            report
                .error(Code::Value, format!("`{name}` has no type"), rule.head.span)
                .help(format!("write `{name} -> Type:`"));
        }
    }
    for code in rust_of(ast) {
        if code.parse::<proc_macro2::TokenStream>().is_err() {
            let first_line = code.trim().lines().next().unwrap_or(code);
            report
                .error(Code::Syntax, "the code that starts here is not Rust", span(first_line))
                .note("a bracket, a quote or a comment may be left open");
        }
        let is_crate = |word: &&str| ["cfgrammar", "lrlex", "lrpar"].contains(word);
        if let Some(name) = rust::names(code).find(is_crate).filter(|_| !import.has_adapter) {
            report
                .warning(Code::Value, format!("this still uses the crate `{name}`"), span(name))
                .help(format!(
                    "without the adapter, actions get the types in the module `{}`",
                    import.names.support
                ));
        }
    }
}
