//! Legal and distinct spellings of a Yacc grammar's symbols in the plain notation.

use std::collections::HashSet;

use lrgen_core::grammar::NonterminalKind;
use lrgen_core::{GrammarBuilder, Symbol, TerminalId};

use crate::names::{fresh, is_identifier};

/// How the notation writes each symbol and each precedence name. The lists are indexed by id.
pub(super) struct Spellings {
    terminals: Vec<String>,
    pub nonterminals: Vec<String>,
    pub precedences: Vec<String>,
}

impl Spellings {
    pub fn new(written: &GrammarBuilder) -> Self {
        let mut terminals: Vec<String> =
            written.terminals.iter().map(|t| terminal(&t.name, t.name == t.spelling)).collect();
        terminals[TerminalId::END.index()] = "%end".to_owned();
        if let Some(error) = written.error {
            terminals[error.index()] = "error".to_owned();
        }
        let mut precedences = vec![String::new(); written.precedences.len()];
        for (terminal, spelling) in written.terminals.iter().zip(&terminals) {
            if let Some(id) = terminal.precedence {
                precedences[id.index()].clone_from(spelling);
            }
        }
        Self { terminals, nonterminals: nonterminals(written), precedences }
    }

    pub fn of(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        }
    }
}

/// A terminal's spelling. It stays bare if it was bare in Yacc and the notation takes it for a
/// terminal. Otherwise it becomes a string.
fn terminal(name: &str, was_bare: bool) -> String {
    let count = |test: fn(&u8) -> bool| name.bytes().filter(test).count();
    let (lower, upper) = (count(u8::is_ascii_lowercase), count(u8::is_ascii_uppercase));
    let has_one_case = (lower > 0 && upper == 0) || (lower == 0 && upper > 1);
    if was_bare && has_one_case && is_identifier(name) && !name.starts_with('_') {
        name.to_owned()
    } else {
        format!("{name:?}")
    }
}

/// The nonterminals' spellings. A legal name stays. The others are mended, and numbered if they
/// then clash.
fn nonterminals(written: &GrammarBuilder) -> Vec<String> {
    let terminals = written.terminals.iter().map(|terminal| &terminal.name);
    let names = written.nonterminals.iter().map(|nonterminal| &nonterminal.name);
    let mut taken: HashSet<String> = terminals.chain(names).cloned().collect();
    let spellings = written.nonterminals.iter().map(|nonterminal| {
        let name = &nonterminal.name;
        if is_identifier(name) {
            return name.clone();
        }
        let stem = match nonterminal.kind {
            NonterminalKind::MidRule => name.replace("$@", "action_"),
            _ => name.trim_start_matches('$').replace(|c: char| !c.is_ascii_alphanumeric(), "_"),
        };
        let spelling = fresh(&stem, |name| taken.contains(name));
        taken.insert(spelling.clone());
        spelling
    });
    spellings.collect()
}
