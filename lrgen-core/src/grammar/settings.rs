//! The declarations that steer checking and do not change the productions.

use crate::{Algorithm, Code, Place};

/// The notation that a grammar was written in, and in which advice must be given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// lrgen's plain notation.
    #[default]
    Plain,
    /// lrgen's full notation.
    Full,
    /// A Yacc or Bison file.
    Yacc,
}

/// `%expect` or `%expect_rr`.
#[derive(Clone, Copy, Debug)]
pub struct Expectation {
    /// The number of conflicts accepted.
    pub count: usize,
    /// The declaration.
    pub place: Place,
}

/// What `%optimize` asks of the generated parser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Optimize {
    /// The fastest parser.
    #[default]
    Speed,
    /// The smallest tables and code.
    Size,
}

/// A grammar's settings.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Its notation.
    pub dialect: Dialect,
    /// `%algorithm`.
    pub algorithm: Algorithm,
    /// Where `%algorithm` stands.
    pub algorithm_place: Option<Place>,
    /// `%expect`.
    pub shift_reduce: Option<Expectation>,
    /// `%expect_rr`.
    pub reduce_reduce: Option<Expectation>,
    /// `%allow`.
    pub allowed: Vec<Code>,
    /// `%optimize`.
    pub optimize: Optimize,
    /// Where the declaration `%fork;` stands, which makes every conflict a fork.
    pub fork: Option<Place>,
    /// Whether conflicts count also in states that precedence has made unreachable, as with Bison's
    /// `lr.keep-unreachable-state`.
    pub counts_unreachable_conflicts: bool,
}

impl Settings {
    /// Whether this kind of warning is wanted.
    pub fn warns(&self, code: Code) -> bool {
        !self.allowed.contains(&code)
    }
}
