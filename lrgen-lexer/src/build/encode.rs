//! Writes the tables in the form that the scanner reads.

use lrgen_core::TerminalId;
use lrgen_runtime::__private::scanner_format::{Rule, TerminalFlags};
use lrgen_runtime::__private::{LayoutTerminals, Terminal};

use super::alphabet::{Alphabet, END};
use super::dfa::{Cell, Dfa};
use super::examples::Examples;
use super::shortcut::Shortcut;
use super::starts::Starts;
use crate::{Description, Entry, EntryId, Integers, Lexer, ModeChange, ModeId, Pattern};

pub fn encode(
    description: &Description,
    starts: &Starts,
    alphabet: &Alphabet,
    dfa: &Dfa,
    examples: &Examples,
) -> Lexer {
    let rules = rules(description);
    let any_rule = |flags| rules.iter().any(|rule| rule.flags & flags != 0);
    let shortcut = match description.optimizes_size {
        true => Shortcut::default(),
        false => Shortcut::new(dfa, alphabet, &rules),
    };
    let (transitions, lookaheads) = transitions(dfa, rules.len());
    let (delimiters, delimiter_offsets) = delimiters(description);
    let first_range =
        if alphabet.reads_bytes { alphabet.range_starts.len() } else { alphabet.range_of(0x80) };
    let terminal = |id: TerminalId| Terminal(id.index());
    Lexer {
        reads_bytes: description.reads_bytes,
        has_modes: any_rule(Rule::PUSHES),
        has_open_ends: any_rule(Rule::SCANS | Rule::NESTS),
        layout: description.layout.map(|layout| LayoutTerminals {
            newline: terminal(layout.newline),
            indent: terminal(layout.indent),
            dedent: terminal(layout.dedent),
        }),
        context_count: starts.context_count,
        contexts: Integers::new(&starts.contexts),
        terminal_flags: terminal_flags(description),
        rules: rules.iter().flat_map(|rule| rule.to_bytes()).collect(),
        delimiters,
        delimiter_offsets,
        byte_classes: integers(alphabet.byte_classes.iter().copied()),
        range_starts: alphabet.range_starts[first_range..]
            .iter()
            .flat_map(|start| start.to_le_bytes())
            .collect(),
        range_classes: integers(alphabet.range_classes[first_range..].iter().copied()),
        transitions,
        lookaheads,
        starts: integers(dfa.starts.iter().map(|state| state * dfa.width)),
        shortcut: shortcut.rows.concat(),
        shortcut_rules: shortcut.rules.iter().flat_map(|rule| rule.to_bytes()).collect(),
        shortcut_starts: shortcut.starts.concat(),
        keyword_lengths: shortcut
            .keyword_lengths
            .iter()
            .flat_map(|mask| mask.to_le_bytes())
            .collect(),
        examples: description
            .numbered_entries()
            .map(|(id, entry)| example(id, entry, examples))
            .collect(),
        beaten: beaten(dfa, rules.len()),
    }
}

fn integers(values: impl Iterator<Item = usize>) -> Integers {
    Integers::new(&values.map(|value| value as u32).collect::<Vec<_>>())
}

fn rules(description: &Description) -> Vec<Rule> {
    let rule = |(id, entry): (EntryId, &Entry)| {
        let flag = |flag, is_set| if is_set { flag } else { 0 };
        let (mode_flag, pushed) = match entry.mode_change {
            ModeChange::Stay => (0, ModeId::MAIN),
            ModeChange::Push(mode) => (Rule::PUSHES, mode),
            ModeChange::Pop => (Rule::POPS, ModeId::MAIN),
        };
        let flags = mode_flag
            | flag(Rule::SKIPS, entry.terminal.is_none())
            | flag(Rule::SCANS, entry.has_scan)
            | flag(Rule::NESTS, matches!(entry.pattern, Pattern::Nested { .. }));
        let terminal = entry.terminal.map_or(0, |terminal| terminal.index() as u16);
        Rule { entry: id, terminal, flags, mode: entry.mode, pushed }
    };
    let line_break = description.layout.map(|_| Rule {
        entry: EntryId::new(description.entries.len()),
        flags: Rule::ENDS_LINE,
        ..Rule::default()
    });
    description.numbered_entries().map(rule).chain(line_break).collect()
}

fn terminal_flags(description: &Description) -> Vec<u8> {
    let mut flags = vec![0; description.terminal_names.len()];
    for (open, close) in &description.brackets {
        flags[open.index()] |= TerminalFlags::OPENS;
        flags[close.index()] |= TerminalFlags::CLOSES;
    }
    let changing = description.entries.iter().filter(|entry| entry.mode_change != ModeChange::Stay);
    for terminal in changing.filter_map(|entry| entry.terminal) {
        flags[terminal.index()] |= TerminalFlags::CHANGES_MODE;
    }
    flags
}

fn delimiters(description: &Description) -> (Vec<u8>, Integers) {
    let (mut bytes, mut offsets) = (Vec::new(), vec![0]);
    for (id, entry) in description.numbered_entries() {
        if let Pattern::Nested { open, close } = &entry.pattern {
            offsets.resize(2 * id.index() + 1, bytes.len());
            for delimiter in [open, close] {
                bytes.extend(delimiter.bytes());
                offsets.push(bytes.len());
            }
        }
    }
    (bytes, integers(offsets.into_iter()))
}

/// The tables `transitions` and `lookaheads`.
fn transitions(dfa: &Dfa, rule_count: usize) -> (Integers, Integers) {
    let accepted = |cell: &Cell| cell.winner.map_or(0, |entry| entry.index() as u32 + 1);
    let (mut transitions, mut lookaheads) = (vec![0; dfa.cells.len()], Vec::new());
    let (cells, encoded, mut index) = (dfa.cells.as_slice(), transitions.as_mut_slice(), 0);
    while index < cells.len() {
        encoded[index] = (cells[index].next * dfa.width) as u32;
        index += 1;
    }
    for state in 0..dfa.state_count() {
        let row = dfa.row(state);
        encoded[state * dfa.width] = accepted(&row[END]);
        if dfa.looks_ahead[state] && row.iter().any(|cell| cell.winner != row[END].winner) {
            encoded[state * dfa.width] = (1 + rule_count + lookaheads.len()) as u32;
            lookaheads.extend(row.iter().map(accepted));
        }
    }
    (Integers::new(&transitions), Integers::new(&lookaheads))
}

fn example(id: EntryId, entry: &Entry, examples: &Examples) -> Option<Vec<u8>> {
    let found = examples.of(id)?;
    Some(match &entry.pattern {
        Pattern::Literal(text) => text.as_bytes().to_vec(),
        Pattern::Regex(_) => found.to_vec(),
        Pattern::Nested { close, .. } => [found, close.as_bytes()].concat(),
    })
}

fn beaten(dfa: &Dfa, entry_count: usize) -> Vec<Vec<EntryId>> {
    let mut beaten = vec![Vec::new(); entry_count];
    for tie in &dfa.ties {
        let losers = &mut beaten[tie.winner.index()];
        if let Err(index) = losers.binary_search(&tie.loser) {
            losers.insert(index, tie.loser);
        }
    }
    beaten
}
