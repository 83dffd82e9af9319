//! The runtime of lrgen.
