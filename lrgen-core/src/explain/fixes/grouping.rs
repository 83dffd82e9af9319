//! Shows how an example groups once a fix is made: `a + b * c` becomes `a + (b * c)`.

use crate::explain::drawing::parting;
use crate::explain::explanation::{Cause, Explanation};
use crate::search::derivation::Derivation;
use crate::search::machine::Choice;
use crate::table::{Verdict, verdict};
use crate::{Conflict, Grammar, NonterminalId, Production, ProductionId, Symbol, TerminalId};

/// The most symbols in an example that is shown on one line.
const LONGEST: usize = 14;
/// The most productions of either side that are paired in the search for examples.
const OPERATORS: usize = 100;

/// How the operators of `edited` group, in up to three examples from the conflicts `targets`: one
/// in which two levels meet, one with a prefix or a postfix operator, and one within a level.
pub(super) fn of_operators(
    grammar: &Grammar,
    edited: &Grammar,
    operand: NonterminalId,
    targets: &[&Conflict],
) -> Vec<String> {
    let (mut places, mut is_lookahead) = (Vec::new(), vec![false; grammar.terminals.len()]);
    for conflict in targets {
        is_lookahead[conflict.terminal.index()] = true;
        let place = grammar.production(conflict.reductions[0]).place;
        if !places.contains(&place) && places.len() < OPERATORS {
            places.push(place);
        }
    }
    let (mut lefts, mut rights) = (Vec::new(), Vec::new());
    for id in edited.productions() {
        let Production { rhs, place, .. } = edited.production(id);
        if rhs.len() > 1 && rhs.last() == Some(&operand.into()) && places.contains(place) {
            lefts.push(id);
        }
        if let [left, Symbol::Terminal(operator), ..] = rhs[..]
            && left == operand.into()
            && is_lookahead[operator.index()]
        {
            rights.push((id, operator));
        }
    }
    // For each kind of example, the best pair so far with its penalty.
    let mut best = [None; 3];
    for &left in &lefts[..OPERATORS.min(lefts.len())] {
        for &(right, operator) in &rights[..OPERATORS.min(rights.len())] {
            if let Some((kind, penalty)) = classify(edited, left, right, operator)
                && !matches!(best[kind], Some((least, _)) if least <= penalty)
            {
                best[kind] = Some((penalty, (left, right, operator)));
            }
        }
    }
    let mut examples = Vec::new();
    for (_, (left, right, operator)) in best.into_iter().flatten() {
        let shifts = verdict(edited, left, operator) == Some(Verdict::Shift);
        let (left, right) = (&edited.production(left).rhs, &edited.production(right).rhs);
        let mut form = left.clone();
        form.extend_from_slice(&right[1..]);
        let group = if shifts { (left.len() - 1, form.len()) } else { (0, left.len()) };
        examples.push(becomes(&words(edited, &form, Some(operand)), &[group]));
    }
    examples
}

/// The kind of example that a pair of productions makes, and a penalty for being a poor one.
fn classify(
    grammar: &Grammar,
    left: ProductionId,
    right: ProductionId,
    operator: TerminalId,
) -> Option<(usize, usize)> {
    let shifts = match verdict(grammar, left, operator)? {
        Verdict::Neither => return None,
        verdict => verdict == Verdict::Shift,
    };
    let (first, second) = (grammar.production(left), grammar.production(right));
    let is_infix = |body: &[Symbol]| body[0] == body[body.len() - 1];
    let level = |name| grammar.precedence(name).level;
    let kind = match is_infix(&first.rhs) && is_infix(&second.rhs) {
        false => 1,
        true if level(first.precedence?) == level(grammar.terminal(operator).precedence?) => 2,
        true => 0,
    };
    // An example tells most if the tighter operator comes second, or the prefix one binds first.
    let is_dull = if is_infix(&first.rhs) { kind != 2 && !shifts } else { shifts };
    let mut strangeness = 0;
    for terminal in [first.last_terminal().unwrap_or(operator), operator] {
        strangeness += match grammar.name(terminal) {
            "+" | "-" | "*" => 0,
            name => 1 + usize::from(name.contains(char::is_numeric)),
        };
    }
    let length = first.rhs.len().max(3) + second.rhs.len().max(3);
    (length <= LONGEST).then_some((kind, usize::from(is_dull) * LONGEST + length + strangeness))
}

/// How the example of an ambiguity groups in the reading that `choice` selects.
pub(super) fn of_reading(
    grammar: &Grammar,
    explanation: &Explanation,
    choice: Option<Choice>,
) -> Option<String> {
    let ([first, second], Cause::Ambiguous) = (&explanation.readings[..], explanation.cause) else {
        return None;
    };
    let roots = parting([&first.derivation, &second.derivation]);
    let readings = [(&first.derivation, roots[0]), (&second.derivation, roots[1])];
    let [(derivation, root), (other, other_root)] = match choice? {
        choice if choice == first.choice => readings,
        choice if choice == second.choice => [readings[1], readings[0]],
        _ => return None,
    };
    let (whole, groups) = (derivation.nodes[root].leaves.clone(), phrases(derivation, root));
    if groups.is_empty() || groups == phrases(other, other_root) || whole.len() > LONGEST {
        return None;
    }
    Some(becomes(&words(grammar, &derivation.leaves()[whole], None), &groups))
}

/// The ranges of several symbols that the nodes below `root` span, counted from its start.
fn phrases(derivation: &Derivation, root: usize) -> Vec<(usize, usize)> {
    let (whole, mut phrases) = (&derivation.nodes[root].leaves, Vec::new());
    for node in &derivation.nodes[derivation.subtree(root)] {
        let phrase = (node.leaves.start - whole.start, node.leaves.end - whole.start);
        if node.leaves.len() > 1 && node.leaves != *whole && !phrases.contains(&phrase) {
            phrases.push(phrase);
        }
    }
    phrases
}

/// Spells a form. Each `operand` is a new letter, unless the form has symbols of one letter itself.
fn words(grammar: &Grammar, form: &[Symbol], operand: Option<NonterminalId>) -> Vec<String> {
    let is_letter = |&symbol: &Symbol| matches!(grammar.spelling(symbol).as_bytes(), [b'a'..=b'd']);
    let operand = operand.filter(|_| !form.iter().any(is_letter));
    let (mut words, mut letter) = (Vec::new(), b'a');
    for &symbol in form {
        if matches!(operand, Some(operand) if symbol == operand.into()) {
            words.push(char::from(letter).to_string());
            letter += 1;
        } else {
            // Signs read better without their quotes.
            let (name, spelling) = (grammar.name(symbol), grammar.spelling(symbol));
            words.push(
                if name.contains(char::is_alphanumeric) { spelling } else { name }.to_owned(),
            );
        }
    }
    words
}

/// Says that the words group so, where each group is the range of words in a pair of brackets.
fn becomes(words: &[String], groups: &[(usize, usize)]) -> String {
    let mut grouped = words.to_vec();
    for &(start, end) in groups {
        grouped[start].insert(0, '(');
        grouped[end - 1].push(')');
    }
    format!("`{}` becomes `{}`", words.join(" "), grouped.join(" "))
}
