//! Generated lexers. `lrgen-lexer` tests the automaton and the scanner; these test the macro's part.

#![cfg(feature = "lexer")]

mod against_logos;
mod closures;
mod strict_crate;
