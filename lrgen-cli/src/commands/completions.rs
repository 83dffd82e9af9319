//! `lrgen completions`.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::arguments::Arguments;
use crate::destination::Destination;
use crate::failure::Failure;

pub fn run(shell: Shell) -> Result<(), Failure> {
    // `generate` panics when a write fails, so it does not get the real output.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "lrgen", &mut script);
    Destination::Stdout.write(|out| out.write_all(&script))
}
