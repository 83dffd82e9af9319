//! Diagnostics on standard error, with excerpts of their source.

use std::io::Write;
use std::ops::Range;

use annotate_snippets::{
    Annotation, AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet,
};
use lrgen_core::{Diagnostic, Place};

use super::{visible, visible_lines};
use crate::input::Source;

/// Labels further than this many lines from the fault get an excerpt of their own.
const NEARBY_LINES: usize = 30;
/// The source bytes that all excerpts together may span; later diagnostics show only a position.
/// Without it, many faults on one huge line would take quadratic time.
const EXCERPT_BUDGET: usize = 8 << 20;

/// Colour follows the terminal, `NO_COLOR` and `CLICOLOR_FORCE`. If standard error is closed,
/// there is nowhere left to complain.
fn print(group: Group<'_>, end: &str) {
    let text = Renderer::styled().render(&[group]) + end;
    let mut styled = anstream::AutoStream::new(Vec::new(), anstream::stderr().current_choice());
    _ = styled.write_all(text.as_bytes());
    _ = anstream::stderr().write_all(&styled.into_inner());
}

/// `error` or `warning`.
pub fn severity(diagnostic: &Diagnostic) -> &'static str {
    if diagnostic.is_error() { "error" } else { "warning" }
}

/// An error that has no place in a source.
pub fn print_error(message: &str, help: Option<&str>) {
    let help = help.map(|help| Level::HELP.message(visible_lines(help)));
    print(Level::ERROR.primary_title(visible(message)).elements(help), "\n");
}

pub fn print_note(message: &str) {
    print(Group::with_title(Level::NOTE.secondary_title(visible(message))), "\n");
}

pub fn print_diagnostics<'d>(
    source: &Source,
    locate: impl Fn(Place) -> Range<usize>,
    diagnostics: impl IntoIterator<Item = &'d Diagnostic>,
) {
    let mut budget = EXCERPT_BUDGET;
    for diagnostic in diagnostics {
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let title = level.primary_title(visible(&diagnostic.message)).id(diagnostic.code.name());
        let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(visible_lines(note)));
        let help = diagnostic.help.iter().map(|help| Level::HELP.message(visible_lines(help)));
        let excerpts = (clusters(source, &locate, diagnostic).iter())
            .map(|marks| excerpt(source, marks, &mut budget))
            .collect::<Vec<_>>();
        print(title.elements(excerpts).elements(notes).elements(help), "\n\n");
    }
}

/// A labelled range of the source.
struct Mark<'d> {
    kind: AnnotationKind,
    range: Range<usize>,
    label: &'d str,
}

/// The diagnostic's marks, sorted into excerpts. The fault itself comes first.
fn clusters<'d>(
    source: &Source,
    locate: impl Fn(Place) -> Range<usize>,
    diagnostic: &'d Diagnostic,
) -> Vec<Vec<Mark<'d>>> {
    let mark = |kind, place, label| Mark { kind, range: source.clamp(locate(place)), label };
    let line = |mark: &Mark| source.line(mark.range.start);
    let fault = mark(AnnotationKind::Primary, diagnostic.place, &diagnostic.label);
    let mut clusters = vec![vec![fault]];
    for related in &diagnostic.related {
        let mark = mark(AnnotationKind::Context, related.place, &related.text);
        match clusters.iter_mut().find(|c| line(&c[0]).abs_diff(line(&mark)) <= NEARBY_LINES) {
            Some(cluster) => cluster.push(mark),
            None => clusters.push(vec![mark]),
        }
    }
    clusters
}

fn excerpt<'a>(source: &'a Source, marks: &[Mark<'a>], budget: &mut usize) -> Element<'a> {
    let hull = |a: Range<usize>, b: &Mark| a.start.min(b.range.start)..a.end.max(b.range.end);
    let lines = source.whole_lines(marks.iter().fold(marks[0].range.clone(), hull));
    let Some(left) = budget.checked_sub(lines.len()) else {
        let (line, column) = source.position(marks[0].range.start);
        return Origin::path(visible(&source.name)).line(line).char_column(column).into();
    };
    *budget = left;
    // The renderer replaces the other hidden characters. Each stand-in has as many bytes as what
    // it stands for, so the ranges hold.
    let text = source.text[lines.clone()]
        .replace(|c| matches!(c, '\u{80}'..='\u{9f}'), "¿")
        .replace(['\u{2028}', '\u{2029}'], "\u{fffd}");
    let annotation = |mark: &Mark<'a>| -> Annotation<'a> {
        let range = mark.range.start - lines.start..mark.range.end - lines.start;
        mark.kind.span(range).label((!mark.label.is_empty()).then(|| visible(mark.label)))
    };
    Snippet::source(text)
        .path(visible(&source.name))
        .line_start(source.line(lines.start))
        .annotations(marks.iter().map(annotation))
        .into()
}
