//! A named text, and positions in it.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use super::decode::decode;
use crate::failure::Failure;

/// The largest file that is read, in MiB. PostgreSQL's grammar with all its code has 0.5.
const MAX_FILE_MIB: usize = 16;

pub struct Source {
    /// The path as the user gave it.
    pub name: String,
    pub text: String,
    /// The characters that come from bytes that were not UTF-8.
    pub guessed: BTreeSet<char>,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn new(name: String, text: String) -> Self {
        let later_lines = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = [0].into_iter().chain(later_lines).collect();
        Self { name, text, guessed: BTreeSet::new(), line_starts }
    }

    /// Reads and decodes a file, or standard input for `-`.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let (name, bytes) = if path == Path::new("-") {
            ("<stdin>".to_owned(), read_limited(io::stdin()))
        } else {
            (path.display().to_string(), File::open(path).and_then(read_limited))
        };
        let bytes =
            bytes.map_err(|error| Failure::usage(format!("cannot read `{name}`: {error}")))?;
        let decoded = decode(&bytes).map_err(|error| {
            let message = format!("cannot read `{name}` at line {}: {}", error.line, error.cause);
            Failure::usage_with_help(message, "save the grammar as UTF-8")
        })?;
        Ok(Self { guessed: decoded.guessed, ..Self::new(name, decoded.text) })
    }

    /// The line of a byte offset, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The line and the column, in characters, both from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let line = self.line(offset);
        (line, self.text[self.line_starts[line - 1]..offset].chars().count() + 1)
    }

    /// The nearest range that can be sliced and shown: the end of the file becomes the end of its
    /// last line with text.
    pub fn clamp(&self, range: Range<usize>) -> Range<usize> {
        let last = self.text.trim_end_matches('\n').len();
        let boundary = |offset: usize| {
            (0..=offset.min(last)).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0)
        };
        boundary(range.start)..boundary(range.end.max(range.start))
    }

    /// The lines that a range touches, without the last line end.
    pub fn whole_lines(&self, range: Range<usize>) -> Range<usize> {
        let next_line = self.line_starts.get(self.line(range.end));
        let end = next_line.map_or(self.text.len(), |start| start - 1);
        self.line_starts[self.line(range.start) - 1]..end
    }
}

fn read_limited(reader: impl Read) -> io::Result<Vec<u8>> {
    let (limit, mut bytes) = (MAX_FILE_MIB << 20, Vec::new());
    if reader.take(limit as u64 + 1).read_to_end(&mut bytes)? > limit {
        return Err(io::Error::other(format!("it is over the limit of {MAX_FILE_MIB} MiB")));
    }
    Ok(bytes)
}
