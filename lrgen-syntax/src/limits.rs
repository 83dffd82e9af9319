//! The sizes past which the notation is refused. `docs/limits.md` states them for users.

/// The nesting of brackets, postfix operators, template arguments, types and patterns. It bounds
/// every recursion over the source.
pub const NESTING: usize = 48;
/// The nesting of inline rules, and of the arguments that templates build.
pub const EXPANSION_DEPTH: usize = 2 * NESTING;
/// The distinct uses of templates and EBNF.
pub const COMPOUND_TERMS: usize = 20_000;
/// The bytes in the text of one such use, or of its type. A template can double both at each level.
pub const TEXT: usize = 20_000;
/// The productions that one alternative expands to.
pub const EXPANSIONS: usize = 4_096;
/// The symbols and values that the expansion of a grammar makes in all.
pub const EXPANSION_SIZE: usize = 4_000_000;
/// The pieces that `%split` makes of one terminal, when its pieces are split in turn.
pub const PIECES: usize = 8;
/// The modes of a lexer.
pub const MODES: usize = 1_000;
/// The kinds of a syntax tree.
pub const KINDS: usize = 1 << 16;
/// The distinct paths after `%include`. Each takes up to two of rustc's 128 levels of macro recursion.
pub const PARTS: usize = 60;
