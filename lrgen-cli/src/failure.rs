//! The two ways in which a command fails.

use lrgen_load::ReadError;

use crate::console::print_error;

/// Why a command does not exit with status 0.
#[derive(Debug)]
pub enum Failure {
    /// Status 1: a fault in the grammar or the parsed input, which has been shown already.
    Fault,
    /// Status 2: bad usage, or a file that cannot be read or written.
    Usage { message: String, help: Option<String> },
    /// Status 2, where the message has been shown already.
    ShownUsage,
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Self::Usage { message: message.into(), help: None }
    }

    pub fn usage_with_help(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Usage { message: message.into(), help: Some(help.into()) }
    }

    /// Shows the message, if that has not been done.
    pub fn shown(self) -> Self {
        let Self::Usage { message, help } = self else { return self };
        print_error(&message, help.as_deref());
        Self::ShownUsage
    }

    /// The exit status.
    pub fn status(&self) -> u8 {
        if matches!(self, Self::Fault) { 1 } else { 2 }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        let help = matches!(error, ReadError::Encoding { .. }).then_some("save the file as UTF-8");
        Self::Usage { message: error.to_string(), help: help.map(str::to_owned) }
    }
}
