//! Reads the patterns of a lexer.

mod defines;
mod spellings;
mod syntax;
mod translate;
mod validate;

use lrgen_core::{Code, Diagnostic};

use super::expression::{Alternative, EntryPattern, Expression, Sets};
use crate::{Description, Pattern};
use defines::Defines;
use syntax::Fault;
use translate::Translator;

/// The patterns of a lexer.
pub struct Patterns {
    /// By entry. With layout, one more matches a line break.
    pub entries: Vec<EntryPattern>,
    pub sets: Sets,
}

/// Reads all patterns, or gives the mistakes in them.
pub fn read(description: &Description) -> Result<Patterns, Vec<Diagnostic>> {
    let mut translator = Translator::new(description.reads_bytes);
    let (defines, mut errors) = Defines::new(&description.defines, &mut translator);
    let mut entries = Vec::new();
    for entry in &description.entries {
        let pattern = match &entry.pattern {
            Pattern::Literal(text) => literal(text, description.ignores_case, &mut translator),
            Pattern::Nested { close, .. } if close.is_empty() => Err(empty_literal()),
            Pattern::Nested { open, .. } => literal(open, false, &mut translator),
            Pattern::Regex(source) => regex(source, &defines, &mut translator),
        };
        match pattern {
            Ok(pattern) => entries.push(pattern),
            Err(fault) => errors.extend(fault.at(entry.place)),
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    if description.layout.is_some() {
        let breaks = ["\n", "\r\n", "\r"].map(|text| translator.literal(text, false));
        entries.push(greedy(Expression::Choice(breaks.into()), Vec::new()));
    }
    Ok(Patterns { entries, sets: translator.sets })
}

fn greedy(expression: Expression, spellings: Vec<String>) -> EntryPattern {
    EntryPattern { alternatives: vec![Alternative { expression, is_lazy: false }], spellings }
}

fn empty_literal() -> Fault {
    Fault::new(Code::Pattern, "a literal of a lexer cannot be empty")
}

fn literal(text: &str, any_case: bool, translator: &mut Translator) -> Result<EntryPattern, Fault> {
    if text.is_empty() {
        return Err(empty_literal());
    }
    Ok(greedy(translator.literal(text, any_case), vec![text.to_owned()]))
}

fn regex(
    source: &str,
    defines: &Defines<'_>,
    translator: &mut Translator,
) -> Result<EntryPattern, Fault> {
    let ast = defines.expand(syntax::parse(source)?)?.ast;
    let spellings = spellings::spellings(&ast);
    let expressions = translator.alternatives(ast)?;
    Ok(EntryPattern { alternatives: validate::validate(expressions)?, spellings })
}
