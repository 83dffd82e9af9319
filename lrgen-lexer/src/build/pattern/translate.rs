//! Translates parsed patterns and literals to expressions over sets of characters.

use lrgen_core::Code;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use super::syntax::{BEFORE, Fault, NOT_BEFORE};
use crate::build::expression::{Assertion, CharacterRange, Expression, SetId, Sets};

/// Translates the patterns of one lexer, and collects their sets.
pub struct Translator {
    reads_bytes: bool,
    pub sets: Sets,
}

impl Translator {
    pub fn new(reads_bytes: bool) -> Self {
        Self { reads_bytes, sets: Sets::default() }
    }

    /// The expression that matches a text. With `bytes`, only ASCII letters have a case.
    pub fn literal(&mut self, text: &str, any_case: bool) -> Expression {
        let mut parts = Vec::new();
        for character in self.characters(text.as_bytes()) {
            let has_case = any_case && (character < 0x80 || !self.reads_bytes);
            let Some(letter) = char::from_u32(character).filter(|_| has_case) else {
                parts.push(self.character(character));
                continue;
            };
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
            class.case_fold_simple();
            let mut ranges = ranges(&Class::Unicode(class));
            ranges.retain(|range| range.0 < 0x80 || !self.reads_bytes);
            parts.push(Expression::Character(self.sets.intern(&ranges)));
        }
        Expression::Sequence(parts)
    }

    /// The expression of each top-level alternative of a pattern.
    pub fn alternatives(&mut self, mut pattern: Ast) -> Result<Vec<Expression>, Fault> {
        let Ast::Alternation(alternation) = &mut pattern else {
            return Ok(vec![self.expression(&self.hir(&pattern)?)?]);
        };
        // A flag such as `(?i)` also holds in the alternatives after its own.
        let (mut flags, mut expressions) = (Vec::new(), Vec::new());
        for alternative in std::mem::take(&mut alternation.asts) {
            let (span, mut asts) = (*alternative.span(), flags.clone());
            let items = match &alternative {
                Ast::Concat(concat) => concat.asts.as_slice(),
                single => std::slice::from_ref(single),
            };
            flags.extend(items.iter().filter(|item| matches!(item, Ast::Flags(_))).cloned());
            asts.push(alternative);
            expressions
                .push(self.expression(&self.hir(&Ast::concat(ast::Concat { span, asts }))?)?);
        }
        Ok(expressions)
    }

    /// Finds the mistakes of a `define` that no flag of its user could mend.
    pub fn check_part(&self, part: &Ast) -> Result<(), Fault> {
        use hir::ErrorKind::{UnicodePropertyNotFound, UnicodePropertyValueNotFound};
        let error = TranslatorBuilder::new().utf8(false).build().translate("", part).err();
        match error.as_ref().map(hir::Error::kind) {
            Some(kind @ (UnicodePropertyNotFound | UnicodePropertyValueNotFound)) => {
                Err(Fault::invalid(kind))
            }
            _ => Ok(()),
        }
    }

    fn hir(&self, ast: &Ast) -> Result<Hir, Fault> {
        let is_text = !self.reads_bytes;
        let mut translator = TranslatorBuilder::new().utf8(is_text).unicode(is_text).build();
        translator.translate("", ast).map_err(|error| match error.kind() {
            kind @ hir::ErrorKind::InvalidUtf8 => {
                Fault::invalid(kind).with_help("to match bytes, add the entry `bytes` to the lexer")
            }
            kind @ hir::ErrorKind::UnicodeNotAllowed if self.reads_bytes => Fault::invalid(kind)
                .with_help("with `bytes`, a class of characters in UTF-8 is written `(?u:…)`"),
            kind => Fault::invalid(kind),
        })
    }

