//! Finds the skips that match a run of white space with a terminal in it.
//!
//! The search runs the automaton twice at once over white space: once for the skip, from the start
//! of the text, and once for the terminal, from any later point.

use std::collections::{BTreeMap, BTreeSet};

use lrgen_core::{Code, Diagnostic};

use super::wording::{name, quote};
use crate::build::alphabet::{Alphabet, Class, END};
use crate::build::dfa::{DEAD, Dfa, StateId};
use crate::{Description, EntryId, ModeChange, ModeId, Pattern};

/// The characters with Unicode's property `White_Space`, the common ones first.
const WHITE_SPACE: &str = " \t\n\r\x0b\x0c\u{85}\u{a0}\u{1680}\u{2000}\u{2001}\u{2002}\u{2003}\
    \u{2004}\u{2005}\u{2006}\u{2007}\u{2008}\u{2009}\u{200a}\u{2028}\u{2029}\u{202f}\u{205f}\u{3000}";

/// The most texts that the search of one lexer tries. Giving up can only lose a warning.
const MOST_TEXTS: usize = 100_000;

/// Where a text stands with respect to the terminal in it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Phase {
    Before,
    /// The terminal's own run is in this state.
    Within(StateId),
    After(EntryId),
}

/// A text that the search has reached.
#[derive(Clone, Copy)]
struct Visit {
    /// The state of the skip's run.
    state: StateId,
    phase: Phase,
    /// The index of the visit for the text without its last character, and that character.
    parent: Option<(usize, char)>,
}

struct Search<'a> {
    description: &'a Description,
    dfa: &'a Dfa,
    /// One character of white space for each class that has any.
    blanks: Vec<(Class, char)>,
    texts_left: usize,
    /// For each skip, the entry that it swallows and a shortest text in which it does.
    found: BTreeMap<EntryId, (EntryId, String)>,
}

pub fn check(description: &Description, dfa: &Dfa, alphabet: &Alphabet) -> Vec<Diagnostic> {
    let mut blanks: Vec<(Class, char)> = Vec::new();
    for blank in WHITE_SPACE.chars().filter(|blank| blank.is_ascii() || !alphabet.reads_bytes) {
        let class = alphabet.class_of(blank.into());
        if blanks.iter().all(|known| known.0 != class) {
            blanks.push((class, blank));
        }
    }
    let found = BTreeMap::new();
    let mut search = Search { description, dfa, blanks, texts_left: MOST_TEXTS, found };
    for start in dfa.distinct_starts() {
        search.run(start);
    }
    let found = search.found.iter();
    found.map(|(&skip, (swallowed, text))| report(description, skip, *swallowed, text)).collect()
}

impl Search<'_> {
    fn run(&mut self, start: StateId) {
        let mut visits = vec![Visit { state: start, phase: Phase::Before, parent: None }];
        let (mut seen, mut index) = (BTreeSet::new(), 0);
        while let Some(&Visit { state, phase, .. }) = visits.get(index) {
            self.note_swallowing(&visits, index);
            for &(class, blank) in &self.blanks {
                let state = self.dfa.row(state)[class].next;
                for phase in self.next_phases(start, phase, (class, blank)).into_iter().flatten() {
                    if state != DEAD && self.texts_left > 0 && seen.insert((state, phase)) {
                        self.texts_left -= 1;
                        visits.push(Visit { state, phase, parent: Some((index, blank)) });
                    }
                }
            }
            index += 1;
        }
    }

    /// The phases that a text can be in after one more character.
    fn next_phases(&self, start: StateId, phase: Phase, next: (Class, char)) -> [Option<Phase>; 2] {
        let (class, blank) = next;
        let within = |state| {
            let next = self.dfa.row(state)[class].next;
            (next != DEAD).then_some(Phase::Within(next))
        };
        match phase {
            // Layout needs every line end, even where a skip such as `\n` matches no more than that.
            Phase::Before if self.description.layout.is_some() && matches!(blank, '\n' | '\r') => {
                [Some(Phase::After(EntryId::new(self.description.entries.len()))), None]
            }
            Phase::Before => [Some(phase), within(start)],
            Phase::Within(state) => {
                [within(state), self.terminal_won(state, class).map(Phase::After)]
            }
            Phase::After(_) => [Some(phase), None],
        }
    }

    /// The entry that wins in a cell, if it yields a terminal and its pattern decides its end.
    fn terminal_won(&self, state: StateId, class: Class) -> Option<EntryId> {
        let winner = self.dfa.row(state)[class].winner?;
        let entry = self.description.entries.get(winner.index())?;
        (entry.terminal.is_some() && !entry.has_scan).then_some(winner)
    }

    /// Records the text of a visit if a skip wins it and it has a terminal in it.
    fn note_swallowing(&mut self, visits: &[Visit], index: usize) -> Option<()> {
        let Visit { state, phase, parent } = visits[index];
        let swallowed = match phase {
            Phase::Before => return None,
            Phase::Within(state) => self.terminal_won(state, END)?,
            Phase::After(entry) => entry,
        };
        let skip = self.dfa.row(state)[END].winner?;
        let entry = self.description.entries.get(skip.index())?;
        if entry.terminal.is_some()
            || entry.has_scan
            || matches!(entry.pattern, Pattern::Nested { .. })
        {
            return None;
        }
        // A mode of its own, such as that of a comment, may skip line ends on purpose.
        let is_line_end = swallowed.index() == self.description.entries.len();
        if is_line_end && self.is_in_mode_without_tokens(skip) {
            return None;
        }
        let is_new = self.found.get(&skip).is_none_or(|known| is_line_end && known.0 != swallowed);
        if is_new {
            let steps = std::iter::successors(parent, |step| visits[step.0].parent);
            let backwards: Vec<char> = steps.map(|step| step.1).collect();
            self.found.insert(skip, (swallowed, backwards.into_iter().rev().collect()));
        }
        Some(())
    }

    fn is_in_mode_without_tokens(&self, skip: EntryId) -> bool {
        let mode = self.description.entries[skip.index()].mode;
        let mut entries = self.description.entries.iter().filter(|entry| entry.mode == mode);
        mode != ModeId::MAIN
            && entries
                .all(|entry| entry.terminal.is_none() || entry.mode_change != ModeChange::Stay)
    }
}

fn report(description: &Description, skip: EntryId, swallowed: EntryId, text: &str) -> Diagnostic {
    let place = description.entries[skip.index()].place;
    let note = format!("it matches all of {}", quote(text.as_bytes()));
    let Some(entry) = description.entries.get(swallowed.index()) else {
        let message = "this skip swallows line ends, which `%layout` needs";
        return Diagnostic::error(Code::Pattern, message, place).with_note(note).with_help(
            "leave out `\\n` and `\\r`, as in `skip r\"[ \\t]+\"`: layout itself skips the line breaks\n\
             that make no token",
        );
    };
    let message = format!("this skip can swallow {}", name(description, swallowed));
    Diagnostic::warning(Code::ShadowedTerminal, message, place)
        .with_note(note)
        .with_related(entry.place, "this is lost")
        .with_help("leave the terminal's characters out of the skip, as in `skip r\"[ \\t\\r]+\"`")
}
