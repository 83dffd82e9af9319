//! Reports `%location`, `%ahead`, `%behind` and `%recovered` where they cannot work.

use lrgen_core::Code;

use crate::ast::{Form, Source};
use crate::report::Report;

pub fn check(source: &Source, report: &mut Report) {
    if source.is_plain() {
        return;
    }
    let has_syntax = source.syntax.is_some();
    let help_for_trees = match has_syntax {
        true => "remove it: a syntax tree has spans of `usize`, and keeps what is skipped",
        false => "give the start rule a type, if only `()`",
    };
    if let Some((_, place)) = source.location {
        if source.lexer().is_some() {
            let help = "the positions of `%lexer` are byte offsets; see `lrgen::line_column`";
            report.error_with_help(Code::Misplaced, "`%location` needs `%tokens`", place, help);
        } else if source.builds_tree() && !report.has_errors() {
            let message = "`%location` cannot be used in a grammar that returns a tree";
            report.error_with_help(Code::Misplaced, message, place, help_for_trees);
        }
    }
    if !source.builds_tree() || !has_syntax && report.has_errors() {
        return;
    }
    let mut first = None;
    for item in source.alternatives().flat_map(|alternative| &alternative.items) {
        item.expr.visit_names(&mut |name| match name.form {
            Form::Position(side) => _ = first.get_or_insert((side.spelling(), name.place)),
            Form::Recovered => _ = first.get_or_insert(("%recovered", name.place)),
            _ => {}
        });
    }
    if let Some((mark, place)) = first {
        let message = format!("`{mark}` has no use in a grammar that returns a tree");
        report.error_with_help(Code::Misplaced, message, place, help_for_trees);
    }
}
