//! A file's name and text, and positions in that text.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use crate::encoding::{Encoded, TextEdit};
use crate::error::ReadError;

/// The largest file that is read, in MiB. PostgreSQL's grammar with all its code has 0.5.
const MAX_FILE_MIB: usize = 16;

/// A text, and the name that messages give it.
#[derive(Clone)]
pub struct Source {
    name: String,
    text: String,
    /// The bytes that the text was decoded from.
    original: Encoded,
    line_starts: Vec<usize>,
}

/// A line and a column. Both count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Source {
    /// A text that is already in memory, such as an editor's buffer. It is taken as it is, so
    /// every offset is one into `text`.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let text = text.into();
        Self::with_original(name.into(), Encoded::utf8(&text), text)
    }

    /// Reads and decodes a file, as [`Self::from_reader`] does. Its name is its path.
    ///
    /// # Errors
    /// If the file cannot be read, is larger than 16 MiB, or is not text.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let name = path.as_ref().display().to_string();
        match File::open(path) {
            Ok(file) => Self::from_reader(name, file),
            Err(error) => Err(ReadError::Io { name, error }),
        }
    }

    /// Reads UTF-8, or UTF-16 with a byte-order mark. Bytes that are not UTF-8 are read as
    /// Latin-1. The text has no byte-order mark, and LF for every line end.
    ///
    /// # Errors
    /// If the reader fails, has more than 16 MiB, or gives something that is not text.
    pub fn from_reader(name: impl Into<String>, reader: impl Read) -> Result<Self, ReadError> {
        let name = name.into();
        match read_limited(reader).map(Encoded::decode) {
            Ok(Ok((original, text))) => Ok(Self::with_original(name, original, text)),
            Ok(Err(fault)) => {
                Err(ReadError::Encoding { name, line: fault.line, cause: fault.cause })
            }
            Err(error) => Err(ReadError::Io { name, error }),
        }
    }

    fn with_original(name: String, original: Encoded, text: String) -> Self {
        let later_lines = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = [0].into_iter().chain(later_lines).collect();
        Self { name, text, original, line_starts }
    }

    /// The name that messages give it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text.
    pub fn text(&self) -> &str {
        &self.text
    }
}

#[doc(hidden)]
impl Source {
    /// The line of a byte offset, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The line and column of a byte offset, which must not split a character.
    pub fn position(&self, offset: usize) -> Position {
        let line = self.line(offset);
        Position { line, column: self.text[self.line_starts[line - 1]..offset].chars().count() + 1 }
    }

    /// The lines that a range touches, without the last line end.
    pub fn whole_lines(&self, range: Range<usize>) -> Range<usize> {
        let next_line = self.line_starts.get(self.line(range.end));
        let end = next_line.map_or(self.text.len(), |start| start - 1);
        self.line_starts[self.line(range.start) - 1]..end
    }

    /// The bytes of the file, in its own encoding.
    pub fn bytes(&self) -> &[u8] {
        self.original.bytes()
    }

    /// Whether the file has this character as a byte that is not UTF-8.
    pub fn has_as_latin1(&self, character: char) -> bool {
        self.original.has_as_latin1(character)
    }

    /// The file after `edits`, which are in ascending order and do not overlap. Every byte outside
    /// them stays, and the new text gets the file's encoding and line ends.
    pub fn edited(&self, edits: &[TextEdit]) -> Self {
        let (original, text) = self.original.edited(&self.text, edits);
        Self::with_original(self.name.clone(), original, text)
    }
}

/// Shows only the name, since the text may be megabytes long.
impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.name).finish_non_exhaustive()
    }
}

/// All that a reader gives, unless that is more than the limit on a file.
pub fn read_limited(reader: impl Read) -> io::Result<Vec<u8>> {
    let (limit, mut bytes) = (MAX_FILE_MIB << 20, Vec::new());
    if reader.take(limit as u64 + 1).read_to_end(&mut bytes)? > limit {
        return Err(io::Error::other(format!("it is over the limit of {MAX_FILE_MIB} MiB")));
    }
    Ok(bytes)
}
