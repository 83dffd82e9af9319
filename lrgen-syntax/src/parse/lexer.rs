//! `%lexer`. Its words, such as `skip` and `mode`, are keywords only where no name could stand.

use lrgen_core::{Code, Place};
use lrgen_lexer::{Define, Pattern};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::Parser;
use super::attributes::Target;
use crate::ast::{Condition, Form, Input, Lexer, LexerEntry, ModeChange, Name};
use crate::program::Closure;
use crate::rust::{Value, literal_value};
use crate::token::Peek;

/// The words that may follow an entry's pattern.
const CLAUSES: [&str; 5] = ["after", "not_after", "push", "pop", "scan"];

impl Parser<'_> {
    pub(super) fn lexer(&mut self, place: Place) {
        if !cfg!(feature = "lexer") {
            let help = "turn it on in Cargo.toml, by adding `features = [\"lexer\"]` to the dependency:\n\
                        lrgen = { …, features = [\"lexer\"] }";
            let message = "`%lexer` needs the cargo feature `lexer`";
            self.report.error_with_help(Code::Pattern, message, place, help);
        }
        let mut lexer = Lexer { place, ..Lexer::default() };
        self.entries(true, &mut |parser| parser.lexer_item(&mut lexer, None));
        self.source.input = Input::Lexer(lexer);
    }

    /// An entry, a `define`, a `mode` or an option. `mode` is the one around it.
    fn lexer_item(&mut self, lexer: &mut Lexer, mode: Option<&Name>) -> Option<()> {
        if self.is_enabled() {
            return self.add_lexer_item(lexer, mode);
        }
        let lifetimes = self.lifetimes.len();
        let read = self.add_lexer_item(&mut Lexer::default(), mode);
        self.lifetimes.truncate(lifetimes);
        read
    }

    fn add_lexer_item(&mut self, lexer: &mut Lexer, mode: Option<&Name>) -> Option<()> {
        let ahead = self.attributes_len(0);
        let is_alone = self.cursor.token(ahead + 1).is_none() || self.cursor.is(ahead + 1, ',');
        let is_named = self.cursor.word(ahead + 1).is_some();
        let keyword = match self.cursor.word(ahead) {
            Some("skip") if is_named || self.cursor.is_literal(ahead + 1) => "skip",
            Some("define") if is_named => "define",
            Some("mode") if is_named => "mode",
            Some("ignore_case") if is_alone => "ignore_case",
            Some("bytes") if is_alone => "bytes",
            _ => return self.terminal_entry(lexer, mode),
        };
        self.attributes(Target::Other);
        if mode.is_some() && !matches!(keyword, "skip" | "define") {
            let (place, help) = (self.here(), "move it to the top level of `%lexer`");
            let message = format!("`{keyword}` cannot stand inside a mode");
            self.report.error_with_help(Code::Misplaced, message, place, help);
        }
        self.cursor.advance(1);
        match keyword {
            "skip" => self.skip_entry(lexer, mode)?,
            "define" => lexer.defines.push(self.define()?),
            "mode" => self.mode(lexer)?,
            "ignore_case" => lexer.ignores_case = true,
            _ => lexer.reads_bytes = true,
        }
        Some(())
    }

    fn define(&mut self) -> Option<Define> {
        let name = self.name("a name")?.text;
        self.expect('=', "`=` and a pattern")?;
        let place = self.here();
        Some(Define { name, pattern: self.string(REGEX)?, place })
    }

    fn mode(&mut self, lexer: &mut Lexer) -> Option<()> {
        let name = self.name("the name of a mode")?;
        lexer.modes.push(name.clone());
        if !self.cursor.is_group(0, Delimiter::Brace) {
            return self.expected("the entries of the mode, in `{ … }`");
        }
        self.entries(true, &mut |parser| parser.lexer_item(lexer, Some(&name)));
        Some(())
    }

    fn skip_entry(&mut self, lexer: &mut Lexer, mode: Option<&Name>) -> Option<()> {
        let mut entry = LexerEntry { mode: mode.cloned(), ..LexerEntry::default() };
        if self.cursor.word(0).is_some() && !self.at_nested() {
            entry.code.skip_name = self.cursor.eat_ident();
            self.expect('=', "`=` and a pattern")?;
        }
        let pattern = self.lexer_pattern()?;
        self.clauses(&mut entry)?;
        lexer.entries.push(LexerEntry { pattern: Some(pattern), ..entry });
        Some(())
    }

    /// An entry that cannot be read still declares its terminal.
    fn terminal_entry(&mut self, lexer: &mut Lexer, mode: Option<&Name>) -> Option<()> {
        let declaration = self.declaration()?;
        let has_pattern = self.cursor.is(0, '=') && !self.cursor.is_fat_arrow(0);
        let pattern = match &declaration.name {
            Name { text, form: Form::Quoted, place }
                if !has_pattern && !matches!(declaration.ty, Some(None)) =>
            {
                Some((Pattern::Literal(text.clone()), *place))
            }
            _ => self.equals_sign(&declaration).and_then(|()| self.lexer_pattern()),
        };
        let mut entry = LexerEntry {
            terminal: Some(declaration),
            mode: mode.cloned(),
            ..LexerEntry::default()
        };
        entry.pattern = pattern.filter(|_| self.clauses(&mut entry).is_some());
        let is_whole = entry.pattern.is_some();
        lexer.entries.push(entry);
        is_whole.then_some(())
    }

    fn at_nested(&self) -> bool {
        self.cursor.word(0) == Some("nested") && self.cursor.is_group(1, Delimiter::Parenthesis)
    }

    /// A regular expression, or `nested("open", "close")`.
    fn lexer_pattern(&mut self) -> Option<(Pattern, Place)> {
        let start = self.cursor.position;
        let pattern = if self.at_nested() {
            self.cursor.advance(1);
            let arguments = self.cursor.eat_group(Delimiter::Parenthesis)?;
            self.inside(&arguments, |parser| {
                let open = parser.string("the opening text, as in `nested(\"/*\", \"*/\")`")?;
                parser.expect(',', "`,` and the closing text")?;
                let close = parser.string("the closing text, in a string")?;
                parser.cursor.eat(',');
                if parser.cursor.at_end() {
                    Some(Pattern::Nested { open, close })
                } else {
                    parser.expected("`)`")
                }
            })?
        } else {
            Pattern::Regex(self.string(REGEX)?)
        };
        Some((pattern, self.since(start)))
    }

    fn string(&mut self, what: &str) -> Option<String> {
        let Some(TokenTree::Literal(literal)) = self.cursor.tree() else {
            return self.expected(what);
        };
        let Value::String(text) = literal_value(literal) else { return self.expected(what) };
        self.cursor.advance(1);
        Some(text)
    }

    /// Reads what follows an entry's pattern, in any order.
    fn clauses(&mut self, entry: &mut LexerEntry) -> Option<()> {
        loop {
            let start = self.cursor.position;
            // Where a `,` is missing, `pop = "…"` is the next entry.
            let declares =
                self.cursor.is(1, '=') && !self.cursor.is_fat_arrow(1) || self.cursor.is(1, ':');
            let word = CLAUSES.into_iter().find(|&word| !declares && self.cursor.eat_word(word));
            let (is_repeated, what) = match word {
                Some("after") => (
                    entry.condition.replace(Condition::After(self.previous_terminals()?)).is_some(),
                    CONDITIONS,
                ),
                Some("not_after") => (
                    entry
                        .condition
                        .replace(Condition::NotAfter(self.previous_terminals()?))
                        .is_some(),
                    CONDITIONS,
                ),
                Some("push") => (
                    entry.mode_change.replace(ModeChange::Push(self.mode_name()?)).is_some(),
                    MODE_CHANGES,
                ),
                Some("pop") => (entry.mode_change.replace(ModeChange::Pop).is_some(), MODE_CHANGES),
                Some(_) => (
                    entry.code.scan.replace(self.closure(2, "scan |start, rest| { … }")?).is_some(),
                    "`scan`",
                ),
                None if self.cursor.is_fat_arrow(0) => (self.value_closure(entry)?, "`=>`"),
                None => return Some(()),
            };
            if is_repeated {
                let place = self.since(start);
                self.report.error(Code::Duplicate, format!("an entry has only one {what}"), place);
            }
        }
    }

    fn mode_name(&mut self) -> Option<Name> {
        let what = "the name of a mode";
        if self.cursor.word(0).is_some() { self.name(what) } else { self.expected(what) }
    }

    /// The terminals in the parentheses of `after` or `not_after`.
    fn previous_terminals(&mut self) -> Option<Vec<Name>> {
        let group = self.cursor.eat_group(Delimiter::Parenthesis);
        let group =
            group.or_else(|| self.expected("terminals in parentheses, as in `(name, \")\")`"))?;
        self.inside(&group, |parser| {
            let mut names = vec![parser.name("a terminal")?];
            while parser.cursor.eat(',') && !parser.cursor.at_end() {
                names.push(parser.name("a terminal")?);
            }
            if parser.cursor.at_end() { Some(names) } else { parser.expected("`,` or `)`") }
        })
    }

    /// Reads `=> |text| { … }`, and tells whether the entry had one already.
    fn value_closure(&mut self, entry: &mut LexerEntry) -> Option<bool> {
        let start = self.cursor.position;
        self.cursor.advance(2);
        entry.code.is_fallible = self.cursor.eat('?');
        let closure = self.closure(1, "=> |text| { … }")?;
        if entry.terminal.is_none() {
            let (place, help) = (self.since(start), "to decide where it ends, use `scan`");
            self.report.error_with_help(Code::Misplaced, "a skip has no value", place, help);
            return None;
        }
        Some(entry.code.value.replace(closure).is_some())
    }

    /// A closure with `count` parameters and a block, as in `example`.
    fn closure(&mut self, count: usize, example: &str) -> Option<Closure> {
        let what = format!("a closure, as in `{example}`");
        self.expect('|', &what)?;
        let mut parameters: Vec<TokenStream> = Vec::new();
        while parameters.len() < count {
            let start = self.cursor.position;
            self.cursor.eat_word("mut");
            if self.cursor.word(0).is_none() {
                return self.closure_fault(&what);
            }
            self.variable("a name")?;
            parameters.push(self.cursor.stream_since(start));
            if !self.cursor.eat(',') && parameters.len() < count {
                return self.closure_fault(&what);
            }
        }
        if !self.cursor.eat('|') {
            return self.closure_fault(&what);
        }
        let block = self.cursor.eat_group(Delimiter::Brace);
        let block =
            block.or_else(|| self.expected(&format!("a block in braces, as in `{example}`")))?;
        Some(Closure { parameters, block })
    }

    /// Reports a fault between the bars of a closure and passes them, since they may hold commas.
    fn closure_fault<T>(&mut self, what: &str) -> Option<T> {
        self.expected::<()>(&format!("the parameters, without types, of {what}"));
        while !self.cursor.at_end() && !self.cursor.eat('|') {
            self.cursor.advance(1);
        }
        None
    }
}

const REGEX: &str = "a regular expression in a string, such as `r\"[0-9]+\"`";
const CONDITIONS: &str = "`after` or `not_after`";
const MODE_CHANGES: &str = "`push` or `pop`";
