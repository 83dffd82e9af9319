//! All that a grmtools file says, in its order: also the Rust and the comments, which the table
//! does not need. It is read from tokens that the parser has accepted.

use std::collections::HashMap;

use lrgen_core::Code;

use super::rust;
use crate::directive::Directive;
use crate::names::unquoted;
use crate::report::{Report, Span};
use crate::token::{Kind, Token};

#[derive(Debug, Default)]
pub(crate) struct Ast<'t> {
    pub text: &'t str,
    pub header: &'t str,
    pub declarations: Vec<Declaration<'t>>,
    pub rules: Vec<Rule<'t>>,
    /// The texts of `%epp`, by token.
    pub labels: HashMap<&'t str, String>,
    pub action_type: Option<&'t str>,
    /// The name and the type of `%parse-param`.
    pub parameter: Option<(&'t str, &'t str)>,
    pub generics: Option<&'t str>,
    /// The first `%%`.
    pub separator: Span,
    /// What follows the second `%%`.
    pub program: &'t str,
    /// Those outside actions and the program, in order.
    pub comments: Vec<Span>,
}

#[derive(Debug)]
pub(crate) struct Declaration<'t> {
    /// Its word, such as `%token`.
    pub directive: &'t str,
    pub symbols: Vec<Symbol<'t>>,
    pub start: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Symbol<'t> {
    /// Its name without quotes.
    pub name: &'t str,
    pub is_quoted: bool,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Rule<'t> {
    pub head: Symbol<'t>,
    pub ty: Option<&'t str>,
    pub alternatives: Vec<Alternative<'t>>,
}

#[derive(Debug, Default)]
pub(crate) struct Alternative<'t> {
    /// The `:` or `|` before it.
    pub opener: Span,
    pub symbols: Vec<Symbol<'t>>,
    pub prec: Option<Symbol<'t>>,
    /// The code between the braces.
    pub action: Option<&'t str>,
}

impl<'t> Ast<'t> {
    pub fn new(text: &'t str, tokens: &[Token], report: &mut Report) -> Self {
        let mut ast = Self { text, ..Self::default() };
        let separator = tokens.iter().position(|token| token.kind == Kind::Separator).unwrap_or(0);
        ast.separator = tokens[separator].span;
        tokens[..separator].iter().for_each(|token| ast.add_to_declarations(token, report));
        ast.add_rules(&tokens[separator + 1..], report);
        let mut at = 0;
        for token in tokens {
            let is_last = token.kind == Kind::End && token.span.start == token.span.end;
            ast.add_comments(at, if is_last { text.len() } else { token.span.start });
            at = token.span.end;
            if token.kind == Kind::End && !is_last {
                ast.program = &text[at..];
            }
        }
        ast.comments.sort_by_key(|comment| comment.start);
        ast
    }

