//! Diagnostics on standard error, with excerpts of their source.

use std::io::Write;
use std::ops::Range;

use annotate_snippets::{
    Annotation, AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet,
};
use lrgen_core::wrap::wrap;
use lrgen_core::{Diagnostic, Place};
use lrgen_load::{Location, Position, Source};

use super::{visible, visible_lines};

/// Labels further than this many lines from the fault get an excerpt of their own.
const NEARBY_LINES: usize = 30;
/// The source bytes that all excerpts together may span; later diagnostics show only a position.
/// Without it, many faults on one huge line would take quadratic time.
const EXCERPT_BUDGET: usize = 8 << 20;

/// Writes one message to standard error. Colour follows the terminal, `NO_COLOR` and
/// `CLICOLOR_FORCE`. A failure is ignored, since there is nowhere left to complain.
fn print(group: Group<'_>, end: &str) {
    let text = Renderer::styled().render(&[group]) + end;
    let mut styled = anstream::AutoStream::new(Vec::new(), anstream::stderr().current_choice());
    _ = styled.write_all(text.as_bytes());
    _ = anstream::stderr().write_all(&styled.into_inner());
}

/// Shows an error that has no place in a source.
pub fn print_error(message: &str, help: Option<&str>) {
    let help = help.map(|help| Level::HELP.message(visible_lines(help)));
    print(Level::ERROR.primary_title(visible(message)).elements(help), "\n");
}

/// Shows the text of a help on its own, under another name than "help".
pub fn print_help(name: &str, text: &str) {
    let title = Level::HELP.with_name(name).secondary_title(visible_lines(&wrap(text)));
    print(Group::with_title(title), "\n\n");
}

/// Shows a remark that is no fault.
pub fn print_note(message: &str) {
    print(Group::with_title(Level::NOTE.secondary_title(visible(message))), "\n");
}

/// Shows diagnostics, each with excerpts of the places that `locate` finds for it.
pub fn print_diagnostics<'d, 's>(
    locate: impl Fn(Place) -> Location<'s>,
    diagnostics: impl IntoIterator<Item = &'d Diagnostic>,
) {
    let mut budget = EXCERPT_BUDGET;
    for diagnostic in diagnostics {
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let title = level.primary_title(visible(&diagnostic.message)).id(diagnostic.code.name());
        let notes =
            diagnostic.notes.iter().map(|note| Level::NOTE.message(visible_lines(&wrap(note))));
        let help =
            diagnostic.help.iter().map(|help| Level::HELP.message(visible_lines(&wrap(help))));
        let excerpts = (clusters(&locate, diagnostic).iter())
            .map(|marks| excerpt(marks, &mut budget))
            .collect::<Vec<_>>();
        print(title.elements(excerpts).elements(notes).elements(help), "\n\n");
    }
}

/// A labelled range of a source.
struct Mark<'a> {
    kind: AnnotationKind,
    source: &'a Source,
    range: Range<usize>,
    label: &'a str,
}

impl Mark<'_> {
    /// Whether one excerpt can show both marks.
    fn is_near(&self, other: &Self) -> bool {
        let line = |mark: &Self| mark.source.line(mark.range.start);
        std::ptr::eq(self.source, other.source) && line(self).abs_diff(line(other)) <= NEARBY_LINES
    }
}

/// The diagnostic's marks, sorted into excerpts. The fault itself comes first.
fn clusters<'a, 's: 'a>(
    locate: impl Fn(Place) -> Location<'s>,
    diagnostic: &'a Diagnostic,
) -> Vec<Vec<Mark<'a>>> {
    let mark = |kind, place, label| {
        let location = locate(place);
        Mark { kind, source: location.source(), range: location.range(), label }
    };
    let fault = mark(AnnotationKind::Primary, diagnostic.place, &diagnostic.label);
    let mut clusters = vec![vec![fault]];
    for related in &diagnostic.related {
        let mark = mark(AnnotationKind::Context, related.place, &related.text);
        match clusters.iter_mut().find(|cluster| cluster[0].is_near(&mark)) {
            Some(cluster) => cluster.push(mark),
            None => clusters.push(vec![mark]),
        }
    }
    clusters
}

/// The lines that hold the marks, or only their position once the `budget` of bytes is spent.
fn excerpt<'a>(marks: &[Mark<'a>], budget: &mut usize) -> Element<'a> {
    let source = marks[0].source;
    let hull = |a: Range<usize>, b: &Mark| a.start.min(b.range.start)..a.end.max(b.range.end);
    let lines = source.whole_lines(marks.iter().fold(marks[0].range.clone(), hull));
    let Some(left) = budget.checked_sub(lines.len()) else {
        let Position { line, column } = source.position(marks[0].range.start);
        return Origin::path(visible(source.name())).line(line).char_column(column).into();
    };
    *budget = left;
    // The renderer replaces the other hidden characters. Each stand-in has as many bytes as what
    // it stands for, so the ranges hold.
    let text = source.text()[lines.clone()]
        .replace(|c| matches!(c, '\u{80}'..='\u{9f}'), "¿")
        .replace(['\u{2028}', '\u{2029}'], "\u{fffd}");
    let annotation = |mark: &Mark<'a>| -> Annotation<'a> {
        let range = mark.range.start - lines.start..mark.range.end - lines.start;
        mark.kind.span(range).label((!mark.label.is_empty()).then(|| visible(mark.label)))
    };
    Snippet::source(text)
        .path(visible(source.name()))
        .line_start(source.line(lines.start))
        .annotations(marks.iter().map(annotation))
        .into()
}
