//! Resolves `%fallback`.

use lrgen_core::{Code, TerminalId};

use super::symbols::Symbols;
use crate::report::Report;

/// For each terminal, the one that it falls back to.
pub fn resolve(symbols: &Symbols<'_>, report: &mut Report) -> Vec<Option<TerminalId>> {
    let mut fallbacks = vec![None; symbols.terminals.count()];
    let mut targets = Vec::new();
    for fallback in &symbols.source.fallbacks {
        let target = symbols.token(&fallback.target, "%fallback", report);
        targets.extend(target.zip(Some(&fallback.target)));
        for name in &fallback.keywords {
            let Some(keyword) = symbols.token(name, "%fallback", report) else { continue };
            if std::mem::replace(&mut fallbacks[keyword.index()], target).is_some() {
                let message = format!("`{}` already has a fallback", name.spelling());
                report.error(Code::Duplicate, message, name.place);
            }
        }
    }
    for (target, name) in targets {
        if fallbacks[target.index()].is_some() {
            let message =
                format!("`{}` cannot be a fallback, since it has one itself", name.spelling());
            report.error(Code::Misplaced, message, name.place);
        }
    }
    fallbacks
}
