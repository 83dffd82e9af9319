//! Divides a grammar's atoms into statements, and a rule's atoms into alternatives.

use super::atoms::{Atom, Atoms};

type Span<'a> = &'a [Atom<'a>];

/// A declaration or a rule.
pub struct Statement<'a> {
    /// All of its atoms, of which the other fields are parts.
    pub atoms: Span<'a>,
    pub attributes: Vec<Span<'a>>,
    pub body: Body<'a>,
    /// The `;` that ends it, if it has one, and any further ones.
    pub semicolons: Span<'a>,
}

pub enum Body<'a> {
    /// A declaration, or anything else that has no `->`.
    Declaration(Span<'a>),
    Rule {
        /// The visibility, the name, the parameters and the type.
        header: Span<'a>,
        alternatives: Vec<Alternative<'a>>,
    },
}

pub struct Alternative<'a> {
    /// The attributes that stand before its `|`.
    pub attributes: Span<'a>,
    /// The `->` or the `|`.
    pub opener: Span<'a>,
    /// The symbols, with their bindings and the marks after them.
    pub symbols: Span<'a>,
    /// The `=>` and all after it.
    pub action: Span<'a>,
}

impl Statement<'_> {
    /// Whether it looks like one declaration or one rule. Two rules without a `;` between them do not.
    pub fn is_well_formed(&self) -> bool {
        let has_arrow =
            |atoms: Span| (0..atoms.len()).any(|i| starts_with_pair(&atoms[i..], '-', '>'));
        match &self.body {
            Body::Declaration(atoms) => atoms.first().is_none_or(|first| first.is('%')),
            Body::Rule { header, alternatives } => {
                let name = header.split(|atom| atom.is(':')).next().unwrap_or_default();
                !name.is_empty()
                    && !has_arrow(name)
                    && header
                        .iter()
                        .all(|atom| atom.depth > 0 || !atom.is_one_of("|%") && !atom.is_block())
                    && alternatives.iter().all(|alternative| !has_arrow(alternative.symbols))
            }
        }
    }
}

/// The statements, which together hold every atom once and in order.
pub fn statements<'a>(atoms: &'a Atoms) -> Vec<Statement<'a>> {
    let (mut rest, mut statements) = (&atoms.list[..], Vec::new());
    while !rest.is_empty() {
        let all = rest;
        let mut attributes = Vec::new();
        while let Some(length) = attribute_length(rest) {
            attributes.push(take(&mut rest, length));
        }
        let length = statement_length(rest);
        let body = body(take(&mut rest, length), atoms.is_full());
        let count = rest.iter().take_while(|atom| atom.is(';')).count();
        let semicolons = take(&mut rest, count);
        let atoms = &all[..all.len() - rest.len()];
        statements.push(Statement { atoms, attributes, body, semicolons });
    }
    statements
}

/// Removes the first `count` atoms of `rest`, and returns them.
fn take<'a>(rest: &mut Span<'a>, count: usize) -> Span<'a> {
    let taken;
    (taken, *rest) = rest.split_at(count);
    taken
}

/// The length of the attribute that `atoms` start with, if they do.
fn attribute_length(atoms: Span) -> Option<usize> {
    atoms.first().filter(|first| first.is('#'))?;
    Some(atoms.iter().position(|atom| atom.depth == 0 && atom.is(']'))? + 1)
}

/// The number of atoms before the statement's `;`. `%tokens` and `%lexer` end with their block.
fn statement_length(atoms: Span) -> usize {
    let ends_with_block = matches!(atoms, [sign, word, ..] if sign.is('%') && matches!(word.text, "tokens" | "lexer"));
    let ends_before = |index: &usize| {
        // A block before `>` or `,` is a const argument of the token type.
        let follows_block = *index > 0 && atoms[index - 1].is_block();
        let atom = &atoms[*index];
        atom.depth == 0
            && (atom.is(';') || ends_with_block && follows_block && !atom.is_one_of(">,"))
    };
    (0..atoms.len()).find(ends_before).unwrap_or(atoms.len())
}

/// Whether `atoms` start with a two-character operator, outside all brackets.
fn starts_with_pair(atoms: Span, first: char, second: char) -> bool {
    matches!(atoms, [a, b, ..] if a.depth == 0 && a.is(first) && b.is(second) && a.touches(b))
}

fn body<'a>(mut atoms: Span<'a>, is_full: bool) -> Body<'a> {
    let mut arrows = (0..atoms.len()).filter(|&i| starts_with_pair(&atoms[i..], '-', '>'));
    // In the full notation, the earlier arrows belong to function types.
    let arrow = if is_full { arrows.next_back() } else { arrows.next() };
    let Some(arrow) = arrow.filter(|_| !atoms[0].is('%')) else { return Body::Declaration(atoms) };
    let header = take(&mut atoms, arrow);
    let mut alternatives = Vec::new();
    while !atoms.is_empty() {
        let count = atoms.iter().take_while(|atom| is_in_attribute(atom)).count();
        let attributes = take(&mut atoms, count);
        let opener = take(&mut atoms, if alternatives.is_empty() { 2 } else { 1 });
        let length = if is_full { full_length(atoms) } else { plain_length(atoms) };
        let mut own = take(&mut atoms, length);
        let fat_arrow = (0..own.len()).find(|&i| is_full && starts_with_pair(&own[i..], '=', '>'));
        let symbols = take(&mut own, fat_arrow.unwrap_or(length));
        alternatives.push(Alternative { attributes, opener, symbols, action: own });
    }
    Body::Rule { header, alternatives }
}

fn is_in_attribute(atom: &Atom) -> bool {
    atom.is('#') || atom.in_attribute
}

/// The number of atoms before the next alternative, in the plain notation.
fn plain_length(atoms: Span) -> usize {
    let mut at = 0;
    while at < atoms.len() {
        // `||` and `|=` are terminals.
        if starts_with_pair(&atoms[at..], '|', '|') || starts_with_pair(&atoms[at..], '|', '=') {
            at += 2;
        } else if atoms[at].depth == 0 && atoms[at].is('|') {
            break;
        } else {
            at += 1;
        }
    }
    at
}

/// The number of atoms before the next alternative and its attributes, in the full notation.
fn full_length(atoms: Span) -> usize {
    let mut at = 0;
    while at < atoms.len() {
        let (before, rest) = atoms.split_at(at);
        if rest[0].depth > 0 || !rest[0].is('|') {
            at += 1;
        } else if opens_action(before) && rest.len() > 2 && rest[2].is('|') {
            at += 3; // This is the `|span|` of an action.
        } else if continues_condition(rest) {
            at += 2;
        } else {
            return at - before.iter().rev().take_while(|atom| is_in_attribute(atom)).count();
        }
    }
    at
}

/// Whether `atoms` end with `=>` or `=>?`.
fn opens_action(atoms: Span) -> bool {
    let end = atoms.len() - usize::from(atoms.last().is_some_and(|last| last.is('?')));
    starts_with_pair(&atoms[end.saturating_sub(2)..end], '=', '>')
}

/// Whether `atoms` start with the `|| Name ==` or `|| Name !=` of an `%if`.
fn continues_condition(atoms: Span) -> bool {
    let after_name = atoms.get(3..).unwrap_or_default();
    starts_with_pair(atoms, '|', '|')
        && (starts_with_pair(after_name, '=', '=') || starts_with_pair(after_name, '!', '='))
}
