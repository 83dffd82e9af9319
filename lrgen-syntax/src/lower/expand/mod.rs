//! Makes a production of every combination of the expansions of an alternative's parts.

mod expansion;
mod forks;
mod helpers;
mod productions;

pub use productions::{InPlace, Productions};

use std::rc::Rc;

use lrgen_core::grammar::{Draft, HintKind};
use lrgen_core::{Code, NonterminalId, Place, Symbol};

use super::precedence::Precedences;
use super::symbols::Symbols;
use super::term_types::TermTypes;
use super::terms::{Alternative, AlternativeId, Origin, Term, TermId, Terms};
use crate::ast::{List, Repeat};
use crate::limits;
use crate::program::{Form, TypeId, Value};
use crate::report::Report;
use expansion::{Expansion, Marks};

/// Past this many productions, an alternative's options and groups become helpers if they can.
const COMFORTABLE_EXPANSIONS: usize = 32;

/// What this pass reads.
#[derive(Clone, Copy)]
pub struct Input<'a, 'r> {
    pub symbols: &'r Symbols<'a>,
    pub precedences: &'r Precedences<'a>,
    pub terms: &'r Terms<'a>,
    pub term_types: &'r TermTypes,
    pub forms: &'r [Form],
    pub in_place: &'r InPlace,
}

struct Expander<'a, 'r> {
    input: Input<'a, 'r>,
    report: &'r mut Report,
    output: Productions,
    /// By term, once they are known.
    expansions: Vec<Option<Rc<[Expansion]>>>,
    /// The terms that are being expanded in place, the innermost last.
    expanding: Vec<TermId>,
    /// The symbols and values made so far.
    size: usize,
}

pub fn all(input: Input<'_, '_>, report: &mut Report) -> (Vec<Draft>, Productions) {
    let terms = input.terms;
    let (output, expansions) = (Productions::new(terms.list.len()), vec![None; terms.list.len()]);
    let mut pass = Expander { input, report, output, expansions, expanding: Vec::new(), size: 0 };
    let mut drafts = Vec::new();
    terms.ordinary_rules.iter().for_each(|&rule| _ = pass.output.nonterminal(rule));
    for index in 0..terms.ordinary_alternatives {
        pass.add_productions(AlternativeId::new(index), &mut drafts);
    }
    for &rule in &terms.unused_inline_rules {
        pass.of_term(rule, terms[rule].place);
    }
    let mut next = terms.ordinary_rules.len();
    while let Some(&term) = pass.output.terms.get(next) {
        terms[term].alternatives.iter().for_each(|&id| pass.add_productions(id, &mut drafts));
        next += 1;
    }
    let mut output = pass.output;
    output.unranked = helpers::withdraw_precedence(&mut drafts, &output, input.precedences);
    forks::spread(&mut drafts, &output, terms);
    (drafts, output)
}

impl Expander<'_, '_> {
    fn add_productions(&mut self, id: AlternativeId, drafts: &mut Vec<Draft>) {
        let alternative = &self.input.terms[id];
        let expansions = self.of_alternative(id);
        let (lhs, place) =
            (self.output.nonterminal(alternative.owner), self.input.terms.place(alternative));
        let written = self.written_body(alternative);
        for expansion in expansions {
            self.output.values.push(expansion.value.clone());
            drafts.push(expansion.into_draft(lhs, place, written.clone()));
        }
    }

    /// An alternative's body as the user wrote it, if that is more than plain symbols.
    fn written_body(&self, alternative: &Alternative<'_>) -> Option<String> {
        let mut parts = alternative.parts.iter().map(|part| part.term);
        let is_plain = !matches!(alternative.origin, Origin::Written(..))
            || parts.clone().all(|term| self.is_symbol(term));
        (!is_plain).then(|| self.input.terms.join(&mut parts, " "))
    }

    /// Whether a term is always one symbol, and never expanded in place.
    fn is_symbol(&self, term: TermId) -> bool {
        match self.input.terms[term].term {
            Term::Rule(rule, _) => !self.input.symbols.rules[rule].is_inline,
            Term::Terminal(_)
            | Term::SpanOfRecovered(_)
            | Term::Repeat(Repeat::Plus, _)
            | Term::List(List::Sep1, ..) => true,
            _ => false,
        }
    }

