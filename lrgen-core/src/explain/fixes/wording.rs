//! Says an edit in the notation of the grammar.

use super::{Edit, Line, Name, Position};
use crate::explain::text::{Paragraph, alternative, distinct, enumerate, production};
use crate::explain::{Cause, Choice, Explanation};
use crate::grammar::{Dialect, NonterminalKind};
use crate::{Algorithm, Associativity, Grammar, ProductionId, Symbol};

/// The most productions that are spelt out for inlining by hand.
const SHOWN_EXPANSIONS: usize = 8;

/// Something to do, and the lines to write for it.
struct Instruction(String, Vec<String>);

pub(super) fn describe(
    grammar: &Grammar,
    edited: &Grammar,
    edit: &Edit,
    chooses: Option<Choice>,
    explanation: &Explanation,
) -> String {
    let mut instructions: Vec<Instruction> = Vec::new();
    instructions.extend(edit.algorithm.into_iter().flat_map(|other| algorithm(grammar, other)));
    instructions.extend(inlining(grammar, edited, edit));
    let runs = edit.lines.chunk_by(|a, b| a.position == b.position);
    instructions.extend(runs.map(|lines| declaration(grammar, lines)));
    for &(name, associativity) in &edit.directives {
        let (name, directive) = (&grammar.precedence(name).spelling, associativity.directive());
        let text = format!("change `%precedence` to `{directive}` in the line of `{name}`");
        instructions.push(Instruction(text, Vec::new()));
    }
    let precs = edit.precs.iter().map(|(id, marker)| (*id, format!("%prec {marker}")));
    instructions.extend(marks(grammar, "%prec", precs));
    let shifts = edit.shifts.iter().map(|&id| (id, "%shift".to_owned()));
    instructions.extend(marks(grammar, "%shift", shifts));

    let mut paragraph = Paragraph::default();
    let mut opening = format!("{}, ", purpose(edit, chooses, explanation));
    for Instruction(text, lines) in instructions {
        let colon = if lines.is_empty() { "" } else { ":" };
        paragraph.prose(&format!("{opening}{text}{colon}"));
        lines.iter().for_each(|line| paragraph.code(line));
        opening = if edit.algorithm.is_some() { "" } else { "and " }.to_owned();
    }
    let is_operator = |line: &Line| line.associativity != Associativity::Unspecified;
    if edit.lines.iter().flat_map(|line| &line.names).count() > 1
        && edit.lines.iter().any(is_operator)
    {
        paragraph.prose(
            "Later lines bind tighter, and `%left` groups from the left: adjust them to suit.",
        );
    }
    if chooses.is_some() && explanation.cause != Cause::Ambiguous {
        paragraph.prose("Input that needs the other action may then be a syntax error.");
    }
    paragraph.prose("(checked: this removes the conflict and adds none)");
    paragraph.finish()
}

fn purpose(edit: &Edit, chooses: Option<Choice>, explanation: &Explanation) -> String {
    let Some(choice) = chooses else {
        return match (edit.algorithm, explanation.cause) {
            (Some(_), _) => "to let the parser tell the two cases apart",
            (None, Cause::Ambiguous) => "to let the precedence of each operator choose the reading",
            (None, _) => "to put the decision off, and keep both readings",
        }
        .to_owned();
    };
    let action = if choice == Choice::Shift { "shift" } else { "reduce" };
    match explanation.readings.iter().position(|reading| reading.choice == choice) {
        Some(index) => format!("to choose reading {} ({action})", index + 1),
        None => format!("to {action}"),
    }
}

fn algorithm(grammar: &Grammar, algorithm: Algorithm) -> Vec<Instruction> {
    let (name, verb) = (algorithm.name(), "use a more exact construction");
    let own = vec![format!("%algorithm {name};")];
    if grammar.settings.dialect != Dialect::Yacc {
        return vec![Instruction(verb.to_owned(), own)];
    }
    let yacc = Instruction(verb.to_owned(), vec![format!("%define lr.type {name}")]);
    vec![yacc, Instruction("or, in lrgen's own notation".to_owned(), own)]
}

