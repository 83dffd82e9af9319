//! Grammars for tests: written as text, or drawn at random.
#![allow(dead_code, reason = "each test crate uses its own part")]

pub mod edits;
pub mod observe;
pub mod recogniser;

use fastrand::Rng;
use lrgen_core::grammar::{Draft, NonterminalKind};
use lrgen_core::{
    Action, Associativity, Grammar, GrammarBuilder, ParsingTable, Place, StateId, Symbol,
    TerminalId,
};

/// The paper's running example.
pub const G1: &str = "S -> L = R | R; L -> * R | id; R -> L";

/// The place of the first name in a precedence line. Alternatives have the places from 1 on.
const FIRST_NAME: usize = 1_000_000;

const ASSOCIATIVITIES: [Associativity; 4] = [
    Associativity::Left,
    Associativity::Right,
    Associativity::Nonassoc,
    Associativity::Unspecified,
];

/// Reads `%left + -; E -> E + E | - E %prec + | id`: words apart, and `;` between statements.
pub fn builder(text: &str) -> GrammarBuilder {
    let statements: Vec<Vec<&str>> =
        text.split(';').map(|s| s.split_whitespace().collect()).collect();
    let mut builder = GrammarBuilder::new();
    for words in statements.iter().filter(|words| words.get(1) == Some(&"->")) {
        if builder.nonterminals.iter().all(|known| known.name != words[0]) {
            builder.nonterminal_at(words[0], NonterminalKind::Rule, Place::new(0));
        }
    }
    for words in statements.iter().filter(|words| !words.is_empty()) {
        if let Some(&kind) = ASSOCIATIVITIES.iter().find(|kind| kind.directive() == words[0]) {
            let terminals: Vec<_> = words[1..].iter().map(|w| intern(&mut builder, w)).collect();
            builder.precedence(kind, &terminals);
            continue;
        } else if words[..] == ["%fork"] {
            builder.fork_everywhere(Place::new(0));
            continue;
        }
        let Symbol::Nonterminal(lhs) = symbol(&mut builder, words[0]) else { panic!("{words:?}") };
        for alternative in words[2..].split(|&word| word == "|") {
            let place = Place::new(builder.drafts.len() + 1);
            let mut draft = Draft { lhs, place, ..Draft::default() };
            let mut words = alternative.iter();
            while let Some(&word) = words.next() {
                match word {
                    "%shift" => draft.prefers_shift = true,
                    "%fork" => draft.forks = true,
                    "%prefer" => draft.preference = words.next().unwrap().parse().ok(),
                    "%empty" => {}
                    "%prec" => {
                        let terminal = intern(&mut builder, words.next().unwrap());
                        draft.precedence = Some(builder.terminals[terminal.index()].precedence);
                    }
                    _ => draft.rhs.push(symbol(&mut builder, word)),
                }
            }
            builder.draft(draft);
        }
    }
    for (index, name) in builder.precedences.iter_mut().enumerate() {
        name.place = Place::new(FIRST_NAME + index);
    }
    builder
}

pub fn grammar(text: &str) -> Grammar {
    builder(text).build().unwrap().0
}

fn symbol(builder: &mut GrammarBuilder, name: &str) -> Symbol {
    match builder.nonterminals.iter().position(|known| known.name == name) {
        Some(index) => lrgen_core::NonterminalId::new(index).into(),
        None => intern(builder, name).into(),
    }
}

fn intern(builder: &mut GrammarBuilder, name: &str) -> TerminalId {
    let known = builder.terminals.iter().position(|known| known.name == name);
    let terminal = known.map_or_else(|| builder.terminal(name), TerminalId::new);
    if name == "error" {
        builder.error = Some(terminal);
    }
    terminal
}

pub fn terminal(grammar: &Grammar, name: &str) -> TerminalId {
    grammar.terminals().find(|&terminal| grammar.name(terminal) == name).unwrap()
}

pub fn terminals(grammar: &Grammar, names: &str) -> Vec<TerminalId> {
    names.split_whitespace().map(|name| terminal(grammar, name)).collect()
}

/// The state that these symbols lead to from state 0.
pub fn state_after(grammar: &Grammar, table: &ParsingTable, symbols: &str) -> StateId {
    symbols.split_whitespace().fold(StateId::new(0), |state, name| {
        let mut transitions = table.automaton().layout.transitions(state);
        transitions.find(|&(symbol, _)| grammar.name(symbol) == name).unwrap().1
    })
}

