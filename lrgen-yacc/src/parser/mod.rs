//! Reads the two sections of a file. After a mistake it resumes at the next declaration or rule.

mod declarations;
mod rules;

use std::collections::{HashMap, HashSet};

use lrgen_core::grammar::{Precedence, Settings};
use lrgen_core::{Algorithm, Code};

use crate::grmtools::Flavour;
use crate::report::{Report, Span};
use crate::symbols::{Key, Mention, Symbols};
use crate::token::{Kind, Token};

/// The parts of a file that bear on its parsing table.
pub(crate) struct File<'t> {
    pub symbols: Symbols<'t>,
    /// The rules in Bison's order: the rule of a mid-rule action comes before the rule that holds it.
    pub rules: Vec<Rule>,
    pub precedences: Vec<Precedence>,
    pub starts: Vec<Mention>,
    /// Whether rules take their last token's precedence. The last directive decides for all.
    pub default_precedence: bool,
    pub settings: Settings,
}

/// One alternative.
pub(crate) struct Rule {
    pub lhs: Mention,
    pub rhs: Vec<Mention>,
    pub prec: Option<Mention>,
    /// The number after `%dprec`.
    pub dprec: Option<u32>,
    /// Its `%merge`, with the function after it.
    pub merge: Option<Span>,
    pub span: Span,
}

impl Rule {
    /// An alternative without directives.
    pub fn new(lhs: Mention, rhs: Vec<Mention>, span: Span) -> Self {
        Self { lhs, rhs, prec: None, dprec: None, merge: None, span }
    }
}

/// A mistake that has been reported.
struct Reported;

type Parsed<T = ()> = Result<T, Reported>;

struct Parser<'t, 'a> {
    text: &'t str,
    /// The tokens that are left. There is always one, since `End` is never consumed.
    tokens: &'a [Token],
    flavour: Flavour,
    rule_names: HashSet<&'t str>,
    /// Whether the first `%%` has been passed.
    in_rules: bool,
    previous: Span,
    report: &'a mut Report,
    file: File<'t>,
    definitions: HashMap<&'t str, (&'t str, Span)>,
    mid_rules: usize,
    /// Whether text was skipped, so that declarations or rules may be missing.
    skipped: bool,
}

/// Collects a file's symbols and rules. Returns `None` after a syntax error.
pub(crate) fn parse<'t>(
    text: &'t str,
    tokens: &[Token],
    flavour: Flavour,
    report: &mut Report,
) -> Option<File<'t>> {
    // Like IELR(1), the construction of grmtools takes every LR(1) grammar.
    let algorithm = if flavour == Flavour::Grmtools { Algorithm::Ielr } else { Algorithm::Lalr };
    let heads = (0..tokens.len()).filter(|&index| Token::starts_rule(&tokens[index..]));
    let file = File {
        symbols: Symbols::new(text, flavour),
        rules: Vec::new(),
        precedences: Vec::new(),
        starts: Vec::new(),
        default_precedence: true,
        settings: Settings { algorithm, ..Settings::default() },
    };
    let mut parser = Parser {
        text,
        tokens,
        flavour,
        rule_names: heads.map(|index| tokens[index].span.of(text)).collect(),
        in_rules: false,
        previous: Span::default(),
        report,
        file,
        definitions: HashMap::new(),
        mid_rules: 0,
        skipped: false,
    };
    parser.sections().ok()?;
    (!parser.skipped).then_some(parser.file)
}

