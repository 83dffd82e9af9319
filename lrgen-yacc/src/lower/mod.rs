//! From a parsed file to a [`GrammarBuilder`].

mod names;
mod validate;

use lrgen_core::grammar::{Dialect, Draft, NonterminalKind, Settings};
use lrgen_core::{Code, GrammarBuilder, NonterminalId, Symbol, TerminalId};

use crate::parser::File;
use crate::report::Report;
use crate::symbols::{Class, ERROR, EntryId, Key, Mention};
use names::Naming;

/// Checks a parsed file and fills a builder with it. Returns `None` if any error has been reported.
pub(crate) fn lower<'t>(
    text: &'t str,
    mut file: File<'t>,
    report: &mut Report,
) -> Option<GrammarBuilder> {
    let end = validate::validate(text, &mut file, report);
    if report.has_errors() {
        return None;
    }
    let mut builder = GrammarBuilder::new();
    let lowered = add_symbols(text, &file, end, &mut builder, report);
    let symbol = |mention: &Mention| {
        lowered[file.symbols.owner(mention.id).0].expect("every symbol in use has a class")
    };
    let nonterminal = |mention: &Mention| -> NonterminalId {
        let Symbol::Nonterminal(id) = symbol(mention) else { unreachable!("validated") };
        id
    };
    for rule in &file.rules {
        let precedence = match rule.prec {
            Some(token) => {
                let entry = &file.symbols.entries[file.symbols.owner(token.id).0];
                Some(entry.precedence.map(|(id, _)| id))
            }
            None => (!file.default_precedence).then_some(None),
        };
        builder.draft(Draft {
            lhs: nonterminal(&rule.lhs),
            rhs: rule.rhs.iter().map(symbol).collect(),
            place: report.place(rule.span),
            precedence,
            // Bison ignores `%dprec` in a parser that does not fork.
            preference: rule.dprec.filter(|_| file.settings.fork.is_some()),
            ..Draft::default()
        });
    }
    for start in &file.starts {
        builder.entry(nonterminal(start));
    }
    builder.precedences = file.precedences;
    // Bison gives these warnings only when it is asked to.
    let allowed =
        [&[Code::UnusedTerminal, Code::UnusedPrecedence], &file.settings.allowed[..]].concat();
    builder.settings = Settings { dialect: Dialect::Yacc, allowed, ..file.settings };
    Some(builder)
}

/// Adds the symbols to the builder. Returns the symbol of each entry, which is `None` for an alias
/// and for a name that means nothing.
fn add_symbols(
    text: &str,
    file: &File<'_>,
    end: Option<EntryId>,
    builder: &mut GrammarBuilder,
    report: &mut Report,
) -> Vec<Option<Symbol>> {
    let mut lowered = vec![None; file.symbols.entries.len()];
    for Naming { id, name, spelling, span } in names::namings(text, file, end) {
        let entry = &file.symbols.entries[id.0];
        let place = report.place(span);
        lowered[id.0] = Some(if matches!(entry.class, Some((Class::Nonterminal, _))) {
            let is_action = matches!(entry.key, Key::MidRule(_));
            let kind = if is_action { NonterminalKind::MidRule } else { NonterminalKind::Rule };
            builder.nonterminal_at(&name, kind, place).into()
        } else {
            let terminal = if Some(id) == end {
                let marker = &mut builder.terminals[TerminalId::END.index()];
                (marker.spelling, marker.place) = (spelling.to_owned(), place);
                TerminalId::END
            } else {
                builder.terminal_at(&name, spelling, place)
            };
            builder.terminals[terminal.index()].precedence = entry.precedence.map(|(id, _)| id);
            if id == ERROR && terminal != TerminalId::END {
                builder.error = Some(terminal);
            }
            terminal.into()
        });
    }
    lowered
}
