//! Makes the edits of a fix in the text that [`builder`](super::builder) reads.

use lrgen_core::{Algorithm, Anchor, Edit, Place};

use super::{FIRST_NAME, builder};

/// A precedence line, whose names have their places, or none if they are new.
struct Line {
    directive: String,
    names: Vec<(String, Option<Place>)>,
}

/// The edited text, and the algorithm that the edits ask for.
pub fn apply(text: &str, edits: &[Edit]) -> (String, Option<Algorithm>) {
    // For each alternative, its left side and the bodies that stand in its place.
    let (mut lines, mut rules) = (Vec::new(), Vec::<(&str, Vec<String>)>::new());
    let mut places = (FIRST_NAME..).map(Place::new);
    for statement in text.split(';') {
        match &statement.split_whitespace().collect::<Vec<_>>()[..] {
            [] => {}
            [lhs, "->", bodies @ ..] => {
                rules.extend(
                    bodies.split(|&word| word == "|").map(|body| (*lhs, vec![body.join(" ")])),
                );
            }
            [directive, names @ ..] => lines.push(Line {
                directive: directive.to_string(),
                names: names.iter().map(|name| (name.to_string(), places.next())).collect(),
            }),
        }
    }
    let find = |lines: &[Line], place: &Place| {
        let position = |line: &Line| line.names.iter().position(|name| name.1 == Some(*place));
        lines.iter().enumerate().find_map(|(i, line)| Some((i, position(line)?))).unwrap()
    };
    // The reader of the tests has no quotes.
    let bare = |text: &str| text.replace(['"', ';'], "");
    let (mut algorithm, mut added_after) = (None, 0);
    for edit in edits {
        match edit {
            Edit::Declare { text, .. } if text.starts_with("%algorithm") => {
                algorithm = Algorithm::from_name(&bare(text)["%algorithm ".len()..]);
            }
            Edit::Declare { at, text } => {
                let index = match at {
                    Anchor::Head => lines.len(),
                    Anchor::Before(place) => find(&lines, place).0,
                    Anchor::After(place) => {
                        added_after += 1;
                        find(&lines, place).0 + added_after
                    }
                };
                lines.insert(index, Line { directive: bare(text), names: Vec::new() });
            }
            Edit::ReplaceDirective { name, text } => {
                let line = find(&lines, name).0;
                lines[line].directive = text.clone();
            }
            Edit::AddNames { after, text } => {
                let line = find(&lines, after).0;
                lines[line].names.push((bare(text), None));
            }
            Edit::ReplaceName { name, text } => {
                let (line, name) = find(&lines, name);
                lines[line].names[name].0 = text.clone();
            }
            Edit::Mark { alternative, text } => {
                rules[alternative.index() - 1].1[0] += &format!(" {}", bare(text));
            }
            Edit::ReplaceAlternative { alternative, texts } => {
                rules[alternative.index() - 1].1 = texts.clone();
            }
            Edit::RemoveRule { alternatives, .. } => {
                alternatives
                    .iter()
                    .for_each(|alternative| rules[alternative.index() - 1].1.clear());
            }
            other => panic!("the plain notation has no use for {other:?}"),
        }
    }

    // A first alternative that derives nothing keeps the start symbol, and is dropped. So are the
    // uses of a removed rule in alternatives that were useless already.
    let mut rewritten = format!("{} -> Void; Void -> Void; ", rules[0].0);
    for rule in &builder(text).nonterminals {
        rewritten += &format!("{} -> Void; ", rule.name);
    }
    for Line { directive, names } in lines {
        let names: Vec<String> = names.into_iter().map(|name| name.0).collect();
        rewritten += &format!("{directive} {}; ", names.join(" "));
    }
    for (lhs, bodies) in rules {
        bodies.iter().for_each(|body| rewritten += &format!("{lhs} -> {body}; "));
    }
    (rewritten, algorithm)
}
