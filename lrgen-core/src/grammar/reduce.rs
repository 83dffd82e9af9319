//! Finds the useless parts of a grammar, since the paper assumes a reduced one.

use super::{GrammarBuilder, NonterminalKind};
use crate::collections::{FastSet, Rows};
use crate::{Code, Diagnostic, NonterminalId, Symbol, TerminalId};

/// The nonterminals that derive a string of terminals or, if `terminals` is false, the empty
/// string. Linear: each body counts down the nonterminals that it still waits for.
pub(super) fn derivable(
    count: usize,
    bodies: &[(NonterminalId, &[Symbol])],
    terminals: bool,
) -> Vec<bool> {
    let mut waiting = vec![0_usize; bodies.len()];
    let mut uses = Vec::new();
    let mut ready = Vec::new();
    for (body, &(lhs, rhs)) in bodies.iter().enumerate() {
        for symbol in rhs {
            match symbol {
                Symbol::Nonterminal(used) => uses.push((used.0, body)),
                Symbol::Terminal(_) if terminals => continue,
                Symbol::Terminal(_) => {}
            }
            waiting[body] += 1;
        }
        if waiting[body] == 0 {
            ready.push(lhs);
        }
    }
    let uses = Rows::from_pairs(count, &uses);
    let mut derives = vec![false; count];
    while let Some(nonterminal) = ready.pop() {
        if std::mem::replace(&mut derives[nonterminal.index()], true) {
            continue;
        }
        for &body in uses.row(nonterminal.index()) {
            waiting[body] -= 1;
            if waiting[body] == 0 {
                ready.push(bodies[body].0);
            }
        }
    }
    derives
}

/// Which parts take part in the derivation of some sentence.
pub(super) struct Usefulness {
    productive: Vec<bool>,
    reachable: Vec<bool>,
    /// By draft.
    pub useful: Vec<bool>,
}

impl Usefulness {
    pub fn new(builder: &GrammarBuilder) -> Self {
        let count = builder.nonterminals.len();
        let bodies: Vec<_> = builder.drafts.iter().map(|d| (d.lhs, &d.rhs[..])).collect();
        let productive = derivable(count, &bodies, true);
        let by_lhs: Vec<_> = bodies.iter().enumerate().map(|(i, body)| (body.0.0, i)).collect();
        let by_lhs = Rows::from_pairs(count, &by_lhs);

        let mut reachable = vec![false; count];
        let mut useful = vec![false; bodies.len()];
        let mut pending = builder.entries.clone();
        while let Some(nonterminal) = pending.pop() {
            if std::mem::replace(&mut reachable[nonterminal.index()], true) {
                continue;
            }
            for &draft in by_lhs.row(nonterminal.index()) {
                let before = pending.len();
                useful[draft] = true;
                for symbol in bodies[draft].1 {
                    if let Symbol::Nonterminal(used) = *symbol {
                        useful[draft] &= productive[used.index()];
                        pending.push(used);
                    }
                }
                if !useful[draft] {
                    pending.truncate(before);
                }
            }
        }
        Self { productive, reachable, useful }
    }

    /// An error for each entry point that derives no sentence.
    pub fn errors(&self, builder: &GrammarBuilder) -> Vec<Diagnostic> {
        let barren = builder.entries.iter().filter(|entry| !self.productive[entry.index()]);
        barren
            .map(|entry| {
                let entry = &builder.nonterminals[entry.index()];
                let message = format!("the start symbol `{}` derives no sentence", entry.name);
                Diagnostic::error(Code::EmptyLanguage, message, entry.place)
                    .with_note(NO_WAY_OUT)
                    .with_help("add an alternative that ends the recursion")
            })
            .collect()
    }

    pub fn unused_rules(&self, builder: &GrammarBuilder) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for (index, nonterminal) in builder.nonterminals.iter().enumerate() {
            let name = &nonterminal.name;
            let warning = |text| Diagnostic::warning(Code::UnusedRule, text, nonterminal.place);
            let is_rule = nonterminal.kind == NonterminalKind::Rule;
            if !self.productive[index] && (is_rule || nonterminal.kind == NonterminalKind::Instance)
            {
                warnings.push(
                    warning(format!("rule `{name}` derives no sentence"))
                        .with_note(NO_WAY_OUT)
                        .with_note("it is left out, with every alternative that uses it"),
                );
            } else if !self.reachable[index] && is_rule {
                warnings.push(warning(format!("rule `{name}` is never used")));
            }
        }
        warnings
    }
}

const NO_WAY_OUT: &str = "each of its alternatives needs a rule that can never be completed";

/// A terminal that only a useless rule uses is not reported: that rule already is.
pub(super) fn unused_terminals(builder: &GrammarBuilder) -> Vec<Diagnostic> {
    let mut used = vec![false; builder.terminals.len()];
    let mut named_by_prec = FastSet::default();
    for draft in &builder.drafts {
        for symbol in &draft.rhs {
            if let Symbol::Terminal(terminal) = symbol {
                used[terminal.index()] = true;
            }
        }
        named_by_prec.extend(draft.precedence.flatten());
    }
    for &terminal in [TerminalId::END].iter().chain(&builder.error).chain(&builder.mentioned) {
        used[terminal.index()] = true;
    }
    (builder.terminals.iter().zip(used))
        .filter(|(terminal, used)| {
            !used && terminal.fallback.is_none() && terminal.pieces.is_empty()
        })
        .filter(|(terminal, _)| !terminal.precedence.is_some_and(|p| named_by_prec.contains(&p)))
        .map(|(terminal, _)| {
            let message = format!("terminal `{}` is never used", terminal.spelling);
            Diagnostic::warning(Code::UnusedTerminal, message, terminal.place)
        })
        .collect()
}