    /// The symbols of all declarations with this directive.
    pub fn declared(&self, directive: &str) -> impl Iterator<Item = &Symbol<'t>> {
        let matching = self.declarations.iter().filter(move |it| it.directive == directive);
        matching.flat_map(|declaration| &declaration.symbols)
    }

    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative<'t>> {
        self.rules.iter().flat_map(|rule| &rule.alternatives)
    }

    fn symbol(&self, token: &Token) -> Option<Symbol<'t>> {
        let (name, span) = (unquoted(token.span.of(self.text)), token.span);
        let is_quoted = token.kind == Kind::String;
        (is_quoted || token.kind == Kind::Name).then_some(Symbol { name, is_quoted, span })
    }

    fn add_to_declarations(&mut self, token: &Token, report: &mut Report) {
        let written = token.span.of(self.text);
        if let (Some(symbol), Some(last)) = (self.symbol(token), self.declarations.last_mut()) {
            last.symbols.push(symbol);
        } else if written.starts_with('%') {
            let is_after = |next: char| !next.is_ascii_alphabetic() && !"%_-".contains(next);
            let (directive, rest) =
                written.split_at(written.find(is_after).unwrap_or(written.len()));
            let start = token.span.start;
            self.declarations.push(Declaration { directive, symbols: Vec::new(), start });
            if token.kind == Kind::Prologue
                && let Err(form) = self.add_line(directive, rest.trim())
            {
                report.error(Code::Syntax, format!("expected {form}"), token.span);
            }
        }
    }

    /// Reads a directive that is one token, or tells what form it should have.
    fn add_line(&mut self, directive: &str, rest: &'t str) -> Result<(), &'static str> {
        match directive {
            "%grmtools" => self.header = rest,
            "%epp" => {
                let (token, label, after) = label(rest).ok_or("`%epp TOKEN \"text\"`")?;
                self.labels.insert(token, label);
                if !self.code(after).is_empty() {
                    return Err("nothing after the text of `%epp`");
                }
            }
            "%parse-param" => {
                let colon = super::type_length(rest).ok_or("`%parse-param name: Type`")?;
                self.parameter = Some((self.code(&rest[..colon]), self.code(&rest[colon + 1..])));
            }
            "%actiontype" => self.action_type = Some(self.code(rest)),
            "%parse-generics" => self.generics = Some(self.code(rest)),
            _ => return Err("a declaration of grmtools, whose Rust follows the second `%%`"),
        }
        Ok(())
    }

    /// Rust from its first token to its last. Its comments are kept with the others.
    fn code(&mut self, code: &'t str) -> &'t str {
        let comments = rust::pieces(code).filter(|piece| piece.kind == rust::Kind::Comment);
        self.comments.extend(comments.map(|comment| Span::within(self.text, comment.text)));
        let end = rust::tokens(code).last().map_or(0, |last| last.start + last.text.len());
        &code[rust::tokens(code).next().map_or(0, |first| first.start)..end]
    }

    fn add_rules(&mut self, tokens: &[Token], report: &mut Report) {
        let mut is_prec = false;
        for (index, token) in tokens.iter().enumerate() {
            let (written, symbol) = (token.span.of(self.text), self.symbol(token));
            if let Some(head) = symbol.filter(|_| Token::starts_rule(&tokens[index..])) {
                let ty = tokens[index + 1].span.of(self.text).strip_prefix("->");
                let ty = ty.map(|ty| self.code(ty));
                self.rules.push(Rule { head, ty, alternatives: Vec::new() });
                continue;
            }
            let alternatives = self.rules.last_mut().map(|rule| &mut rule.alternatives);
            let misplaced = match (token.kind, alternatives) {
                (Kind::Colon | Kind::Bar, Some(all)) => {
                    all.push(Alternative { opener: token.span, ..Alternative::default() });
                    None
                }
                (Kind::Directive(directive), _) if directive.may_stand_between_rules() => {
                    Some("in grmtools, declarations come before the first `%%`")
                }
                (_, Some(all)) => all.last_mut().and_then(|last| {
                    let is_action = token.kind == Kind::Code;
                    if last.action.is_some() && (is_action || symbol.is_some() && !is_prec) {
                        return Some("in grmtools, an action ends its alternative");
                    }
                    last.action = last.action.or(is_action.then(|| &written[1..written.len() - 1]));
                    if is_prec {
                        last.prec = symbol
                    } else {
                        last.symbols.extend(symbol)
                    }
                    None
                }),
                _ => None,
            };
            misplaced.map(|message| report.error(Code::Misplaced, message, token.span));
            is_prec = token.kind == Kind::Directive(Directive::Prec);
        }
    }

    /// Finds the comments between two tokens. Yacc's do not nest.
    fn add_comments(&mut self, mut at: usize, end: usize) {
        while let Some(slash) = self.text.get(at..end).and_then(|gap| gap.find('/')) {
            let (start, rest) = (at + slash, &self.text[at + slash..end]);
            let length = match rest.strip_prefix("/*") {
                Some(body) => body.find("*/").map(|length| length + "/**/".len()),
                None => rest.find('\n'),
            };
            at = start + length.unwrap_or(rest.len());
            self.comments.push(Span::new(start, at));
        }
    }
}

/// The token and the text of `%epp`, and what follows them. Only quotes have escapes.
fn label(line: &str) -> Option<(&str, String, &str)> {
    let quotes = ['"', '\''];
    let length = match line.starts_with(quotes) {
        true => super::quoted_length(line)?,
        false => line.find([' ', '\t', '"', '\''])?,
    };
    let mut rest = line[length..].trim_start().chars();
    let (quote, mut text) = (rest.next().filter(|first| quotes.contains(first))?, String::new());
    loop {
        match rest.next()? {
            '\\' => text.push(rest.next().filter(|next| quotes.contains(next))?),
            end if end == quote => return Some((unquoted(&line[..length]), text, rest.as_str())),
            other => text.push(other),
        }
    }
}
