//! The page's data. `html/script/data.js` declares the same shapes, and says what they mean.

use lrgen_core::automaton::symbolic::VariableId;
use lrgen_core::collections::{SetId, SetPool, TerminalSet};
use lrgen_core::explain::{Choice, Explanation};
use lrgen_core::interpret::Step;
use lrgen_core::{Action, Conflict, Diagnostic, StateId, Symbol};
use lrgen_tools::parse::Parsed;
use serde::Serialize;

use super::Extras;
use super::diagrams::diagrams;
use crate::console::{visible, visible_lines};
use crate::report::item_sets::{ItemSets, Lookaheads};
use crate::report::names::{Cell, Names};
use crate::report::{Report, Symbolic, rivals, summary};

/// The number of a symbol. Terminals come first, and then nonterminals.
type SymbolIndex = usize;
/// An index into `Data::sets`.
type SetIndex = usize;
/// A set of terminals, and the numbers of the variables that are joined to it.
type SymbolicSet = (SetIndex, Vec<usize>);

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Data {
    title: String,
    summary: String,
    terminal_count: usize,
    entry_count: usize,
    symbols: Vec<String>,
    rules: Vec<(SymbolIndex, Vec<SymbolIndex>)>,
    nonterminals: Vec<(SymbolIndex, bool, SetIndex, SetIndex)>,
    diagrams: Vec<(String, Option<String>)>,
    states: Vec<State>,
    conflicts: Vec<ExplainedConflict>,
    diagnostics: Vec<Finding>,
    symbolic: Option<System>,
    parse: Option<Parse>,
    sets: Vec<String>,
}

#[derive(Serialize)]
struct State {
    symbol: Option<SymbolIndex>,
    kernel: Vec<(usize, usize, Option<SetIndex>)>,
    closure: Vec<(SymbolIndex, Option<SetIndex>)>,
    targets: Vec<usize>,
    reductions: Vec<(usize, SetIndex)>,
    removed: SetIndex,
    settled: Vec<SymbolIndex>,
    errors: Vec<SymbolIndex>,
    accepts: bool,
    reachable: bool,
}

#[derive(Serialize)]
struct ExplainedConflict {
    state: usize,
    terminal: SymbolIndex,
    kind: &'static str,
    forks: bool,
    rivals: Vec<String>,
    cause: &'static str,
    readings: Vec<Derivation>,
    fixes: Vec<String>,
}

#[derive(Serialize)]
struct Derivation {
    reduces: Option<usize>,
    dot: usize,
    nodes: Vec<(SymbolIndex, usize, Option<usize>)>,
}

#[derive(Serialize)]
struct Finding {
    severity: &'static str,
    code: &'static str,
    text: String,
}

#[derive(Serialize)]
struct System {
    closures: Vec<Vec<SymbolicSet>>,
    equations: Vec<Vec<SymbolicSet>>,
    classes: Vec<Option<usize>>,
    reduced: Vec<(usize, SymbolicSet)>,
    values: Vec<SetIndex>,
}

#[derive(Serialize)]
struct Parse {
    entry: usize,
    tokens: Vec<SymbolIndex>,
    steps: Vec<(usize, usize, SymbolIndex, String, Option<usize>)>,
    error: Option<String>,
}

impl Data {
    pub fn new(report: &Report, extras: &Extras) -> Self {
        let Report { grammar, table, first, follow, .. } = report;
        let mut encoder = Encoder { report, sets: SetPool::new(grammar.terminals().len()) };
        let names = Names::spellings(grammar);
        let symbols = grammar.terminals().map(Symbol::from);
        let symbols = symbols.chain(grammar.nonterminals().map(Symbol::from));
        let rules = grammar.productions().map(|production| grammar.production(production));
        let mut item_sets = ItemSets::actual(report);
        Self {
            title: visible(&report.title).into_owned(),
            summary: summary(grammar, report.algorithm, table),
            terminal_count: grammar.terminals().len(),
            entry_count: grammar.entries().len(),
            symbols: symbols.map(|symbol| names.of(symbol).to_owned()).collect(),
            rules: rules
                .map(|p| {
                    (encoder.symbol(p.lhs), p.rhs.iter().map(|&y| encoder.symbol(y)).collect())
                })
                .collect(),
            nonterminals: (report.nonterminals())
                .map(|a| {
                    let sets = (encoder.set(first.of(a)), encoder.set(follow.of(a)));
                    (encoder.symbol(a), first.is_nullable(a.into()), sets.0, sets.1)
                })
                .collect(),
            diagrams: diagrams(extras.rules),
            states: table.states().map(|state| encoder.state(&mut item_sets, state)).collect(),
            conflicts: (table.conflicts().iter().chain(table.forks()).zip(extras.explanations))
                .map(|(conflict, explanation)| encoder.conflict(conflict, explanation))
                .collect(),
            diagnostics: extras.diagnostics.iter().map(finding).collect(),
            symbolic: report.symbolic.as_ref().map(|symbolic| encoder.system(symbolic)),
            parse: extras.parse.as_ref().map(parse),
            sets: (0..encoder.sets.count()).map(|i| hex(encoder.sets.get(SetId::new(i)))).collect(),
        }
    }
}

/// Turns symbols and sets of terminals into the numbers that the page uses. Equal sets get one number.
struct Encoder<'r> {
    report: &'r Report<'r>,
    sets: SetPool,
}