fn inlining(grammar: &Grammar, edited: &Grammar, edit: &Edit) -> Option<Instruction> {
    let names = enumerate(edit.inlined.iter().map(|&rule| format!("`{}`", grammar.name(rule))));
    let is_action = |&rule: &_| grammar.nonterminal(rule).kind == NonterminalKind::MidRule;
    edit.inlined.first()?;
    if grammar.settings.dialect == Dialect::Full {
        let mark = |&rule: &_| format!("#[inline] {} …", grammar.name(rule));
        let text = format!("inline {names}");
        return Some(Instruction(text, edit.inlined.iter().map(mark).collect()));
    }
    let is_inlined = |symbol: &Symbol| edit.inlined.iter().any(|&rule| *symbol == rule.into());
    let hosts = grammar.productions.iter().filter(|host| host.rhs.iter().any(is_inlined));
    let places = distinct(hosts.map(|host| host.place), |&place| place);
    let expansions =
        edited.productions().filter(|&id| places.contains(&edited.production(id).place));
    let mut lines: Vec<String> =
        expansions.take(SHOWN_EXPANSIONS + 1).map(|id| production(edited, id)).collect();
    if let Some(excess) = lines.get_mut(SHOWN_EXPANSIONS) {
        *excess = "…".to_owned();
    }
    let text = if edit.inlined.iter().all(is_action) {
        format!("move the code of {names} to the end of its production")
    } else {
        format!("replace each use of {names} by its alternatives")
    };
    Some(Instruction(text, lines))
}

/// For lines with one position.
fn declaration(grammar: &Grammar, lines: &[Line]) -> Instruction {
    let what = if lines.len() == 1 { "this line" } else { "these lines" };
    let text = match lines[0].position {
        Position::Last if grammar.precedences.is_empty() => format!("add {what} before the rules"),
        Position::Last => format!("add {what} after the other precedence lines"),
        Position::Before(name) => {
            format!(
                "add {what} before the precedence line of `{}`",
                grammar.precedence(name).spelling
            )
        }
        Position::Beside(name) => {
            let names: Vec<String> = lines
                .iter()
                .flat_map(|line| &line.names)
                .map(|name| spell(grammar, name))
                .collect();
            let (names, anchor) = (names.join(" "), &grammar.precedence(name).spelling);
            return Instruction(
                format!("add `{names}` to the precedence line of `{anchor}`"),
                vec![],
            );
        }
    };
    let end = if grammar.settings.dialect == Dialect::Yacc { "" } else { ";" };
    let write = |line: &Line| {
        let names: Vec<String> = line.names.iter().map(|name| spell(grammar, name)).collect();
        format!("{} {}{end}", line.associativity.directive(), names.join(" "))
    };
    Instruction(text, lines.iter().map(write).collect())
}

fn spell(grammar: &Grammar, name: &Name) -> String {
    match name {
        Name::Marker(marker) => marker.clone(),
        // Rust has no lone bracket, and `%` before a name would start a directive.
        Name::Terminal(terminal) => match grammar.spelling(*terminal) {
            bare @ ("(" | ")" | "[" | "]" | "{" | "}" | "%") => format!("\"{bare}\""),
            spelling => spelling.to_owned(),
        },
    }
}

fn marks(
    grammar: &Grammar,
    directive: &str,
    marks: impl Iterator<Item = (ProductionId, String)>,
) -> Option<Instruction> {
    let lines: Vec<String> =
        marks.map(|(id, mark)| format!("{} {mark}", alternative(grammar, id))).collect();
    let what = if lines.len() == 1 { "this production" } else { "these productions" };
    let detail = match grammar.settings.dialect {
        Dialect::Plain => "",
        Dialect::Full => ", before any `=>`",
        Dialect::Yacc => ", before any code",
    };
    (!lines.is_empty())
        .then(|| Instruction(format!("end {what} with `{directive}`{detail}"), lines))
}
