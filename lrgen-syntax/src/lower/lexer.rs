//! Resolves the names in `%lexer` and `%layout`, and hands the result to `lrgen-lexer`.

use lrgen_core::collections::FastMap;
use lrgen_core::grammar::Optimize;
use lrgen_core::{Code, Diagnostic, Grammar, TerminalId};
use lrgen_lexer::{Condition, Description, Entry, Layout, Mode, ModeChange, ModeId, Pattern};

use super::symbols::Symbols;
use crate::ast::{self, Form, Lexer, LexerEntry, Name};
use crate::limits;
use crate::program::{EntryCode, LexerProgram, TypeId, Types};
use crate::report::Report;

/// The grammar's lexer, still without its brackets and tables. Entries with mistakes are left out.
pub fn describe(
    symbols: &Symbols<'_>,
    types: &mut Types,
    report: &mut Report,
) -> Option<LexerProgram> {
    let Symbols { source, terminals, .. } = symbols;
    let Some(lexer) = source.lexer() else {
        if let Some(layout) = source.layout.as_ref().filter(|_| !source.lost_terminals) {
            let help = "a lexer of your own has to make these tokens itself";
            report.error_with_help(Code::Misplaced, "`%layout` needs `%lexer`", layout.place, help);
        }
        return None;
    };
    let text = types.lexer_text(lexer.reads_bytes);
    let mut description = Description {
        terminal_names: terminals.iter().map(|(_, known)| known.name.text.clone()).collect(),
        defines: lexer.defines.clone(),
        ignores_case: lexer.ignores_case,
        reads_bytes: lexer.reads_bytes,
        layout: source.layout.as_ref().and_then(|names| layout(names, symbols)),
        optimizes_size: source.settings.optimize == Optimize::Size,
        ..Description::new(lexer.place)
    };
    let modes = number_modes(lexer, &mut description.modes, report);
    let mut code = Vec::new();
    for written in &lexer.entries {
        if let Some(entry) = entry(written, &modes, symbols, report) {
            check_value(written, &entry, text, symbols, report);
            description.entries.push(entry);
            code.push(written.code.clone());
        }
    }
    description.entries.extend(implicit_literals(symbols));
    code.resize_with(description.entries.len(), EntryCode::default);
    Some(LexerProgram { description, lexer: None, code, text })
}

/// Checks the patterns and builds the tables. The default brackets are known only with the grammar.
pub fn build(
    mut program: LexerProgram,
    grammar: Option<&Grammar>,
    report: &mut Report,
) -> LexerProgram {
    let brackets = grammar.map_or(&[][..], Grammar::brackets);
    program.description.brackets = brackets.iter().map(|pair| (pair.open, pair.close)).collect();
    let built = lrgen_lexer::build(&program.description);
    built.diagnostics.into_iter().for_each(|diagnostic| report.add(diagnostic));
    LexerProgram { lexer: built.lexer, ..program }
}

fn layout<'a>(layout: &'a ast::Layout, symbols: &Symbols<'a>) -> Option<Layout> {
    let [newline, indent, dedent] =
        layout.terminals.each_ref().map(|declared| symbols.terminals.find(&declared.name));
    Some(Layout { newline: newline?, indent: indent?, dedent: dedent?, place: layout.place })
}

type ModeIds<'a> = FastMap<&'a str, ModeId>;

/// Adds the declared modes to `modes`, which holds `Main`.
fn number_modes<'a>(lexer: &'a Lexer, modes: &mut Vec<Mode>, report: &mut Report) -> ModeIds<'a> {
    let mut ids = ModeIds::default();
    ids.insert("Main", ModeId::MAIN);
    for name in &lexer.modes {
        match ids.get(name.text.as_str()) {
            Some(&ModeId::MAIN) => {}
            Some(earlier) => {
                let message = format!("mode `{}` is declared twice", name.text);
                let error = Diagnostic::error(Code::Duplicate, message, name.place);
                report.add(error.with_related(modes[earlier.index()].place, "first declared here"));
            }
            None if modes.len() == limits::MODES => {
                let message = format!("a lexer has at most {} modes", limits::MODES);
                report.error(Code::TooLarge, message, lexer.place);
                ids.insert(&name.text, ModeId::MAIN);
            }
            None => {
                ids.insert(&name.text, ModeId::new(modes.len()));
                modes.push(Mode { name: name.text.clone(), place: name.place });
            }
        }
    }
    ids
}

