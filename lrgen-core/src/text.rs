//! The pieces that messages are made of, in the notation of the grammar.

use crate::collections::FastSet;
use crate::grammar::Dialect;
use crate::{Grammar, ItemId, ProductionId, Symbol, TerminalId};

/// A longer run of symbols loses its middle.
const SHOWN_SYMBOLS: usize = 60;
/// A longer list of names ends with a count.
const SHOWN_NAMES: usize = 12;

/// A note or a help under construction: paragraphs of prose, and indented lines of grammar.
#[derive(Default)]
pub(crate) struct Note(String);

impl Note {
    /// A note that begins with this paragraph.
    pub fn new(prose: &str) -> Self {
        Self(prose.to_owned())
    }

    /// Adds a paragraph.
    pub fn prose(&mut self, text: &str) {
        if !self.0.is_empty() {
            self.0.push('\n');
        }
        self.0.push_str(text);
    }

    /// Adds a line of grammar, or of a drawing.
    pub fn code(&mut self, line: &str) {
        self.prose(format!("  {line}").trim_end());
    }

    /// Adds the first `shown` of these lines of grammar, and says how many more there are.
    pub fn list(&mut self, lines: &[String], shown: usize) {
        for line in &lines[..shown.min(lines.len())] {
            self.code(line);
        }
        if lines.len() > shown {
            self.code(&format!("… {} more", lines.len() - shown));
        }
    }

    pub fn finish(self) -> String {
        self.0
    }
}

/// Counts a noun: `1 conflict`, `2 conflicts`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `%expect` and `%expect_rr` for these numbers, as the grammar's notation writes them.
pub(crate) fn expectations(
    grammar: &Grammar,
    shift_reduce: usize,
    reduce_reduce: usize,
) -> [String; 2] {
    let (end, joint) =
        if grammar.settings.dialect == Dialect::Yacc { ("", '-') } else { (";", '_') };
    [format!("%expect {shift_reduce}{end}"), format!("%expect{joint}rr {reduce_reduce}{end}")]
}

/// Joins names as in `a, b and c`.
pub(crate) fn enumerate(names: &[String]) -> String {
    match names {
        _ if names.len() > SHOWN_NAMES => {
            format!("{} and {} more", names[..SHOWN_NAMES].join(", "), names.len() - SHOWN_NAMES)
        }
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.join(""),
    }
}

/// Names a lookahead in prose: `` `else` ``, or `the end of input`.
pub(crate) fn lookahead(grammar: &Grammar, terminal: TerminalId) -> String {
    match terminal {
        TerminalId::END => "the end of input".to_owned(),
        _ => format!("`{}`", grammar.spelling(terminal)),
    }
}

/// Says where the parser is: `` after `if E then S` ``, or `at the start`.
pub(crate) fn after(grammar: &Grammar, read: &[Symbol]) -> String {
    match read {
        [] => "at the start".to_owned(),
        _ => format!("after `{}`", symbols(grammar, read)),
    }
}

/// Spells symbols for a message, which leaves out the middle of a long run.
pub(crate) fn symbols(grammar: &Grammar, symbols: &[Symbol]) -> String {
    if symbols.len() <= SHOWN_SYMBOLS {
        return all_symbols(grammar, symbols);
    }
    let (head, tail) =
        (&symbols[..SHOWN_SYMBOLS / 2], &symbols[symbols.len() - SHOWN_SYMBOLS / 2..]);
    format!("{} … {}", all_symbols(grammar, head), all_symbols(grammar, tail))
}

/// Spells symbols as a production writes them, with spaces between.
pub(crate) fn all_symbols(grammar: &Grammar, symbols: &[Symbol]) -> String {
    let mut text = String::new();
    for &symbol in symbols {
        text.push_str(grammar.spelling(symbol));
        text.push(' ');
    }
    text.pop();
    text
}

/// Makes a sentential form of an input.
pub(crate) fn form(input: &[TerminalId]) -> Vec<Symbol> {
    let mut form = Vec::new();
    for &terminal in input {
        form.push(terminal.into());
    }
    form
}

/// Whether a name is a word, as opposed to a sign such as `+`.
pub(crate) fn is_word(name: &str) -> bool {
    matches!(name.as_bytes(), [first, ..] if first.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// Spells a sentential form with a dot in it: `a b • c`.
pub(crate) fn dotted(grammar: &Grammar, form: &[Symbol], dot: usize) -> String {
    let (before, after) = (symbols(grammar, &form[..dot]), symbols(grammar, &form[dot..]));
    format!("{before} • {after}").trim().to_owned()
}

/// Puts the left side of a production before a body.
pub(crate) fn headed(grammar: &Grammar, id: ProductionId, body: &str) -> String {
    let arrow = if grammar.settings.dialect == Dialect::Yacc { ":" } else { " ->" };
    let body = if body.is_empty() { "%empty" } else { body };
    format!("{}{arrow} {body}", grammar.name(grammar.production(id).lhs))
}

/// Spells a production: `S -> if E then S`.
pub(crate) fn production(grammar: &Grammar, id: ProductionId) -> String {
    headed(grammar, id, &symbols(grammar, &grammar.production(id).rhs))
}

/// The alternative that a production comes from, as it is written.
pub(crate) fn alternative(grammar: &Grammar, id: ProductionId) -> String {
    match &grammar.production(id).written {
        Some(body) => headed(grammar, id, body),
        None => production(grammar, id),
    }
}

/// Spells an item: `S -> if E then S • else S`.
pub(crate) fn item(grammar: &Grammar, item: ItemId) -> String {
    let id = grammar.items().production(item);
    let body = &grammar.production(id).rhs;
    match body[..] {
        [] => headed(grammar, id, "%empty •"),
        _ => headed(grammar, id, &dotted(grammar, body, grammar.items().dot(item))),
    }
}

/// Keeps the first production of each alternative. All expansions of one share its place.
pub(crate) fn one_per_alternative(
    grammar: &Grammar,
    productions: &[ProductionId],
) -> Vec<ProductionId> {
    let (mut seen, mut kept) = (FastSet::default(), Vec::new());
    for &id in productions {
        if seen.insert(u64::from(grammar.production(id).place.0)) {
            kept.push(id);
        }
    }
    kept
}
