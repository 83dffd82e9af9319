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

use std::ops::Range;

use lrgen_core::Code;
use lrgen_load::{Format, GrammarFile, Source, TextEdit, invocations, tokens};
use proc_macro2::Group;

use crate::notation::{Atoms, Notation, statements};
use writer::Writer;

/// The errors that leave a grammar's shape in doubt. An action in the plain notation is misplaced,
/// and would be taken for terminals.
const UNREADABLE: [Code; 3] = [Code::Syntax, Code::Misplaced, Code::TooLarge];

/// Why a file is not laid out.
#[derive(Debug)]
pub enum Unreadable {
    /// It is not in the notation, or the diagnostics of its grammars tell what is wrong.
    Errors,
    /// A part has something that is neither a rule nor a declaration, and that starts at this token.
    Statement(Range<usize>),
}

/// The file with its grammars and parts laid out. A Rust file without any comes back as it is, and
/// so does a grammar that uses the metavariables of a `macro_rules!`.
///
/// # Errors
/// If the ends of statements are in doubt. Unknown names, conflicts and the like do not matter.
pub fn format(file: &GrammarFile) -> Result<Source, Unreadable> {
    let (source, text) = (file.source(), file.source().text());
    let tokens = tokens::tokenise(text)
        .ok()
        .filter(|_| matches!(file.format(), Format::Rust | Format::Notation))
        .ok_or(Unreadable::Errors)?;
    let calls = invocations::find(&tokens).into_iter().filter(|call| !call.is_template);
    let mut bodies: Vec<(Group, bool)> = calls.map(|call| (call.body, false)).collect();
    let has_grammar = file.format() == Format::Notation || !bodies.is_empty();
    let mut diagnostics = file.grammars().iter().flat_map(|loaded| loaded.text_diagnostics());
    if has_grammar && diagnostics.any(|found| found.is_error() && UNREADABLE.contains(&found.code))
    {
        return Err(Unreadable::Errors);
    }
    if file.format() == Format::Notation {
        let mut writer = Writer::for_file(text);
        layout::grammar(
            &mut writer,
            &Atoms::new(text, tokens.clone(), Notation::of(&tokens, false)),
        );
        return Ok(source.edited(&writer.finish(text.len())));
    }

    bodies.extend(invocations::find_parts(&tokens).into_iter().map(|body| (body, true)));
    bodies.sort_by_key(|(body, _)| body.span().byte_range().start);
    let (mut edits, mut done) = (Vec::new(), 0);
    for (body, is_part) in bodies {
        let brackets = body.span().byte_range();
        // A grammar in another's action is Rust to that one, and is only indented.
        if brackets.start < done {
            continue;
        }
        let atoms = Atoms::new(text, body.stream(), Notation::of(&body.stream(), is_part));
        if let Some(faulty) = statements(&atoms).iter().find(|it| is_part && !it.is_well_formed()) {
            return Err(Unreadable::Statement(faulty.atoms[0].range.clone()));
        }
        let mut writer =
            Writer::for_call(text, indentation(source, &edits, brackets.start), brackets.start + 1);
        layout::grammar(&mut writer, &atoms);
        edits.extend(writer.finish(brackets.end - 1));
        done = brackets.end;
    }
    Ok(source.edited(&edits))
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
