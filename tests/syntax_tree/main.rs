//! The lossless trees of grammars with `%syntax`.

#![cfg(feature = "lexer")]
#![deny(warnings)]

mod accessors;
mod broken_input;
mod shape;
mod tokens;

use lrgen::{SyntaxEvent, SyntaxNode, SyntaxTree};

/// A tree on one line: `Kind(children)`, a token's text, `_` for each blank of trivia, and `?Kind`
/// for a missing token.
fn outline<K>(tree: &SyntaxTree<K>) -> String {
    let piece = |event| match event {
        SyntaxEvent::Enter(node) => format!("{}(", node.name()),
        SyntaxEvent::Leave(_) => ")".to_owned(),
        SyntaxEvent::Leaf(leaf) if leaf.is_missing() => format!("?{}", leaf.name()),
        SyntaxEvent::Leaf(leaf) if leaf.text().is_empty() => leaf.name().to_owned(),
        SyntaxEvent::Leaf(leaf) => leaf.text().replace(' ', "_"),
    };
    tree.events().map(piece).collect::<Vec<_>>().join(" ").replace("( ", "(").replace(" )", ")")
}

fn texts<'t, K: 't>(nodes: impl IntoIterator<Item = SyntaxNode<'t, K>>) -> String {
    nodes.into_iter().map(SyntaxNode::text).collect::<Vec<_>>().join(" ")
}

/// Checks all that holds for every tree, against a plain recursive walk.
fn check<K>(tree: &SyntaxTree<K>, text: &str) {
    fn walk<'t, K>(node: SyntaxNode<'t, K>, all: &mut Vec<SyntaxNode<'t, K>>) {
        all.push(node);
        let mut offset = node.span().start;
        for child in node.children() {
            assert_eq!((child.parent(), child.span().start), (Some(node), offset));
            offset = child.span().end;
            walk(child, all);
        }
        assert!(node.is_token() || offset == node.span().end);
        let leaves: Vec<_> = node.descendants().filter(|inner| inner.is_token()).collect();
        let is_at_edge =
            |leaf: Option<&SyntaxNode<'t, K>>| leaf.is_some_and(|leaf| leaf.is_trivia());
        let is_inner = !node.is_token() && node.parent().is_some();
        assert!(
            !(is_inner && (is_at_edge(leaves.first()) || is_at_edge(leaves.last()))),
            "{node:#?}"
        );
    }
    let mut all = Vec::new();
    walk(tree.root(), &mut all);
    assert_eq!(all, tree.root().descendants().collect::<Vec<_>>());
    let leaves: Vec<_> = all.iter().filter(|node| node.is_token()).collect();
    assert_eq!(leaves.iter().map(|leaf| leaf.text()).collect::<String>(), text);
    assert_eq!((tree.text(), tree.root().span()), (text, 0..text.len()));
    assert_eq!(tree.events().count(), 2 * all.len() - leaves.len());
    for offset in 0..=text.len() {
        let holder = leaves.iter().find(|leaf| leaf.span().contains(&offset));
        assert_eq!(tree.token_at(offset), holder.map(|&&leaf| leaf));
    }
}
