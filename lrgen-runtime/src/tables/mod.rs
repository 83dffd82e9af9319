//! What the driver asks of a parsing table, and the two encodings that the macro emits.
//!
//! Both encodings are exact: where the plain table has an error, so do they. The only reductions
//! made without a lookahead are those of *eager* states, which can do nothing else.

mod array;
mod dense;
mod encoded;
mod interface;
mod packed;

pub use array::Array;
pub use dense::{DenseMatrix, NO_TABLES};
pub use encoded::{EncodedTables, Matrix};
pub use interface::{Action, Fork, Goto, Production, Shape, State, Tables, Terminal, ValueStack};
pub use packed::PackedMatrix;
