//! What the `lrgen` command does with a loaded grammar, beyond checking it. This crate serves that
//! command and may change in any release.
//!
//! | module | serves |
//! |---|---|
//! | [`fix`] | `lrgen fix`, and the edits in `lrgen check --format json`. |
//! | [`format`](mod@format) | `lrgen fmt`. |
//! | [`generate`] | `lrgen generate`. |
//! | [`names`] | Sentences that are written as the names of terminals. |
//! | [`parse`] | `lrgen parse`, and the parse in the HTML report. |

#![forbid(unsafe_code)]

pub mod fix;
pub mod format;
pub mod generate;
pub mod names;
mod notation;
pub mod parse;
