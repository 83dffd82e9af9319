//! The rules of the imported grammar.

use super::action::{self, Action, Needs};
use super::import::Import;
use super::writer::Writer;
use crate::grmtools::ast::{Alternative, Rule};
use crate::grmtools::rust::{self, Kind};
use crate::grmtools::settings::Output;
use crate::report::{Report, Span};

/// An action stays on its alternative's line if that is then no longer than this.
const WIDTH: usize = 100;

pub(super) fn write(import: &Import, report: &mut Report) -> (String, Needs) {
    let (mut writer, mut needs) = (Writer::new(import.ast, 4), Needs::default());
    writer.enter(import.ast.separator.start..usize::MAX);
    let start = import.ast.rules.iter().position(|rule| rule.head.name == import.start.name);
    for (index, rule) in import.ast.rules.iter().enumerate() {
        writer.comments_before(writer.region_start(rule.head.span.start));
        if index > 0 && rule.alternatives.len() + import.ast.rules[index - 1].alternatives.len() > 2
        {
            writer.blank_line();
        }
        writer.line_for(rule.head.span.start, &head(import, rule, Some(index) == start));
        writer.indent += 4;
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            let action = match import.output {
                Output::Value => action::convert(import, (rule, alternative), &mut needs, report),
                Output::Tree | Output::Nothing => Action::default(),
            };
            write_symbols(import, alternative, &action, index == 0, &mut writer);
            write_action(&action, &mut writer);
        }
        writer.end_statement();
        writer.indent -= 4;
    }
    writer.comments_before(usize::MAX);
    (writer.text, needs)
}

/// A grammar without any type would return a tree, so the entry point keeps even `()`.
fn head(import: &Import, rule: &Rule, is_entry: bool) -> String {
    let known = import.symbols.rule(&rule.head).filter(|known| known.has_value());
    let unit = (is_entry && import.output != Output::Tree).then_some("()");
    let ty = known.and_then(|known| known.ty.as_deref()).or(unit);
    let (visibility, name) =
        (if is_entry { "pub " } else { "" }, import.symbols.spelling(&rule.head));
    format!("{visibility}{name}{}", ty.map(|ty| format!(": {ty}")).unwrap_or_default())
}

fn write_symbols(
    import: &Import,
    alternative: &Alternative,
    action: &Action,
    is_first: bool,
    writer: &mut Writer,
) {
    let block = alternative.action.map(|code| Span::within(import.ast.text, code).start);
    writer.comments_before(alternative.opener.start);
    if let Some(first) = alternative.symbols.first().map(|symbol| symbol.span.start) {
        while writer.has_line_of_comment_before(first) {
            writer.comments_before(first);
        }
    }
    writer.line(if is_first { "->" } else { " |" });
    if alternative.symbols.is_empty() {
        writer.word("%empty");
    }
    for (index, symbol) in alternative.symbols.iter().enumerate() {
        let binding = action.bindings.get(index).and_then(Option::as_deref).unwrap_or_default();
        writer.comments_before(symbol.span.start);
        writer.word(&format!("{binding}{}", import.symbols.spelling(symbol)));
    }
    if let Some(prec) = alternative.prec {
        writer.comments_before(prec.span.start);
        writer.word(&format!("%prec {}", import.symbols.token(prec.name).spelling));
    }
    if let Some(block) = block.filter(|_| action.code.is_some()) {
        writer.comments_before(block);
    }
}

fn write_action(action: &Action, writer: &mut Writer) {
    let Some(code) = &action.code else { return };
    let span = action.span.as_ref().map(|name| format!(" |{name}|")).unwrap_or_default();
    writer.word(&format!("=>{span} {{"));
    let has_comment =
        rust::pieces(code).any(|piece| piece.kind == Kind::Comment && piece.text.starts_with("//"));
    let fits = writer.column() + code.chars().count() + "  };".len() <= WIDTH;
    if fits && !has_comment && !code.contains('\n') {
        return writer.word(&format!("{code} }}"));
    }
    let margin = format!("\n{:1$}", "", writer.indent + 4);
    writer.text += &margin;
    for piece in rust::pieces(code) {
        match piece.text.rsplit_once('\n') {
            Some((blank, own)) if piece.kind == Kind::Space => {
                writer.text.extend([blank, &margin, own])
            }
            _ => writer.text += piece.text,
        }
    }
    writer.line("}");
}
