//! `lrgen parse`.

use std::io::{self, Write};
use std::path::Path;

use lrgen_core::interpret::{Interpretation, Step};
use lrgen_core::{Action, Grammar, ParsingTable, StateId, TerminalId};
use lrgen_load::LoadedGrammar;
use lrgen_tools::parse::{Parsed, parse, repair};

use crate::arguments::Parse;
use crate::console::{counted, padded, print_note, visible, width, with_progress};
use crate::destination::{Destination, Out};
use crate::failure::Failure;
use crate::input::{Input, fault};
use crate::report::names::{Cell, Names};
use crate::report::rivals;
use crate::sentence::{Sentence, find_entry, lexer_for_text};

/// A line of the trace shows this many symbols of the stack and of the input, so that its length
/// does not grow with the input's.
const WINDOW: usize = 12;

pub fn run(arguments: &Parse) -> Result<(), Failure> {
    let input = Input::open(&arguments.file)?;
    let (loaded, grammar) = input.only()?;
    let entry = find_entry(grammar, arguments.entry.as_deref())?;
    let sentence = sentence(arguments, loaded, grammar)?;
    let algorithm = arguments.construction.algorithm(grammar);
    let table = with_progress("building the table", || ParsingTable::build(grammar, algorithm))
        .map_err(|error| fault(loaded, [&*error]))?;
    let parse = if arguments.repair { repair } else { parse };
    let parsed = with_progress("parsing", || parse(grammar, &table, entry, sentence.input()));
    let Parsed { run, errors } = parsed.map_err(|cause| sentence.refuse(loaded, cause))?;

    let in_conflict = |step: &&Step| {
        let cell = (step.state, step.lookahead);
        table.conflicts().binary_search_by_key(&cell, |c| (c.state, c.terminal)).is_ok()
    };
    let choices = run.steps.iter().filter(in_conflict).count();
    if choices > 0 {
        let steps = counted(choices, "step");
        print_note(&format!("{steps} met a conflict and took Yacc's choice; see `lrgen check`"));
    }
    Destination::Stdout.write(|out| {
        if arguments.trace {
            write_trace(out, grammar, &table, &run)?;
        }
        let Ok(tree) = &run.result else { return Ok(()) };
        let gap = if arguments.trace { "\n" } else { "" };
        writeln!(out, "{gap}{}", visible(&tree.to_string()))
    })?;
    if errors.is_empty() { Ok(()) } else { Err(sentence.show(&errors)) }
}

/// The input, from whichever of the three arguments gives it.
fn sentence<'l>(
    arguments: &Parse,
    loaded: &'l LoadedGrammar,
    grammar: &Grammar,
) -> Result<Sentence<'l>, Failure> {
    let lexer = |flag| lexer_for_text(loaded, grammar, Some(flag));
    match (&arguments.input.text, &arguments.input.text_file) {
        (Some(text), _) => Ok(Sentence::new(text, lexer("--text")?)),
        (_, Some(path)) if path == Path::new("-") && arguments.file.path == *path => {
            Err(Failure::usage("the grammar and the text cannot both come from standard input"))
        }
        (_, Some(path)) => Sentence::open(path, lexer("--file")?),
        _ => Ok(Sentence::new(arguments.input.terminals.as_deref().unwrap_or_default(), None)),
    }
}

fn write_trace(
    out: &mut Out,
    grammar: &Grammar,
    table: &ParsingTable,
    run: &Interpretation,
) -> io::Result<()> {
    let names = Names::spellings(grammar);
    let mut stack = vec![run.steps[0].state];
    let mut rows = vec![["stack", "input", "action"].map(str::to_owned)];
    for step in &run.steps {
        let mut action = match (step.action, step.pushed) {
            (Some(Action::Shift(target)), _) => format!("shift {}", target.index()),
            (Some(Action::Reduce(production)), Some(target)) => {
                format!("reduce {}, goto {}", names.production(production), target.index())
            }
            (Some(Action::Accept), _) => "accept".to_owned(),
            (Some(Action::Nonassoc), _) => "error (%nonassoc)".to_owned(),
            _ => "error".to_owned(),
        };
        if let Some(fork) = table.fork(step.state, step.lookahead) {
            let choices: Vec<String> = rivals(table, fork).map(|it| Cell(it).to_string()).collect();
            action = format!("fork {}: {action}", choices.join("/"));
        }
        rows.push([
            stack_text(table, &names, &stack),
            rest_text(&run.terminals, &names, step),
            action,
        ]);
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

/// The stack's states, and between them the symbols that led to them: `0 L 2 = 6`.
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

/// The terminals that are still to be read at a step.
fn rest_text(input: &[TerminalId], names: &Names, step: &Step) -> String {
    let rest = &input[step.position..];
    let shown = rest.iter().take(WINDOW).map(|&terminal| names.of(terminal));
    shown.chain([if rest.len() > WINDOW { "…" } else { "$end" }]).collect::<Vec<_>>().join(" ")
}
