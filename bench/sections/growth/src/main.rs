//! How costs grow with ten times the input, or ten times the grammar.

mod building;
mod parsing;
mod recovery;
mod repair;

use anyhow::Result;
use harness::{Options, ratio};

const SCALES: [usize; 2] = [1, 10];

/// A table's cell: a figure at both scales, and its growth.
fn growth([small, large]: [f64; 2], decimals: usize) -> String {
    format!("{small:.decimals$} → {large:.decimals$} ({})", ratio(large, small))
}

fn main() -> Result<()> {
    let options = Options::read(&["lrgen"])?;
    parsing::report(&options)?;
    recovery::report(&options)?;
    repair::report(&options)?;
    building::report(&options)
}
