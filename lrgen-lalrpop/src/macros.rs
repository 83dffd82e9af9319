//! Puts the arguments of a macro in the place of its parameters.

use lrgen_core::Code;

use crate::ast::{Alternative, Name, Rule, Symbol, SymbolKind};
use crate::{Fallible, error};

/// A rule or a macro with what one use gives it.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    rule: &'a Rule,
    symbols: &'a [Symbol],
}

impl<'a> Arguments<'a> {
    /// A parameter for which there is no symbol stands for itself.
    pub fn new(rule: &'a Rule, symbols: &'a [Symbol]) -> Self {
        Self { rule, symbols }
    }

    pub fn get(self, parameter: &str) -> Option<&'a Symbol> {
        self.symbols.get(self.rule.parameters.iter().position(|it| it == parameter)?)
    }

    /// The alternatives whose conditions hold, without parameters.
    pub fn alternatives(self) -> Fallible<Vec<Alternative>> {
        let mut kept = Vec::new();
        for alternative in &self.rule.alternatives {
            if self.keep(alternative)? {
                let (symbols, place) = (self.substituted(&alternative.symbols), alternative.place);
                kept.push(Alternative { symbols, place, ..Alternative::default() });
            }
        }
        Ok(kept)
    }

    pub fn substituted(self, symbols: &[Symbol]) -> Vec<Symbol> {
        let mut symbols = symbols.to_vec();
        self.substitute(&mut symbols);
        symbols
    }

    fn substitute(self, symbols: &mut [Symbol]) {
        for symbol in symbols {
            if let SymbolKind::Name(Name::Bare(name)) = &symbol.kind
                && let Some(argument) = self.get(name)
            {
                (symbol.kind, symbol.place) = (argument.kind.clone(), argument.place);
            } else {
                self.substitute(symbol.parts_mut());
            }
        }
    }

    /// Whether the condition of an alternative holds, if it has one.
    pub fn keep(self, alternative: &Alternative) -> Fallible<bool> {
        let Some(condition) = &alternative.condition else { return Ok(true) };
        let argument = self.get(&condition.parameter).map(|argument| &argument.kind);
        let Some(SymbolKind::Name(Name::Quoted(text))) = argument else {
            let message =
                format!("this condition needs a string literal for `{}`", condition.parameter);
            return error(Code::Expansion, message, alternative.place);
        };
        let matches = match condition.is_pattern.then(|| regex_lite::Regex::new(&condition.text)) {
            None => *text == condition.text,
            Some(Ok(pattern)) => pattern.is_match(text),
            Some(Err(cause)) => {
                let message = format!("this condition's pattern is invalid: {cause}");
                return error(Code::Pattern, message, alternative.place);
            }
        };
        Ok(matches != condition.is_negated)
    }
}
