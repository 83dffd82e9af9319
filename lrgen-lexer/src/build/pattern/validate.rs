//! Refuses the regular expressions that make no sense in a lexer.

use lrgen_core::Code;

use super::syntax::Fault;
use crate::build::expression::{Alternative, Assertion, Expression};

/// Checks the top-level alternatives of a pattern.
pub fn validate(expressions: Vec<Expression>) -> Result<Vec<Alternative>, Fault> {
    if !expressions.iter().any(Expression::can_match) {
        return Err(Fault::new(Code::Pattern, "this pattern matches nothing"));
    }
    expressions.into_iter().map(alternative).collect()
}

fn alternative(expression: Expression) -> Result<Alternative, Fault> {
    let is_lazy =
        expression.contains(&|part| matches!(part, Expression::Repetition { is_lazy: true, .. }));
    let (message, help) = if expression.can_be_empty() {
        (
            "this pattern matches the empty string",
            "a token needs at least one character; `+` may be meant in place of `*` or `?`",
        )
    } else if starts_by_looking_behind(&expression) {
        (
            "a lexer cannot test an anchor or word boundary at the start of a token",
            "leave it out, since a pattern starts where the last token ended; to test that token,\n\
             write `after(…)` or `not_after(…)`",
        )
    } else if !has_lookaheads_only_at_end(&expression) {
        (
            "a lookahead can stand only at the end of a pattern",
            "within a pattern, leave the character out of the class that comes next",
        )
    } else if is_lazy && expression.contains(&is_lazy_and_counted) {
        ("only `*?` and `+?` can repeat lazily in a lexer", "leave out the last `?`")
    } else if is_lazy && ends_greedily(&expression) {
        (
            "this pattern ends at its shortest match, so its last repetition cannot be greedy",
            "a lazy `*?` or `+?` applies to its whole alternative; in its place, exclude the\n\
             closing text, as in `\"[^\"]*\"`",
        )
    } else {
        return Ok(Alternative { expression, is_lazy });
    };
    Err(Fault::new(Code::Pattern, message).with_help(help))
}

fn starts_by_looking_behind(expression: &Expression) -> bool {
    match expression {
        Expression::Assertion(assertion) => assertion.looks_behind(),
        Expression::Sequence(parts) => {
            let skippable = parts.iter().take_while(|part| part.can_be_empty()).count();
            parts.iter().take(skippable + 1).any(starts_by_looking_behind)
        }
        _ => expression.parts().iter().any(starts_by_looking_behind),
    }
}

fn reads(expression: &Expression) -> bool {
    expression.contains(&|part| matches!(part, Expression::Character(_)))
}

fn has_lookahead(expression: &Expression) -> bool {
    expression.contains(&|part| {
        matches!(part, Expression::Assertion(Assertion::Before(_) | Assertion::NotBefore(_)))
    })
}

fn has_lookaheads_only_at_end(expression: &Expression) -> bool {
    match expression {
        Expression::Sequence(parts) => {
            let (before, last) = parts.split_at(parts.iter().rposition(reads).unwrap_or(0));
            !before.iter().any(has_lookahead) && last.iter().all(has_lookaheads_only_at_end)
        }
        Expression::Repetition { body, max, .. } if *max != Some(1) => !has_lookahead(body),
        _ => expression.parts().iter().all(has_lookaheads_only_at_end),
    }
}

fn is_lazy_and_counted(expression: &Expression) -> bool {
    matches!(expression, Expression::Repetition { is_lazy: true, min, max, .. }
        if *min > 1 || max.is_some())
}

fn ends_greedily(expression: &Expression) -> bool {
    match expression {
        Expression::Repetition { is_lazy: false, min, max, .. } if Some(*min) != *max => true,
        Expression::Sequence(parts) => {
            parts.iter().rfind(|part| reads(part)).is_some_and(ends_greedily)
        }
        _ => expression.parts().iter().any(ends_greedily),
    }
}
