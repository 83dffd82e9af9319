//! The rules section.

use lrgen_core::Code;

use super::{Parsed, Parser, Reported, Rule};
use crate::directive::Directive;
use crate::report::Span;
use crate::symbols::{Class, Key, Mention};
use crate::token::Kind;

/// An alternative that is being read.
#[derive(Default)]
struct Body {
    rhs: Vec<Mention>,
    prec: Option<Mention>,
    dprec: Option<u32>,
    merge: Option<Span>,
    /// The directives so far, of those that may stand only once in an alternative.
    directives: Vec<(Directive, Span)>,
    /// The last action, which is a mid-rule action if a symbol or another action follows.
    action: Option<Span>,
    /// The text from its first symbol to its last.
    span: Option<Span>,
}

impl Body {
    fn directive(&self, wanted: Directive) -> Option<Span> {
        self.directives.iter().find(|(directive, _)| *directive == wanted).map(|&(_, span)| span)
    }

    fn cover(&mut self, span: Span) {
        self.span = Some(self.span.unwrap_or(span).to(span));
    }
}

impl Parser<'_, '_> {
    pub(super) fn rule_or_declaration(&mut self) -> Parsed {
        match self.peek() {
            _ if self.at_rule() => self.rule(),
            Kind::Directive(directive) if directive.may_stand_between_rules() => {
                self.declaration(directive)?;
                self.expect(Kind::Semicolon, "`;` after a declaration between rules").map(drop)
            }
            Kind::Directive(directive) if directive.may_stand_in_a_rule() => {
                Err(self.misplaced("in a rule, before its `;`"))
            }
            Kind::Directive(_) => Err(self.misplaced("before the first `%%`")),
            Kind::Name => {
                let name = self.advance().of(self.text);
                Err(self.unexpected(&format!("`:` after `{name}`")))
            }
            _ => Err(self.unexpected("a rule")),
        }
    }

    fn rule(&mut self) -> Parsed {
        let name = self.advance();
        let lhs = self.file.symbols.mention(Key::Name(name.of(self.text)), name);
        self.file.symbols.set_class(lhs, Class::Nonterminal, self.report);
        self.eat(Kind::Reference);
        let mut opener = self.eat(Kind::Colon);
        while let Some(span) = opener {
            self.alternative(lhs, span)?;
            // A semicolon does not end a rule: `a: b; | c` has two alternatives.
            while self.eat(Kind::Semicolon).is_some() {}
            opener = self.eat(Kind::Bar);
        }
        Ok(())
    }

    /// Reads one alternative. `opener` is the `:` or `|` before it, to which messages point if the
    /// alternative has nothing in it.
    fn alternative(&mut self, lhs: Mention, opener: Span) -> Parsed {
        let mut body = Body::default();
        while self.body_part(&mut body)? {}
        if let (Some(empty), Some(first)) = (body.directive(Directive::Empty), body.rhs.first()) {
            self.report
                .error(Code::Misplaced, "`%empty` in an alternative that is not empty", empty)
                .related(first.span, "it holds this");
        }
        let span = body.span.unwrap_or(opener);
        let Body { rhs, prec, dprec, merge, .. } = body;
        self.file.rules.push(Rule { lhs, rhs, prec, dprec, merge, span });
        Ok(())
    }

    /// Reads a symbol, an action or a directive. Returns false at the end of the alternative.
    fn body_part(&mut self, body: &mut Body) -> Parsed<bool> {
        if let Some(symbol) = self.symbol() {
            self.settle_action(body);
            body.rhs.push(symbol);
            body.cover(symbol.span);
            self.eat(Kind::Reference);
            return Ok(true);
        }
        match self.peek() {
            Kind::Tag | Kind::Code | Kind::Predicate => {
                self.settle_action(body);
                body.action = Some(self.action()?);
            }
            Kind::Directive(directive) if directive.may_stand_in_a_rule() => {
                self.rule_directive(directive, body)?;
            }
            Kind::Name | Kind::Directive(_) | Kind::Bar | Kind::Semicolon | Kind::End => {
                return Ok(false);
            }
            Kind::Equals if self.tokens[1].kind == Kind::Code => {
                let span = self.advance();
                self.report.error(Code::Syntax, "`=` before an action", span).help("remove it");
                return Err(Reported);
            }
            _ => return Err(self.unexpected("a symbol, an action, `|` or `;`")),
        }
        Ok(true)
    }

    fn action(&mut self) -> Parsed<Span> {
        if let Some(predicate) = self.eat(Kind::Predicate) {
            return Ok(predicate);
        }
        self.eat(Kind::Tag);
        let code = self.expect(Kind::Code, "an action after its type tag")?;
        self.eat(Kind::Reference);
        Ok(code)
    }

    /// Turns a pending action into a nonterminal with one empty rule.
    fn settle_action(&mut self, body: &mut Body) {
        let Some(span) = body.action.take() else { return };
        self.mid_rules += 1;
        let lhs = self.file.symbols.mention(Key::MidRule(self.mid_rules), span);
        self.file.rules.push(Rule::new(lhs, Vec::new(), span));
        body.rhs.push(lhs);
        body.cover(span);
    }

    fn rule_directive(&mut self, directive: Directive, body: &mut Body) -> Parsed {
        let span = self.advance();
        if let Some(earlier) = body.directive(directive) {
            let message = format!("this alternative already has `{}`", span.of(self.text));
            self.report.error(Code::Duplicate, message, span).related(earlier, "the first one");
        } else if matches!(directive, Directive::Empty | Directive::Prec | Directive::Dprec) {
            body.directives.push((directive, span));
        }
        match directive {
            Directive::Empty => body.cover(span),
            Directive::Prec => {
                let token = self.symbol();
                body.prec = Some(token.ok_or_else(|| self.unexpected("a token after `%prec`"))?);
            }
            Directive::Merge => body.merge = Some(span.to(self.expect(Kind::Tag, "`<function>`")?)),
            Directive::Dprec if self.peek() == Kind::Number(0) => {
                return Err(self.unexpected("a positive number"));
            }
            Directive::Dprec => {
                body.dprec = Some(self.number().ok_or_else(|| self.unexpected("a number"))?);
            }
            _ => _ = self.number().ok_or_else(|| self.unexpected("a number"))?,
        }
        Ok(())
    }
}
