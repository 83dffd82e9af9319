//! A file, and the grammars that are found in it.

use std::path::Path;
use std::sync::Arc;
use std::{panic, thread};

use lrgen_core::{Code, Diagnostic, Grammar, Place};
use proc_macro2::TokenStream;

use crate::error::ReadError;
use crate::format::Format;
use crate::loaded::LoadedGrammar;
use crate::options::Options;
use crate::parts::Files;
use crate::source::Source;
use crate::{invocations, tokens};

/// The stack of the thread that reads tokens, which is enough for the deepest nesting allowed.
const STACK_BYTES: usize = 16 << 20;

/// A file with the grammars in it.
#[derive(Debug)]
pub struct GrammarFile {
    source: Arc<Source>,
    format: Format,
    options: Options,
    grammars: Vec<LoadedGrammar>,
    notes: Vec<String>,
}

impl GrammarFile {
    /// Reads a file from the disk, in the format that [`Format::of`] gives it.
    ///
    /// # Errors
    /// If the file cannot be read as text. Mistakes in its grammars are no failure: see
    /// [`LoadedGrammar::check`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let source = Source::open(&path)?;
        let format = Format::of(path.as_ref(), source.text());
        Ok(Self::new(source, format))
    }

    /// Reads the grammars of a text. If one has `%include`, the source's name is taken for its path.
    pub fn new(source: Source, format: Format) -> Self {
        Self::with_options(source, format, Options::default())
    }

    /// Reads the grammars of a text under the given `cfg` options.
    pub fn with_options(source: Source, format: Format, options: Options) -> Self {
        let source = Arc::new(source);
        let (grammars, mut notes) = match format {
            Format::Yacc => (vec![LoadedGrammar::from_yacc(&source, &options)], Vec::new()),
            Format::Lalrpop => (vec![LoadedGrammar::from_lalrpop(&source, &options)], Vec::new()),
            _ => on_own_thread(|| read_tokens(&source, format, &options)),
        };
        let readable = grammars.iter().filter_map(LoadedGrammar::grammar);
        notes.extend(readable.filter_map(|grammar| latin1_note(&source, grammar)));
        Self { source, format, options, grammars, notes }
    }

    /// The file's name and text.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The format that it was read in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The grammars, in the order of the text. There is at least one: a file that has none, or
    /// that is not made of Rust's tokens, gives one whose only diagnostic says so.
    pub fn grammars(&self) -> &[LoadedGrammar] {
        &self.grammars
    }

    /// Sentences for the user about what was skipped or guessed, which is no fault of a grammar.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The file's own source, and then those of the parts that its grammars include, each once.
    pub fn sources(&self) -> Vec<&Source> {
        let mut sources = vec![self.source()];
        for (source, _) in self.grammars.iter().flat_map(LoadedGrammar::bodies) {
            if sources.iter().all(|known| known.name() != source.name()) {
                sources.push(source);
            }
        }
        sources
    }

    /// Reads the file again, with new versions of some of its [sources](Self::sources).
    #[doc(hidden)]
    pub fn with_changes(&self, changed: impl IntoIterator<Item = Source>) -> Self {
        let (mut own, mut options) = (self.source().clone(), self.options.clone());
        for source in changed {
            if source.name() == own.name() {
                own = source
            } else {
                options = options.buffer(source)
            }
        }
        Self::with_options(own, self.format, options)
    }
}

/// Runs `work` on a new thread, where the system has threads. proc-macro2 keeps every text that it
/// has tokenised until its thread ends, so an editor that loads a file at each keystroke would
/// otherwise grow without end.
fn on_own_thread<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload)),
            Err(_) => work(),
        }
    })
}

/// The grammars of a file that is made of Rust's tokens, and the notes on it.
fn read_tokens(
    source: &Arc<Source>,
    format: Format,
    options: &Options,
) -> (Vec<LoadedGrammar>, Vec<String>) {
    let tokens = match tokens::tokenise(source.text()) {
        Ok(tokens) => tokens,
        Err(error) => {
            return (
                vec![LoadedGrammar::failed(source, *error.diagnostic, error.range)],
                Vec::new(),
            );
        }
    };
    let mut files = Files::new(source, tokens.clone(), options);
    match format {
        Format::Rust => read_calls(source, &tokens, &mut files),
        _ => (vec![LoadedGrammar::from_notation(source, tokens, &mut files)], Vec::new()),
    }
}

fn read_calls(
    source: &Arc<Source>,
    tokens: &TokenStream,
    files: &mut Files,
) -> (Vec<LoadedGrammar>, Vec<String>) {
    let (mut grammars, mut notes) = (Vec::new(), Vec::new());
    let mut missing = ("this file has no `lalr_grammar!` call", 0..0);
    for call in invocations::find(tokens) {
        if call.is_template {
            let (name, line) = (source.name(), source.line(call.range.start));
            notes.push(format!(
                "{name}:{line}: skipped a grammar that uses the metavariables of a `macro_rules!`"
            ));
            missing =
                ("this file has no grammar that can be read without expanding it", call.range);
        } else {
            grammars.push(LoadedGrammar::from_call(source, call, grammars.len() + 1, files));
        }
    }
    if grammars.is_empty() {
        let help = match invocations::find_parts(tokens).is_empty() {
            true => "a file that holds the notation alone has the extension `.lrgen`",
            false => "a part is read with its grammar: name the file that has the `%include`",
        };
        let error = Diagnostic::error(Code::Syntax, missing.0, Place::default()).with_help(help);
        grammars.push(LoadedGrammar::failed(source, error, missing.1));
    }
    (grammars, notes)
}

/// A note if a symbol's name was guessed from bytes that are not UTF-8. In comments and code, such
/// bytes do no harm.
fn latin1_note(source: &Source, grammar: &Grammar) -> Option<String> {
    let terminals = grammar.terminals().map(|terminal| grammar.spelling(terminal));
    let mut names = terminals.chain(grammar.nonterminals().map(|symbol| grammar.name(symbol)));
    let name = names.find(|name| name.contains(|c| source.has_as_latin1(c)))?;
    Some(format!("{} is not UTF-8, so the name `{name}` was read as Latin-1", source.name()))
}
