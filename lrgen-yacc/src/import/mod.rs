//! Prints a grammar in lrgen's plain notation.

mod spellings;

use lrgen_core::grammar::Draft;
use lrgen_core::{
    Algorithm, Code, Diagnostic, Grammar, GrammarBuilder, ParsingTable, Symbol, check,
};

use crate::YaccFile;
use spellings::Spellings;

/// Lines are broken between symbols to stay within this many columns.
const WIDTH: usize = 100;

/// The grammar in lrgen's plain notation, with the same rules in the same order and the same table.
/// It declares the conflicts that Yacc would let pass and allows the warnings that it would draw,
/// so the macro takes it as it is. The text is empty if `file` has no grammar.
pub fn import(file: &YaccFile) -> String {
    let Some(written) = &file.written else { return String::new() };
    // The notation cannot ask for the conflicts of unreachable states to be counted.
    let mut builder = written.clone();
    builder.settings.counts_unreachable_conflicts = false;
    let Ok((grammar, _)) = builder.build() else { return String::new() };
    let spellings = Spellings::new(written);
    let mut sections =
        vec![settings(&grammar, grammar.settings().algorithm), precedences(written, &spellings)];
    sections.extend(rules(written, &spellings));
    let allow = allow(&check(&sections.concat()));
    sections[0] += &allow;
    sections.retain(|section| !section.is_empty());
    sections.join("\n")
}

/// The declarations of the algorithm, of forks and of the conflicts that are left.
pub(crate) fn settings(grammar: &Grammar, algorithm: Algorithm) -> String {
    let mut text = String::new();
    let settings = grammar.settings();
    if algorithm != Algorithm::default() {
        text += &format!("%algorithm {};\n", algorithm.name());
    }
    if settings.fork.is_some() {
        text += "%fork;\n";
        // Forks need no `%expect`, so their number is kept only if the Yacc file states one.
        if settings.shift_reduce.is_none() && settings.reduce_reduce.is_none() {
            return text;
        }
    }
    // A table that is too large has no counts; the macro will say why.
    let Ok(table) = ParsingTable::build(grammar, algorithm) else { return text };
    let counts = table.conflict_counts();
    for (directive, declared, count) in [
        ("%expect", settings.shift_reduce, counts.shift_reduce),
        ("%expect_rr", settings.reduce_reduce, counts.reduce_reduce),
    ] {
        let remark = match declared.map(|declared| declared.count) {
            None if count == 0 => continue,
            None => " // The Yacc file leaves these conflicts undeclared.".to_owned(),
            Some(stated) if stated != count => format!(" // The Yacc file expects {stated}."),
            Some(_) => String::new(),
        };
        text += &format!("{directive} {count};{remark}\n");
    }
    text
}

/// Reads and checks a grammar as the macro does.
pub(crate) fn check(notation: &str) -> Vec<Diagnostic> {
    let read = lrgen_syntax::read(notation.parse().expect("every spelling is made of Rust tokens"));
    let mut diagnostics = read.diagnostics;
    if let Some(grammar) = &read.grammar {
        diagnostics.extend(check::check(grammar, grammar.settings().algorithm).diagnostics);
    }
    diagnostics
}

/// The `%allow` line for the warnings among `diagnostics`.
pub(crate) fn allow(diagnostics: &[Diagnostic]) -> String {
    let drawn = Code::WARNINGS.iter().filter(|&&code| diagnostics.iter().any(|d| d.code == code));
    let names: Vec<&str> = drawn.map(|code| code.name()).collect();
    if names.is_empty() { String::new() } else { format!("%allow {};\n", names.join(", ")) }
}

fn precedences(written: &GrammarBuilder, spellings: &Spellings) -> String {
    let mut text = String::new();
    let mut names = spellings.precedences.iter().map(String::as_str);
    for level in written.precedences.chunk_by(|a, b| a.level == b.level) {
        let directive = level[0].associativity.directive();
        text += &wrapped(directive, names.by_ref().take(level.len()));
        text += ";\n";
    }
    text
}

/// One paragraph for each run of productions with the same left side.
fn rules(written: &GrammarBuilder, spellings: &Spellings) -> Vec<String> {
    let mut has_rule = vec![false; written.nonterminals.len()];
    let needs_pub = written.entries != [written.drafts[0].lhs];
    let mut paragraphs = Vec::new();
    for run in written.drafts.chunk_by(|a, b| a.lhs == b.lhs) {
        let lhs = run[0].lhs;
        let is_first = !std::mem::replace(&mut has_rule[lhs.index()], true);
        let is_pub = needs_pub && is_first && written.entries.contains(&lhs);
        let head = format!("{}{}", if is_pub { "pub " } else { "" }, spellings.of(lhs.into()));
        let mut lines = Vec::new();
        if let [only] = run {
            lines.push(wrapped(&format!("{head} ->"), body(only, written, spellings)));
        } else {
            lines.push(head);
            for (index, draft) in run.iter().enumerate() {
                let lead = if index == 0 { "    ->" } else { "     |" };
                lines.push(wrapped(lead, body(draft, written, spellings)));
            }
        }
        paragraphs.push(lines.join("\n") + ";\n");
    }
    // A name without a rule would be a terminal or an error; this rule derives nothing either.
    for (name, _) in spellings.nonterminals.iter().zip(has_rule).filter(|(_, has_rule)| !has_rule) {
        paragraphs.push(format!("{name} -> {name}; // The Yacc file gives it no rules.\n"));
    }
    paragraphs
}

/// The words of an alternative: its symbols, `%prec` where the default would differ, and `%prefer`.
fn body(draft: &Draft, written: &GrammarBuilder, spellings: &Spellings) -> Vec<String> {
    let mut words: Vec<&str> = draft.rhs.iter().map(|&symbol| spellings.of(symbol)).collect();
    if words.is_empty() {
        words.push("%empty");
    }
    let default = draft.rhs.iter().rev().find_map(|symbol| match symbol {
        Symbol::Terminal(terminal) => Some(written.terminals[terminal.index()].precedence),
        Symbol::Nonterminal(_) => None,
    });
    match draft.precedence {
        Some(Some(id)) => words.extend(["%prec", &spellings.precedences[id.index()]]),
        Some(None) if default.flatten().is_some() => words.push("%prec %empty"),
        _ => {}
    }
    let preference = draft.preference.map(|number| format!("%prefer {number}"));
    words.into_iter().map(str::to_owned).chain(preference).collect()
}

/// `lead` and the words, on as many lines as they need.
fn wrapped(lead: &str, words: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut text = lead.to_owned();
    let mut line_start = 0;
    for word in words {
        let word = word.as_ref();
        if text.len() - line_start + word.len() + " ;".len() > WIDTH {
            line_start = text.len() + 1;
            text += "\n        ";
        }
        text.push(' ');
        text += word;
    }
    text
}
