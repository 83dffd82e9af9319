//! What the sections share: options, timing, processes and Markdown tables.

mod options;
mod process;
mod table;
mod timing;

pub use options::{Options, file_name};
pub use process::{Cost, cargo, cost, output, root, scratch, write_if_changed};
pub use table::{Table, ratio};
pub use timing::{best_interleaved, time};
