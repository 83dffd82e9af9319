//! A `.l` file as the lexer of a grammar.

use std::collections::{HashMap, HashSet};

use lrgen_core::{Code, GrammarBuilder, Place, Symbol, TerminalId};
use lrgen_lexer::{Description, Entry, ModeId, Pattern};

use super::LexFile;
use super::modes::{Mode, modes};
use super::pattern::{Kind, Translation};
use crate::names::unquoted;
use crate::report::Report;

/// The lexer, for which the tokens that the grammar lacks are added to `builder`. Tokens in
/// `skipped` are left out of the text.
pub(crate) fn describe(
    file: &LexFile,
    skipped: &[&str],
    builder: &mut GrammarBuilder,
    report: &mut Report,
) -> Description {
    let mut ids: HashMap<String, TerminalId> = HashMap::new();
    for (index, terminal) in builder.terminals.iter().enumerate() {
        let id = TerminalId::new(index);
        if id != TerminalId::END && Some(id) != builder.error {
            ids.insert(unquoted(&terminal.spelling).to_owned(), id);
        }
    }
    let mut entries = Vec::new();
    for rule in &file.rules {
        let place = report.place(rule.span);
        let terminal = rule.token.as_deref().filter(|name| !skipped.contains(name)).map(|name| {
            let add = || builder.terminal_at(name, &format!("\"{name}\""), place);
            *ids.entry(name.to_owned()).or_insert_with(add)
        });
        entries.push(Entry::new(terminal, Pattern::Regex(rule.pattern.regex.clone()), place));
    }
    warn_of_unlexed(&entries, builder, report);

    let mut description = Description::new(Place::default());
    description.terminal_names = builder.terminals.iter().map(|it| it.name.clone()).collect();
    description.modes.clear();
    for (index, mode) in modes(file).into_iter().enumerate() {
        let place = report.place(file.states[mode.state.0].span);
        description.modes.push(lrgen_lexer::Mode { name: mode.name, place });
        description.entries.extend(mode.entries.iter().map(|&(rule, mode_change)| Entry {
            mode: ModeId::new(index),
            mode_change,
            ..entries[rule].clone()
        }));
    }
    description
}

fn warn_of_unlexed(entries: &[Entry], builder: &GrammarBuilder, report: &mut Report) {
    let mut known: HashSet<TerminalId> =
        entries.iter().filter_map(|entry| entry.terminal).collect();
    known.extend(builder.error.into_iter().chain([TerminalId::END]));
    for symbol in builder.drafts.iter().flat_map(|draft| &draft.rhs) {
        if let Symbol::Terminal(id) = *symbol
            && known.insert(id)
        {
            let terminal = &builder.terminals[id.index()];
            let message = format!("the lexer has no rule for `{}`", terminal.spelling);
            report.warning_at(Code::UnusedTerminal, message, terminal.place);
        }
    }
}

/// For each entry of a mode, whether it can be a literal without a pattern: its token is named as
/// its text, and no earlier entry has that text, since a literal would win that tie.
pub(crate) fn literal_entries(file: &LexFile, mode: &Mode) -> Vec<bool> {
    let mut earlier: Vec<&Translation> = Vec::new();
    let is_literal = |&(index, _): &(usize, _)| {
        let rule = &file.rules[index];
        let is_literal = matches!(&rule.pattern.kind, Kind::Literal(text)
            if rule.token.as_ref() == Some(text) && !earlier.iter().any(|it| it.may_match(text)));
        earlier.push(&rule.pattern);
        is_literal
    };
    mode.entries.iter().map(is_literal).collect()
}