impl Encoder<'_> {
    fn symbol(&self, symbol: impl Into<Symbol>) -> SymbolIndex {
        match symbol.into() {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(other) => self.report.grammar.terminals().len() + other.index(),
        }
    }

    fn set(&mut self, set: TerminalSet<'_>) -> SetIndex {
        self.sets.intern(set.0).index()
    }

    fn symbolic_set(&mut self, ground: TerminalSet<'_>, variables: &[VariableId]) -> SymbolicSet {
        (self.set(ground), variables.iter().map(|x| x.index()).collect())
    }

    fn lookaheads(&mut self, lookaheads: &Option<Lookaheads>) -> Option<SetIndex> {
        lookaheads.as_ref().map(|lookaheads| self.set(lookaheads.terminals()))
    }

    fn state(&mut self, item_sets: &mut ItemSets, state: StateId) -> State {
        let (report, table, items) = (self.report, self.report.table, self.report.grammar.items());
        let (item_set, removed) = (item_sets.of(state), table.set(table.removed_shifts(state)));
        let errors = removed.iter().filter(|&t| table.action(state, t) == Some(Action::Nonassoc));
        State {
            symbol: report.layout().symbol(state).map(|symbol| self.symbol(symbol)),
            kernel: (item_set.kernel.iter())
                .map(|(i, set)| (items.production(*i).index(), items.dot(*i), self.lookaheads(set)))
                .collect(),
            closure: (item_set.closure.iter())
                .map(|(member, set)| (self.symbol(*member), self.lookaheads(set)))
                .collect(),
            targets: report.layout().targets(state).iter().map(|target| target.index()).collect(),
            reductions: (table.reductions(state).iter())
                .map(|r| (r.production.index(), self.set(table.set(r.lookaheads))))
                .collect(),
            removed: self.set(removed),
            settled: report.settled(state).iter().map(|terminal| terminal.index()).collect(),
            errors: errors.map(|terminal| terminal.index()).collect(),
            accepts: table.accepts(state),
            reachable: table.is_reachable(state),
        }
    }

    fn conflict(&self, conflict: &Conflict, explanation: &Explanation) -> ExplainedConflict {
        let examples = explanation.readings.iter().filter(|example| !example.blocked);
        let derivations = examples.map(|example| Derivation {
            reduces: match example.choice {
                Choice::Shift => None,
                Choice::Reduce(production) => Some(production.index()),
            },
            dot: example.derivation.dot,
            nodes: (example.derivation.nodes.iter())
                .map(|n| (self.symbol(n.symbol), n.depth, n.production.map(|p| p.index())))
                .collect(),
        });
        ExplainedConflict {
            state: conflict.state.index(),
            terminal: conflict.terminal.index(),
            kind: conflict.kind(),
            forks: self.report.is_fork(conflict),
            rivals: rivals(self.report.table, conflict)
                .map(|rival| Cell(rival).to_string())
                .collect(),
            cause: explanation.cause.name(),
            readings: derivations.collect(),
            fixes: explanation.fixes.iter().map(|fix| visible_lines(&fix.text)).collect(),
        }
    }

    fn system(&mut self, symbolic: &Symbolic) -> System {
        let variables = || symbolic.automaton.equations.all_variables();
        let mut item_sets = ItemSets::new(self.report);
        System {
            closures: (self.report.table.states())
                .map(|state| {
                    let sets = item_sets.of(state).closure.into_iter().filter_map(|item| item.1);
                    sets.map(|set| self.symbolic_set(set.terminals(), &set.variables)).collect()
                })
                .collect(),
            equations: variables()
                .map(|x| {
                    let sets = symbolic.right_side(x).into_iter();
                    sets.map(|set| self.symbolic_set(set.terminals(), &set.variables)).collect()
                })
                .collect(),
            classes: variables().map(|x| Some(symbolic.reduced.class(x)?.index())).collect(),
            reduced: (symbolic.reduced.equations())
                .map(|(x, ground, others)| (x.index(), self.symbolic_set(ground, &others)))
                .collect(),
            values: variables().map(|x| self.set(symbolic.solution.value(x))).collect(),
        }
    }
}

fn finding(diagnostic: &Diagnostic) -> Finding {
    Finding {
        severity: diagnostic.severity.name(),
        code: diagnostic.code.name(),
        text: visible_lines(&diagnostic.to_string()),
    }
}

fn parse(Parsed { run, errors }: &Parsed) -> Parse {
    let step = |step: &Step| {
        let cell = step.action.map(|action| Cell(action).to_string()).unwrap_or_default();
        let pushed = step.pushed.map(StateId::index);
        (step.state.index(), step.position, step.lookahead.index(), cell, pushed)
    };
    Parse {
        entry: run.steps[0].state.index(),
        tokens: run.terminals.iter().map(|terminal| terminal.index()).collect(),
        steps: run.steps.iter().map(step).collect(),
        error: errors.first().map(|error| visible(&error.diagnostic.message).into_owned()),
    }
}

/// A set of terminals in hexadecimal.
/// Digit `i` holds terminals `4i` to `4i + 3`, the first in its lowest bit.
fn hex(set: TerminalSet<'_>) -> String {
    let digits: String = set.0.iter().rev().map(|word| format!("{word:016x}")).collect();
    digits.trim_start_matches('0').chars().rev().collect()
}
