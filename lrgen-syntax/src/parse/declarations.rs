//! What follows the name of a directive, other than `%tokens` and `%lexer`.

use lrgen_core::grammar::{Expectation, Optimize};
use lrgen_core::{Algorithm, Associativity, Code};
use proc_macro2::Ident;

use super::Parser;
use super::attributes::{Attributes, Target};
use crate::ast::{Context, Declaration, Fallback, Layout, Level, Missing, Name, Split};
use crate::rust::Follower;
use crate::token::Peek;

const ALGORITHMS: [&str; 4] = ["lalr", "slr", "lr1", "ielr"];

impl Parser<'_> {
    pub(super) fn level(&mut self, associativity: Associativity) -> Option<()> {
        let (names, read) = self.some_terminals();
        self.source.levels.push(Level { associativity, names });
        read
    }

    pub(super) fn fallback(&mut self) -> Option<()> {
        let target = self.name("a terminal, as in `%fallback name: \"async\";`")?;
        self.expect(':', "`:` and the terminals that fall back")?;
        let (keywords, read) = self.some_terminals();
        self.source.fallbacks.push(Fallback { target, keywords });
        read
    }

    pub(super) fn split(&mut self) -> Option<()> {
        let whole = self.name("a terminal, as in `%split \">>\": \">\" \">\";`")?;
        self.expect(':', "`:` and the pieces")?;
        let (pieces, read) = self.some_terminals();
        read?;
        if pieces.len() == 1 {
            let help = "`%fallback` reads a terminal as one other";
            let message = "a terminal is split into two pieces or more";
            self.report.error_with_help(Code::Syntax, message, pieces[0].place, help);
            return None;
        }
        self.source.splits.push(Split { whole, pieces });
        Some(())
    }

    /// One terminal or more. After a mistake, those before it are still returned.
    fn some_terminals(&mut self) -> (Vec<Name>, Option<()>) {
        let mut names = Vec::new();
        let read = self.terminal_list(&mut names);
        let read =
            if read.is_some() && names.is_empty() { self.expected("a terminal") } else { read };
        (names, read)
    }

    /// Pairs with commas between them. There may be none.
    pub(super) fn bracket_pairs(&mut self) -> Option<()> {
        self.source.brackets.get_or_insert_default();
        while !self.at_statement_end() {
            let pair = match self.source.is_plain().then(|| self.brackets()).flatten() {
                Some((open, group, close)) => {
                    let is_empty = |parser: &mut Self| parser.cursor.at_end().then_some(());
                    self.inside(&group, |p| {
                        is_empty(p).or_else(|| p.expected("the closing bracket"))
                    })?;
                    [open, close]
                }
                None => {
                    let open = self.name("a pair of terminals, as in `%brackets \"(\" \")\";`")?;
                    let what = "the closing terminal of the pair";
                    let is_cut = self.at_statement_end() || self.cursor.is(0, ',');
                    [open, if is_cut { self.expected(what) } else { self.name(what) }?]
                }
            };
            self.source.brackets.get_or_insert_default().push(pair);
            if !self.at_statement_end() {
                self.expect(',', "`,` or `;`")?;
            }
        }
        Some(())
    }

    pub(super) fn layout(&mut self, start: usize) -> Option<()> {
        let was_lost = std::mem::replace(&mut self.source.lost_terminals, true);
        let mut terminal = || {
            let Attributes { docs, label, condition, .. } = self.attributes(Target::Terminal);
            if let Some(place) = condition {
                self.report.error(
                    Code::Misplaced,
                    "`#[cfg]` belongs before the whole `%layout`",
                    place,
                );
            }
            if self.at_statement_end() {
                return self.expected("three terminals, as in `%layout newline indent dedent;`");
            }
            Some(Declaration { docs, name: self.declared_name()?, ty: None, label })
        };
        let terminals = [terminal()?, terminal()?, terminal()?];
        self.source.lost_terminals = was_lost;
        self.source.layout = Some(Layout { terminals, place: self.since(start) });
        Some(())
    }

    pub(super) fn missing(&mut self) -> Option<()> {
        let name = self.name("a terminal or a rule, as in `%missing Expr => { … };`")?;
        if !self.cursor.is_fat_arrow(0) {
            return self.expected("`=>` and a block that makes the value");
        }
        let action = self.action(self.report.places.spans(name.place).0)?;
        if let Some(place) = action.fallible {
            self.report.error_with_help(
                Code::Misplaced,
                "`%missing` cannot fail",
                place,
                "write `=>`",
            );
            return None;
        }
        self.source.missing.push(Missing { name, action });
        Some(())
    }

    pub(super) fn expectation(&mut self, start: usize) -> Option<Expectation> {
        let count = self.number("a number of conflicts")?;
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
            let suggestion = self.report.suggestion(&word, choices.iter().copied());
            let help = suggestion.unwrap_or(format!("write {listed}"));
            let (message, place) = (format!("unknown {what} `{word}`"), self.here());
            self.report.error_with_help(Code::UnknownName, message, place, help);
        }
        self.cursor.advance(1);
        found
    }

    pub(super) fn algorithm(&mut self, start: usize) -> Option<()> {
        self.source.settings.algorithm =
            Algorithm::from_name(self.choice("algorithm", &ALGORITHMS)?)?;
        self.source.settings.algorithm_place = Some(self.since(start));
        Some(())
    }

    pub(super) fn optimize(&mut self) -> Option<()> {
        let is_size = self.choice("goal", &["size", "speed"])? == "size";
        self.source.settings.optimize = if is_size { Optimize::Size } else { Optimize::Speed };
        Some(())
    }

    pub(super) fn syntax(&mut self, start: usize) -> Option<()> {
        let what = "the name of a module, as in `%syntax ast;`";
        let module = if self.cursor.word(0) == Some("_") {
            self.expected(what)
        } else {
            self.variable(what)
        };
        let place = self.since(start);
        // After a mistake the rest is still read as a grammar with `%syntax`.
        let stand_in = || Ident::new("ast", self.report.places.spans(place).0);
        self.source.syntax = Some((module.clone().unwrap_or_else(stand_in), place));
        module.map(drop)
    }

    pub(super) fn allow(&mut self) -> Option<()> {
        let names: Vec<_> = Code::WARNINGS.iter().map(|code| code.name()).collect();
        loop {
            let name = self.choice("warning", &names)?;
            let code = Code::WARNINGS.iter().find(|code| code.name() == name);
            self.source.settings.allowed.extend(code);
            self.cursor.eat(',');
            if self.cursor.word(0).is_none() || self.at_statement() {
                return Some(());
            }
        }
    }

    pub(super) fn error_type(&mut self) -> Option<()> {
        let ty = self.ty(Follower::Other);
        self.source.error_type.insert(ty).as_ref().map(drop)
    }

    pub(super) fn location(&mut self, start: usize) -> Option<()> {
        let ty = self.ty(Follower::Other);
        let place = self.since(start);
        self.source.location.insert((ty, place)).0.as_ref().map(drop)
    }

    pub(super) fn contexts(&mut self) -> Option<()> {
        loop {
            let is_copied = self.attributes(Target::Context).is_copied;
            if self.cursor.word(0) == Some("mut") && self.cursor.word(1).is_some() {
                let (place, help) = (self.here(), "for a counter, write `%context n: &mut usize;`");
                self.report.error_with_help(Code::Syntax, "a context takes no `mut`", place, help);
                self.cursor.advance(1);
            }
            self.context(is_copied)?;
            if !self.cursor.eat(',') || self.cursor.is(0, ';') || self.cursor.at_end() {
                return Some(());
            }
        }
    }

    fn context(&mut self, is_copied: bool) -> Option<()> {
        let place = self.here();
        let name = self.variable("a name, as in `%context vars: &mut Vars;`")?;
        let ty =
            self.expect(':', "`:` and a type").and_then(|()| self.borrowing_ty(Follower::Other));
        let read = ty.as_ref().map(drop);
        if self.source.contexts.iter().any(|known| known.name == name) {
            self.report.error(
                Code::Duplicate,
                format!("context `{name}` is declared twice"),
                place,
            );
        } else {
            let (ty, part) = (ty.map(|(ty, _)| ty), self.cursor.part());
            self.source.contexts.push(Context { name, ty, is_copied, part });
        }
        read
    }
}
