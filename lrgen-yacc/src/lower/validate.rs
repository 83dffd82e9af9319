//! The checks that need the whole file, since declarations may follow uses.

use std::collections::HashMap;

use lrgen_core::{Code, spelling};

use crate::parser::{File, Rule};
use crate::report::{Report, Span};
use crate::symbols::{Class, EntryId, Key, Mention, Symbols};

/// Gives a class to every symbol in use and settles the start symbol. Returns the end marker.
pub(super) fn validate<'t>(
    text: &'t str,
    file: &mut File<'t>,
    report: &mut Report,
) -> Option<EntryId> {
    let end = end_marker(text, &mut file.symbols, report);
    for token in file.rules.iter().filter_map(|rule| rule.prec) {
        if file.symbols.entries[token.id.0].class.is_none() {
            let name = token.span.of(text);
            let meant = nearest(name, &file.symbols, report);
            let message = format!("`{name}` is not declared, so `%prec` gives no precedence");
            let warning = report.warning(Code::UnusedPrecedence, message, token.span);
            meant.map(|meant| warning.help(format!("did you mean `{meant}`?")));
        }
        file.symbols.set_class(token, Class::Token, report);
    }
    let mut reported = vec![false; file.symbols.entries.len()];
    for &used in file.starts.iter().chain(file.rules.iter().flat_map(|rule| &rule.rhs)) {
        let is_known = file.symbols.entries[used.id.0].class.is_some();
        if !is_known && !std::mem::replace(&mut reported[used.id.0], true) {
            undefined(text, used, &file.symbols, report);
        }
    }
    start_symbols(text, file, report);
    for merge in
        file.rules.iter().filter_map(|rule| rule.merge.filter(|_| file.settings.fork.is_some()))
    {
        report
            .warning(Code::Misplaced, "lrgen has no equivalent of `%merge`, and ignores it", merge)
            .note("where Bison would merge two readings, the parse ends with the error `Ambiguous`")
            .help("choose one reading with `%dprec`, which is `%prefer` in lrgen's notation");
    }
    end
}

/// The token numbered 0, or else `YYEOF`. Also checks that numbers are distinct.
fn end_marker(text: &str, symbols: &mut Symbols<'_>, report: &mut Report) -> Option<EntryId> {
    let mut numbered: HashMap<u32, (EntryId, Span)> = HashMap::new();
    for (index, entry) in symbols.entries.iter().enumerate() {
        if let Some((number, span)) = entry.number
            && let Some((_, other)) = numbered.insert(number, (EntryId(index), span))
        {
            let (first, second) = (other.of(text), span.of(text));
            let message = format!("`{first}` and `{second}` both have the number {number}");
            report.error(Code::Duplicate, message, span).related(other, "the other token");
        }
    }
    numbered.get(&0).map(|&(id, _)| id).or_else(|| {
        let id = symbols.find(Key::Name("YYEOF"))?;
        let span = symbols.entries[id.0].first_mention;
        symbols.set_class(Mention { id, span }, Class::Token, report);
        Some(id)
    })
}

fn undefined(text: &str, used: Mention, symbols: &Symbols<'_>, report: &mut Report) {
    let name = used.span.of(text);
    let help = match nearest(name, symbols, report) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("give it a rule, or declare it with `%token {name}`"),
    };
    let message = format!("`{name}` is not a token and has no rules");
    report.error(Code::UnknownName, message, used.span).help(help);
}

/// The defined name that `name` is likely a misspelling of. The search looks at every name, so only
/// the diagnostics that are kept get one.
fn nearest<'t>(name: &str, symbols: &Symbols<'t>, report: &Report) -> Option<&'t str> {
    let defined = symbols.entries.iter().filter_map(|entry| match entry.key {
        Key::Name(name) if entry.class.is_some() => Some(name),
        _ => None,
    });
    if report.is_crowded() { None } else { spelling::nearest(name, defined) }
}

/// Makes the first rule's name the start symbol if none is declared, and sees to it that every
/// start symbol is a nonterminal.
fn start_symbols<'t>(text: &'t str, file: &mut File<'t>, report: &mut Report) {
    let entries = &file.symbols.entries;
    if file.starts.is_empty() {
        let mut heads = file.rules.iter().map(|rule| rule.lhs);
        file.starts.extend(heads.find(|lhs| matches!(entries[lhs.id.0].key, Key::Name(_))));
        if file.starts.is_empty() {
            report.error(Code::Syntax, "the grammar has no rules", Span::default());
        }
        return;
    }
    let owner = |start: &Mention| file.symbols.owner(start.id);
    let is_alone = file.starts.iter().all(|start| owner(start) == owner(&file.starts[0]));
    for start in &mut file.starts {
        if !matches!(file.symbols.entries[start.id.0].class, Some((Class::Token, _))) {
            continue;
        }
        let (token, name) = (*start, start.span.of(text));
        if is_alone {
            let message = format!("the start symbol `{name}` is a token");
            report.error(Code::Misplaced, message, token.span);
            return;
        }
        // Bison allows a token among several start symbols. An entry point needs a rule.
        let has_rule = file.symbols.find(Key::TokenStart(name)).is_some();
        *start = file.symbols.mention(Key::TokenStart(name), token.span);
        if !has_rule {
            file.rules.push(Rule::new(*start, vec![token], token.span));
        }
    }
}
