//! Declarations that start with `%`.

use lrgen_core::grammar::Expectation;
use lrgen_core::{Algorithm, Associativity, Code, Place, spelling};
use proc_macro2::{Delimiter, TokenTree};

use super::Parser;
use crate::ast::{Fallback, Level};
use crate::program::Context;

const DIRECTIVES: [&str; 14] = [
    "left",
    "right",
    "nonassoc",
    "precedence",
    "expect",
    "expect_rr",
    "algorithm",
    "allow",
    "fallback",
    "tokens",
    "lexer",
    "generics",
    "context",
    "error",
];
const REPEATABLE: [&str; 7] =
    ["left", "right", "nonassoc", "precedence", "allow", "fallback", "context"];
const ALGORITHMS: [&str; 4] = ["lalr", "slr", "lr1", "ielr"];

impl Parser<'_> {
    pub(super) fn at_directive(&self) -> bool {
        self.cursor.is(0, '%') && self.cursor.word(1).is_some_and(|word| DIRECTIVES.contains(&word))
    }

    /// Whether there is a `%tokens` or a `%lexer`, even a misspelt one, anywhere.
    pub(super) fn declares_terminals(&self) -> bool {
        let mut ahead = 0;
        while self.cursor.kind(ahead).is_some() {
            if self.cursor.is(ahead, '%') && self.terminals_directive(ahead).is_some() {
                return true;
            }
            ahead += 1;
        }
        false
    }

    /// `tokens` or `lexer`, if that is meant by the `%` at `ahead`.
    fn terminals_directive(&self, ahead: usize) -> Option<&'static str> {
        let word = self.cursor.word(ahead + 1)?;
        let meant =
            spelling::nearest(word, ["tokens", "lexer"]).or((word == "lex").then_some("lexer"))?;
        let starts_statement = ahead == 0 || self.cursor.is(ahead - 1, ';');
        let mut rest =
            (ahead..).take_while(|&i| self.cursor.kind(i).is_some() && !self.cursor.is(i, ';'));
        (word == meant
            || starts_statement && rest.any(|i| self.cursor.is_group(i, Delimiter::Brace)))
        .then_some(meant)
    }

    pub(super) fn directive(&mut self) {
        let start = self.cursor.position;
        let Some((directive, place)) = self.directive_name() else { return self.skip_statement() };
        let once = if directive == "lexer" { "tokens" } else { directive };
        if self.declared.contains(&once) {
            let what = if once == "tokens" {
                "`%tokens` or `%lexer`".to_owned()
            } else {
                format!("`%{once}`")
            };
            self.report.error(Code::Duplicate, format!("a grammar has only one {what}"), place);
            self.source.lost_terminals |= once == "tokens";
            return self.skip_statement();
        }
        if !REPEATABLE.contains(&once) {
            self.declared.push(once);
        }
        let read = match directive {
            "left" => self.level(Associativity::Left),
            "right" => self.level(Associativity::Right),
            "nonassoc" => self.level(Associativity::Nonassoc),
            "precedence" => self.level(Associativity::Unspecified),
            "expect" => {
                self.expectation(start).map(|e| self.source.settings.shift_reduce = Some(e))
            }
            "expect_rr" => {
                self.expectation(start).map(|e| self.source.settings.reduce_reduce = Some(e))
            }
            "algorithm" => self.algorithm(start),
            "allow" => self.allow(),
            "fallback" => self.fallback(),
            "tokens" => return self.tokens(),
            "lexer" => return self.lexer(place),
            _ => self.rust_directive(directive, place),
        };
        if read.is_some() && !self.cursor.at_end() && !self.cursor.is(0, ';') {
            if self.at_statement() {
                return self.missing_semicolon(&format!("`%{directive}`"));
            }
            self.expected::<()>("`;`");
        }
        self.skip_statement();
    }

    /// Reads a misspelt directive as the one that was meant, so that nothing follows from the slip.
    fn directive_name(&mut self) -> Option<(&'static str, Place)> {
        let (start, terminals) = (self.cursor.position, self.terminals_directive(0));
        self.cursor.advance(1);
        let Some(mut word) = self.cursor.word(0).map(str::to_owned) else {
            return self.expected("a directive such as `%left`");
        };
        self.cursor.advance(1);
        if word == "expect" && self.cursor.is(0, '-') && self.cursor.word(1) == Some("rr") {
            word.push_str("-rr");
            self.cursor.advance(2);
        }
        let place = self.since(start);
        let candidates =
            DIRECTIVES.into_iter().filter(|&name| !["tokens", "lexer"].contains(&name));
        let meant = terminals.or_else(|| spelling::nearest(&word, candidates));
        if meant != Some(&word) {
            let help = match (meant, word.as_str()) {
                (Some(meant), _) => format!("did you mean `%{meant}`?"),
                (_, "start") => "mark the start rule `pub`, or put it first".to_owned(),
                (_, "token") => {
                    "terminals need no declaration, or one `%tokens Type { … }`".to_owned()
                }
                (_, "type") => "write a rule's type after its name: `Expr: i64 -> …`".to_owned(),
                (_, "prec" | "shift" | "empty" | "end") => {
                    format!("`%{word}` belongs in an alternative")
                }
                _ => format!("the directives are `%{}`", DIRECTIVES.join("`, `%")),
            };
            self.report.error_with_help(
                Code::Syntax,
                format!("unknown directive `%{word}`"),
                place,
                help,
            );
        }
        Some((meant?, place))
    }

    fn level(&mut self, associativity: Associativity) -> Option<()> {
        let mut names = Vec::new();
        let read = self.terminal_list(&mut names);
        let is_empty = names.is_empty();
        self.source.levels.push(Level { associativity, names });
        if read.is_some() && is_empty { self.expected("a terminal") } else { read }
    }

    fn fallback(&mut self) -> Option<()> {
        let target = self.name("a terminal, as in `%fallback name: \"async\";`")?;
        self.expect(':', "`:` and the terminals that fall back")?;
        let mut keywords = Vec::new();
        let read = self.terminal_list(&mut keywords);
        let is_empty = keywords.is_empty();
        self.source.fallbacks.push(Fallback { target, keywords });
        if read.is_some() && is_empty { self.expected("a terminal") } else { read }
    }

    fn expectation(&mut self, start: usize) -> Option<Expectation> {
        let count = match self.cursor.tree() {
            Some(TokenTree::Literal(literal)) => literal.to_string().replace('_', "").parse().ok(),
            _ => None,
        };
        let count = count.or_else(|| self.expected("a number of conflicts"))?;
        self.cursor.advance(1);
        Some(Expectation { count, place: self.since(start) })
    }

    /// Reads one of `choices`.
    fn choice<'a>(&mut self, what: &str, choices: &[&'a str]) -> Option<&'a str> {
        let listed = format!("one of `{}`", choices.join("`, `"));
        let Some(word) = self.cursor.word(0).map(str::to_owned) else {
            return self.expected(&listed);
        };
        let found = choices.iter().copied().find(|&choice| choice == word);
        if found.is_none() {
            let help = self
                .report
                .suggestion(&word, choices.iter().copied())
                .unwrap_or(format!("write {listed}"));
            let place = self.here();
            self.report.error_with_help(
                Code::UnknownName,
                format!("unknown {what} `{word}`"),
                place,
                help,
            );
        }
        self.cursor.advance(1);
        found
    }

    fn algorithm(&mut self, start: usize) -> Option<()> {
        self.source.settings.algorithm =
            Algorithm::from_name(self.choice("algorithm", &ALGORITHMS)?)?;
        self.source.settings.algorithm_place = Some(self.since(start));
        Some(())
    }

    fn allow(&mut self) -> Option<()> {
        let names: Vec<_> = Code::WARNINGS.iter().map(|code| code.name()).collect();
        loop {
            let name = self.choice("warning", &names)?;
            self.source
                .settings
                .allowed
                .extend(Code::WARNINGS.iter().find(|code| code.name() == name));
            self.cursor.eat(',');
            if self.cursor.word(0).is_none() || self.at_statement() {
                return Some(());
            }
        }
    }

    /// In the plain notation these are errors, but are still read so that the stubs fit their uses.
    fn rust_directive(&mut self, directive: &str, place: Place) -> Option<()> {
        if self.source.is_plain() {
            self.needs_full_notation(&format!("`%{directive}`"), place);
        }
        match directive {
            "generics" => self.source.generics = self.generics()?,
            "context" => self.contexts()?,
            _ => {
                let ty = self.ty(|_| false);
                self.source.error_type.insert(ty).as_ref()?;
            }
        }
        Some(())
    }

    fn contexts(&mut self) -> Option<()> {
        loop {
            if self.cursor.word(0) == Some("mut") && self.cursor.word(1).is_some() {
                let (place, help) = (self.here(), "for a counter, write `%context n: &mut usize;`");
                self.report.error_with_help(Code::Syntax, "a context takes no `mut`", place, help);
                self.cursor.advance(1);
            }
            let place = self.here();
            let name = self.variable("a name, as in `%context vars: &mut Vars;`")?;
            let ty = self
                .expect(':', "`:` and a type")
                .and_then(|()| self.borrowing_ty(|parser| parser.cursor.is(0, ',')));
            if self.source.contexts.iter().any(|known| known.name == name) {
                self.report.error(
                    Code::Duplicate,
                    format!("context `{name}` is declared twice"),
                    place,
                );
            } else {
                self.source
                    .contexts
                    .push(Context { name, ty: ty.as_ref().map(|ty| ty.tokens.clone()) });
            }
            ty?;
            if !self.cursor.eat(',') || self.cursor.is(0, ';') {
                return Some(());
            }
        }
    }
}