    fn expression(&mut self, hir: &Hir) -> Result<Expression, Fault> {
        Ok(match hir.kind() {
            HirKind::Empty => Expression::Sequence(Vec::new()),
            HirKind::Literal(literal) => {
                let characters = self.characters(&literal.0).into_iter();
                Expression::Sequence(
                    characters.map(|character| self.character(character)).collect(),
                )
            }
            HirKind::Class(class) if class.is_empty() => Expression::Choice(Vec::new()),
            HirKind::Class(Class::Unicode(class)) if self.reads_bytes && !class.is_ascii() => {
                self.utf8_sequences(class)
            }
            HirKind::Class(class) => Expression::Character(self.sets.intern(&ranges(class))),
            HirKind::Look(look) if hir::LookSet::singleton(*look).contains_word_unicode() => {
                return Err(Fault::new(
                    Code::Pattern,
                    "a lexer cannot test a Unicode word boundary",
                )
                .with_help(
                    "write `(?-u:\\b)` for one in ASCII, or end the pattern with `(?!\\w)`",
                ));
            }
            HirKind::Look(look) => Expression::Assertion(Assertion::Anchor(*look)),
            HirKind::Repetition(repetition) => Expression::Repetition {
                body: Box::new(self.expression(&repetition.sub)?),
                min: repetition.min,
                max: repetition.max,
                is_lazy: !repetition.greedy,
            },
            HirKind::Capture(group) => match group.name.as_deref() {
                Some(BEFORE) => Expression::Assertion(Assertion::Before(self.tested(&group.sub)?)),
                Some(NOT_BEFORE) => {
                    Expression::Assertion(Assertion::NotBefore(self.tested(&group.sub)?))
                }
                _ => self.expression(&group.sub)?,
            },
            HirKind::Concat(parts) => Expression::Sequence(self.expressions(parts)?),
            HirKind::Alternation(parts) => Expression::Choice(self.expressions(parts)?),
        })
    }

    fn expressions(&mut self, parts: &[Hir]) -> Result<Vec<Expression>, Fault> {
        let mut expressions = Vec::with_capacity(parts.len());
        for part in parts {
            expressions.push(self.expression(part)?);
        }
        Ok(expressions)
    }

    /// The set that a lookahead tests.
    fn tested(&mut self, hir: &Hir) -> Result<SetId, Fault> {
        let (expression, mut ranges) = (self.expression(hir)?, Vec::new());
        let mut open = vec![&expression];
        while let Some(part) = open.pop() {
            match part {
                Expression::Character(set) => ranges.extend(&self.sets.ranges[set.0]),
                Expression::Choice(parts) => open.extend(parts),
                Expression::Sequence(parts) if parts.len() == 1 => open.extend(parts),
                _ => {
                    let message = "a lookahead can test only the next character";
                    return Err(Fault::new(Code::Pattern, message).with_help(
                        "write one character or a class, as in `(?![.0-9])`; to accept the end of\n\
                         input as well as a line break, write `(?![^\\n])`",
                    ));
                }
            }
        }
        ranges.sort_unstable();
        ranges.dedup_by(|later: &mut CharacterRange, earlier| {
            let overlaps = later.0 <= earlier.1;
            if overlaps {
                earlier.1 = earlier.1.max(later.1);
            }
            overlaps
        });
        Ok(self.sets.intern(&ranges))
    }

    /// The bytes that encode the characters of a class.
    fn utf8_sequences(&mut self, class: &ClassUnicode) -> Expression {
        let mut choices = Vec::new();
        for sequence in
            class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
        {
            let bytes = sequence.as_slice().iter();
            let sets =
                bytes.map(|bytes| self.sets.intern(&[(bytes.start.into(), bytes.end.into())]));
            choices.push(Expression::Sequence(sets.map(Expression::Character).collect()));
        }
        Expression::Choice(choices)
    }

    /// The characters of a literal, which is UTF-8 unless the lexer reads bytes.
    fn characters(&self, literal: &[u8]) -> Vec<u32> {
        match self.reads_bytes {
            true => literal.iter().map(|&byte| byte.into()).collect(),
            false => String::from_utf8_lossy(literal).chars().map(u32::from).collect(),
        }
    }

    fn character(&mut self, character: u32) -> Expression {
        Expression::Character(self.sets.intern(&[(character, character)]))
    }
}

fn ranges(class: &Class) -> Vec<CharacterRange> {
    match class {
        Class::Unicode(class) => {
            class.iter().map(|range| (range.start().into(), range.end().into())).collect()
        }
        Class::Bytes(class) => {
            class.iter().map(|range| (range.start().into(), range.end().into())).collect()
        }
    }
}
