//! The declarations of the imported grammar, in the order of the source.

use std::ops::Range;

use super::action::Needs;
use super::import::Import;
use super::terminals;
use super::writer::Writer;
use crate::grmtools::ast::Declaration;

/// The comments at the top of the file, such as a licence, and the offset after them. A comment
/// right above the first declaration belongs to that.
pub(super) fn preamble(import: &Import) -> (String, usize) {
    let ast = import.ast;
    let first = ast.declarations.iter().find(|it| it.directive != "%grmtools");
    let mut end = first.map_or(ast.separator.start, |declaration| declaration.start);
    let limit = end;
    for comment in ast.comments.iter().rev().filter(|it| it.start < limit && first.is_some()) {
        if ast.text[comment.end..end].matches('\n').count() > 1 {
            break;
        }
        end = comment.start;
    }
    let mut writer = Writer::new(ast, 0);
    writer.enter(0..end);
    writer.enter(0..0);
    (writer.text.trim_start().to_owned(), end)
}

/// The declarations from `start` on. The `%lexer` is left to a part, if one is named.
pub(super) fn write(import: &Import, needs: &Needs, start: usize, part: Option<&str>) -> String {
    let ast = import.ast;
    let mut writer = Writer::new(ast, 4);
    write_parameters(import, needs, &mut writer);
    let mut bounds: Vec<usize> =
        ast.declarations.iter().map(|it| writer.region_start(it.start).max(start)).collect();
    bounds.push(writer.region_start(ast.separator.start).max(start));
    let regions = bounds.windows(2).map(|pair| pair[0]..pair[1]);
    let declarations: Vec<(&Declaration, Range<usize>)> =
        ast.declarations.iter().zip(regions).collect();

    // Terminals come where the first is declared, or else before all.
    let first = declarations.iter().position(|(it, _)| it.directive == "%token").unwrap_or(0);
    declarations[..first].iter().for_each(|it| write_declaration(import, it, &mut writer));
    writer.enter(0..0);
    match (import.lexer, part) {
        (_, Some(part)) => writer.line(&format!("%include {part};")),
        (Some(file), None) => terminals::write_lexer(import, file, &mut writer),
        (None, None) => terminals::write_tokens(import, &declarations, &mut writer),
    }
    let is_left = |(it, _): &&(&Declaration, _)| import.lexer.is_some() || it.directive != "%token";
    declarations[first..]
        .iter()
        .filter(is_left)
        .for_each(|it| write_declaration(import, it, &mut writer));
    writer.enter(bounds[bounds.len() - 1]..ast.separator.start);
    writer.enter(0..0);
    writer.text
}

/// The generics of the grammar or of `parse`, with their brackets.
pub(super) fn generics(import: &Import, has_lexer: bool) -> String {
    let own = if has_lexer || import.words.contains("'lexer") {
        Some("'lexer, 'input: 'lexer".to_owned())
    } else {
        import.words.contains("'input").then(|| "'input".to_owned())
    };
    let all: Vec<String> =
        own.into_iter().chain(import.generics()).filter(|it| !it.is_empty()).collect();
    if all.is_empty() { String::new() } else { format!("<{}>", all.join(", ")) }
}

fn write_parameters(import: &Import, needs: &Needs, writer: &mut Writer) {
    let generics = generics(import, needs.lexer);
    if !generics.is_empty() {
        writer.line(&format!("%generics{generics};"));
    }
    if needs.lexer {
        writer.line(&format!("%context {}: {};", import.names.lexer, import.lexer_type()));
    }
    if let Some(parameter) = &import.parameter {
        writer.line(&format!("%context {}: {};", parameter.name, parameter.ty));
    }
}

/// Writes a level of precedence. Of any other declaration only the comments are left to write.
fn write_declaration(
    import: &Import,
    (declaration, region): &(&Declaration, Range<usize>),
    writer: &mut Writer,
) {
    writer.enter(region.clone());
    if matches!(declaration.directive, "%left" | "%right" | "%nonassoc") {
        writer.line_for(declaration.start, declaration.directive);
        for symbol in &declaration.symbols {
            writer.comments_before(symbol.span.start);
            writer.word(&import.symbols.token(symbol.name).spelling);
        }
        writer.end_statement();
    }
}
