//! An LR parser generator.
