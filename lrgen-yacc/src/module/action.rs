//! Turns an action of grmtools into bindings and a block.

use std::collections::HashSet;

use lrgen_core::Code;

use super::import::Import;
use super::references::{self, Mutation, Reference, Referent};
use super::symbols::in_words;
use crate::grmtools::ast::{Alternative, Rule, Symbol};
use crate::grmtools::rust::{self, Kind, Piece};
use crate::names::{fresh, is_identifier};
use crate::report::{Report, Span};

/// An alternative's Rust. Without an action, there are no bindings either.
#[derive(Default)]
pub(super) struct Action {
    /// What stands before each symbol that is bound, such as `mut list:`.
    pub bindings: Vec<Option<String>>,
    /// The name between the bars before the block.
    pub span: Option<String>,
    /// The statements that give the values the types that they have in grmtools, and then the code.
    pub code: Option<String>,
}

/// What actions need from the rest of the module.
#[derive(Default)]
pub(super) struct Needs {
    pub lexer: bool,
    pub to_span: bool,
    pub to_lexeme: bool,
    /// Whether a binding may be `mut` without need.
    pub unused_mut: bool,
}

pub(super) fn convert(
    import: &Import,
    (rule, alternative): (&Rule, &Alternative),
    needs: &mut Needs,
    report: &mut Report,
) -> Action {
    let has_value = import.symbols.has_value(&rule.head);
    let Some(code) = alternative.action else {
        if has_value {
            report.error(Code::Value, "this alternative has no action", alternative.opener);
        }
        return Action::default();
    };
    let references = references::find(code);
    if !check(import, alternative, code, &references, report)
        || is_implied(import, alternative, code, has_value)
    {
        return Action::default();
    }
    let mut conversion = Conversion {
        import,
        code,
        references: &references,
        taken: taken_names(import, code, &references),
        prelude: parameter_statement(import, code).into_iter().collect(),
        needs,
    };
    let (span, span_value) = conversion.span().unzip();
    let names = conversion.names(&alternative.symbols);
    let bindings = alternative.symbols.iter().zip(&names).enumerate();
    let bindings = bindings
        .map(|(index, (symbol, name))| Some(conversion.binding(index, symbol, name.as_ref()?)))
        .collect();
    let (mut text, mut done) = (String::new(), 0);
    for Reference { referent, range, .. } in &references {
        text += &code[done..range.start];
        text += match *referent {
            Referent::Symbol(index) => names[index].as_deref().unwrap_or_default(),
            Referent::Span => span_value.as_deref().unwrap_or_default(),
            Referent::Lexer => &import.names.lexer,
            Referent::Dollar | Referent::Unknown => "$",
        };
        conversion.needs.lexer |= *referent == Referent::Lexer;
        done = range.end;
    }
    conversion.prelude.push(dedented(&(text + &code[done..])));
    Action { bindings, span, code: Some(conversion.prelude.join("\n")) }
}

/// Reports what is wrong with an action, and returns whether it can be converted.
fn check(
    import: &Import,
    alternative: &Alternative,
    code: &str,
    references: &[Reference],
    report: &mut Report,
) -> bool {
    let span = |found: &Reference| Span::within(import.ast.text, &code[found.range.clone()]);
    let count = alternative.symbols.len();
    let faulty = references.iter().find(|found| match found.referent {
        Referent::Symbol(index) => index >= count,
        referent => referent == Referent::Unknown,
    });
    if let Some(found) = faulty {
        report
            .error(Code::UnknownName, "this `$` stands for nothing", span(found))
            .note(format!("an action has `$span`, `$lexer`, `$$`, and a number for each symbol; here there are {count}"));
    }
    let first = alternative.symbols.first();
    if let Some(found) = references.iter().find(|found| found.referent == Referent::Span)
        && first.is_none_or(|symbol| import.can_start_empty(symbol))
    {
        report
            .warning(Code::Value, "this span may start later than in grmtools", span(found))
            .note("grmtools gives an empty rule the span of the symbol before it; in lrgen a span has only its own tokens");
    }
    faulty.is_none()
}

/// Whether the alternative does the same without its action.
fn is_implied(import: &Import, alternative: &Alternative, code: &str, has_value: bool) -> bool {
    let symbols = alternative.symbols.iter().enumerate();
    let mut valued = symbols.filter(|(_, symbol)| import.symbols.has_value(symbol));
    match (valued.next(), valued.next()) {
        _ if !has_value => matches!(code.trim(), "" | "()"),
        (Some((index, only)), None) => {
            let is_as_in_grmtools = import.lexer.is_none() || import.symbols.rule(only).is_some();
            is_as_in_grmtools && code.trim() == format!("${}", index + 1)
        }
        _ => false,
    }
}

/// The names that a binding would hide. Methods and fields are none, nor is the `span` of `span: $span`.
fn taken_names(import: &Import, code: &str, references: &[Reference]) -> HashSet<String> {
    let mut taken = HashSet::from([import.names.lexer.clone()]);
    taken.extend(import.parameter.iter().map(|parameter| parameter.name.clone()));
    taken.extend([&import.names.to_span, &import.names.to_lexeme].map(String::clone));
    for piece in rust::tokens(code) {
        let (before, after) = (&code[..piece.start], &code[piece.start + piece.text.len()..]);
        let is_member = before.ends_with('.') && !before.ends_with("..");
        let is_reference = references.iter().any(|found| found.range.start + 1 == piece.start);
        let is_span_field = after.starts_with(": $span") || after.starts_with(":$span");
        if piece.kind == Kind::Literal || !(is_member || is_reference || is_span_field) {
            taken.extend(rust::names(piece.text).map(str::to_owned));
        }
    }
    taken
}