impl<'t> Parser<'t, '_> {
    fn sections(&mut self) -> Parsed {
        while self.eat(Kind::Separator).is_none() {
            let is_separator = |token: &Token| token.kind == Kind::Separator;
            if self.peek() == Kind::End || self.at_rule() {
                let span = self.tokens[0].span;
                let error = self.report.error(Code::Syntax, "expected `%%` before the rules", span);
                match self.tokens.iter().find(|token| is_separator(token)) {
                    Some(first) => error.related(first.span, "the declarations end here"),
                    None => error.note("a Yacc file is declarations, `%%`, and then rules"),
                };
                return Err(Reported);
            }
            self.resuming(Self::leading_declaration);
        }
        self.in_rules = true;
        if self.peek() == Kind::End {
            self.report.error(Code::Syntax, "the grammar has no rules", self.previous);
            return Err(Reported);
        }
        while self.peek() != Kind::End {
            self.resuming(Self::rule_or_declaration);
        }
        Ok(())
    }

    /// Reads one `part`. After a mistake in it, skips to the next declaration or rule.
    fn resuming(&mut self, part: fn(&mut Self) -> Parsed) {
        let before = self.tokens.len();
        if part(self).is_ok() {
            return;
        }
        self.skipped = true;
        if self.tokens.len() == before {
            self.advance();
        }
        while !self.at_rule() {
            match self.peek() {
                Kind::End | Kind::Separator => break,
                Kind::Directive(directive) if !directive.may_stand_in_a_rule() => break,
                _ => self.advance(),
            };
        }
    }

    fn peek(&self) -> Kind {
        self.tokens[0].kind
    }

    fn advance(&mut self) -> Span {
        self.previous = self.tokens[0].span;
        if self.tokens.len() > 1 {
            self.tokens = &self.tokens[1..];
        }
        self.previous
    }

    fn eat(&mut self, kind: Kind) -> Option<Span> {
        (self.peek() == kind).then(|| self.advance())
    }

    fn expect(&mut self, kind: Kind, expected: &str) -> Parsed<Span> {
        self.eat(kind).ok_or_else(|| self.unexpected(expected))
    }

    fn number(&mut self) -> Option<u32> {
        let Kind::Number(value) = self.peek() else { return None };
        self.advance();
        Some(value)
    }

    fn at_rule(&self) -> bool {
        Token::starts_rule(self.tokens)
    }

    /// Whether a bare name is a token of grmtools: one that is being declared, or has been met.
    fn is_grmtools_token(&self, name: &'t str) -> bool {
        self.flavour == Flavour::Grmtools
            && !self.rule_names.contains(name)
            && (!self.in_rules || self.file.symbols.find(Key::Token(name)).is_some())
    }

    fn symbol(&mut self) -> Option<Mention> {
        let written = self.tokens[0].span.of(self.text);
        let key = match self.peek() {
            Kind::Name if self.at_rule() => return None,
            Kind::Name if self.is_grmtools_token(written) => Key::Token(written),
            Kind::Name => Key::Name(written),
            Kind::String if self.flavour == Flavour::Grmtools => {
                Key::Token(&written[1..written.len() - 1])
            }
            Kind::Character(code) => Key::Character(code),
            Kind::String => Key::String(written),
            _ => return None,
        };
        let span = self.advance();
        Some(self.file.symbols.mention(key, span))
    }

    fn unexpected(&mut self, expected: &str) -> Reported {
        let Token { kind, mut span } = self.tokens[0];
        let found = match kind {
            Kind::Invalid => return Reported,
            Kind::End => "the end of the grammar".to_owned(),
            Kind::Code | Kind::Predicate | Kind::Prologue => {
                span.end = span.start + if kind == Kind::Code { 1 } else { 2 };
                "a block of code".to_owned()
            }
            Kind::Tag => "a type tag".to_owned(),
            Kind::Reference => "a name in brackets".to_owned(),
            _ if self.at_rule() => format!("the rule `{}`", span.of(self.text)),
            _ => format!("`{}`", span.of(self.text)),
        };
        self.report.error(Code::Syntax, format!("expected {expected}, found {found}"), span);
        Reported
    }

    /// Reports that the next token, a directive, stands in the wrong part of the file.
    fn misplaced(&mut self, home: &str) -> Reported {
        let span = self.advance();
        self.report.error(
            Code::Misplaced,
            format!("`{}` belongs {home}", span.of(self.text)),
            span,
        );
        Reported
    }
}
