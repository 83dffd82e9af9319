//! `lrgen parse`.

use std::io::{self, Write};

use lrgen_core::interpret::Step;
use lrgen_core::{Action, Grammar, ParsingTable, StateId};

use crate::arguments::Parse;
use crate::console::{counted, padded, print_note, visible, width, with_progress};
use crate::destination::{Destination, Out};
use crate::failure::Failure;
use crate::input::{Input, fault};
use crate::report::names::Names;
use crate::sentence::Sentence;

/// A line of the trace shows this many symbols of the stack and of the input, so that its length
/// does not grow with the input's.
const WINDOW: usize = 12;

pub fn run(arguments: &Parse) -> Result<(), Failure> {
    let input = Input::open(&arguments.file)?;
    let (loaded, grammar) = input.only()?;
    let sentence = Sentence::read(grammar, &arguments.input, arguments.entry.as_deref())?;
    let algorithm = arguments.construction.algorithm(grammar);
    let table = with_progress("building the table", || ParsingTable::build(grammar, algorithm))
        .map_err(|error| fault(loaded, [&*error]))?;
    let parse = sentence.parse(grammar, &table);

    let in_conflict = |step: &&Step| {
        let cell = (step.state, step.lookahead);
        table.conflicts().binary_search_by_key(&cell, |c| (c.state, c.terminal)).is_ok()
    };
    let choices = parse.steps.iter().filter(in_conflict).count();
    if choices > 0 {
        let steps = counted(choices, "step");
        print_note(&format!("{steps} met a conflict and took Yacc's choice; see `lrgen check`"));
    }
    Destination::Stdout.write(|out| {
        if arguments.trace {
            write_trace(out, grammar, &table, &sentence, &parse.steps)?;
        }
        let Ok(tree) = &parse.result else { return Ok(()) };
        let gap = if arguments.trace { "\n" } else { "" };
        writeln!(out, "{gap}{}", visible(&tree.to_string()))
    })?;
    sentence.fault(&parse).map_or(Ok(()), |(error, range)| Err(sentence.show(&error, range)))
}

fn write_trace(
    out: &mut Out,
    grammar: &Grammar,
    table: &ParsingTable,
    sentence: &Sentence,
    steps: &[Step],
) -> io::Result<()> {
    let names = Names::spellings(grammar);
    let mut stack = vec![StateId::new(sentence.entry)];
    let mut rows = vec![["stack", "input", "action"].map(str::to_owned)];
    for step in steps {
        let action = match (step.action, step.pushed) {
            (Some(Action::Shift(target)), _) => format!("shift {}", target.index()),
            (Some(Action::Reduce(production)), Some(target)) => {
                format!("reduce {}, goto {}", names.production(production), target.index())
            }
            (Some(Action::Accept), _) => "accept".to_owned(),
            (Some(Action::Nonassoc), _) => "error (%nonassoc)".to_owned(),
            _ => "error".to_owned(),
        };
        rows.push([stack_text(table, &names, &stack), rest_text(sentence, &names, step), action]);
        if let Some(Action::Reduce(production)) = step.action {
            stack.truncate(stack.len() - grammar.production(production).rhs.len());
        }
        stack.extend(step.pushed);
    }
    let [left, middle] = [0, 1].map(|i| rows.iter().map(|row| width(&row[i])).max().unwrap_or(0));
    rows.iter().try_for_each(|[stack, rest, action]| {
        let indent = middle - width(rest);
        writeln!(out, "{}   {:indent$}{rest}   {action}", padded(stack, left), "")
    })
}

/// `0 L 2 = 6`: the states, and between them the symbols that led to them.
fn stack_text(table: &ParsingTable, names: &Names, stack: &[StateId]) -> String {
    let hidden = stack.len().saturating_sub(WINDOW);
    let entries =
        stack[hidden..].iter().map(|&state| match table.automaton().layout.symbol(state) {
            Some(symbol) => format!("{} {}", names.of(symbol), state.index()),
            None => state.index().to_string(),
        });
    let ellipsis = (hidden > 0).then(|| "…".to_owned());
    ellipsis.into_iter().chain(entries).collect::<Vec<_>>().join(" ")
}

fn rest_text(sentence: &Sentence, names: &Names, step: &Step) -> String {
    let rest = &sentence.tokens[step.position.min(sentence.tokens.len())..];
    let shown = rest.iter().take(WINDOW).map(|&(terminal, _)| names.of(terminal));
    shown.chain([if rest.len() > WINDOW { "…" } else { "$end" }]).collect::<Vec<_>>().join(" ")
}
