use core::fmt;

/// A terminal in a syntax error. It displays as its name without quotes (`+`, `num`), or as
/// `end of input`, and compares equal to that text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TerminalName(Name);

/// In the order in which messages list them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Name {
    Declared(&'static str),
    End,
    Unknown,
}

impl TerminalName {
    pub(crate) const END: Self = Self(Name::End);

    /// `None` is a token that matches no pattern of the grammar.
    pub(crate) fn new(name: Option<&'static str>) -> Self {
        Self(name.map_or(Name::Unknown, Name::Declared))
    }

    /// The text that it displays as.
    pub fn as_str(&self) -> &'static str {
        match self.0 {
            Name::Declared(name) => name,
            Name::End => "end of input",
            Name::Unknown => "an unknown token",
        }
    }

    /// Whether this is the end of input.
    pub fn is_end(&self) -> bool {
        self.0 == Name::End
    }

    pub(crate) fn write_in_sentence(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Name::Declared(name) => write_quoted(f, name),
            Name::End | Name::Unknown => f.write_str(self.as_str()),
        }
    }
}

/// Writes text in backticks and on one line.
pub(crate) fn write_quoted(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    f.write_str("`")?;
    for character in text.chars() {
        match character {
            '"' | '\'' | '\\' => write!(f, "{character}")?,
            _ => write!(f, "{}", character.escape_debug())?,
        }
    }
    f.write_str("`")
}

impl fmt::Display for TerminalName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for TerminalName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}

impl PartialEq<&str> for TerminalName {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}
