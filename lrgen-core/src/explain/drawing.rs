//! Draws derivations in aligned text: as brackets under the symbols or, if that is too wide, as an
//! indented tree.

use crate::Grammar;
use crate::search::derivation::{Derivation, Node};
use crate::wrap::{WIDTH, width};

/// The columns that a drawing may take.
const ROOM: usize = WIDTH - 2;
/// A larger tree is cut off, which only a deeply nested example needs.
const TREE_LINES: usize = 40;
const TREE_DEPTH: usize = 16;

/// The lowest node of each derivation outside which they are alike and the conflict plays no part.
pub(super) fn parting(derivations: [&Derivation; 2]) -> [usize; 2] {
    let mut roots = [0, 0];
    while let Some(children) = narrower(derivations, roots) {
        roots = children;
    }
    roots
}

fn narrower([first, second]: [&Derivation; 2], roots: [usize; 2]) -> Option<[usize; 2]> {
    if first.nodes[roots[0]].production != second.nodes[roots[1]].production {
        return None;
    }
    let holds_conflict = |derivation: &Derivation, node: usize| {
        let reaches_lookahead = derivation.nodes[node].leaves.end > derivation.dot
            || derivation.nodes[0].leaves.end == derivation.dot;
        reaches_lookahead && derivation.subtree(node).contains(&derivation.focus)
    };
    let mut found = None;
    for (&a, &b) in first.children(roots[0]).iter().zip(&second.children(roots[1])) {
        let (left, right) = (&first.nodes[first.subtree(a)], &second.nodes[second.subtree(b)]);
        if holds_conflict(first, a) && holds_conflict(second, b) {
            found = Some([a, b]);
        } else if !have_one_shape(left, right) {
            return None;
        }
    }
    found
}

fn have_one_shape(left: &[Node], right: &[Node]) -> bool {
    let mut same = 0;
    while same < left.len().min(right.len())
        && left[same].symbol == right[same].symbol
        && left[same].production == right[same].production
    {
        same += 1;
    }
    same == left.len() && same == right.len()
}

/// Draws the subtree at one of `roots` of each derivation, both in the same style.
pub(super) fn draw(
    grammar: &Grammar,
    derivations: [&Derivation; 2],
    roots: [usize; 2],
) -> [Vec<String>; 2] {
    let first = Picture::new(grammar, derivations[0], roots[0]);
    let second = Picture::new(grammar, derivations[1], roots[1]);
    if let (Some(first), Some(second)) = (first.brackets(), second.brackets()) {
        return [first, second];
    }
    match (first.abridged().brackets(), second.abridged().brackets()) {
        (Some(first), Some(second)) => [first, second],
        _ => [first.indented(), second.indented()],
    }
}

#[derive(Clone, Copy)]
enum Part<'g> {
    Open(&'g str),
    Word(&'g str),
    Close,
}

/// A tree as the sequence of its brackets and words.
struct Picture<'g>(Vec<Part<'g>>);

/// A nonterminal over some words.
struct Bracket<'g> {
    label: &'g str,
    first: usize,
    last: usize,
    /// One more than that of the highest bracket inside it.
    row: usize,
}

impl<'g> Picture<'g> {
    fn new(grammar: &'g Grammar, derivation: &Derivation, root: usize) -> Self {
        let (nodes, mut parts) = (&derivation.nodes, Vec::new());
        let mut open: Vec<usize> = Vec::new();
        let mut has_dot = false;
        for index in derivation.subtree(root) {
            let node = &nodes[index];
            while open.pop_if(|depth| *depth >= node.depth).is_some() {
                parts.push(Part::Close);
            }
            if !has_dot && node.leaves.start == derivation.dot {
                has_dot = true;
                parts.push(Part::Word("•"));
            }
            let body = node.production.map(|production| &grammar.production(production).rhs[..]);
            // Of a chain such as `sum -> product -> atom -> id`, the ends say enough.
            let is_unit =
                |node: &Node| node.production.is_some_and(|p| grammar.production(p).rhs.len() == 1);
            let is_link = index != root
                && is_unit(node)
                && is_unit(&nodes[index - 1])
                && nodes[index + 1].production.is_some();
            match body {
                None => parts.push(Part::Word(grammar.spelling(node.symbol))),
                Some(_) if is_link => {}
                Some(body) => {
                    open.push(node.depth);
                    parts.push(Part::Open(grammar.spelling(node.symbol)));
                    if body.is_empty() {
                        parts.push(Part::Word("%empty"));
                    }
                }
            }
        }
        for _ in &open {
            parts.push(Part::Close);
        }
        if !has_dot {
            parts.push(Part::Word("•"));
        }
        Self(parts)
    }

