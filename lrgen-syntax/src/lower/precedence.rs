//! Ranks the names in precedence declarations, and checks those after `%prec`.

use lrgen_core::collections::{FastMap, FastSet};
use lrgen_core::grammar::Precedence;
use lrgen_core::{Code, Diagnostic, PrecedenceId};

use super::symbols::Symbols;
use super::terminals::{Key, Terminals};
use crate::ast::{Form, Input, Name};
use crate::report::Report;

pub struct Precedences<'a> {
    /// By [`PrecedenceId`].
    pub list: Vec<Precedence>,
    /// By terminal.
    pub of_terminals: Vec<Option<PrecedenceId>>,
    /// The names that serve only `%prec`.
    of_names: FastMap<Key<'a>, PrecedenceId>,
    /// Whether no mistake has cost a terminal or an alternative its precedence.
    pub is_complete: bool,
}

impl<'a> Precedences<'a> {
    pub fn find(&self, name: &'a Name, terminals: &Terminals<'a>) -> Option<PrecedenceId> {
        match terminals.find(name) {
            Some(terminal) => self.of_terminals[terminal.index()],
            None => self.of_names.get(&terminals.key(name)).copied(),
        }
    }
}

pub fn rank<'a>(symbols: &Symbols<'a>, report: &mut Report) -> Precedences<'a> {
    let Symbols { source, terminals, .. } = symbols;
    let after_prec: Vec<&Name> = source
        .alternatives()
        .filter_map(|alternative| alternative.prec.as_ref()?.as_ref())
        .collect();
    let is_after_prec: FastSet<_> = after_prec.iter().map(|name| terminals.key(name)).collect();
    let mut ranked = Precedences {
        list: Vec::new(),
        of_terminals: vec![None; terminals.count()],
        of_names: FastMap::default(),
        is_complete: true,
    };
    for (declaration, level) in source.levels.iter().zip(1..) {
        for name in &declaration.names {
            let key = terminals.key(name);
            if !can_rank(name, is_after_prec.contains(&key), &ranked, symbols, report) {
                ranked.is_complete = false;
                continue;
            }
            let id = PrecedenceId::new(ranked.list.len());
            let (spelling, associativity) = (name.spelling(), declaration.associativity);
            ranked.list.push(Precedence { spelling, level, associativity, place: name.place });
            match terminals.find(name) {
                Some(terminal) => ranked.of_terminals[terminal.index()] = Some(id),
                None => _ = ranked.of_names.insert(key, id),
            }
        }
    }
    for name in after_prec {
        if ranked.find(name, terminals).is_none() {
            report_unranked(name, &ranked, terminals, report);
            ranked.is_complete = false;
        }
    }
    ranked
}

fn can_rank<'a>(
    name: &'a Name,
    is_after_prec: bool,
    ranked: &Precedences<'a>,
    symbols: &Symbols<'a>,
    report: &mut Report,
) -> bool {
    if symbols.rules.find(name).is_some() {
        let message =
            format!("`{}` is a rule, and only terminals have a precedence", name.spelling());
        let help = "rank its terminals and mark it `#[inline]`, or rank a new name and use `%prec`";
        report.error_with_help(Code::Misplaced, message, name.place, help);
        return false;
    }
    if let Some(earlier) = ranked.find(name, &symbols.terminals) {
        let message = format!("`{}` already has a precedence", name.spelling());
        let error = Diagnostic::error(Code::Duplicate, message, name.place);
        report.add(error.with_related(ranked.list[earlier.index()].place, "given here"));
        return false;
    }
    // Any other unknown name is just unused, which is a warning.
    let must_be_declared = matches!(symbols.source.input, Input::Tokens(..))
        && name.form == Form::Quoted
        && !is_after_prec;
    if must_be_declared && symbols.terminals.find(name).is_none() {
        symbols.report_unknown(name, &[], report);
        return false;
    }
    true
}

fn report_unranked<'a>(
    name: &'a Name,
    ranked: &Precedences<'a>,
    terminals: &Terminals<'a>,
    report: &mut Report,
) {
    let spelling = name.spelling();
    let known = ranked.list.iter().map(|known| known.spelling.as_str());
    let suggestion =
        if terminals.find(name).is_none() { report.suggestion(&spelling, known) } else { None };
    let help = suggestion.unwrap_or(format!(
        "declare it with `%left`, `%right`, `%nonassoc` or `%precedence {spelling};`"
    ));
    let message = format!("`{spelling}` has no precedence");
    report.error_with_help(Code::UnknownName, message, name.place, help);
}
