//! Declarations. Those that only steer Bison's output are checked for form and dropped.

use lrgen_core::grammar::{Expectation, Precedence};
use lrgen_core::{Algorithm, Associativity, Code, PrecedenceId};

use super::{Parsed, Parser};
use crate::directive::Directive;
use crate::grmtools::Flavour;
use crate::report::Span;
use crate::symbols::{Class, Key, Mention};
use crate::token::Kind;

const CODE: &str = "code in braces";

impl Parser<'_, '_> {
    /// Reads one item before the first `%%`.
    pub(super) fn leading_declaration(&mut self) -> Parsed {
        match self.peek() {
            Kind::Directive(directive) => self.declaration(directive),
            Kind::Prologue | Kind::Semicolon => {
                self.advance();
                Ok(())
            }
            _ => Err(self.unexpected("a declaration or `%%`")),
        }
    }

    pub(super) fn declaration(&mut self, directive: Directive) -> Parsed {
        use Directive::*;
        if matches!(directive, Empty | Prec | Dprec | Merge) {
            return Err(self.misplaced("in a rule"));
        }
        let start = self.advance();
        match directive {
            Token if self.flavour == Flavour::Grmtools => self.symbol_list(|_, _| Ok(()))?,
            Token => self.symbol_list(Self::token)?,
            ExpectUnused => self.symbol_list(|parser, symbol| {
                let is_rule = parser.rule_names.contains(symbol.span.of(parser.text));
                parser
                    .file
                    .settings
                    .allowed
                    .extend(is_rule.then_some(lrgen_core::Code::UnusedRule));
                Ok(())
            })?,
            Nterm => {
                self.symbol_list(|parser, symbol| parser.classify(symbol, Class::Nonterminal))?
            }
            Type => self.symbol_list(|_, _| Ok(()))?,
            Precedence(associativity) => self.precedence_level(associativity)?,
            Start => self.start_symbols()?,
            DefaultPrec(default) => self.file.default_precedence = default,
            GlrParser => self.file.settings.fork = Some(self.report.place(start)),
            Define => self.definition()?,
            Expect => self.file.settings.shift_reduce = Some(self.expectation(start)?),
            ExpectRr => self.file.settings.reduce_reduce = Some(self.expectation(start)?),
            _ => self.output_option(directive)?,
        }
        Ok(())
    }

    fn output_option(&mut self, directive: Directive) -> Parsed {
        match directive {
            Directive::NamedCode => {
                self.eat(Kind::Name);
                self.expect(Kind::Code, CODE)?;
            }
            Directive::SymbolCode => {
                let code = self.expect(Kind::Code, CODE)?;
                while self.symbol().is_some()
                    || self.eat(Kind::Tag).or_else(|| self.eat(Kind::Wildcard)).is_some()
                {
                }
                if self.previous == code {
                    return Err(self.unexpected("a symbol or a type tag"));
                }
            }
            Directive::Text => _ = self.expect(Kind::String, "a string")?,
            Directive::AssignedText => {
                self.eat(Kind::Equals);
                self.expect(Kind::String, "a string")?;
            }
            Directive::OptionalText => _ = self.eat(Kind::String),
            Directive::Code => _ = self.expect(Kind::Code, CODE)?,
            Directive::Parameters => {
                self.expect(Kind::Code, CODE)?;
                while self.eat(Kind::Code).is_some() {}
            }
            _ => {}
        }
        Ok(())
    }

    /// Reads one or more symbols, where a tag gives a type to those after it. `declare` reads whatever
    /// else belongs to a symbol.
    fn symbol_list(&mut self, declare: impl Fn(&mut Self, Mention) -> Parsed) -> Parsed {
        let mut tagged = false;
        loop {
            tagged |= self.eat(Kind::Tag).is_some();
            let mut next = Some(self.symbol().ok_or_else(|| self.unexpected("a symbol"))?);
            while let Some(symbol) = next {
                declare(self, symbol)?;
                if tagged {
                    self.file.symbols.set_tag(symbol, self.report);
                }
                next = self.symbol();
            }
            if self.peek() != Kind::Tag {
                return Ok(());
            }
        }
    }

    fn classify(&mut self, symbol: Mention, class: Class) -> Parsed {
        self.file.symbols.set_class(symbol, class, self.report);
        Ok(())
    }

