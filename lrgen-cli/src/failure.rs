//! The two ways in which a command fails.

use lrgen_load::ReadError;

/// Why a command does not exit with status 0.
#[derive(Debug)]
pub enum Failure {
    /// Status 1: a fault in the grammar or the parsed input, which has been shown already.
    Fault,
    /// Status 2: bad usage, or a file that cannot be read or written.
    Usage { message: String, help: Option<String> },
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Self::Usage { message: message.into(), help: None }
    }

    pub fn usage_with_help(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Usage { message: message.into(), help: Some(help.into()) }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        let help = matches!(error, ReadError::Encoding { .. }).then_some("save the file as UTF-8");
        Self::Usage { message: error.to_string(), help: help.map(str::to_owned) }
    }
}
