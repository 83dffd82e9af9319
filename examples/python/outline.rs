//! The classes and functions of a file, each on a line and indented by its depth.

use std::io::{self, Write};

use lrgen::{SyntaxEvent, SyntaxNode};

use super::Tree;
use super::grammar::ast::{self, Kind};

pub fn write(tree: &Tree, out: &mut impl Write) -> io::Result<()> {
    let (mut depth, mut line, mut counted) = (0, 1, 0);
    for event in tree.events() {
        match event {
            SyntaxEvent::Enter(node) => {
                let Some((keyword, name)) = definition(node) else { continue };
                // Repair may have put the name in, and it is then empty.
                let start = name.map_or(node.span().start, |name| name.span().start);
                let name = name.filter(|name| !name.is_missing()).map_or("?", |name| name.text());
                line += tree.text()[counted..start].matches('\n').count();
                counted = start;
                writeln!(
                    out,
                    "{line:>5}  {:indent$}{keyword} {name}",
                    "",
                    indent = 2 * depth.min(MOST_DEPTH)
                )?;
                depth += 1;
            }
            SyntaxEvent::Leave(node) if definition(node).is_some() => depth -= 1,
            _ => {}
        }
    }
    Ok(())
}

/// Deeper definitions are indented no further.
const MOST_DEPTH: usize = 40;

/// The keyword and the name of a node, if it is a definition.
fn definition(node: SyntaxNode<'_, Kind>) -> Option<(&'static str, Option<SyntaxNode<'_, Kind>>)> {
    Some(match node.kind() {
        Kind::ClassDef => ("class", ast::ClassDef::cast(node)?.name()),
        Kind::FunctionDef => ("def", ast::FunctionDef::cast(node)?.name()),
        Kind::AsyncFunctionDef => ("async def", ast::AsyncFunctionDef::cast(node)?.name()),
        _ => return None,
    })
}
