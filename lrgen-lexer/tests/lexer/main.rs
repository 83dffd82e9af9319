//! Builds lexers at run time, and runs the scanner on their tables.

mod diagnostics;
mod edits;
mod layout;
mod linear_time;
mod matching;
mod oracle;
mod support;
