//! The groups of characters that a pattern does not tell apart, and how sets of them are written.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, HirKind};

use super::TooLarge;
use super::nfa::{Nfa, characters, contains, single};

const MAX_COLUMNS: usize = 300;

/// Classes that are written by name where that is shorter.
const NAMED: [&str; 7] =
    [r"\w", r"\s", r"\d", r"\p{L}", r"\p{Alphabetic}", r"\p{XID_Start}", r"\p{XID_Continue}"];

/// Disjoint sets that together have every character. Each is a column of an automaton.
#[derive(Debug)]
pub(super) struct Alphabet(pub Vec<ClassUnicode>);

impl Alphabet {
    pub fn new(nfa: &Nfa) -> Result<Self, TooLarge> {
        let mut sets = nfa.sets.clone();
        if nfa.has_looks {
            sets.extend([single('\n'), single('\r'), named(r"(?-u:\w)"), named(r"\w")]);
        }
        let mut columns = vec![complement(&ClassUnicode::empty())];
        for set in &sets {
            let halves = columns.into_iter().flat_map(|mut inside| {
                let outside = without(&inside, set);
                inside.intersect(set);
                [inside, outside]
            });
            columns = halves.filter(|half| !half.ranges().is_empty()).collect();
            if columns.len() > MAX_COLUMNS {
                return Err(TooLarge);
            }
        }
        columns.sort_by_key(|column| column.ranges()[0].start());
        Ok(Self(columns))
    }

    pub fn column(&self, character: char) -> Option<usize> {
        self.0.iter().position(|column| contains(column, character))
    }

    /// One character of each column.
    pub fn examples(&self) -> Vec<char> {
        self.0.iter().map(|column| column.ranges()[0].start()).collect()
    }

    /// The shortest way found to write the characters of some columns.
    pub fn write(&self, is_member: &[bool]) -> String {
        let mut set = ClassUnicode::empty();
        let members = self.0.iter().zip(is_member).filter(|(_, is_member)| **is_member);
        members.for_each(|(column, _)| set.union(column));
        let others = complement(&set);
        match (set.ranges(), others.ranges()) {
            (_, []) => "(?s:.)".to_owned(),
            ([only], _) if only.len() == 1 => escaped(only.start(), r"\.+*?()|[]{}^$"),
            _ => {
                let (inside, outside) = (items(&set), items(&others));
                match inside {
                    _ if NAMED.contains(&inside.as_str()) => inside,
                    _ if inside.len() <= outside.len() => format!("[{inside}]"),
                    _ => format!("[^{outside}]"),
                }
            }
        }
    }
}

fn named(name: &str) -> ClassUnicode {
    match regex_syntax::parse(name).map(|expression| expression.into_kind()) {
        Ok(HirKind::Class(class)) => characters(&class),
        _ => unreachable!("`{name}` is a class"),
    }
}

fn complement(set: &ClassUnicode) -> ClassUnicode {
    without(&ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]), set)
}

fn without(set: &ClassUnicode, removed: &ClassUnicode) -> ClassUnicode {
    let mut rest = set.clone();
    rest.difference(removed);
    rest
}

/// What stands between the brackets of a class.
fn items(set: &ClassUnicode) -> String {
    let by_name = NAMED.iter().filter(|_| set.ranges().len() > 4).map(|name| {
        let class = named(name);
        let (added, removed) = (ranges(&without(set, &class)), ranges(&without(&class, set)));
        let class =
            if removed.is_empty() { name.to_string() } else { format!("[{name}--[{removed}]]") };
        class + &added
    });
    [ranges(set)].into_iter().chain(by_name).min_by_key(String::len).unwrap_or_default()
}

fn ranges(set: &ClassUnicode) -> String {
    let character = |character| escaped(character, r"\[]^-&~");
    let range = |range: &ClassUnicodeRange| match range.len() {
        1 => character(range.start()),
        2 => character(range.start()) + &character(range.end()),
        _ => format!("{}-{}", character(range.start()), character(range.end())),
    };
    set.iter().map(range).collect()
}

fn escaped(character: char, special: &str) -> String {
    match character {
        '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ if special.contains(character) => format!("\\{character}"),
        ' '..='~' => character.to_string(),
        _ => format!("\\x{{{:x}}}", u32::from(character)),
    }
}
