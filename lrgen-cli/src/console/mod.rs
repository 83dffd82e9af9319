//! What is written for a person at a terminal.

mod excerpt;
mod progress;
mod text;

pub use excerpt::{print_diagnostics, print_error, print_note, severity};
pub use progress::with_progress;
pub use text::{counted, is_hidden, padded, visible, visible_lines, width};
