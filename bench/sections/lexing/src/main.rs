//! `%lexer`: its speed beside that of `logos`, and what it adds to a debug rebuild.

mod language;
mod languages;
mod rebuild;
mod speed;

use anyhow::Result;
use harness::Options;

fn main() -> Result<()> {
    let options = Options::read(&["lrgen", "logos"])?;
    speed::measure(&options)?;
    if options.wants_case("rebuild") {
        rebuild::measure(&options)?;
    }
    Ok(())
}
