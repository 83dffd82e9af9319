//! Resolves `%brackets`.

use lrgen_core::Code;
use lrgen_core::grammar::Bracket;

use super::symbols::Symbols;
use crate::report::Report;

/// The declared pairs, or `None` if the grammar leaves them to the default.
pub fn resolve(symbols: &Symbols<'_>, report: &mut Report) -> Option<Vec<Bracket>> {
    let mut pairs: Vec<Bracket> = Vec::new();
    for names in symbols.source.brackets.as_ref()? {
        let [open, close] = names.each_ref().map(|name| symbols.token(name, "%brackets", report));
        let (Some(open), Some(close)) = (open, close) else { continue };
        let (name, fault) = if pairs.iter().any(|pair| pair.open == open) {
            (&names[0], "already opens a pair")
        } else if pairs.iter().any(|pair| pair.close == open) {
            (&names[0], "cannot both open and close")
        } else if open == close || pairs.iter().any(|pair| pair.open == close) {
            (&names[1], "cannot both open and close")
        } else {
            pairs.push(Bracket { open, close });
            continue;
        };
        report.error(Code::Duplicate, format!("`{}` {fault}", name.spelling()), name.place);
    }
    Some(pairs)
}
