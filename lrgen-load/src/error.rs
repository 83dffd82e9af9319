//! The reasons for which a file gives no text.

use std::{fmt, io};

/// Why a file could not be read as text. Mistakes in a grammar are diagnostics instead.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The system could not read the file, or the file is larger than 16 MiB.
    #[non_exhaustive]
    Io {
        /// The file's name.
        name: String,
        /// What went wrong.
        error: io::Error,
    },
    /// The file is not text in an encoding that lrgen reads.
    #[non_exhaustive]
    Encoding {
        /// The file's name.
        name: String,
        /// The line on which that shows, from 1.
        line: usize,
        /// What is wrong, as a clause: "it is UTF-32".
        cause: &'static str,
    },
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io { name, error } => write!(f, "cannot read `{name}`: {error}"),
            Self::Encoding { name, line, cause } => {
                write!(f, "cannot read `{name}` at line {line}: {cause}")
            }
        }
    }
}

impl std::error::Error for ReadError {}
