//! Gathers the text edits of a whole fix, file by file.

use lrgen_core::{Anchor, Edit, Place};
use lrgen_load::{LoadedGrammar, Source, TextEdit};

use super::body::Body;

/// The edits of one file, in ascending order and without overlaps.
pub type FileEdits<'f> = (&'f Source, Vec<TextEdit>);

/// Works out the text edits for the fixes of one grammar.
pub struct Rewriter<'f> {
    /// The grammar's own text, and then that of each part.
    bodies: Vec<Body<'f>>,
}

impl<'f> Rewriter<'f> {
    /// Returns `None` if the grammar's text has an error.
    pub fn new(loaded: &'f LoadedGrammar) -> Option<Self> {
        let bodies = loaded.bodies().map(|(source, range)| Body::new(loaded, source, range));
        Some(Self { bodies: bodies.collect::<Option<_>>()? })
    }

    /// The edits of each file that a fix changes. Returns `None` if the fix has to be made by hand,
    /// as when it would replace an alternative that has an action.
    pub fn text_edits(&self, fix: &[Edit]) -> Option<Vec<FileEdits<'f>>> {
        let mut files: Vec<FileEdits> = Vec::new();
        for edit in fix {
            for body in self.bodies_for(edit)? {
                let edits = body.carry_out(edit)?;
                match files.iter_mut().find(|(known, _)| std::ptr::eq(*known, body.source)) {
                    Some((_, earlier)) => earlier.extend(edits),
                    None => files.push((body.source, edits)),
                }
            }
        }
        files.retain(|(_, edits)| !edits.is_empty());
        files.first()?;
        files.into_iter().map(|(source, edits)| Some((source, in_order(edits)?))).collect()
    }

    /// The bodies that an edit is about. A rule may have alternatives in several.
    fn bodies_for(&self, edit: &Edit) -> Option<&[Body<'f>]> {
        let place: Place = match *edit {
            Edit::RemoveRule { .. } => return Some(&self.bodies),
            Edit::Declare { at: Anchor::Head, .. } => return Some(&self.bodies[..1]),
            Edit::Declare { at: Anchor::Before(place) | Anchor::After(place), .. }
            | Edit::ReplaceDeclaration { within: place, .. }
            | Edit::ReplaceDirective { name: place, .. }
            | Edit::ReplaceName { name: place, .. }
            | Edit::AddNames { after: place, .. }
            | Edit::Mark { alternative: place, .. }
            | Edit::ReplaceAlternative { alternative: place, .. }
            | Edit::AddAttribute { alternative: place, .. } => place,
        };
        self.bodies.iter().find(|body| body.holds(place)).map(std::slice::from_ref)
    }
}

/// Sorts edits, and joins those that touch. Returns `None` if two of them overlap.
fn in_order(mut edits: Vec<TextEdit>) -> Option<Vec<TextEdit>> {
    // The sort is stable, so insertions at one offset keep the order that the fix gives them.
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    // The expansions of one alternative all ask for the same edit.
    edits.dedup();
    let mut joined: Vec<TextEdit> = Vec::new();
    for edit in edits {
        match joined.last_mut() {
            Some(last) if last.range.end > edit.range.start => return None,
            Some(last) if last.range.end == edit.range.start => {
                last.range.end = edit.range.end;
                last.text += &edit.text;
            }
            _ => joined.push(edit),
        }
    }
    Some(joined)
}