fn entry<'a>(
    written: &'a LexerEntry,
    modes: &ModeIds<'a>,
    symbols: &Symbols<'a>,
    report: &mut Report,
) -> Option<Entry> {
    let mut terminals = |names: &'a [Name], user| -> Vec<TerminalId> {
        names.iter().filter_map(|name| symbols.token(name, user, report)).collect()
    };
    let condition = match &written.condition {
        None => Condition::Always,
        Some(ast::Condition::After(names)) => Condition::After(terminals(names, "after")),
        Some(ast::Condition::NotAfter(names)) => Condition::NotAfter(terminals(names, "not_after")),
    };
    let mut mode = |name: &Name| {
        let id = modes.get(name.text.as_str()).copied();
        if id.is_none() {
            report_unknown_mode(name, symbols, report);
        }
        id.unwrap_or(ModeId::MAIN)
    };
    let mode_change = match &written.mode_change {
        None => ModeChange::Stay,
        Some(ast::ModeChange::Push(name)) => ModeChange::Push(mode(name)),
        Some(ast::ModeChange::Pop) => ModeChange::Pop,
    };
    let mode = written.mode.as_ref().map_or(ModeId::MAIN, mode);
    let terminal = match &written.terminal {
        Some(declaration) => Some(symbols.terminals.find(&declaration.name)?),
        None => None,
    };
    let (pattern, place) = written.pattern.clone()?;
    let has_scan = written.code.scan.is_some();
    Some(Entry { mode, condition, mode_change, has_scan, ..Entry::new(terminal, pattern, place) })
}

fn report_unknown_mode(name: &Name, symbols: &Symbols<'_>, report: &mut Report) {
    let declared = symbols.source.lexer().into_iter().flat_map(|lexer| &lexer.modes);
    let help = report
        .suggestion(&name.text, declared.map(|mode| mode.text.as_str()).chain(["Main"]))
        .unwrap_or(format!("declare it in `%lexer`: `mode {} {{ … }}`", name.text));
    let message = format!("unknown mode `{}`", name.text);
    report.error_with_help(Code::UnknownName, message, name.place, help);
}

/// Checks that an entry has a closure if it needs one, and none that has no value to make.
fn check_value(
    written: &LexerEntry,
    entry: &Entry,
    text: TypeId,
    symbols: &Symbols<'_>,
    report: &mut Report,
) {
    let (Some(terminal), Some(declaration)) = (entry.terminal, &written.terminal) else { return };
    let (ty, name) = (symbols.terminals[terminal].ty, &symbols.terminals[terminal].spelling);
    let reads_bytes = symbols.source.lexer().is_some_and(|lexer| lexer.reads_bytes);
    let is_converted = ![TypeId::UNIT, TypeId::INVALID, text].contains(&ty);
    let (message, help) = match &written.code.value {
        Some(_) if ty == TypeId::UNIT => (
            format!("this entry has a closure, but `{name}` has no value"),
            format!("give the terminal a type: `{name}: Type = …`"),
        ),
        None if reads_bytes && is_converted => (
            format!("`{name}` has a type, so with `bytes` it needs a closure"),
            "add `=> |bytes| { … }`, which gets a `&[u8]`".to_owned(),
        ),
        _ => return,
    };
    report.error_with_help(Code::Value, message, declaration.name.place, help);
}

/// An entry for each literal in the rules that `%lexer` and `%layout` do not mention.
fn implicit_literals(symbols: &Symbols<'_>) -> Vec<Entry> {
    let Symbols { source, terminals, .. } = symbols;
    let mut is_declared = vec![false; terminals.count()];
    for id in
        source.declarations().into_iter().filter_map(|declared| terminals.find(&declared.name))
    {
        is_declared[id.index()] = true;
    }
    let mut entries = Vec::new();
    for (id, terminal) in terminals.iter() {
        let Name { text, form, place } = &terminal.name;
        if *form == Form::Quoted && !is_declared[id.index()] {
            entries.push(Entry::new(Some(id), Pattern::Literal(text.clone()), *place));
        }
    }
    entries
}
