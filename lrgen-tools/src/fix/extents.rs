//! Where the declarations, rules and alternatives of a grammar lie in its text. Fixes are worked
//! out on these ranges, so that one piece of code serves Yacc and the notation.

use std::ops::Range;

use lrgen_core::grammar::Dialect;
use lrgen_load::tokens;
use lrgen_yacc::token::{Kind, Token};

use crate::notation::{self, Atom, Atoms, Body, Notation, extent};

/// The statements of one grammar. Each list is in the order of the text.
#[derive(Default)]
pub struct Extents {
    pub declarations: Vec<Declaration>,
    pub rules: Vec<Rule>,
    /// The offset at which the declarations at the head of the grammar are over: that of Yacc's
    /// first `%%`, or of the notation's first rule.
    pub head_end: usize,
    pub is_yacc: bool,
}

pub struct Declaration {
    /// All of it, with its doc comments, its attributes and its `;`.
    pub range: Range<usize>,
    /// The `%` and the word after it.
    pub directive: Range<usize>,
}

pub struct Rule {
    /// All of it, with its doc comments, its attributes and its `;`.
    pub range: Range<usize>,
    pub name: String,
    /// The offset after its doc comments and attributes.
    pub header_start: usize,
    pub alternatives: Vec<Alternative>,
}

pub struct Alternative {
    /// The `->`, `:` or `|` before it.
    pub opener: Range<usize>,
    /// Its symbols and marks. If it has none, this is the empty range after the opener.
    pub symbols: Range<usize>,
    /// The offset after its action, or else after its symbols.
    pub end: usize,
    /// Whether it has an action, a binding, a condition, a position, an attribute or a doc comment,
    /// which new symbols could not take over.
    pub has_annotations: bool,
}

impl Extents {
    /// The statements in a range of `text`, which holds a grammar or a part without errors.
    pub fn new(text: &str, body: Range<usize>, dialect: Dialect) -> Option<Self> {
        if dialect == Dialect::Yacc {
            return Some(Self::of_yacc(text, &lrgen_yacc::tokens(text)?));
        }
        // The blanks keep the offsets of the tokens.
        let tokens = tokens::tokenise(&(" ".repeat(body.start) + &text[body.clone()])).ok()?;
        let notation = if dialect == Dialect::Full { Notation::Full } else { Notation::Plain };
        let mut extents = Self::of_notation(&Atoms::new(text, tokens, notation));
        extents.head_end = extents.rules.first().map_or(body.end, |rule| rule.range.start);
        Some(extents)
    }

    fn of_notation(atoms: &Atoms) -> Self {
        let mut extents = Self::default();
        for statement in notation::statements(atoms) {
            let last = &statement.atoms[statement.atoms.len() - 1];
            let range = statement.atoms[0].start_with_docs..last.range.end;
            match statement.body {
                Body::Declaration([sign, word, ..]) => {
                    let directive = sign.range.start..word.range.end;
                    extents.declarations.push(Declaration { range, directive });
                }
                Body::Rule { header: header @ [first, ..], alternatives } => {
                    let alternatives = alternatives.iter().map(|it| Alternative::new(it, atoms));
                    let (name, header_start) = (rule_name(header), first.range.start);
                    let alternatives = alternatives.collect();
                    extents.rules.push(Rule { range, name, header_start, alternatives });
                }
                _ => {}
            }
        }
        extents
    }

    fn of_yacc(text: &str, tokens: &[Token]) -> Self {
        let mut extents = Self { is_yacc: true, ..Self::default() };
        let mut is_in_rule = false;
        for (index, token) in tokens.iter().enumerate() {
            let range = token.span.start..token.span.end;
            let opens_declaration = match token.kind {
                Kind::Directive(directive) => !is_in_rule || !directive.may_stand_in_a_rule(),
                kind => kind == Kind::Prologue,
            };
            if token.kind == Kind::Separator {
                extents.head_end = range.start;
            } else if opens_declaration {
                is_in_rule = false;
                extents.declarations.push(Declaration { range: range.clone(), directive: range });
            } else if Token::starts_rule(&tokens[index..]) {
                is_in_rule = true;
                let (name, header_start) = (text[range.clone()].to_owned(), range.start);
                extents.rules.push(Rule { range, name, header_start, alternatives: Vec::new() });
            } else if token.kind == Kind::End {
                break;
            } else if let Some(rule) = extents.rules.last_mut().filter(|_| is_in_rule) {
                rule.extend(token.kind, range);
            } else if let Some(declaration) = extents.declarations.last_mut() {
                declaration.range.end = range.end;
            }
        }
        extents
    }

    /// The declaration that holds an offset.
    pub fn declaration_at(&self, offset: usize) -> Option<&Declaration> {
        self.declarations.iter().find(|declaration| declaration.range.contains(&offset))
    }

    /// The rule that holds an offset, and the index of the alternative there.
    pub fn alternative_at(&self, offset: usize) -> Option<(&Rule, usize)> {
        let rule = self.rules.iter().find(|rule| rule.range.contains(&offset))?;
        Some((rule, rule.alternatives.iter().rposition(|each| each.opener.start <= offset)?))
    }
}

impl Rule {
    /// Adds the next token of a Yacc rule.
    fn extend(&mut self, kind: Kind, range: Range<usize>) {
        self.range.end = range.end;
        if matches!(kind, Kind::Colon | Kind::Bar) {
            let (symbols, end) = (range.end..range.end, range.end);
            return self.alternatives.push(Alternative {
                opener: range,
                symbols,
                end,
                has_annotations: false,
            });
        }
        let Some(last) = self.alternatives.last_mut().filter(|_| kind != Kind::Semicolon) else {
            return;
        };
        let is_symbol = match kind {
            Kind::Code | Kind::Predicate | Kind::Tag => false,
            // A name in brackets belongs to the symbol or the action before it.
            Kind::Reference => last.end == last.symbols.end,
            _ => true,
        };
        if is_symbol {
            last.symbols =
                if last.symbols.is_empty() { range.start } else { last.symbols.start }..range.end;
        }
        last.has_annotations |= !is_symbol || kind == Kind::Reference;
        last.end = range.end;
    }
}

impl Alternative {
    fn new(parts: &notation::Alternative, atoms: &Atoms) -> Self {
        let opener = extent(parts.opener).expect("an alternative has an opener");
        let symbols = extent(parts.symbols).unwrap_or(opener.end..opener.end);
        let end = extent(parts.action).map_or(symbols.end, |action| action.end);
        let is_annotation = |atom: &Atom| {
            atom.start_with_docs < atom.range.start
                || atom.in_attribute
                || atoms.is_full() && atom.is(':')
        };
        let all = [parts.attributes, parts.opener, parts.symbols];
        let is_about_values = |pair: &[Atom]| {
            pair[0].is('%') && matches!(pair[1].text, "if" | "ahead" | "behind" | "recovered")
        };
        let has_annotations = atoms.is_full() && parts.symbols.windows(2).any(is_about_values)
            || !parts.action.is_empty()
            || all.into_iter().flatten().any(is_annotation);
        Self { opener, symbols, end, has_annotations }
    }
}

/// The name in a rule's header, which is the last word before the parameters and the type.
fn rule_name(header: &[Atom]) -> String {
    let before_type = header.iter().take_while(|atom| atom.depth > 0 || !atom.is_one_of("<:"));
    before_type.last().map_or("", |name| name.text.trim_start_matches("r#")).to_owned()
}
