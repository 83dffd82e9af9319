//! What the driver asks of a parsing table, and the two encodings that the macro emits.
//!
//! Both encodings are exact: where the plain table has an error, so do they. The only reductions
//! made without a lookahead are those of *eager* states, which can do nothing else.

mod array;
mod dense;
mod packed;

pub use array::Array;
pub use dense::DenseTables;
pub use packed::PackedTables;

/// A state, in the numbering of one encoding. Like the other ids it is a whole word, which spares
/// the hot loop from widening it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(pub usize);

/// A terminal. One past the grammar's last stands for a token that is no terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Terminal(pub usize);

impl Terminal {
    /// The end marker.
    pub const END: Self = Self(0);
}

/// A production, in the numbering that the tables and the semantics share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Production(pub usize);

/// Which stack holds a symbol's value; 0 if it has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ValueStack(pub usize);

/// An entry of ACTION.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(State),
    Reduce(Production),
    Accept,
    Error,
}

/// How to find the state after a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goto {
    /// Look in this column of GOTO.
    Column(usize),
    /// The left side leads to this state from everywhere.
    Fixed(State),
}

/// All that the driver knows of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The length of its body.
    pub len: usize,
    /// Its left side.
    pub goto: Goto,
}

impl Shape {
    /// `goto` is twice a column, or twice a state plus one.
    #[inline(always)]
    pub const fn decode(len: usize, goto: usize) -> Self {
        let goto =
            if goto & 1 == 0 { Goto::Column(goto >> 1) } else { Goto::Fixed(State(goto >> 1)) };
        Self { len, goto }
    }
}

/// A parsing table. Generated parsers pass a constant, so that its fields fold into the driver.
pub trait Tables: Copy {
    /// ACTION, for a state that is not eager.
    fn action(self, state: State, terminal: Terminal) -> Action;

    /// The production that a state reduces whatever comes next.
    fn eager(self, state: State) -> Option<Production>;

    /// GOTO.
    fn goto(self, state: State, column: usize) -> State;

    /// A production's length and left side.
    fn shape(self, production: Production) -> Shape;

    /// Where the value of the symbol that led to a state is.
    fn value_stack(self, state: State) -> ValueStack;
}
