//! Checks the patterns of `%lexer`, so that `lrgen check` finds what `logos` would refuse, and the
//! error stands on the pattern.

use lrgen_core::{Diagnostic, Place};

/// Without the feature, `%lexer` itself is the error.
#[cfg(not(feature = "lexer"))]
pub fn check(_: &str, _: Place) -> Result<(), Box<Diagnostic>> {
    Ok(())
}

#[cfg(not(feature = "lexer"))]
pub fn shadowed(_: &[String]) -> Vec<usize> {
    Vec::new()
}

#[cfg(feature = "lexer")]
pub use super::shadowing::shadowed;

#[cfg(feature = "lexer")]
pub fn check(pattern: &str, place: Place) -> Result<(), Box<Diagnostic>> {
    let error = |message: &str| Diagnostic::error(lrgen_core::Code::Pattern, message, place);
    let hir = regex_syntax::parse(pattern).map_err(|fault| {
        let reason = match &fault {
            regex_syntax::Error::Parse(fault) => fault.kind().to_string(),
            regex_syntax::Error::Translate(fault) => fault.kind().to_string(),
            _ => fault.to_string(),
        };
        error(&format!("invalid regular expression: {reason}"))
    })?;
    let properties = hir.properties();
    let fault = if properties.minimum_len() == Some(0) {
        error("this pattern matches the empty string").with_help(
            "a token needs at least one character; `+` may be meant in place of `*` or `?`",
        )
    } else if properties.minimum_len().is_none() {
        error("this pattern matches nothing")
    } else if !properties.look_set_prefix_any().is_empty()
        || properties.look_set().contains_word_unicode()
    {
        error("a lexer cannot test this anchor or word boundary").with_help(
            "leave it out: a pattern starts where the last token ended, and the longest match wins",
        )
    } else if has_lazy_repetition(&hir) {
        error("a lexer takes the longest match, so it cannot repeat lazily").with_help(
            "exclude the closing text instead: `\"[^\"]*\"` for a string, and\n\
             `/\\*([^*]|\\*+[^*/])*\\*+/` for a block comment",
        )
    } else if pattern.contains('{') && super::shadowing::automaton(&[hir]).is_none() {
        // `logos` sets no limit, and counted repetition can make an automaton of any size.
        error("this pattern needs too large an automaton")
            .with_help("match more loosely, with `+` or `*`, and check the length in an action")
    } else {
        return Ok(());
    };
    Err(fault.into())
}

/// `logos` would read `.*?` as `.*`. The parser of patterns bounds their depth.
#[cfg(feature = "lexer")]
fn has_lazy_repetition(hir: &regex_syntax::hir::Hir) -> bool {
    matches!(hir.kind(), regex_syntax::hir::HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(has_lazy_repetition)
}
