//! Finds the words that a pattern spells out, such as `true` and `false` in `(?i)true|false`.

use regex_syntax::ast::{Ast, RepetitionKind};

use super::syntax::{BEFORE, NOT_BEFORE, group_name};

/// A pattern with more words than this is not taken for a keyword.
const MOST_WORDS: usize = 16;

/// The words of a pattern as they are written. It has none if it has a class or a loop.
pub fn spellings(ast: &Ast) -> Vec<String> {
    words(ast).unwrap_or_default()
}

fn words(ast: &Ast) -> Option<Vec<String>> {
    let nothing = || vec![String::new()];
    let words = match ast {
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => nothing(),
        // Beyond ASCII, an escape may stand for a byte or a character.
        Ast::Literal(literal) if literal.byte().is_some_and(|byte| !byte.is_ascii()) => {
            return None;
        }
        Ast::Literal(literal) => vec![literal.c.to_string()],
        Ast::Group(group) if matches!(group_name(group), Some(BEFORE | NOT_BEFORE)) => nothing(),
        Ast::Group(group) => words(&group.ast)?,
        Ast::Repetition(repetition) if repetition.op.kind == RepetitionKind::ZeroOrOne => {
            [nothing(), words(&repetition.ast)?].concat()
        }
        Ast::Alternation(all) => all.asts.iter().map(words).collect::<Option<Vec<_>>>()?.concat(),
        Ast::Concat(concat) => concat.asts.iter().try_fold(nothing(), append)?,
        _ => return None,
    };
    (words.len() <= MOST_WORDS).then_some(words)
}

/// Each of `starts`, followed by each word of `ast`.
fn append(mut starts: Vec<String>, ast: &Ast) -> Option<Vec<String>> {
    let ends = words(ast)?;
    if let ([start], [end]) = (starts.as_mut_slice(), ends.as_slice()) {
        start.push_str(end);
        return Some(starts);
    }
    let joined =
        starts.iter().flat_map(|start| ends.iter().map(move |end| format!("{start}{end}")));
    (starts.len() * ends.len() <= MOST_WORDS).then(|| joined.collect())
}
