//! The Rust files that have been read in the search for parts.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use proc_macro2::{Span, TokenStream};

use crate::options::Options;
use crate::source::Source;
use crate::tokens::tokenise;

/// One of the files that have been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileId(usize);

/// The file that is being loaded.
pub const MAIN: FileId = FileId(0);

pub struct File {
    /// The path without symbolic links, by which a file is known again.
    pub path: PathBuf,
    pub source: Arc<Source>,
    pub tokens: TokenStream,
    /// What [`Span::file`] gives for its tokens.
    span_file: Option<String>,
}

impl File {
    fn new(path: PathBuf, source: Arc<Source>, tokens: TokenStream) -> Self {
        let span_file = tokens.clone().into_iter().next().map(|first| first.span().file());
        Self { path, source, tokens, span_file }
    }
}

pub struct Files<'o> {
    pub options: &'o Options,
    all: Vec<File>,
}

impl<'o> Files<'o> {
    pub fn new(main: &Arc<Source>, tokens: TokenStream, options: &'o Options) -> Self {
        Self {
            options,
            all: vec![File::new(real_path(main.name().as_ref()), Arc::clone(main), tokens)],
        }
    }

    pub fn get(&self, id: FileId) -> &File {
        &self.all[id.0]
    }

    /// Reads a file, unless that has been done. The error is a clause that says what went wrong.
    pub fn open(&mut self, path: &Path) -> Result<FileId, String> {
        let path = real_path(path);
        if let Some(known) = self.all.iter().position(|file| file.path == path) {
            return Ok(FileId(known));
        }
        let here = real_path(".".as_ref());
        let shown = path.strip_prefix(here).unwrap_or(&path);
        let source =
            match self.options.buffers().iter().find(|it| real_path(it.name().as_ref()) == path) {
                Some(buffer) => buffer.clone(),
                None if path.is_file() => Source::open(shown).map_err(|error| error.to_string())?,
                None => return Err(format!("there is no file `{}`", shown.display())),
            };
        let tokens = tokenise(source.text()).map_err(|error| {
            let (name, line) = (source.name(), source.line(error.range.start));
            format!("`{name}` cannot be read at line {line}: {}", error.diagnostic.message)
        })?;
        self.all.push(File::new(path, Arc::new(source), tokens));
        Ok(FileId(self.all.len() - 1))
    }

    /// The text that a span points into.
    pub fn source_of(&self, span: Span) -> &Arc<Source> {
        let name = (self.all.len() > 1).then(|| span.file());
        let file = self.all.iter().find(|file| name.is_some() && file.span_file == name);
        &file.unwrap_or(self.get(MAIN)).source
    }
}

fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}
