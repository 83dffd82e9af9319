//! How likely an edit is to restore what the writer meant.
//!
//! By Bayes' rule, that is how usual the mended tokens are, times how likely a writer is to turn
//! them into the tokens found. The first comes from the n-grams of the input itself. The second is
//! high for a token that was left out, and low for any one token that was put in or mistyped, since
//! there are many to choose from.

use alloc::vec::Vec;

use super::reader::{Language, Point, Reader, Step};
use super::tokens::Seen;
use crate::spelling::{is_near_miss, is_similar_sign};
use crate::tables::{Tables, Terminal};

use super::usage::{LINE, ORDER, Symbol, Usage, symbol};

/// How much rarer it is to put a token in than to leave one out.
const ADDING: f64 = 0.2;
/// Each token between an edit and the error makes the edit this much less likely.
const DISTANCE: f64 = 0.85;
/// The weight of a keyword if what was found is one typo from it, and occurs nowhere else.
const NEAR_MISS: f64 = 10_000.0;
/// How much likelier a closing bracket is where one is open than n-grams can tell.
pub(super) const CLOSING: f64 = 40.0;
/// How much rarer it is to leave out an opening bracket unnoticed than any other token.
const OPENING: f64 = 0.3;
/// Each token between a closing bracket and the error makes it this much less likely again.
const CLOSING_DISTANCE: f64 = 0.5;

impl Usage {
    /// How likely these steps from an index of the history are, beside leaving the input alone.
    pub fn weigh<T: Tables>(
        &self,
        reader: &mut Reader<'_, T>,
        index: usize,
        steps: &[Step],
    ) -> f64 {
        let text = reader.language.text;
        let spell = |seen: Seen, symbols: &mut Vec<Symbol>| {
            symbols.extend(seen.indentation(text).map(|_| LINE));
            symbols.push(symbol(seen.terminal));
        };
        let mut before = Vec::new();
        for taken in &reader.history[index.saturating_sub(ORDER)..index] {
            match taken.step {
                Step::Keep => spell(reader.seen(taken.point), &mut before),
                Step::Insert(terminal) => before.push(symbol(terminal)),
                Step::Delete => {}
            }
        }
        let recent = before.iter().fold(0, |recent, &symbol| recent << 16 | u64::from(symbol));

        let (mut old, mut new, mut last_insertion) = (Vec::new(), Vec::new(), None);
        let (mut token, mut writer) = (reader.point_at(index).token, 1.0);
        for (position, &step) in steps.iter().chain(&[Step::Keep; ORDER - 1]).enumerate() {
            let seen = reader.tokens.get(token);
            if let Step::Insert(terminal) = step {
                if reader.language.guide.is_closer(terminal) {
                    let distance = (reader.history.len() - index).min(32);
                    writer *= (0..distance).fold(CLOSING, |weight, _| weight * CLOSING_DISTANCE);
                }
                if reader.language.guide.is_opener(terminal) && index < reader.history.len() {
                    writer *= OPENING;
                }
                last_insertion = Some(new.len());
                new.push(symbol(terminal));
                continue;
            }
            spell(seen, &mut old);
            if step == Step::Keep {
                spell(seen, &mut new);
            } else {
                new.extend(seen.indentation(text).map(|_| LINE));
                let replacement = steps.get(position + 1).copied();
                writer *= self.of_writing(reader.language, seen, replacement, &old, recent);
            }
            if seen.is_end() {
                break;
            }
            token = reader.tokens.next(token);
        }
        let own = Self::ngrams(recent, &old);
        let mut mended = 0.0_f64;
        for symbols in line_variants(new, last_insertion) {
            mended = mended.max(self.of_sequence(recent, &symbols, &own));
        }
        writer * mended / self.of_sequence(recent, &old, &own)
    }

    /// The probability that a writer puts in a token that does not belong, or writes it for the
    /// one that `next` inserts. The token is the last of `old`, which follows `recent`.
    fn of_writing(
        &self,
        language: Language<'_>,
        seen: Seen,
        next: Option<Step>,
        old: &[Symbol],
        recent: u64,
    ) -> f64 {
        let by_chance =
            ADDING * (self.of(None, seen.terminal) + 1.0 / language.candidates.len() as f64) / 2.0;
        let previous = old
            .iter()
            .rev()
            .skip(1)
            .copied()
            .find(|&symbol| symbol != LINE)
            .unwrap_or(recent as Symbol);
        let (text, is_literal) = (seen.text(language.text), language.is_literal(seen.terminal));
        let is_keyword = is_literal
            && text.first().is_some_and(u8::is_ascii_alphabetic)
            && !language.guide.is_closer(seen.terminal);
        match next {
            Some(Step::Insert(meant)) if is_typo(language, seen, meant) => {
                if text.len() > 2 && self.is_unique(text) { NEAR_MISS } else { 1.0 }
            }
            Some(Step::Insert(meant))
                if language
                    .vocabulary
                    .names
                    .get(meant.0)
                    .is_some_and(|name| is_similar_sign(text, name)) =>
            {
                0.2
            }
            // A token is easily typed twice, and a separator left at the end of a list.
            Some(Step::Keep) | None if is_literal && previous == symbol(seen.terminal) => 0.2,
            Some(Step::Keep) | None if text == b"," => 0.4,
            Some(Step::Keep) | None if text == b";" => 0.1,
            _ if is_keyword || language.guide.is_opener(seen.terminal) => by_chance / 20.0,
            Some(Step::Insert(_)) => by_chance / 2.0,
            _ => by_chance,
        }
    }

    /// The weight of steps that start this many tokens before the error.
    pub fn at_distance(tokens: usize) -> f64 {
        (0..tokens.min(32)).map(|_| DISTANCE).product()
    }
}

/// Whether a token that is no keyword looks like a misspelling of one.
pub(super) fn is_typo(language: Language<'_>, seen: Seen, meant: Terminal) -> bool {
    language.is_literal(meant)
        && !language.is_literal(seen.terminal)
        && is_near_miss(seen.text(language.text), language.vocabulary.names[meant.0])
}

/// The ways to lay out mended symbols in lines. Where the last insertion meets a line break, it may
/// end the line before, start the line after, or have a line of its own.
fn line_variants(mut symbols: Vec<Symbol>, mut insertion: Option<usize>) -> Vec<Vec<Symbol>> {
    if let Some(empty) = symbols.windows(2).position(|pair| pair == [LINE, LINE]) {
        symbols.remove(empty);
        insertion = insertion.map(|index| index - usize::from(index > empty));
    }
    let mut variants = Vec::new();
    if let Some(index) = insertion.filter(|&index| symbols.get(index + 1) == Some(&LINE)) {
        let mut alone = symbols.clone();
        alone.insert(index, LINE);
        let mut starting = alone.clone();
        starting.remove(index + 2);
        variants.extend([alone, starting]);
    }
    variants.push(symbols);
    variants
}

/// The terminal before a point of the history, if there is one.
pub(super) fn previous<T: Tables>(reader: &Reader<'_, T>, index: usize) -> Option<Terminal> {
    let taken = reader.history[..index].last()?;
    let kept = |point: Point| reader.seen(point).terminal;
    Some(if let Step::Insert(terminal) = taken.step { terminal } else { kept(taken.point) })
}
