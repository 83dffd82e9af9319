//! Makes an edit in the text of a grammar, as a user would, and builds the result from scratch.

use lrgen_core::explain::{Choice, Edit, Fix, Name, Position};
use lrgen_core::{Action, Algorithm, Conflict, Grammar, ParsingTable, ProductionId};

use crate::{kernel, support};

pub fn kind(edit: &Edit) -> &'static str {
    let kinds = [
        (edit.algorithm.is_some(), "algorithm"),
        (!edit.inlined.is_empty(), "inline"),
        (!edit.shifts.is_empty(), "shift"),
        (!edit.precs.is_empty(), "prec"),
    ];
    kinds.into_iter().find(|kind| kind.0).map_or("line", |kind| kind.1)
}

type Words = Vec<String>;

/// The precedence lines, and the alternatives with their left sides, each as words.
fn split(text: &str) -> (Vec<Words>, Vec<Words>) {
    let (mut lines, mut rules) = (Vec::new(), Vec::new());
    for statement in text.split(';') {
        let words: Words = statement.split_whitespace().map(String::from).collect();
        if words.get(1).is_some_and(|word| word == "->") {
            rules.extend(
                words[2..].split(|word| word == "|").map(|body| [&words[..2], body].concat()),
            );
        } else if !words.is_empty() {
            lines.push(words);
        }
    }
    (lines, rules)
}

fn declare(grammar: &Grammar, edit: &Edit, lines: &mut Vec<Words>) {
    let line_of = |lines: &[Words], name| {
        lines.iter().position(|line| line.contains(&grammar.precedence(name).spelling)).unwrap()
    };
    for &(name, associativity) in &edit.directives {
        let line = line_of(lines, name);
        lines[line][0] = associativity.directive().to_owned();
    }
    for line in &edit.lines {
        let names = line.names.iter().map(|name| match name {
            Name::Terminal(terminal) => grammar.name(*terminal).to_owned(),
            Name::Marker(marker) => marker.clone(),
        });
        let words: Words =
            [line.associativity.directive().to_owned()].into_iter().chain(names).collect();
        match line.position {
            Position::Last => lines.push(words),
            Position::Before(name) => lines.insert(line_of(lines, name), words),
            Position::Beside(name) => {
                let line = line_of(lines, name);
                lines[line].extend_from_slice(&words[1..]);
            }
        }
    }
}

fn inline(rules: Vec<Words>, name: &str) -> Vec<Words> {
    let (own, mut rules): (Vec<Words>, Vec<Words>) =
        rules.into_iter().partition(|rule| rule[0] == name);
    while let Some(host) = rules.iter().position(|rule| rule.iter().any(|word| word == name)) {
        let rule = rules[host].clone();
        let at = rule.iter().position(|word| word == name).unwrap();
        rules.splice(
            host..=host,
            own.iter().map(|own| [&rule[..at], &own[2..], &rule[at + 1..]].concat()),
        );
    }
    rules
}

fn rewrite(text: &str, grammar: &Grammar, edit: &Edit) -> String {
    let (mut lines, mut rules) = split(text);
    declare(grammar, edit, &mut lines);
    let index = |id: ProductionId| grammar.production(id).draft.unwrap().index();
    for &id in &edit.shifts {
        rules[index(id)].push("%shift".to_owned());
    }
    for (id, name) in &edit.precs {
        rules[index(*id)].extend(["%prec".to_owned(), name.clone()]);
    }
    // Useless alternatives may mention an inlined rule in ways that useful ones do not.
    let useful: Vec<usize> = grammar.productions().skip(1).map(index).collect();
    let mut rules: Vec<Words> = useful.into_iter().map(|rule| rules[rule].clone()).collect();
    for &rule in &edit.inlined {
        rules = inline(rules, grammar.name(rule));
    }
    let start = grammar.name(grammar.entries()[0]);
    let statements: Vec<String> = lines.iter().chain(&rules).map(|words| words.join(" ")).collect();
    // A first alternative that derives nothing keeps the start symbol, and is dropped.
    format!("{start} -> Void; Void -> Void; {}", statements.join("; "))
}

pub fn check(
    text: &str,
    algorithm: Algorithm,
    before: &ParsingTable,
    conflict: &Conflict,
    fix: &Fix,
) {
    let grammar = support::grammar(text);
    let rewritten = rewrite(text, &grammar, &fix.edit);
    let edited = support::grammar(&rewritten);
    let after = ParsingTable::build(&edited, fix.edit.algorithm.unwrap_or(algorithm)).unwrap();
    if !fix.edit.inlined.is_empty() {
        assert!(after.conflicts().len() < before.conflicts().len(), "{rewritten}");
        return;
    }

    let cell = |grammar: &Grammar, table: &ParsingTable, conflict: &Conflict| {
        // The copies of a state may differ in their actions, and only an algorithm changes those.
        let actions =
            fix.edit.algorithm.is_none().then(|| (conflict.shift, conflict.reductions.clone()));
        (kernel(table, conflict.state), grammar.name(conflict.terminal).to_owned(), actions)
    };
    let old: Vec<_> =
        before.conflicts().iter().map(|other| cell(&grammar, before, other)).collect();
    let new: Vec<_> = after.conflicts().iter().map(|other| cell(&edited, &after, other)).collect();
    assert!(!new.contains(&cell(&grammar, before, conflict)), "not removed: {rewritten}");
    assert!(new.iter().all(|cell| old.contains(cell)), "added: {rewritten}");

    // IELR(1) numbers its states anew.
    if let Some(choice) = fix.chooses.filter(|_| algorithm != Algorithm::Ielr) {
        let terminal = support::terminal(&edited, grammar.name(conflict.terminal));
        let taken = match after.action(conflict.state, terminal).unwrap() {
            Action::Reduce(production) => Choice::Reduce(production),
            action => Some(Choice::Shift).filter(|_| action != Action::Nonassoc).unwrap(),
        };
        assert_eq!(taken, choice, "{rewritten}");
    }
}
