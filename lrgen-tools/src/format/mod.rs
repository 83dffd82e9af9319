//! Lays out the notation as the manual does.
//!
//! The formatter never writes a token or a comment. It only decides on the white space between
//! them, and returns edits of that white space, so nothing else can change.
//!
//! 1. `notation` divides the tokens into statements and alternatives.
//! 2. `words` groups the atoms that have no space between them.
//! 3. `layout` decides where lines break and how far they are indented.
//! 4. `writer` turns those decisions into edits, and places the comments that it finds on its way.

mod comments;
mod layout;
mod words;
mod writer;

use lrgen_core::Code;
use lrgen_load::{Format, GrammarFile, Source, TextEdit, invocations, tokens};

use crate::notation::Atoms;
use writer::Writer;

/// The errors that leave a grammar's shape in doubt. An action in the plain notation is misplaced,
/// and would be taken for terminals.
const UNREADABLE: [Code; 3] = [Code::Syntax, Code::Misplaced, Code::TooLarge];

/// The file with its grammars laid out. A Rust file without a grammar comes back as it is, and so
/// does a grammar that uses the metavariables of a `macro_rules!`.
///
/// Returns `None` for a Yacc file, and for a file with a syntax error, where the ends of statements
/// are in doubt. Other errors, such as an unknown name or a conflict, do not matter.
pub fn format(file: &GrammarFile) -> Option<Source> {
    let (source, text) = (file.source(), file.source().text());
    let tokens = tokens::tokenise(text).ok().filter(|_| file.format() != Format::Yacc)?;
    let mut calls = invocations::find(&tokens);
    calls.retain(|call| !call.is_template);
    if file.format() == Format::Rust && calls.is_empty() {
        return Some(source.clone());
    }
    let mut diagnostics = file.grammars().iter().flat_map(|loaded| loaded.text_diagnostics());
    if diagnostics.any(|diagnostic| diagnostic.is_error() && UNREADABLE.contains(&diagnostic.code))
    {
        return None;
    }

    let mut edits: Vec<TextEdit> = Vec::new();
    if file.format() == Format::Notation {
        let mut writer = Writer::for_file(text);
        layout::grammar(&mut writer, &Atoms::new(text, tokens));
        edits = writer.finish(text.len());
    } else {
        for call in calls {
            let brackets = call.body.span().byte_range();
            let mut writer = Writer::for_call(
                text,
                indentation(source, &edits, call.range.start),
                brackets.start + 1,
            );
            layout::grammar(&mut writer, &Atoms::new(text, call.body.stream()));
            edits.extend(writer.finish(brackets.end - 1));
        }
    }
    Some(source.edited(&edits))
}

/// The white space that starts the line of `offset`, once `edits` have been made before it.
fn indentation(source: &Source, edits: &[TextEdit], offset: usize) -> String {
    let line = source.whole_lines(offset..offset);
    // If an earlier call ends on this line, its closing bracket is what will start the line.
    let moved = edits.iter().rev().take_while(|edit| edit.range.end >= line.start);
    let start = moved.filter_map(|edit| Some(edit.text.rsplit_once('\n')?.1)).next();
    let start = start.unwrap_or(&source.text()[line]);
    start[..start.len() - start.trim_start_matches([' ', '\t']).len()].to_owned()
}