/// grmtools hands each action a clone of the parameter, where lrgen lends what it cannot copy.
fn parameter_statement(import: &Import, code: &str) -> Option<String> {
    let parameter = import.parameter.as_ref().filter(|it| it.is_lent || it.name != it.pattern)?;
    let is_used = |name: &str| rust::names(code).any(|word| word == name);
    let (mut pattern, mut binds) = (String::new(), false);
    for Piece { kind, text, .. } in rust::pieces(&parameter.pattern) {
        let is_binding = kind == Kind::Word && text != "_" && !text.starts_with(char::is_uppercase);
        binds |= is_binding && is_used(text);
        pattern += if is_binding && !is_used(text) { "_" } else { text };
    }
    binds.then(|| format!("let {pattern} = {}.clone();", parameter.name))
}

struct Conversion<'a> {
    import: &'a Import<'a>,
    code: &'a str,
    references: &'a [Reference],
    taken: HashSet<String>,
    prelude: Vec<String>,
    needs: &'a mut Needs,
}

impl<'a> Conversion<'a> {
    fn uses(&self, referent: Referent) -> impl Iterator<Item = &'a Reference> + use<'a> {
        self.references.iter().filter(move |found| found.referent == referent)
    }

    fn take(&mut self, candidates: &[&str]) -> String {
        let free = candidates.iter().find(|it| is_identifier(it) && !self.taken.contains(**it));
        let stem = free.or(candidates.last()).unwrap_or(&"value");
        let name = fresh(stem, |name| self.taken.contains(name));
        self.taken.insert(name.clone());
        name
    }

    /// The name for the production's range, and what stands for `$span`.
    fn span(&mut self) -> Option<(String, String)> {
        self.uses(Referent::Span).next()?;
        self.needs.to_span = true;
        let (name, to_span) = (self.take(&["span", "whole"]), &self.import.names.to_span);
        let value = format!("{to_span}(&{name})");
        // A `move` closure would take the range away, and a format string can capture only a name.
        let moves = rust::names(self.code).any(|word| word == "move");
        if moves || self.uses(Referent::Span).any(|found| found.is_in_literal) {
            self.prelude.push(format!("let {name} = {value};"));
            return Some((name.clone(), name));
        }
        Some((name, value))
    }

    /// A name for each symbol that the code refers to: the last word of its own, if that tells it apart.
    fn names(&mut self, symbols: &[Symbol]) -> Vec<Option<String>> {
        let is_used = |index| self.uses(Referent::Symbol(index)).next().is_some();
        let stems = symbols.iter().enumerate();
        let stems: Vec<Option<String>> =
            stems.map(|(index, symbol)| is_used(index).then(|| in_words(symbol.name))).collect();
        let last_word =
            |stem: &str| stem.rsplit('_').find(|word| *word != "opt").unwrap_or(stem).to_owned();
        let name = |(index, stem): (usize, &Option<String>)| {
            let stem = stem.as_deref()?;
            let equal =
                |all: &[Option<String>]| all.iter().flatten().filter(|it| *it == stem).count();
            let short = last_word(stem);
            let sharers = stems.iter().flatten().filter(|other| last_word(other) == short).count();
            let base = if sharers == equal(&stems) { &short } else { stem };
            Some(match equal(&stems) {
                1 => self.take(&[base, stem, &format!("{stem}_value")]),
                _ => {
                    let number = equal(&stems[..=index]);
                    self.take(&[&format!("{base}{number}"), &format!("{stem}{number}")])
                }
            })
        };
        stems.iter().enumerate().map(name).collect()
    }

    fn binding(&mut self, index: usize, symbol: &Symbol, name: &str) -> String {
        let uses = self.uses(Referent::Symbol(index));
        let mutation = uses.map(|found| found.mutation(self.code)).max().unwrap_or(Mutation::No);
        let is_token = self.import.symbols.rule(symbol).is_none();
        let may_change = mutation == Mutation::Perhaps && !is_token;
        self.needs.unused_mut |= may_change;
        let mutable = if may_change || mutation == Mutation::Yes { "mut " } else { "" };
        if !is_token || self.import.lexer.is_none() {
            return format!("{mutable}{name}:");
        }
        self.needs.to_lexeme = true;
        let (to_lexeme, id) = (&self.import.names.to_lexeme, self.import.id(symbol.name));
        self.prelude.push(format!("let {mutable}{name} = {to_lexeme}({id}, {name}.1);"));
        format!("{name}:@")
    }
}

/// The code without the indentation that its lines share. Lines within a string stay as they are.
fn dedented(code: &str) -> String {
    let code = code.trim_end();
    let margin = |space: &str| space.rsplit_once('\n').map(|(_, margin)| margin.chars().count());
    let spaces = rust::pieces(code).filter(|piece| piece.kind == Kind::Space);
    let shared = spaces.filter_map(|space| margin(space.text)).min().unwrap_or(0);
    let mut result = String::new();
    for piece in rust::pieces(code.trim_start()) {
        match (piece.kind, piece.text.rsplit_once('\n')) {
            (Kind::Space, Some((earlier, margin))) => {
                result += if earlier.contains('\n') { "\n\n" } else { "\n" };
                result += &margin.chars().skip(shared).collect::<String>().replace('\t', "    ");
            }
            _ => result += piece.text,
        }
    }
    result
}
