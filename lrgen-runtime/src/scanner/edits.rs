//! What repair needs: going back to an earlier place, and lexing on as if the text were edited.

use super::cursor::{Lexicon, Scanner};
use super::ids::EntryId;
use super::layout::{Level, Line};
use super::state::Snapshot;
use super::tables::{Rule, TerminalFlags};
use crate::tables::Terminal;

impl<'t, L: Lexicon<'t>, const TRIVIA: bool> Scanner<'t, L, TRIVIA> {
    /// The state between the last piece and the next.
    #[inline(always)]
    pub fn snapshot(&self) -> Snapshot {
        self.state
    }

    /// Goes on from a snapshot of this scanner, earlier or later.
    pub fn restore(&mut self, snapshot: Snapshot) {
        self.matcher.read_until = self.matcher.read_until.max(self.state.position);
        self.state = snapshot;
    }

    /// Whether the same pieces follow both snapshots, because they are the same state.
    pub fn is_same_state(&self, first: &Snapshot, second: &Snapshot) -> bool {
        let plain_fields = |at: &Snapshot| (at.position, at.line, at.open_brackets, at.context);
        plain_fields(first) == plain_fields(second)
            && self.arena.modes.are_equal(first.modes, second.modes)
            && self.arena.levels.are_equal(first.levels, second.levels)
    }

    /// The state that follows `before` if a terminal is inserted there. An inserted `indent` or
    /// `dedent` leaves the levels alone, since those follow the text.
    pub fn after_insertion(&mut self, before: Snapshot, terminal: Terminal) -> Snapshot {
        let (tables, mut after) = (self.lexicon.tables(), before);
        if !tables.has_state() {
            return after;
        }
        after.pass(tables, terminal);
        if tables.terminal_flags[terminal.0] & TerminalFlags::CHANGES_MODE != 0 {
            let mode = self.arena.mode(before.modes);
            let mut rules = (0..tables.rule_count()).map(|entry| tables.rule(EntryId::new(entry)));
            let yields_it = |rule: &Rule| {
                rule.mode == mode
                    && rule.terminal() == terminal
                    && !rule.has(Rule::SKIPS | Rule::ENDS_LINE)
            };
            if let Some(rule) = rules.find(yields_it) {
                after.modes = self.arena.change_mode(before.modes, rule);
            }
        }
        if tables.layout.is_some_and(|layout| layout.newline == terminal)
            && before.line == Line::Started
        {
            after.line = Line::Blank(self.arena.levels.indentation(before.levels));
        }
        after
    }

    /// The state that follows a deleted token of this terminal, which was read between `before`
    /// and `after`. A deleted `indent` takes its `dedent` with it.
    pub fn after_deletion(
        &mut self,
        before: Snapshot,
        after: Snapshot,
        terminal: Terminal,
    ) -> Snapshot {
        let tables = self.lexicon.tables();
        let mut result =
            Snapshot { open_brackets: before.open_brackets, context: before.context, ..after };
        if tables.has_modes && tables.terminal_flags[terminal.0] & TerminalFlags::CHANGES_MODE != 0
        {
            result.modes = before.modes;
        }
        let Some(layout) = tables.layout else { return result };
        let levels = &mut self.arena.levels;
        if terminal == layout.indent {
            if let Some((level, outer)) = levels.pop(after.levels) {
                result.levels = levels.push(outer, Level { is_deleted: true, ..level });
                result.line = Line::Blank(level.indentation);
            }
        } else if terminal == layout.newline {
            // The next line continues this one, if there is a next line.
            if after.position < self.text.len() {
                result.line = Line::Started;
            }
        } else if terminal != layout.dedent && before.line != Line::Started {
            result.line = Line::Blank(levels.indentation(after.levels));
        }
        result
    }
}
