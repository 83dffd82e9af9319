//! What the macro needs to know for `%ahead` and `%behind`.

/// A position that a reduction can look up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    /// The start of the symbol with this index in the production.
    Start(usize),
    /// The end of the symbol with this index in the production.
    End(usize),
    /// The start of the next token; at the end of input, the end of the symbol before.
    NextToken,
}

/// Where the left side of an empty production lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EmptyPlace {
    /// No mark can tell, so it is put at the end of the symbol before.
    Unseen,
    /// It starts and ends at the next token.
    NextToken,
    /// It is a helper, which must count as no symbol: it starts at the next token, and ends with
    /// the symbol before.
    Absent,
}

pub struct ProductionPositions {
    /// What the marks in its value stand for, from left to right.
    pub marks: Vec<Boundary>,
    /// Its place, if it is empty.
    pub empty: Option<EmptyPlace>,
}

impl ProductionPositions {
    /// Whether it must wait for the lookahead.
    pub fn needs_next_token(&self) -> bool {
        self.empty.is_some_and(|place| place != EmptyPlace::Unseen || !self.marks.is_empty())
    }
}