    /// The picture without the middle of each long run of words that no bracket or dot divides.
    fn abridged(&self) -> Self {
        let (mut parts, mut start) = (Vec::new(), 0);
        while start < self.0.len() {
            let mut end = start;
            while matches!(self.0.get(end), Some(Part::Word(word)) if *word != "•") {
                end += 1;
            }
            if end - start > 3 {
                parts.extend_from_slice(&[self.0[start], Part::Word("…"), self.0[end - 1]]);
                start = end;
            } else {
                parts.push(self.0[start]);
                start += 1;
            }
        }
        Self(parts)
    }

    /// The words with the width of each, and the brackets from the inside out.
    fn measure(&self) -> (Vec<(&'g str, usize)>, Vec<Bracket<'g>>) {
        let mut words: Vec<(&str, usize)> = Vec::new();
        let (mut open, mut closed): (Vec<Bracket<'_>>, _) = (Vec::new(), Vec::new());
        for part in &self.0 {
            match *part {
                Part::Open(label) => {
                    open.push(Bracket { label, first: words.len(), last: 0, row: 0 })
                }
                Part::Word(word) => words.push((word, width(word))),
                Part::Close => {
                    let Some(bracket) = open.pop() else { continue };
                    let last = words.len() - 1;
                    let mut span = 0;
                    for word in &words[bracket.first..] {
                        span += word.1 + 1;
                    }
                    words[last].1 += (width(bracket.label) + "[  ] ".len()).saturating_sub(span);
                    if let Some(parent) = open.last_mut() {
                        parent.row = parent.row.max(bracket.row + 1);
                    }
                    closed.push(Bracket { last, ..bracket });
                }
            }
        }
        (words, closed)
    }

    fn brackets(&self) -> Option<Vec<String>> {
        if self.0.len() > 3 * ROOM {
            return None;
        }
        let (words, brackets) = self.measure();
        let mut starts = vec![0];
        for (_, room) in &words {
            starts.push(starts[starts.len() - 1] + room + 1);
        }
        let total = Some(starts[words.len()] - 1).filter(|&total| total <= ROOM)?;
        let mut canvas: Vec<Vec<char>> = Vec::new();
        for bracket in &brackets {
            while canvas.len() <= bracket.row {
                canvas.push(vec![' '; total]);
            }
            let (left, right) = (starts[bracket.first], starts[bracket.last + 1] - 2);
            for row in &mut canvas[..bracket.row] {
                row[left] = if matches!(row[left], '└' | '├') { '├' } else { '│' };
                row[right] = if matches!(row[right], '┘' | '┤') { '┤' } else { '│' };
            }
            let label = format!(" {} ", bracket.label);
            let line = format!("└{label:─^room$}┘", room = right - left - 1);
            for (offset, letter) in line.chars().enumerate() {
                canvas[bracket.row][left + offset] = letter;
            }
        }
        let mut lines = vec![String::new()];
        for &(word, room) in &words {
            lines[0].push_str(&format!("{word:room$} "));
        }
        for row in &canvas {
            lines.push(String::from_iter(row));
        }
        Some(lines)
    }

    /// A line for each nonterminal that is expanded, and one for each run of words inside it.
    fn indented(&self) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        let (mut depth, mut continues) = (0, false);
        for part in &self.0 {
            let indent = "│ ".repeat(TREE_DEPTH.min(depth));
            match (part, lines.last_mut()) {
                (Part::Open(label), _) => {
                    lines.push(format!("{indent}┌ {label}"));
                    depth += 1;
                }
                (Part::Word(word), Some(line)) if continues && width(line) + width(word) < ROOM => {
                    *line += &format!(" {word}");
                }
                (Part::Word(word), _) => lines.push(format!("{indent}{word}")),
                (Part::Close, _) => depth -= 1,
            }
            continues = matches!(part, Part::Word(_));
        }
        if lines.len() > TREE_LINES {
            let dot = lines.iter().position(|line| line.contains('•')).unwrap_or(0);
            let from = dot.saturating_sub(TREE_LINES / 2);
            lines = lines[from..lines.len().min(from + TREE_LINES)].to_vec();
            lines.insert(0, "(only the part around the •)".to_owned());
        }
        lines
    }
}
