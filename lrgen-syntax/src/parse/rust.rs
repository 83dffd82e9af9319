//! The pieces of Rust in a grammar. We find where each ends, and `syn` checks it.

use lrgen_core::Code;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser as _};

use super::Parser;
use crate::MAX_NESTING;
use crate::ast::Input;
use crate::cursor::Kind;
use crate::types::{Type, Written};

impl Parser<'_> {
    /// A name that Rust accepts for a variable, or `_`.
    pub(super) fn variable(&mut self, what: &str) -> Option<Ident> {
        let Some(word) = self.cursor.word(0) else { return self.expected(what) };
        if !is_variable(word) {
            let (message, help) =
                (format!("`{word}` is a Rust keyword"), format!("write `{word}_`"));
            let place = self.here();
            self.report.error_with_help(Code::Syntax, message, place, help);
            return None;
        }
        self.cursor.eat_ident()
    }

    /// The type of a value, a token or an error, which has to name its lifetimes.
    pub(super) fn ty(&mut self, ends: impl Fn(&Self) -> bool) -> Type {
        let start = self.cursor.position;
        let written = self.borrowing_ty(ends)?;
        if written.text.contains("'_") && !written.text.contains('(') {
            let (place, help) =
                (self.since(start), "name it, and declare it as in `%generics<'src>;`");
            self.report.error_with_help(
                Code::Value,
                "this type cannot leave a lifetime to inference",
                place,
                help,
            );
            return None;
        }
        Some(written)
    }

    /// A type that ends at `;`, at the next statement, or where `ends` holds outside angle brackets.
    pub(super) fn borrowing_ty(&mut self, ends: impl Fn(&Self) -> bool) -> Type {
        let start = self.cursor.position;
        let mut open = 0_usize;
        while !self.cursor.at_end() && !self.cursor.is(0, ';') && !self.cursor.is(0, '%') {
            // Outside `Fn(…) -> T` an arrow is no part of a type, so it ends one with an open `<`.
            let is_stray_arrow = self.cursor.is_arrow(0) && !self.is_return_arrow(start);
            if is_stray_arrow
                || open == 0 && !self.cursor.is_arrow(0) && ends(self)
                || open == 0 && self.ends_type(start) && self.at_rule()
            {
                break;
            }
            match self.cursor.kind(0) {
                _ if self.cursor.is_arrow(0) => self.cursor.advance(1),
                Some(Kind::Punct('<', _)) => open += 1,
                Some(Kind::Punct('>', _)) => open = open.saturating_sub(1),
                _ => {}
            }
            self.cursor.advance(1);
        }
        if self.cursor.position == start {
            return self.expected("a type");
        }
        let written = Written::new(self.shallow_tokens(start)?);
        if !self.valid_types.contains(&written.text) {
            self.check(start, written.tokens.clone(), "type", syn::Type::parse)?;
            self.check_nameable(start, &written.text)?;
            self.valid_types.insert(written.text.clone());
        }
        Some(written)
    }

    /// Whether the tokens since `start` could be a whole type, so that no word can continue it.
    fn ends_type(&self, start: usize) -> bool {
        match self.cursor.since(start) {
            [] => false,
            [.., before, _] if matches!(before.kind, Kind::Punct('\'' | '-', _)) => false,
            [.., last] => match &last.kind {
                Kind::Word(word) => is_variable(word),
                Kind::Punct(character, _) => *character == '>',
                _ => true,
            },
        }
    }

    /// Refuses what cannot be the type of a field, and notes the lifetimes that it needs.
    fn check_nameable(&mut self, start: usize, text: &str) -> Option<()> {
        let mut words = text.split(|c: char| !(c.is_alphanumeric() || c == '_' || c == '\''));
        let place = self.since(start);
        if words.any(|word| word == "_" || word == "impl") {
            let help = "write it out, or declare a parameter as in `%generics<F> where F: Fn(u8);`";
            self.report.error_with_help(
                Code::Value,
                "a grammar's types cannot use `_` or `impl`",
                place,
                help,
            );
            return None;
        }
        for rest in text.split('\'').skip(1).filter(|_| !text.contains("for<")) {
            let name =
                rest.split(|c: char| !(c.is_alphanumeric() || c == '_')).next().unwrap_or_default();
            // What a quote follows is a character.
            if name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.is_ascii()
                && name != "static"
                && !text.contains(&format!("'{name}'"))
            {
                self.lifetimes.push((format!("'{name}"), place));
            }
        }
        Some(())
    }

    /// Reports each undeclared lifetime once, and declares it so that nothing follows from it.
    pub(super) fn check_lifetimes(&mut self) {
        let has_lexer = matches!(self.source.input, Input::Lexer(_));
        for (name, place) in std::mem::take(&mut self.lifetimes) {
            let generics = &mut self.source.generics;
            if has_lexer && name == "'src"
                || generics.lifetimes().any(|known| known.lifetime.to_string() == name)
            {
                continue;
            }
            let lifetime = syn::Lifetime::new(&name, self.report.places.spans(place).0);
            generics
                .params
                .insert(0, syn::GenericParam::Lifetime(syn::LifetimeParam::new(lifetime)));
            let help = match has_lexer {
                true => format!(
                    "the text has the lifetime `'src`; declare any other as in `%generics<{name}>;`"
                ),
                false => format!("declare it: `%generics<{name}>;`"),
            };
            self.report.error_with_help(
                Code::UnknownName,
                format!("undeclared lifetime `{name}`"),
                place,
                help,
            );
        }
    }

    /// Whether the `->` here follows `fn(…)` or `Fn(…)`, and is not the only one left for the rule.
    fn is_return_arrow(&self, start: usize) -> bool {
        let [.., name, arguments] = self.cursor.since(start) else { return false };
        let is_function = matches!(arguments.kind, Kind::Group(Delimiter::Parenthesis))
            && matches!(&name.kind, Kind::Word(word) if word == "fn" || word.contains("Fn"));
        let cursor = &self.cursor;
        let stops = |i| {
            cursor.kind(i).is_none() || cursor.is(i, ';') || cursor.is(i, '|') || cursor.is(i, '=')
        };
        let in_header = || cursor.depth == 0 && !self.follows_directive(start);
        is_function
            && (!in_header() || (2..).take_while(|&i| !stops(i)).any(|i| cursor.is_arrow(i)))
    }

    /// Whether the statement that holds `position` is a directive.
    fn follows_directive(&self, position: usize) -> bool {
        let before = self.cursor.since(0)[..position].iter().rev();
        let mut statement = before.take_while(|token| {
            !matches!(token.kind, Kind::Punct(';', _) | Kind::Group(Delimiter::Brace))
        });
        statement.any(|token| matches!(token.kind, Kind::Punct('%', _)))
    }

    /// `<…>` and an optional where clause.
    pub(super) fn generics(&mut self) -> Option<syn::Generics> {
        let start = self.cursor.position;
        if !self.cursor.is(0, '<') {
            return self.expected("`<`, as in `%generics<'src>;`");
        }
        while !self.cursor.at_end() && !self.cursor.is(0, ';') && !self.cursor.is(0, '%') {
            self.cursor.advance(1);
        }
        let tokens = self.shallow_tokens(start)?;
        self.check(start, tokens, "generics", |input| {
            let generics = input.parse()?;
            Ok(syn::Generics { where_clause: input.parse()?, ..generics })
        })
    }

    /// The tokens since `start`, unless they could take `syn` too deep into recursion.
    pub(super) fn shallow_tokens(&mut self, start: usize) -> Option<TokenStream> {
        let tokens = self.cursor.stream_since(start);
        if self.cursor.since(start).len() == 1
            && !matches!(self.cursor.since(start)[0].kind, Kind::Group(_))
        {
            return Some(tokens);
        }
        if nesting(&tokens) > MAX_NESTING { self.too_deep(start) } else { Some(tokens) }
    }

    /// Parses the tokens since `start` with `syn`.
    pub(super) fn check<T>(
        &mut self,
        start: usize,
        tokens: TokenStream,
        what: &str,
        parse: fn(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<T> {
        let error = match parse.parse2(tokens) {
            Ok(parsed) => return Some(parsed),
            Err(error) => error.to_string(),
        };
        // The list of all that could start a type says nothing.
        let reason = error.split_once("expected one of").map_or(&*error, |split| split.0);
        let reason = reason.trim_end_matches([',', ' ']);
        let colon = if reason.is_empty() { "" } else { ": " };
        let place = self.since(start);
        self.report.error(Code::Syntax, format!("invalid {what}{colon}{reason}"), place);
        None
    }
}

/// A bound on how deep a parser of types or patterns recurses: brackets, open `<`, and the prefix
/// operators and keywords since the last `,` or `|`.
fn nesting(tokens: &TokenStream) -> usize {
    let mut deepest = 0;
    let mut pending = vec![(tokens.clone(), 0)];
    while let Some((stream, base)) = pending.pop().filter(|_| deepest <= MAX_NESTING) {
        let (mut floors, mut depth) = (Vec::new(), base);
        let mut previous = ' ';
        for tree in stream {
            let punct = if let TokenTree::Punct(punct) = &tree { punct.as_char() } else { ' ' };
            match (&tree, punct) {
                (TokenTree::Group(group), _) => pending.push((group.stream(), depth + 1)),
                (TokenTree::Ident(word), _) if KEYWORDS.iter().any(|keyword| word == keyword) => {
                    depth += 1
                }
                (_, '<') => {
                    depth += 1;
                    floors.push(depth);
                }
                (_, '>') if previous != '-' => {
                    depth = floors.pop().map_or(depth, |floor| floor - 1)
                }
                (_, ',' | '|') => depth = floors.last().copied().unwrap_or(base),
                (_, '&' | '*' | '-' | '!' | '@' | '=' | '.') => depth += 1,
                _ => {}
            }
            previous = punct;
            deepest = deepest.max(depth);
        }
    }
    deepest
}

pub(super) fn is_variable(word: &str) -> bool {
    !KEYWORDS.contains(&word)
}

const KEYWORDS: [&str; 51] = [
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate",
    "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "if", "impl", "in",
    "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "Self", "static", "struct", "super", "trait", "true", "try", "type",
    "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];