    fn is_string(&self, symbol: Mention) -> bool {
        matches!(self.file.symbols.entries[symbol.id.0].key, Key::String(_))
    }

    fn numbered_token(&mut self, symbol: Mention) {
        self.file.symbols.set_class(symbol, Class::Token, self.report);
        if !self.is_string(symbol)
            && let Some(number) = self.number()
        {
            self.file.symbols.set_number(symbol, number, self.report);
        }
    }

    /// Reads the rest of one token's declaration: `NAME 300 "alias"`.
    fn token(&mut self, symbol: Mention) -> Parsed {
        if self.is_string(symbol) {
            self.report
                .error(Code::Syntax, "a string in `%token` must follow a token's name", symbol.span)
                .help(format!("write `NAME {}`", symbol.span.of(self.text)));
            return Ok(());
        }
        self.numbered_token(symbol);
        if let Some(span) = self.eat(Kind::String).or_else(|| self.eat(Kind::Translated)) {
            let string = self.file.symbols.mention(Key::String(span.of(self.text)), span);
            self.file.symbols.set_alias(symbol, string, self.report);
        }
        Ok(())
    }

    fn precedence_level(&mut self, associativity: Associativity) -> Parsed {
        let level = self.file.precedences.last().map_or(1, |last| last.level + 1);
        self.symbol_list(|parser, symbol| {
            parser.numbered_token(symbol);
            let id = PrecedenceId::new(parser.file.precedences.len());
            parser.file.precedences.push(Precedence {
                spelling: symbol.span.of(parser.text).to_owned(),
                level,
                associativity,
                place: parser.report.place(symbol.span),
            });
            parser.file.symbols.set_precedence(symbol, id, parser.report);
            Ok(())
        })
    }

    fn start_symbols(&mut self) -> Parsed {
        let first = self.symbol().ok_or_else(|| self.unexpected("the start symbol"))?;
        self.file.starts.push(first);
        while let Some(further) = self.symbol() {
            self.file.starts.push(further);
        }
        Ok(())
    }

    fn expectation(&mut self, directive: Span) -> Parsed<Expectation> {
        let count = self.number().ok_or_else(|| self.unexpected("a number of conflicts"))?;
        let place = self.report.place(directive.to(self.previous));
        Ok(Expectation { count: count as usize, place })
    }

    /// Reads `%define variable`, with a value that is bare, quoted, braced or absent.
    fn definition(&mut self) -> Parsed {
        let name = self.expect(Kind::Name, "a variable's name")?;
        let value = match self.peek() {
            Kind::Name if !self.at_rule() => self.advance().of(self.text),
            Kind::String | Kind::Code => {
                let Span { start, end } = self.advance();
                self.text[start + 1..end - 1].trim()
            }
            _ => "",
        };
        let (variable, span) = (name.of(self.text), name.to(self.previous));
        if let Some((known, earlier)) = self.definitions.insert(variable, (value, span))
            && known != value
        {
            self.report
                .error(Code::Duplicate, format!("`{variable}` is already defined"), span)
                .related(earlier, "it is defined here");
        }
        match variable {
            "lr.type" => self.lr_type(value, span),
            // The plural forms are older names of the variable.
            "lr.keep-unreachable-state"
            | "lr.keep-unreachable-states"
            | "lr.keep_unreachable_states" => {
                self.file.settings.counts_unreachable_conflicts = self.boolean(value, span);
            }
            _ => {}
        }
        Ok(())
    }

    /// The value of a Boolean variable, which is true if none is given.
    fn boolean(&mut self, value: &str, span: Span) -> bool {
        if !matches!(value, "" | "true" | "false") {
            self.report.error(Code::UnknownName, "this value must be `true` or `false`", span);
        }
        value != "false"
    }

    fn lr_type(&mut self, value: &str, span: Span) {
        let name = match value {
            "lalr" | "ielr" => value,
            "canonical-lr" => "lr1",
            _ => {
                let message = "`lr.type` must be `lalr`, `ielr` or `canonical-lr`";
                self.report.error(Code::UnknownName, message, span);
                return;
            }
        };
        self.file.settings.algorithm = Algorithm::from_name(name).unwrap_or_default();
        self.file.settings.algorithm_place = Some(self.report.place(span));
    }
}