/// The text of a small grammar with empty rules and all kinds of recursion. It may derive nothing.
pub fn random_text(rng: &mut Rng, terminals: &[&str], precedence: bool) -> String {
    let nonterminals = &["S", "A", "B", "C", "D"][..rng.usize(1..=5)];
    let mut text = String::new();
    for terminal in terminals.iter().filter(|_| precedence) {
        if rng.u8(..4) > 0 {
            text += &format!("{} {terminal}; ", rng.choice(ASSOCIATIVITIES).unwrap().directive());
        }
    }
    for lhs in nonterminals {
        for _ in 0..rng.usize(1..=3) {
            text += &format!("{lhs} ->");
            for _ in 0..rng.choice([0, 1, 1, 2, 2, 3, 3, 4]).unwrap() {
                let symbols = if rng.u8(..5) < 3 { terminals } else { nonterminals };
                text += &format!(" {}", rng.choice(symbols).unwrap());
            }
            if precedence && rng.u8(..4) == 0 {
                text += &format!(" %prec {}", rng.choice(terminals).unwrap());
            }
            text += "; ";
        }
    }
    text
}

/// `count` random grammars over `a`, `b` and `c`, each with its text.
pub fn random_grammars(seed: u64, count: usize, precedence: bool) -> Vec<(String, Grammar)> {
    let mut rng = Rng::with_seed(seed);
    std::iter::repeat_with(|| random_text(&mut rng, &["a", "b", "c"], precedence))
        .filter_map(|text| Some((text.clone(), builder(&text).build().ok()?.0)))
        .take(count)
        .collect()
}

/// Every string of the grammar's terminals up to a length.
pub fn all_strings(grammar: &Grammar, length: usize) -> Vec<Vec<TerminalId>> {
    let mut strings = vec![Vec::new()];
    let mut next = 0;
    while next < strings.len() && strings[next].len() < length {
        for terminal in grammar.terminals().skip(1) {
            strings.push([&strings[next][..], &[terminal]].concat());
        }
        next += 1;
    }
    strings
}

/// The textbook shift/reduce algorithm. `None` if it seems never to stop.
pub fn accepts(grammar: &Grammar, table: &ParsingTable, input: &[TerminalId]) -> Option<bool> {
    let (mut stack, mut read) = (vec![StateId::new(0)], 0);
    for _ in 0..2_000 {
        let lookahead = input.get(read).copied().unwrap_or(TerminalId::END);
        match table.action(stack[stack.len() - 1], lookahead) {
            Some(Action::Shift(target)) => {
                stack.push(target);
                read += 1;
            }
            Some(Action::Reduce(production)) => {
                let production = grammar.production(production);
                stack.truncate(stack.len() - production.rhs.len());
                stack.push(table.goto(stack[stack.len() - 1], production.lhs).unwrap());
            }
            action => return Some(action == Some(Action::Accept)),
        }
    }
    None
}

/// The text of a grammar whose similar rules `A` and `B` stand in several contexts, which LALR(1)
/// merges.
pub fn random_contexts(rng: &mut Rng) -> String {
    let mut text = String::new();
    for terminal in ["a", "b"].into_iter().filter(|_| rng.bool()).collect::<Vec<_>>() {
        text += &format!("{} {terminal}; ", rng.choice(ASSOCIATIVITIES).unwrap().directive());
    }
    for context in ["x A", "x B", "y A", "y B"] {
        text +=
            &format!("S -> {context} {}; ", rng.choice(["a", "b", "", "a b", "b a", "x"]).unwrap());
    }
    for rule in ["A", "B"] {
        let bodies = ["a", "a", "a", "a | a a", "a | a b", "b a", "| a", "a | b S", "C"];
        text += &format!("{rule} -> {}; ", rng.choice(bodies).unwrap());
    }
    text + "C -> a"
}

/// Whether a rule derives itself alone.
pub fn is_cyclic(grammar: &Grammar) -> bool {
    let first = lrgen_core::grammar::First::new(grammar);
    let mut pairs: Vec<(Symbol, Symbol)> = Vec::new();
    for production in grammar.productions().map(|id| grammar.production(id)) {
        for (index, &symbol) in production.rhs.iter().enumerate() {
            let mut others = production.rhs.iter().enumerate().filter(|other| other.0 != index);
            if others.all(|(_, &other)| first.is_nullable(other)) {
                pairs.push((production.lhs.into(), symbol));
            }
        }
    }
    // Pairs that lead nowhere drop out, and only those on a cycle or before one are left.
    for _ in 0..pairs.len() {
        let before = pairs.clone();
        pairs.retain(|pair| before.iter().any(|next| next.0 == pair.1));
    }
    !pairs.is_empty()
}
