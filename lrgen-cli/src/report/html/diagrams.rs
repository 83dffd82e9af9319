//! Railroad diagrams of the rules as the user wrote them.

use lrgen_load::written::{Term, WrittenRule};
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Stack, Terminal,
};

use crate::console::visible;

/// An alternative that is wider than this many pixels goes on in a new row.
const ROW_WIDTH: i64 = 700;
/// The diagrams of one page have at most this many alternatives and symbols.
const MAX_PARTS: usize = 50_000;

type Drawing = Box<dyn Node>;

/// The title and the SVG of each rule. Past the limit on their size, later rules have no SVG.
pub fn diagrams(rules: &[WrittenRule]) -> Vec<(String, Option<String>)> {
    let mut parts = 0;
    let diagram = |rule: &WrittenRule| {
        parts += rule.alternatives.iter().map(|terms| 1 + terms.len()).sum::<usize>();
        (visible(&rule.title).into_owned(), (parts <= MAX_PARTS).then(|| svg(rule)))
    };
    rules.iter().map(diagram).collect()
}

fn svg(rule: &WrittenRule) -> String {
    let body = choice(rule.alternatives.iter().map(|terms| rows(terms)).collect());
    let whole: Vec<Drawing> = vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)];
    Diagram::new(Sequence::new(whole)).to_string()
}

fn choice(mut alternatives: Vec<Drawing>) -> Drawing {
    if alternatives.len() == 1 {
        alternatives.remove(0)
    } else {
        Box::new(Choice::new(alternatives))
    }
}

/// A sequence of terms, on as many rows as it needs.
fn rows(terms: &[Term]) -> Drawing {
    let (mut rows, mut used) = (Vec::<Sequence<Drawing>>::new(), 0);
    for drawing in terms.iter().map(term) {
        used += drawing.width();
        match rows.last_mut() {
            Some(row) if used <= ROW_WIDTH => _ = row.push(drawing),
            _ => {
                used = drawing.width();
                rows.push(Sequence::new(vec![drawing]));
            }
        }
    }
    match rows.len() {
        0 => Box::new(Empty),
        1 => Box::new(rows.remove(0)),
        _ => Box::new(Stack::new(rows)),
    }
}

/// The `railroad` crate escapes the labels, so the user's names stay text.
fn term(written: &Term) -> Drawing {
    let label = |text| visible(text).into_owned();
    match written {
        Term::Terminal(text) => Box::new(Terminal::new(label(text))),
        Term::Parameter(text) => Box::new(NonTerminal::new(label(text))),
        Term::Rule(text, index) => {
            Box::new(Link::new(NonTerminal::new(label(text)), format!("#diagram-{index}")))
        }
        Term::Choice(alternatives) => {
            choice(alternatives.iter().map(|terms| rows(terms)).collect())
        }
        Term::Optional(part) => Box::new(Optional::new(term(part))),
        Term::Repeated(part, separator) => {
            let back = separator.as_deref().map_or(Box::new(Empty) as Drawing, term);
            Box::new(Repeat::new(term(part), back))
        }
    }
}
