//! What is written for a person at a terminal.

mod diff;
mod excerpt;
mod progress;
mod text;

pub use diff::unified_diff;
pub use excerpt::{print_diagnostics, print_error, print_help, print_note};
pub use progress::with_progress;
pub use text::{counted, is_hidden, padded, visible, visible_lines, width};
