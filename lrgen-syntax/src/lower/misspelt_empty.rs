//! Warns of a word that textbooks use for the empty string, where it is taken for a terminal.

use lrgen_core::{Code, Diagnostic};

use super::symbols::Symbols;
use crate::ast::{ExprKind, Form};
use crate::report::Report;

const WORDS: [&str; 5] = ["epsilon", "eps", "lambda", "λ", "ϵ"];

/// Only the plain notation is at risk, since the full one declares its terminals.
pub fn warn(symbols: &Symbols<'_>, report: &mut Report) {
    if !symbols.source.is_plain() {
        return;
    }
    for alternative in symbols.source.alternatives() {
        let [item] = &alternative.items[..] else { continue };
        let ExprKind::Name(name) = &item.expr.kind else { continue };
        let is_suspect = WORDS.iter().any(|word| name.text.eq_ignore_ascii_case(word));
        if is_suspect && name.form == Form::Word && symbols.rules.find(name).is_none() {
            let word = &name.text;
            let message = format!("`{word}` is a terminal here, and not the empty string");
            let help = format!(
                "write `%empty` for an empty alternative, or `\"{word}\"` for the terminal"
            );
            report
                .add(Diagnostic::warning(Code::MisspeltEmpty, message, name.place).with_help(help));
        }
    }
}
