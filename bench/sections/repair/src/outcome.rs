//! What a parser made of one broken file.

use std::ops::Range;

use anyhow::{Context, Result, bail};
use inputs::SourceFile;
use lrgen_core::TerminalId;

/// A step of a repair, placed by byte offsets into the broken text.
pub enum Edit {
    Delete(Range<usize>),
    Insert { offset: usize, terminal: TerminalId },
}

/// One line of a program's output.
pub struct Outcome {
    pub has_value: bool,
    pub errors: usize,
    pub seconds: f64,
    /// The message of the first error.
    pub message: String,
    pub edits: Vec<Edit>,
}

impl Outcome {
    /// Reads a line in the format of `templates/cases.rs`.
    pub fn parse(line: &str, terminal: impl Fn(&str) -> Option<TerminalId>) -> Result<Self> {
        let edit = |text: &str| match Vec::from_iter(text.splitn(3, ' '))[..] {
            ["-", start, end] => Ok(Edit::Delete(start.parse()?..end.parse()?)),
            ["+", offset, name] => {
                let terminal = terminal(name).with_context(|| format!("no terminal is {name}"))?;
                Ok(Edit::Insert { offset: offset.parse()?, terminal })
            }
            _ => bail!("not an edit: {text}"),
        };
        let fields: Vec<_> = line.split('\t').collect();
        let [has_value, errors, seconds, message, edits @ ..] = &fields[..] else {
            bail!("not an outcome: {line}");
        };
        Ok(Self {
            has_value: has_value.parse()?,
            errors: errors.parse()?,
            seconds: seconds.parse()?,
            message: (*message).to_owned(),
            edits: edits
                .iter()
                .filter(|e| !e.is_empty())
                .map(|e| edit(e))
                .collect::<Result<_>>()?,
        })
    }

    /// The terminals of a file after the edits.
    pub fn mended(&self, file: &SourceFile) -> Vec<TerminalId> {
        let mut inserted = vec![Vec::new(); file.tokens.len() + 1];
        let mut kept: Vec<_> = file.terminals().into_iter().map(Some).collect();
        let ending_by = |offset| file.tokens.partition_point(|token| token.span.end <= offset);
        for edit in &self.edits {
            match edit {
                Edit::Delete(span) => kept[ending_by(span.start)..ending_by(span.end)].fill(None),
                Edit::Insert { offset, terminal } => inserted[ending_by(*offset)].push(*terminal),
            }
        }
        kept.push(None);
        inserted.into_iter().zip(kept).flat_map(|(new, old)| new.into_iter().chain(old)).collect()
    }
}
