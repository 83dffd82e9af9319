//! The sizes past which a lexer is refused. `docs/limits.md` states them for users.

/// The entries of a lexer, its literals included.
pub const ENTRIES: usize = 30_000;
/// The modes of a lexer, times the groups of terminals that `after` and `not_after` tell apart.
pub const STARTS: usize = 10_000;
/// The bytes of a pattern that uses `define`d parts, with those written out.
pub const EXPANDED_BYTES: usize = 100_000;
/// The depth to which the groups, repetitions and `define`d parts of a pattern nest.
pub const NESTING: usize = 250;
/// The characters, classes and operators of all patterns, with counted repetitions written out.
pub const NFA_NODES: usize = 500_000;
/// The states of the automaton.
pub const STATES: usize = 65_000;
/// The states of the automaton, times its classes of characters.
pub const CELLS: usize = 8_000_000;
/// The steps in which the automaton is built.
pub const STEPS: usize = 40_000_000;
