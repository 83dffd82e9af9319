//! The pieces that messages are made of, in the notation of the grammar.

use std::hash::Hash;

use crate::collections::FastSet;
use crate::grammar::Dialect;
use crate::{Grammar, ItemId, ProductionId, Symbol, TerminalId};

/// The columns left of 100 when rustc has indented a note of a macro's error.
pub(crate) const WIDTH: usize = 87;
/// A longer run of symbols loses its middle.
const SHOWN_SYMBOLS: usize = 60;
/// A longer list of names ends with a count.
const SHOWN_NAMES: usize = 12;

/// A note or a help: wrapped prose, and indented lines of grammar.
#[derive(Default)]
pub(crate) struct Paragraph(Vec<String>);

impl Paragraph {
    pub fn prose(&mut self, text: &str) {
        self.wrap(text, "", "");
    }

    pub fn code(&mut self, text: &str) {
        self.wrap(text, "  ", "      ");
    }

    /// A line whose alignment matters.
    pub fn verbatim(&mut self, line: &str) {
        self.0.push(format!("  {line}").trim_end().to_owned());
    }

    /// Starts with `first`, and each further line with `further`.
    pub fn wrap(&mut self, text: &str, first: &str, further: &str) {
        let (mut line, mut is_bare) = (first.to_owned(), true);
        for word in words(text) {
            if !is_bare && width(&line) + 1 + width(word) > WIDTH {
                self.0.push(std::mem::replace(&mut line, further.to_owned()));
            } else if !is_bare {
                line.push(' ');
            }
            line.push_str(word);
            is_bare = false;
        }
        self.0.push(line);
    }

    pub fn finish(self) -> String {
        self.0.join("\n")
    }
}

/// Splits at spaces, but not inside a short quotation.
fn words(text: &str) -> Vec<&str> {
    let (mut words, mut rest) = (Vec::new(), text);
    loop {
        let quoted = rest.strip_prefix('`').and_then(|inner| inner.find('`'));
        let kept = quoted.filter(|&length| length <= WIDTH / 2).unwrap_or(0);
        let from = if kept == 0 { 0 } else { kept + 1 };
        let Some(space) = rest[from..].find(' ') else { break };
        words.push(&rest[..from + space]);
        rest = &rest[from + space + 1..];
    }
    words.push(rest);
    words
}

/// A note that is only prose.
pub(crate) fn prose(text: &str) -> String {
    let mut paragraph = Paragraph::default();
    paragraph.prose(text);
    paragraph.finish()
}

pub(crate) fn width(text: &str) -> usize {
    text.chars().count()
}

/// The first item with each key.
pub(crate) fn distinct<T, K: Eq + Hash>(
    items: impl Iterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<T> {
    let mut seen = FastSet::default();
    items.filter(|item| seen.insert(key(item))).collect()
}

/// `1 conflict`, `2 conflicts`.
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
    [format!("`%expect {shift_reduce}{end}`"), format!("`%expect{joint}rr {reduce_reduce}{end}`")]
}

/// `a, b and c`.
pub(crate) fn enumerate(names: impl ExactSizeIterator<Item = String>) -> String {
    let left_out = names.len().saturating_sub(SHOWN_NAMES);
    let mut parts: Vec<String> = names.take(SHOWN_NAMES).collect();
    parts.extend((left_out > 0).then(|| format!("{left_out} more")));
    match parts.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => parts.concat(),
    }
}

/// `` `else` ``, or `the end of input`.
pub(crate) fn lookahead(grammar: &Grammar, terminal: TerminalId) -> String {
    match terminal {
        TerminalId::END => "the end of input".to_owned(),
        _ => format!("`{}`", grammar.spelling(terminal)),
    }
}

/// `` after `if E then S` ``, or `at the start`.
pub(crate) fn after(grammar: &Grammar, read: &[Symbol]) -> String {
    match read {
        [] => "at the start".to_owned(),
        _ => format!("after `{}`", symbols(grammar, read)),
    }
}

pub(crate) fn symbols(grammar: &Grammar, symbols: &[Symbol]) -> String {
    let spell = |part: &[Symbol]| {
        part.iter().map(|&symbol| grammar.spelling(symbol)).collect::<Vec<_>>().join(" ")
    };
    if symbols.len() <= SHOWN_SYMBOLS {
        return spell(symbols);
    }
    let kept = SHOWN_SYMBOLS / 2;
    format!("{} … {}", spell(&symbols[..kept]), spell(&symbols[symbols.len() - kept..]))
}

/// `a b • c`.
pub(crate) fn dotted(grammar: &Grammar, form: &[Symbol], dot: usize) -> String {
    let (before, after) = (symbols(grammar, &form[..dot]), symbols(grammar, &form[dot..]));
    format!("{before} • {after}").trim().to_owned()
}

fn headed(grammar: &Grammar, id: ProductionId, body: &str) -> String {
    let arrow = if grammar.settings.dialect == Dialect::Yacc { ":" } else { " ->" };
    let body = if body.is_empty() { "%empty" } else { body };
    format!("{}{arrow} {body}", grammar.name(grammar.production(id).lhs))
}

/// `S -> if E then S`.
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

/// `S -> if E then S • else S`.
pub(crate) fn item(grammar: &Grammar, item: ItemId) -> String {
    let id = grammar.items().production(item);
    let body = &grammar.production(id).rhs;
    match body[..] {
        [] => headed(grammar, id, "%empty •"),
        _ => headed(grammar, id, &dotted(grammar, body, grammar.items().dot(item))),
    }
}