    /// The expansions of a term that is used at `place`.
    fn of_term(&mut self, id: TermId, place: Place) -> Rc<[Expansion]> {
        if let Some(known) = &self.expansions[id.index()] {
            return known.clone();
        }
        let info = &self.input.terms[id];
        let expansions = match info.term {
            Term::Invalid | Term::Tested(_) => Vec::new(),
            Term::Rule(..) if info.alternatives.is_empty() => Vec::new(),
            Term::Position(side) => {
                vec![Expansion::of_position(side, self.input.term_types[id].ty)]
            }
            Term::SpanOfRecovered(error) => {
                let whole =
                    Expansion::of_symbol(error.into(), self.input.symbols.terminals[error].ty);
                let value = Value::new(
                    Form::SpanOfRecovered,
                    vec![whole.value.clone()],
                    TypeId::SPAN,
                    None,
                );
                vec![Expansion { value, ..whole }]
            }
            Term::Terminal(terminal) => vec![self.of_symbol(id, terminal.into())],
            _ if self.is_symbol(id) => vec![self.as_nonterminal(id).1],
            Term::Rule(..) if self.expanding.contains(&id) => {
                let message = format!("inline rule `{}` uses itself", info.name);
                self.report.error_with_help(
                    Code::Expansion,
                    message,
                    place,
                    "remove its `#[inline]`",
                );
                return Rc::new([]);
            }
            _ if self.expanding.len() > limits::EXPANSION_DEPTH => {
                let message = "inline rules are nested too deeply here";
                self.report.stop_expansion(message, place, "remove an `#[inline]`");
                return Rc::new([]);
            }
            _ => self.in_place(id),
        };
        self.expansions[id.index()].insert(expansions.into()).clone()
    }

    fn in_place(&mut self, id: TermId) -> Vec<Expansion> {
        let info = &self.input.terms[id];
        self.expanding.push(id);
        let mut expansions = Vec::new();
        info.alternatives.iter().for_each(|&each| expansions.extend(self.of_alternative(each)));
        self.expanding.pop();
        if let Term::Rule(rule, _) = info.term
            && let Some(label) = self.input.symbols.rules[rule].label
        {
            for expansion in &mut expansions {
                expansion.hints = expansion.hints_with(HintKind::Label, Some(&label.text));
            }
        }
        expansions
    }

    fn of_symbol(&self, term: TermId, symbol: Symbol) -> Expansion {
        Expansion::of_symbol(symbol, self.input.term_types[term].ty)
    }

    fn as_nonterminal(&mut self, term: TermId) -> (NonterminalId, Expansion) {
        let nonterminal = self.output.nonterminal(term);
        (nonterminal, self.of_symbol(term, nonterminal.into()))
    }

    fn of_alternative(&mut self, id: AlternativeId) -> Vec<Expansion> {
        let Input { terms, term_types, forms, .. } = self.input;
        let (alternative, mut choices) = (&terms[id], Vec::new());
        for (index, part) in alternative.parts.iter().enumerate() {
            choices.push(self.of_term(part.term, terms.part_place(alternative, index)));
        }
        if count(&choices) > COMFORTABLE_EXPANSIONS && choices.len() > 1 {
            let may_move =
                helpers::may_move_positions(&choices, self.input.symbols.source.has_positions);
            for ((part, choice), may_move) in
                alternative.parts.iter().zip(&mut choices).zip(may_move)
            {
                if !may_move && self.can_be_helper(part.term, choice) {
                    let (helper, expansion) = self.as_nonterminal(part.term);
                    self.output.is_helper[helper.index()] = true;
                    *choice = Rc::new([expansion]);
                }
            }
        }
        if !self.has_room(&choices, terms.place(alternative)) {
            return Vec::new();
        }
        let (form, ty) = (&forms[id.index()], term_types[alternative.owner].ty);
        let marks = self.own_marks(alternative);
        let combination = |number| {
            let joined =
                Expansion::combination((id, &alternative.parts), &choices, number, form, ty);
            Expansion { marks: joined.marks.then(marks), ..joined }
        };
        (0..count(&choices)).map(combination).collect()
    }

    fn own_marks(&self, alternative: &Alternative<'_>) -> Marks {
        let Origin::Written(_, written) = alternative.origin else { return Marks::default() };
        let Input { symbols, precedences, .. } = self.input;
        Marks {
            precedence: (written.prec.as_ref())
                .map(|name| precedences.find(name.as_ref()?, &symbols.terminals)),
            prefers_shift: written.prefers_shift,
            forks: written.forks,
            preference: written.preference,
        }
    }

    fn can_be_helper(&self, term: TermId, expansions: &[Expansion]) -> bool {
        let Input { terms, precedences, in_place, .. } = self.input;
        expansions.len() > 1
            && !matches!(terms[term].term, Term::Rule(..))
            && !in_place.contains(term)
            && expansions.iter().all(|expansion| helpers::is_neutral(expansion, precedences))
    }

    /// Whether the combinations of these choices are within the limits.
    fn has_room(&mut self, choices: &[Rc<[Expansion]>], place: Place) -> bool {
        let largest = |choice: &Rc<[Expansion]>| choice.iter().map(|e| e.value.size).max();
        let each = 1 + choices.iter().filter_map(largest).sum::<usize>();
        self.size = self.size.saturating_add(count(choices).saturating_mul(each));
        if count(choices) > limits::EXPANSIONS {
            self.report.too_many_expansions(place);
        } else if self.size > limits::EXPANSION_SIZE {
            self.report.expansion_too_large(place);
        }
        !self.report.has_stopped_expansion()
    }
}

/// The number of combinations.
fn count(choices: &[Rc<[Expansion]>]) -> usize {
    choices.iter().fold(1, |count, choice| count.saturating_mul(choice.len()))
}
