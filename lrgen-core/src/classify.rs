//! Which of the paper's classes a grammar is in.

use crate::ielr;
use crate::table::ConflictCounts;
use crate::{Algorithm, Diagnostic, Grammar, ParsingTable, limits};

/// Whether a grammar, with its precedence declarations, is in one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Membership {
    /// `SLR(1)`, `LALR(1)` or `LR(1)`.
    pub class: &'static str,
    /// The construction whose table was counted. For LR(1) it is `Ielr` if there is no conflict, or
    /// if the canonical automaton is too large.
    pub algorithm: Algorithm,
    /// The conflicts that precedence leaves, whatever `%expect` and `%fork` say.
    pub counts: ConflictCounts,
}

impl Membership {
    /// Whether the table has no conflict.
    pub fn holds(&self) -> bool {
        self.conflicts() == 0
    }

    /// Shift/reduce and reduce/reduce conflicts together.
    pub fn conflicts(&self) -> usize {
        self.counts.shift_reduce + self.counts.reduce_reduce
    }
}

/// `LALR(1): yes`, or `SLR(1): no (1 conflict)`.
impl std::fmt::Display for Membership {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (class, count) = (self.class, self.conflicts());
        let plural = if count == 1 { "" } else { "s" };
        let table = if self.algorithm == Algorithm::Ielr { " in the IELR(1) table" } else { "" };
        if self.holds() {
            write!(f, "{class}: yes")
        } else {
            write!(f, "{class}: no ({count} conflict{plural}{table})")
        }
    }
}

/// SLR(1), LALR(1) and LR(1), in this order.
///
/// # Errors
/// If the LR(0)-automaton is past a size limit, or both the IELR(1) and the canonical one are.
pub fn classify(grammar: &Grammar) -> Result<Vec<Membership>, Box<Diagnostic>> {
    let count = |class, algorithm, automaton| {
        let counts = ParsingTable::new(grammar, automaton).contest_counts();
        Membership { class, algorithm, counts }
    };
    let judge = |class, algorithm: Algorithm| {
        algorithm.automaton(grammar).map(|automaton| count(class, algorithm, automaton))
    };
    let (slr, lalr) = (judge("SLR(1)", Algorithm::Slr)?, judge("LALR(1)", Algorithm::Lalr)?);
    // IELR(1) has a conflict exactly if LR(1) has, but LR(1) repeats it in more states.
    let ielr = ielr::build(grammar, limits::CLASSIFY_STEPS);
    let lr1 = match ielr.map(|automaton| count("LR(1)", Algorithm::Ielr, automaton)) {
        Ok(ielr) if ielr.holds() => ielr,
        ielr => judge("LR(1)", Algorithm::Lr1).or(ielr)?,
    };
    Ok(vec![slr, lalr, lr1])
}
