//! The grammar file that a command is given, and the grammars in it that `--grammar` selects.

use std::fs::File;
use std::io;
use std::path::Path;

use lrgen_core::{Diagnostic, Grammar};
use lrgen_load::{Format, GrammarFile, LoadedGrammar, Options, Source, read_limited};

use crate::arguments::GrammarChoice;
use crate::console::{print_diagnostics, print_note};
use crate::failure::Failure;

/// The name and the bytes of a file, or of standard input for `-`.
pub fn read_input(path: &Path) -> Result<(String, Vec<u8>), Failure> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "<stdin>".to_owned() } else { path.display().to_string() };
    let bytes =
        if is_stdin { read_limited(io::stdin()) } else { File::open(path).and_then(read_limited) };
    let bytes = bytes.map_err(|error| Failure::usage(format!("cannot read `{name}`: {error}")))?;
    Ok((name, bytes))
}

/// Reads and decodes a grammar's file, or standard input for `-`.
pub fn read_source(path: &Path) -> Result<Source, Failure> {
    let (name, bytes) = read_input(path)?;
    Ok(Source::from_reader(name, &bytes[..])?)
}

/// Reads the file that `--lexer` names for a grammar of this format.
pub fn read_lexer(
    path: Option<&Path>,
    grammar: &Source,
    format: Format,
) -> Result<Option<Source>, Failure> {
    if path.is_some() && format != Format::Yacc {
        let message = format!("`--lexer` is for a Yacc file, and `{}` is none", grammar.name());
        return Err(Failure::usage_with_help(
            message,
            "other grammars declare their lexer themselves",
        ));
    }
    path.map(read_source).transpose()
}

/// A loaded file, and the user's choice among its grammars.
pub struct Input {
    pub file: GrammarFile,
    /// The index of the grammar that `--grammar` names.
    chosen: Option<usize>,
}

impl Input {
    pub fn open(choice: &GrammarChoice) -> Result<Self, Failure> {
        let source = read_source(&choice.path)?;
        let format = Format::of(&choice.path, source.text());
        let lexer = read_lexer(choice.lexer.as_deref(), &source, format)?;
        let options = lexer.into_iter().fold(choice.options(), Options::lexer);
        let file = GrammarFile::with_options(source, format, options);
        file.notes().iter().for_each(|note| print_note(note));
        let chosen = choice.grammar.as_ref().map(|wanted| choose(&file, wanted)).transpose()?;
        Ok(Self { file, chosen })
    }

    /// The grammars that the user asked for. There is at least one.
    pub fn grammars(&self) -> &[LoadedGrammar] {
        let all = self.file.grammars();
        self.chosen.map_or(all, |index| &all[index..=index])
    }

    /// The one grammar of a command that cannot do several.
    pub fn only(&self) -> Result<(&LoadedGrammar, &Grammar), Failure> {
        let [loaded] = self.grammars() else {
            let (name, count) = (self.file.source().name(), self.grammars().len());
            let message = format!("`{name}` holds {count} grammars");
            return Err(Failure::usage_with_help(message, menu(&self.file)));
        };
        Ok((loaded, grammar_or_errors(loaded)?))
    }

    /// What results call a grammar: `grammar.y`, or `parser.rs:12 (calc::Expr)` for a macro call.
    pub fn title(&self, loaded: &LoadedGrammar) -> String {
        let file = self.file.source().name();
        match (loaded.line(), loaded.name()) {
            (None, _) => file.to_owned(),
            (Some(line), None) => format!("{file}:{line}"),
            (Some(line), Some(name)) => format!("{file}:{line} ({name})"),
        }
    }
}

/// Returns the grammar, or else shows its errors. Its warnings are left to `check`.
pub fn grammar_or_errors(loaded: &LoadedGrammar) -> Result<&Grammar, Failure> {
    let errors = loaded.text_diagnostics().iter().filter(|diagnostic| diagnostic.is_error());
    loaded.grammar().ok_or_else(|| fault(loaded, errors))
}

/// Shows errors about a grammar, and returns the failure that goes with them.
pub fn fault<'d>(
    loaded: &LoadedGrammar,
    errors: impl IntoIterator<Item = &'d Diagnostic>,
) -> Failure {
    print_diagnostics(|place| loaded.locate(place), errors);
    Failure::Fault
}

/// The index of the one grammar that answers to `wanted`.
fn choose(file: &GrammarFile, wanted: &str) -> Result<usize, Failure> {
    let (all, name) = (file.grammars(), file.source().name());
    let matching: Vec<usize> = (0..all.len()).filter(|&i| all[i].answers_to(wanted)).collect();
    let message = match matching[..] {
        [only] => return Ok(only),
        // Its errors say more than a complaint about a name that could not be read.
        [] if all.len() == 1 && all[0].grammar().is_none() => return Ok(0),
        [] => format!("`{name}` has no grammar `{wanted}`"),
        _ => format!("`{name}` has {} grammars that match `{wanted}`", matching.len()),
    };
    Err(Failure::usage_with_help(message, menu(file)))
}

/// The help that lists a file's grammars.
fn menu(file: &GrammarFile) -> String {
    let mut menu = "choose one with `--grammar`, by number or by name:".to_owned();
    for loaded in file.grammars() {
        let name = loaded.name().unwrap_or_else(|| "(has errors)".to_owned());
        menu += &format!("\n  {}  {name}", loaded.number());
        menu.extend(loaded.line().map(|line| format!(", line {line}")));
    }
    menu
}
