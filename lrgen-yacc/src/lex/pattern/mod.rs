//! Gives a pattern of lrlex the same meaning in a `%lexer`.
//!
//! lrlex runs the `regex` crate, which takes the first alternative that leads to a match, where
//! lrgen takes the longest. So to lrlex `"(\\\\|\\"|[^"])*"` ends after `"\\"`, and to lrgen it does
//! not. Both meanings are made automata. If these are equal the pattern stays as it is, and otherwise
//! a new one is made from the automaton of lrlex.

mod alphabet;
mod dfa;
mod elimination;
mod nfa;

use lrgen_core::{Place, TerminalId};
use lrgen_lexer::{Description, Entry, Pattern};
use regex_syntax::ParserBuilder;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Hir, HirKind};

use super::Flags;
use alphabet::Alphabet;
use dfa::{Dfa, Preference};
use nfa::Nfa;

struct TooLarge;

/// A pattern for lrgen.
#[derive(Debug)]
pub(crate) struct Translation {
    pub regex: String,
    pub kind: Kind,
    /// What it matches, where that is known and not a literal.
    automaton: Option<(Alphabet, Dfa)>,
}

impl Translation {
    /// Whether the whole text can be a token.
    pub fn may_match(&self, text: &str) -> bool {
        match (&self.kind, &self.automaton) {
            (Kind::Literal(own), _) => own == text,
            (_, Some((alphabet, dfa))) => text
                .chars()
                .try_fold(0, |state, character| dfa.0[state].next[alphabet.column(character)?])
                .is_some_and(|state| dfa.0[state].accepts.contains(&true)),
            (_, None) => true,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// It matches only this text.
    Literal(String),
    /// It is as it was written, but for flags and escapes.
    Kept,
    Rewritten,
    /// It is as it was written, since it is too large to be compared or rewritten.
    Unchecked,
    /// It matches no text, or only the empty one, which lrlex ignores.
    Void,
}

/// Translates a pattern that has been through [`unescape`], or tells why lrlex would refuse it.
pub(crate) fn translate(pattern: &str, flags: &Flags) -> Result<Translation, String> {
    let meaning = parse(pattern, flags)?;
    let prefix = flags_that_matter(pattern, flags, &meaning);
    let kept = format!("{prefix}{pattern}");
    if let HirKind::Literal(text) = meaning.kind() {
        let text = String::from_utf8_lossy(&text.0).into_owned();
        let regex =
            if regex_syntax::parse(&kept).is_ok() { kept } else { regex_syntax::escape(&text) };
        return Ok(Translation { regex, kind: Kind::Literal(text), automaton: None });
    }
    Ok(compare(&meaning, &kept).unwrap_or(Translation {
        regex: kept,
        kind: Kind::Unchecked,
        automaton: None,
    }))
}

fn parse(pattern: &str, flags: &Flags) -> Result<Hir, String> {
    let mut builder = ParserBuilder::new();
    builder
        .octal(flags.octal)
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .case_insensitive(flags.case_insensitive)
        .ignore_whitespace(flags.ignore_whitespace)
        .swap_greed(flags.swap_greed)
        .unicode(flags.unicode);
    builder.build().parse(pattern).map_err(|error| match error {
        regex_syntax::Error::Parse(error) => error.kind().to_string(),
        regex_syntax::Error::Translate(error) => error.kind().to_string(),
        other => other.to_string(),
    })
}

/// A group such as `(?s)`, with the flags without which the pattern would mean something else.
fn flags_that_matter(pattern: &str, flags: &Flags, meaning: &Hir) -> String {
    let defaults = [
        ("i", Flags { case_insensitive: false, ..*flags }),
        ("m", Flags { multi_line: false, ..*flags }),
        ("s", Flags { dot_matches_new_line: false, ..*flags }),
        ("x", Flags { ignore_whitespace: false, ..*flags }),
        ("U", Flags { swap_greed: false, ..*flags }),
        ("-u", Flags { unicode: true, ..*flags }),
    ];
    let matters = |other: &Flags| other != flags && parse(pattern, other).as_ref() != Ok(meaning);
    let letters: String = defaults.iter().filter(|it| matters(&it.1)).map(|it| it.0).collect();
    if letters.is_empty() { letters } else { format!("(?{letters})") }
}

fn compare(meaning: &Hir, kept: &str) -> Result<Translation, TooLarge> {
    let mut nfa = Nfa::default();
    let whole = [nfa.add(meaning)?];
    let alternatives = alternatives(kept).unwrap_or_default();
    let parts = alternatives.iter().map(|it| nfa.add(it)).collect::<Result<Vec<_>, _>>()?;
    let alphabet = Alphabet::new(&nfa)?;
    let columns = alphabet.examples();
    let first = Dfa::new(&nfa, &whole, &columns, Preference::First)?;
    let longest = Dfa::new(&nfa, &parts, &columns, Preference::Longest);
    let (regex, kind) = if first.accepts_nothing() {
        (kept.to_owned(), Kind::Void)
    } else if longest.is_ok_and(|longest| longest == first) && is_accepted(kept) {
        (kept.to_owned(), Kind::Kept)
    } else {
        let regex = Some(elimination::pattern(&first, &alphabet)?).filter(|it| is_accepted(it));
        (regex.ok_or(TooLarge)?, Kind::Rewritten)
    };
    Ok(Translation { regex, kind, automaton: Some((alphabet, first)) })
}

/// The top-level alternatives, each of which lrgen makes lazy or not. A flag holds in the later ones.
fn alternatives(pattern: &str) -> Option<Vec<Hir>> {
    let text = |ast: &Ast| &pattern[ast.span().start.offset..ast.span().end.offset];
    let Ast::Alternation(all) = &ast::parse::Parser::new().parse(pattern).ok()? else {
        return Some(vec![regex_syntax::parse(pattern).ok()?]);
    };
    let mut flags = String::new();
    let translated = all.asts.iter().map(|alternative| {
        let expression = regex_syntax::parse(&(flags.clone() + text(alternative))).ok();
        let items = match alternative {
            Ast::Concat(concat) => &concat.asts[..],
            single => std::slice::from_ref(single),
        };
        flags.extend(items.iter().filter(|item| matches!(item, Ast::Flags(_))).map(text));
        expression
    });
    translated.collect()
}

/// Whether a `%lexer` takes the pattern.
fn is_accepted(regex: &str) -> bool {
    let mut description = Description::new(Place::default());
    description.terminal_names = vec![String::new(); 2];
    description.optimizes_size = true;
    let pattern = Pattern::Regex(regex.to_owned());
    description.entries.push(Entry::new(Some(TerminalId::new(1)), pattern, Place::default()));
    lrgen_lexer::build(&description).lexer.is_some()
}

/// Removes each backslash that only Lex needs, as in `\<` and `\"`.
pub(crate) fn unescape(written: &str, flags: &Flags) -> String {
    let (mut pattern, mut rest) = (String::new(), written.chars());
    while let Some(character) = rest.next() {
        let Some(escaped) = (character == '\\').then(|| rest.next()).flatten() else {
            pattern.push(character);
            continue;
        };
        let has_digits = rest.as_str().starts_with(|next: char| next.is_ascii_hexdigit());
        match escaped {
            'b' if flags.posix_escapes => pattern += r"\x08",
            'x' | 'u' | 'U' if has_digits => pattern.extend(['\\', escaped]),
            _ if "0123456789abfnrtvpPdDsSwWAz".contains(escaped)
                || regex_syntax::is_meta_character(escaped) =>
            {
                pattern.extend(['\\', escaped]);
            }
            _ => pattern.push(escaped),
        }
    }
    pattern
}
