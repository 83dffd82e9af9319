//! Tells the directives apart, which are the statements that start with `%`.

use lrgen_core::{Associativity, Code, Place, spelling};
use proc_macro2::Delimiter;

use super::Parser;
use super::attributes::Target;
use crate::token::Peek;

/// The directives that start a statement wherever they stand, and so end one whose `;` is missing.
#[rustfmt::skip]
const RESERVED: [&str; 14] = [
    "left", "right", "nonassoc", "precedence", "expect", "expect_rr", "algorithm", "allow",
    "fallback", "tokens", "lexer", "generics", "context", "error",
];
/// The directives that count in the plain notation only after a `;`, since elsewhere `% split` is two
/// terminals. `%fork` is also a mark, so it counts only there in either notation.
const UNRESERVED: [&str; 9] =
    ["split", "brackets", "layout", "missing", "optimize", "syntax", "include", "fork", "location"];
#[rustfmt::skip]
const REPEATABLE: [&str; 11] = [
    "left", "right", "nonassoc", "precedence", "allow", "fallback", "context", "split", "brackets",
    "missing", "include",
];
/// The directives that the plain notation lacks. They are still read, so that the stubs that are
/// generated after an error fit their uses.
const FULL_ONLY: [&str; 5] = ["generics", "context", "error", "syntax", "location"];

impl Parser<'_> {
    pub(super) fn starts_directive(&self, ahead: usize) -> bool {
        self.cursor.is(ahead, '%')
            && self.cursor.word(ahead + 1).is_some_and(|word| {
                RESERVED.contains(&word)
                    || !self.source.is_plain() && word != "fork" && UNRESERVED.contains(&word)
            })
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
        self.attributes(Target::Other);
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
        if self.source.is_plain() && FULL_ONLY.contains(&directive) {
            self.needs_full_notation(&format!("`%{directive}`"), place);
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
            "split" => self.split(),
            "brackets" => self.bracket_pairs(),
            "layout" => self.layout(start),
            "missing" => self.missing(),
            "syntax" => self.syntax(start),
            // One that was well formed has been replaced by its part.
            "include" => return self.skip_statement(),
            "optimize" => self.optimize(),
            "fork" => {
                self.source.settings.fork = Some(place);
                Some(())
            }
            "generics" => self.generics().map(|generics| self.source.generics = generics),
            "location" => self.location(start),
            "context" => self.contexts(),
            _ => self.error_type(),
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
        let all = RESERVED.into_iter().chain(UNRESERVED);
        let candidates = all.clone().filter(|&name| !["tokens", "lexer"].contains(&name));
        let meant = terminals.or_else(|| spelling::nearest(&word, candidates));
        if meant != Some(&word) {
            let help = match (meant, word.as_str()) {
                (Some(meant), _) => format!("did you mean `%{meant}`?"),
                (_, "start") => "mark the start rule `pub`, or put it first".to_owned(),
                (_, "token") => {
                    "terminals need no declaration, or one `%tokens Type { … }`".to_owned()
                }
                (_, "type") => "write a rule's type after its name: `Expr: i64 -> …`".to_owned(),
                (
                    _,
                    "prec" | "prefer" | "shift" | "empty" | "end" | "if" | "ahead" | "behind"
                    | "recovered",
                ) => {
                    format!("`%{word}` belongs in an alternative")
                }
                _ => format!("the directives are `%{}`", all.collect::<Vec<_>>().join("`, `%")),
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
}
