//! The input of a race.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use grammars::YaccFile;
use harness::{Options, scratch, write_if_changed};
use inputs::{Language, Vocabulary, random_sentence};
use lrgen_core::TerminalId;

/// The length of an input, which is far more than a branch predictor can learn.
const TOKENS: usize = 400_000;

/// A file of tokens, as `templates/main.rs` reads it.
pub struct Tokens {
    pub(crate) path: PathBuf,
    pub count: usize,
}

impl Tokens {
    /// The tokens of the given files in the grammar's language, or else random ones; and which it is.
    pub fn for_grammar(file: &YaccFile, options: &Options) -> Result<(String, Self)> {
        let paths = Language::of(&file.name).map(|l| (l, options.paths(l.extensions)));
        let Some((language, paths)) = paths.filter(|(_, paths)| !paths.is_empty()) else {
            let sentence = random_sentence(&file.grammar, &file.table, TOKENS)?;
            let tokens = Self::write(&format!("{}-random", file.stem()), &[sentence])?;
            return Ok((format!("{} random tokens", tokens.count), tokens));
        };
        let (mut sentences, mut count) = (Vec::new(), 0);
        for source in Vocabulary::new(language, &file.grammar, &file.table)?.read_files(paths) {
            count += source.tokens.len();
            sentences.push(source.terminals());
            if count >= TOKENS {
                break;
            }
        }
        ensure!(count > 0, "{} accepts none of the files", file.name);
        let tokens = Self::write(file.stem(), &sentences)?;
        Ok((format!("{count} real tokens"), tokens))
    }

    /// Each sentence is followed by the end marker, and is a parse of its own.
    pub fn write(name: &str, sentences: &[Vec<TerminalId>]) -> Result<Self> {
        let path = scratch("programs")?.join(format!("{name}.tokens"));
        let terminals = sentences.iter().flat_map(|s| s.iter().chain([&TerminalId::END]));
        let bytes: Vec<_> = terminals.flat_map(|t| (t.index() as u16).to_le_bytes()).collect();
        write_if_changed(&path, &bytes)?;
        Ok(Self { path, count: sentences.iter().map(Vec::len).sum() })
    }
}
