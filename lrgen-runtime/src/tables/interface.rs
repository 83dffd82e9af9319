//! The questions that the driver asks of a parsing table, and their answers.

/// A state, in the numbering of one encoding. Like the other ids it is a whole word, which spares
/// the hot loop from widening it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(pub usize);

/// A column of ACTION. The grammar's terminals come first, then one for a token that is no
/// terminal, and then one for each rule that repair may insert.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Terminal(pub usize);

impl Terminal {
    /// The end marker.
    pub const END: Self = Self(0);
}

/// A reduction, in the numbering that the tables and the semantics share. An encoding may give one
/// number to several productions that are always reduced in a row, all but the last being unit
/// rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Production(pub usize);

/// Which stack holds a symbol's value; 0 if it has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ValueStack(pub usize);

/// A cell with several actions, all of which the parser follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork(pub usize);

/// An entry of ACTION.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(State),
    Reduce(Production),
    Accept,
    Error,
    Fork(Fork),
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
    /// A shape in the two numbers that generated code gives for it: `goto` is twice a column, or
    /// twice a state plus one.
    #[inline(always)]
    pub const fn decode(len: usize, goto: usize) -> Self {
        let goto =
            if goto & 1 == 0 { Goto::Column(goto >> 1) } else { Goto::Fixed(State(goto >> 1)) };
        Self { len, goto }
    }
}

/// A parsing table. Generated parsers pass a constant, so that its fields fold into the driver.
pub trait Tables: Copy {
    /// Whether any cell is a fork. If none is, no code for forks is compiled.
    const FORKS: bool;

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

    /// One of the actions of a fork, counted from 0; [`Action::Error`] after the last.
    fn choice(self, fork: Fork, index: usize) -> Action;

    /// ACTION, for any state.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_action(self, state: State, terminal: Terminal) -> Action {
        match self.eager(state) {
            Some(production) => Action::Reduce(production),
            None => self.action(state, terminal),
        }
    }

    /// The state that a reduction of this shape puts on top of `origin`.
    #[inline]
    fn target(self, origin: State, shape: Shape) -> State {
        match shape.goto {
            Goto::Fixed(state) => state,
            Goto::Column(column) => self.goto(origin, column),
        }
    }
}
