//! Errors and warnings as data. The macro and the command line only render them.

use crate::wrap::wrap;
use crate::{Fix, Place};

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// No parser is generated.
    Error,
    /// The parser is generated; `%allow` silences the message.
    Warning,
}

impl Severity {
    /// `error` or `warning`, as messages and JSON spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

macro_rules! codes {
    (
        errors { $($(#[$error_doc:meta])* $error:ident = $error_name:literal,)* }
        warnings { $($(#[$warning_doc:meta])* $warning:ident = $warning_name:literal,)* }
    ) => {
        /// The kind of a diagnostic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $($(#[$error_doc])* $error,)*
            $($(#[$warning_doc])* $warning,)*
        }

        impl Code {
            /// The codes that `%allow` takes.
            pub const WARNINGS: &[Code] = &[$(Code::$warning),*];

            /// The name in `%allow` and in JSON.
            pub fn name(self) -> &'static str {
                match self {
                    $(Code::$error => $error_name,)*
                    $(Code::$warning => $warning_name,)*
                }
            }
        }
    };
}

codes! {
    errors {
        /// The text cannot be read as a grammar.
        Syntax = "syntax",
        /// A name that nothing declares.
        UnknownName = "unknown_name",
        /// Something is declared twice.
        Duplicate = "duplicate",
        /// A declaration or a symbol stands where it has no meaning.
        Misplaced = "misplaced",
        /// A production cannot yield the value that its rule promises.
        Value = "value",
        /// A token pattern or a lexer pattern is unusable.
        Pattern = "pattern",
        /// A template or an inline rule cannot be expanded.
        Expansion = "expansion",
        /// An entry point derives no sentence.
        EmptyLanguage = "empty_language",
        /// A stated limit is exceeded.
        TooLarge = "too_large",
        /// A cell of the table has two actions.
        Conflict = "conflict",
        /// `%expect` or `%expect_rr` states the wrong number.
        Expectation = "expectation",
        /// The parser could reduce for ever without reading.
        EndlessReduction = "endless_reduction",
    }
    warnings {
        /// A declared terminal occurs in no production.
        UnusedTerminal = "unused_terminal",
        /// A rule is unreachable or derives no sentence.
        UnusedRule = "unused_rule",
        /// A precedence settles no conflict.
        UnusedPrecedence = "unused_precedence",
        /// Conflict resolution leaves a production that is never reduced.
        NeverReduced = "never_reduced",
        /// Precedence and state merging together reject input that LR(1) accepts.
        MergeRejects = "merge_rejects",
        /// Some input keeps two readings after a fork, and no `%prefer` decides between them.
        AmbiguousFork = "ambiguous_fork",
        /// A word such as `epsilon` is a terminal, where an empty alternative was likely meant.
        MisspeltEmpty = "misspelt_empty",
        /// Another pattern or a skip takes text that was meant for a terminal of the lexer.
        ShadowedTerminal = "shadowed_terminal",
        /// A mode of the lexer is never entered, or never left.
        UnusedMode = "unused_mode",
        /// An action uses the binding of a symbol that has no type, and so gets `()`.
        UntypedBinding = "untyped_binding",
    }
}

/// A further place that a diagnostic points to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The piece of source text.
    pub place: Place,
    /// A few words on its part in the fault.
    pub text: String,
    /// Whether the fault is as likely to lie here as at the diagnostic's own place. A renderer that
    /// has only one place for each message gives such a label a message of its own.
    pub is_suspect: bool,
}

/// An error or a warning about a grammar.
///
/// Its texts are not wrapped: a note or a help has one line for each paragraph of prose, and
/// indented lines for pieces of grammar and drawings. `Display` wraps them for a terminal.
///
/// Stable Rust gives a macro one span for each error and no label, so the message, notes and help
/// must make sense without `label` and `related`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it is an error or a warning.
    pub severity: Severity,
    /// The kind of fault.
    pub code: Code,
    /// The fault, in one line.
    pub message: String,
    /// The source text at fault.
    pub place: Place,
    /// A few words to show under `place`. They may be empty.
    pub label: String,
    /// The other places that are involved, the most important first.
    pub related: Vec<Label>,
    /// Explanations of the fault.
    pub notes: Vec<String>,
    /// Advice on what to do. It includes the text of each fix.
    pub help: Vec<String>,
    /// The changes that lrgen has tried and found to work, the best first.
    pub fixes: Vec<Fix>,
}

impl Diagnostic {
    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The kind of fault.
    pub fn code(&self) -> Code {
        self.code
    }

    /// The fault, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Whether it stops the build.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

#[doc(hidden)]
impl Diagnostic {
    pub fn error(code: Code, message: impl Into<String>, place: Place) -> Self {
        Self {
            severity: Severity::Error,
            code,
            message: message.into(),
            place,
            label: String::new(),
            related: Vec::new(),
            notes: Vec::new(),
            help: Vec::new(),
            fixes: Vec::new(),
        }
    }

    pub fn warning(code: Code, message: impl Into<String>, place: Place) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, message, place) }
    }

    pub fn with_label(mut self, text: impl Into<String>) -> Self {
        self.label = text.into();
        self
    }

    pub fn with_related(mut self, place: Place, text: impl Into<String>) -> Self {
        self.related.push(Label { place, text: text.into(), is_suspect: false });
        self
    }

    /// Adds a related place at which the fault is as likely to lie: see [`Label::is_suspect`].
    pub fn with_suspect(mut self, place: Place, text: String) -> Self {
        self.related.push(Label { place, text, is_suspect: true });
        self
    }

    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    /// Adds a fix, and its text as a help.
    pub fn with_fix(mut self, fix: Fix) -> Self {
        self.help.push(fix.text.clone());
        self.fixes.push(fix);
        self
    }
}

/// The message, then each note and help on lines of its own.
impl std::fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.message)?;
        for (title, paragraphs) in [("note", &self.notes), ("help", &self.help)] {
            for paragraph in paragraphs {
                let wrapped = wrap(paragraph);
                let mut lines = wrapped.lines();
                write!(f, "\n{title}: {}", lines.next().unwrap_or_default())?;
                for line in lines {
                    write!(f, "\n{}{line}", if line.is_empty() { "" } else { "      " })?;
                }
            }
        }
        Ok(())
    }
}

impl std::error::Error for Diagnostic {}
