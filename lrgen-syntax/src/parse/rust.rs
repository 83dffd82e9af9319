//! Reads the pieces of Rust in a grammar through [`crate::rust`], and words their errors.

use lrgen_core::Code;
use proc_macro2::Ident;

use super::Parser;
use crate::ast::{Type, WrittenType};
use crate::program::Generics;
use crate::rust::{self, Fault, Follower, Mentions};
use crate::token::Peek;

impl Parser<'_> {
    /// A name that Rust accepts for a variable, or `_`.
    pub(super) fn variable(&mut self, what: &str) -> Option<Ident> {
        let Some(word) = self.cursor.word(0) else { return self.expected(what) };
        if !rust::is_variable(word) {
            let (message, help) =
                (format!("`{word}` is a Rust keyword"), format!("write `{word}_`"));
            let place = self.here();
            self.report.error_with_help(Code::Syntax, message, place, help);
            return None;
        }
        self.cursor.eat_ident()
    }

    /// The type of a value, a token or an error, which has to name its lifetimes.
    pub(super) fn ty(&mut self, follower: Follower) -> Type {
        let start = self.cursor.position;
        let (written, mentions) = self.borrowing_ty(follower)?;
        // A bare `&` is left to rustc, since `&str` is how a grammar may name the text of `%lexer`.
        if !mentions.elisions.is_empty() && written.text.contains("'_") {
            let message = "this type cannot leave a lifetime to inference";
            let help = "name it, and declare it as in `%generics<'src>;`";
            let place = self.since(start);
            self.report.error_with_help(Code::Value, message, place, help);
            return None;
        }
        Some(written)
    }

    /// A type that may elide lifetimes.
    pub(super) fn borrowing_ty(&mut self, follower: Follower) -> Option<(WrittenType, Mentions)> {
        let start = self.cursor.position;
        let (len, mentions) = match rust::read_type(self.cursor.rest(), follower) {
            Ok(read) => read,
            Err(fault) => return self.rust_fault(fault, "type"),
        };
        self.cursor.advance(len);
        if mentions.is_inferred {
            let help = "write it out, or declare a parameter as in `%generics<F> where F: Fn(u8);`";
            let place = self.since(start);
            let message = "a grammar's types cannot use `_` or `impl`";
            self.report.error_with_help(Code::Value, message, place, help);
            return None;
        }
        for name in &mentions.lifetimes {
            if self.lifetimes.iter().all(|known| known.0 != *name) {
                let place = self.since(start);
                self.lifetimes.push((name.clone(), place));
            }
        }
        Some((WrittenType::new(self.cursor.since(start)), mentions))
    }

    /// `<…>` and an optional where clause.
    pub(super) fn generics(&mut self) -> Option<Generics> {
        if !self.cursor.is(0, '<') {
            return self.expected("`<`, as in `%generics<'src>;`");
        }
        match rust::read_generics(self.cursor.rest()) {
            Ok((len, generics)) => {
                self.cursor.advance(len);
                Some(generics)
            }
            Err(fault) => self.rust_fault(fault, "generics"),
        }
    }

    /// Reports a fault in the piece of Rust that starts here, and passes what was fine of it.
    pub(super) fn rust_fault<T>(&mut self, fault: Fault, what: &str) -> Option<T> {
        let start = self.cursor.position;
        self.cursor.advance(fault.len);
        let Some((expected, found)) = fault.expectation else { return self.too_deep(start) };
        let found = if self.cursor.at_end() { self.cursor.found() } else { found };
        let context = if fault.len == 0 { String::new() } else { format!("invalid {what}: ") };
        let place = self.here();
        self.report.error(
            Code::Syntax,
            format!("{context}expected {expected}, found {found}"),
            place,
        );
        None
    }

    /// Reports each undeclared lifetime once, and declares it so that nothing follows from it.
    pub(super) fn check_lifetimes(&mut self) {
        let has_lexer = self.source.lexer().is_some();
        for (name, place) in std::mem::take(&mut self.lifetimes) {
            if has_lexer && name == "src" || self.source.generics.has_lifetime(&name) {
                continue;
            }
            self.source.generics.insert_lifetime(0, &name, self.report.places.spans(place).0);
            let help = match has_lexer {
                true => format!(
                    "the text has the lifetime `'src`; declare any other as in `%generics<'{name}>;`"
                ),
                false => format!("declare it: `%generics<'{name}>;`"),
            };
            let message = format!("undeclared lifetime `'{name}`");
            self.report.error_with_help(Code::UnknownName, message, place, help);
        }
    }
}
