//! The state of a scanner between two tokens, and what tokens do to it.

use super::ids::ModeId;
use super::layout::{Indentation, Level, Line};
use super::stacks::{StackId, Stacks};
use super::tables::{Rule, ScannerTables, TerminalFlags};
use crate::tables::Terminal;

/// All that decides how a scanner goes on. It is valid only for the scanner that it came from.
#[derive(Clone, Copy, Debug)]
pub struct Snapshot {
    pub(super) position: usize,
    /// The modes that were pushed; `Main` lies below them all.
    pub(super) modes: StackId,
    pub(super) levels: StackId,
    pub(super) line: Line,
    pub(super) open_brackets: usize,
    /// The context of the previous terminal.
    pub(super) context: u32,
}

impl Snapshot {
    #[inline]
    pub(super) fn at_start(indentation: Indentation) -> Self {
        let (modes, levels) = Default::default();
        let line = Line::Blank(indentation);
        Self { position: 0, modes, levels, line, open_brackets: 0, context: 0 }
    }

    /// The offset from which the scanner reads on.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.position
    }

    /// Records a terminal as the previous one, and counts it if it is a bracket.
    #[inline(always)]
    pub(super) fn pass(&mut self, tables: &ScannerTables<'_>, terminal: Terminal) {
        if tables.context_count > 1 {
            self.context = tables.contexts.at(terminal.0) as u32;
        }
        if tables.layout.is_some() {
            let flags = tables.terminal_flags[terminal.0];
            let opened = self.open_brackets + usize::from(flags & TerminalFlags::OPENS != 0);
            self.open_brackets =
                opened.saturating_sub(usize::from(flags & TerminalFlags::CLOSES != 0));
        }
    }
}

/// The nodes of the stacks that snapshots refer to.
#[derive(Clone, Debug, Default)]
pub(super) struct Arena {
    pub modes: Stacks<ModeId>,
    pub levels: Stacks<Level>,
}

impl Arena {
    /// The mode on top of a stack.
    #[inline(always)]
    pub fn mode(&self, modes: StackId) -> ModeId {
        self.modes.pop(modes).map_or(ModeId::MAIN, |(mode, _)| mode)
    }

    /// The stack of modes after a rule's `push` or `pop`.
    #[inline]
    pub fn change_mode(&mut self, modes: StackId, rule: Rule) -> StackId {
        match self.modes.pop(modes) {
            _ if rule.has(Rule::PUSHES) => self.modes.push(modes, rule.pushed),
            Some((_, below)) if rule.has(Rule::POPS) => below,
            _ => modes,
        }
    }
}
