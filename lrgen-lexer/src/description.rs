//! A lexer as a grammar declares it, with no trace of Rust's tokens.

use lrgen_core::{Place, TerminalId};
use lrgen_runtime::__private::{EntryId, ModeId};

/// Everything that the tables of a lexer are built from.
#[derive(Clone, Debug)]
pub struct Description {
    /// The `%lexer` declaration.
    pub place: Place,
    /// The name of each terminal of the grammar, without quotes, by [`TerminalId`].
    pub terminal_names: Vec<String>,
    /// The modes, by [`ModeId`]. The first is `Main`.
    pub modes: Vec<Mode>,
    /// The named parts of patterns, in any order.
    pub defines: Vec<Define>,
    /// The entries of all modes in the order of the source, and then one for each literal that no
    /// entry mentions. An entry's index is its [`EntryId`].
    pub entries: Vec<Entry>,
    /// Whether literals match in any case.
    pub ignores_case: bool,
    /// Whether patterns match bytes, not characters.
    pub reads_bytes: bool,
    /// The terminals of `%layout`.
    pub layout: Option<Layout>,
    /// The opening and closing terminals between which layout is suspended.
    pub brackets: Vec<(TerminalId, TerminalId)>,
    /// Whether to leave out the tables that serve only speed.
    pub optimizes_size: bool,
}

impl Description {
    /// A lexer with the mode `Main` and no entries.
    pub fn new(place: Place) -> Self {
        Self {
            place,
            terminal_names: Vec::new(),
            modes: vec![Mode { name: "Main".to_owned(), place }],
            defines: Vec::new(),
            entries: Vec::new(),
            ignores_case: false,
            reads_bytes: false,
            layout: None,
            brackets: Vec::new(),
            optimizes_size: false,
        }
    }

    /// The entries with their ids.
    pub fn numbered_entries(&self) -> impl Iterator<Item = (EntryId, &Entry)> {
        self.entries.iter().enumerate().map(|(index, entry)| (EntryId::new(index), entry))
    }
}

/// A set of entries that count together.
#[derive(Clone, Debug)]
pub struct Mode {
    /// The name after `mode`.
    pub name: String,
    /// Where the name stands.
    pub place: Place,
}

/// A part of patterns that they use as `(?&name)`.
#[derive(Clone, Debug)]
pub struct Define {
    /// The name after `define`.
    pub name: String,
    /// The regular expression.
    pub pattern: String,
    /// Where the pattern stands.
    pub place: Place,
}

/// One pattern, and what the lexer does where it wins.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The terminal that it yields, or `None` for a skip.
    pub terminal: Option<TerminalId>,
    /// What it matches.
    pub pattern: Pattern,
    /// Where the pattern stands, or where a literal is first used.
    pub place: Place,
    /// The mode in which it counts.
    pub mode: ModeId,
    /// The terminals after which it counts.
    pub condition: Condition,
    /// What it does to the stack of modes.
    pub mode_change: ModeChange,
    /// Whether a `scan` closure decides where it ends.
    pub has_scan: bool,
}

impl Entry {
    /// An entry of the mode `Main` that always counts and has no effects.
    pub fn new(terminal: Option<TerminalId>, pattern: Pattern, place: Place) -> Self {
        Self {
            terminal,
            pattern,
            place,
            mode: ModeId::MAIN,
            condition: Condition::Always,
            mode_change: ModeChange::Stay,
            has_scan: false,
        }
    }
}

/// The text that an entry matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// This very text. It wins a tie against the other kinds.
    Literal(String),
    /// A regular expression.
    Regex(String),
    /// All from `open` to its matching `close`.
    Nested {
        /// The text that opens a level.
        open: String,
        /// The text that closes one.
        close: String,
    },
}

/// What the previous terminal must be for an entry to count.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    /// Any, or none.
    Always,
    /// One of these.
    After(Vec<TerminalId>),
    /// None of these.
    NotAfter(Vec<TerminalId>),
}

/// What an entry does to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// Nothing.
    Stay,
    /// It enters a mode.
    Push(ModeId),
    /// It returns to the mode before, if there is one.
    Pop,
}

/// The terminals that the lexer makes from line ends and indentation.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// Ends a line that has tokens.
    pub newline: TerminalId,
    /// Opens a level.
    pub indent: TerminalId,
    /// Closes a level.
    pub dedent: TerminalId,
    /// The `%layout` declaration.
    pub place: Place,
}
