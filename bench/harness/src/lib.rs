//! What the sections share: options, timing and Markdown tables.

mod options;
mod table;
mod timing;

pub use options::{Options, file_name};
pub use table::{Table, ratio};
pub use timing::{best_interleaved, time};
