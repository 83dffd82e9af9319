//! One way to write a term or an alternative in plain symbols, and how such ways combine.

use std::rc::Rc;

use lrgen_core::grammar::{Draft, Hint, HintKind};
use lrgen_core::{NonterminalId, Place, PrecedenceId, Symbol};

use crate::ast::Side;
use crate::lower::terms::{AlternativeId, Part};
use crate::program::{Form, TypeId, Value};

#[derive(Clone)]
pub struct Expansion {
    pub symbols: Vec<Symbol>,
    pub value: Rc<Value>,
    pub marks: Marks,
    /// In the order of their positions.
    pub hints: Vec<Hint>,
}

/// What may stand after the symbols of an alternative. Those of an inline rule count for its host.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Marks {
    pub precedence: Option<Option<PrecedenceId>>,
    pub prefers_shift: bool,
    pub forks: bool,
    pub preference: Option<u32>,
}

impl Marks {
    /// These marks, followed by others that take priority.
    pub fn then(self, later: Self) -> Self {
        Self {
            precedence: later.precedence.or(self.precedence),
            prefers_shift: self.prefers_shift || later.prefers_shift,
            forks: self.forks || later.forks,
            preference: later.preference.or(self.preference),
        }
    }
}

impl Expansion {
    pub fn of_symbol(symbol: Symbol, ty: TypeId) -> Self {
        let value = Value::new(Form::Symbol, Vec::new(), ty, None);
        Self { symbols: vec![symbol], value, marks: Marks::default(), hints: Vec::new() }
    }

    pub fn of_position(side: Side, ty: TypeId) -> Self {
        let value = Value::new(Form::Position(side), Vec::new(), ty, None);
        Self { symbols: Vec::new(), value, marks: Marks::default(), hints: Vec::new() }
    }

    /// Joins one expansion of each part. `number` has a digit for each of the `choices`, of which
    /// the last varies fastest.
    pub fn combination(
        (id, parts): (AlternativeId, &[Part<'_>]),
        choices: &[Rc<[Self]>],
        mut number: usize,
        form: &Form,
        ty: TypeId,
    ) -> Self {
        let mut chosen = Vec::with_capacity(choices.len());
        for choice in choices.iter().rev() {
            chosen.push(&choice[number % choice.len()]);
            number /= choice.len();
        }
        let (mut symbols, mut values) = (Vec::new(), Vec::with_capacity(chosen.len()));
        let (mut marks, mut hints) = (Marks::default(), Vec::new());
        while let Some(next) = chosen.pop() {
            let message = parts[values.len()].message;
            if message.is_some() || !next.hints.is_empty() {
                let own = next.hints_with(HintKind::Message, message).into_iter();
                hints.extend(
                    own.map(|hint| Hint { position: symbols.len() + hint.position, ..hint }),
                );
            }
            // `%shift` is about reducing where its alternative ends, so no symbol may follow it.
            marks.prefers_shift &= next.symbols.is_empty();
            marks = marks.then(next.marks);
            symbols.extend_from_slice(&next.symbols);
            values.push(next.value.clone());
        }
        Self {
            symbols,
            value: Value::new(form.clone(), values, ty, Some(id.index())),
            marks,
            hints,
        }
    }

    /// Its hints, with `text` on its first symbol in place of any other hint of that kind.
    pub fn hints_with(&self, kind: HintKind, text: Option<&str>) -> Vec<Hint> {
        let mut hints = self.hints.clone();
        if let Some(text) = text.filter(|_| !self.symbols.is_empty()) {
            hints.retain(|hint| hint.position > 0 || hint.kind != kind);
            hints.insert(0, Hint { position: 0, kind, text: text.to_owned() });
        }
        hints
    }

    pub fn into_draft(self, lhs: NonterminalId, place: Place, written: Option<String>) -> Draft {
        let Self { symbols: rhs, marks, hints, .. } = self;
        let Marks { precedence, prefers_shift, forks, preference } = marks;
        Draft { lhs, rhs, place, precedence, prefers_shift, written, forks, preference, hints }
    }
}
