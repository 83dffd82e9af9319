//! Resolves `%split`.

use lrgen_core::{Code, TerminalId};

use super::symbols::Symbols;
use crate::ast::Name;
use crate::limits;
use crate::program::TypeId;
use crate::report::Report;

/// For each terminal, the pieces that it may be read as.
pub fn resolve(symbols: &Symbols<'_>, report: &mut Report) -> Vec<Vec<TerminalId>> {
    let mut splits = vec![Vec::new(); symbols.terminals.count()];
    let mut wholes = Vec::new();
    for split in &symbols.source.splits {
        let whole = symbols.token(&split.whole, "%split", report);
        let pieces: Vec<_> = split.pieces.iter().map(|name| piece(name, symbols, report)).collect();
        let (Some(whole), Some(pieces)) = (whole, pieces.into_iter().collect()) else { continue };
        if splits[whole.index()].is_empty() {
            splits[whole.index()] = pieces;
            wholes.push((whole, &split.whole));
        } else {
            let message = format!("`{}` is already split", split.whole.spelling());
            report.error(Code::Duplicate, message, split.whole.place);
        }
    }
    for (whole, name) in wholes {
        if let Err(fault) = check_size(whole, &splits) {
            report.error(Code::Misplaced, format!("`{}` {fault}", name.spelling()), name.place);
            splits[whole.index()].clear();
        }
    }
    splits
}

fn piece<'a>(name: &'a Name, symbols: &Symbols<'a>, report: &mut Report) -> Option<TerminalId> {
    let piece = symbols.token(name, "%split", report)?;
    let has_value = ![TypeId::UNIT, TypeId::INVALID].contains(&symbols.terminals[piece].ty);
    if has_value && !symbols.source.builds_tree() {
        let message = format!("`{}` has a value, so it cannot be a piece", name.spelling());
        let help = "a piece is a terminal without a type, such as `\">\"`";
        report.error_with_help(Code::Value, message, name.place, help);
    }
    Some(piece)
}

/// Splits a terminal, and its pieces in turn, to see that this ends soon.
fn check_size(whole: TerminalId, splits: &[Vec<TerminalId>]) -> Result<(), String> {
    let mut pending = splits[whole.index()].clone();
    let mut count = pending.len();
    while let Some(piece) = pending.pop() {
        if piece == whole {
            return Err("cannot be a piece of itself".to_owned());
        }
        if count > limits::PIECES {
            return Err(format!("is split into more than {} pieces", limits::PIECES));
        }
        pending.extend(&splits[piece.index()]);
        count += splits[piece.index()].len().saturating_sub(1);
    }
    Ok(())
}
