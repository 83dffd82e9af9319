//! The grammar of Rust's types, paths and bounds.

use proc_macro2::Delimiter;

use super::keywords::{is_segment, is_variable};
use super::recognizer::{Fault, Mentions, Recognizer, Step};
use crate::token::{Kind, Peek, Token};

/// What comes after a type, as far as that decides where the type ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Follower {
    /// Nothing that could continue it.
    Other,
    /// Perhaps a `+` that is no part of it, as after `as`.
    Plus,
    /// The `->` of a rule. In `A: fn(u8) -> B;` the `B` is the rule's body and no return type.
    Arrow,
}

/// The number of tokens in the type that `tokens` start with, and what it mentions.
pub fn read_type(tokens: &[Token], follower: Follower) -> Result<(usize, Mentions), Fault> {
    let mut recognizer = Recognizer::new(tokens);
    recognizer.ty(follower)?;
    Ok((recognizer.position, recognizer.state.mentions))
}

/// Whether these can be the tokens in the parentheses of `pub(…)`.
pub fn is_visibility(tokens: &[Token]) -> bool {
    let mut recognizer = Recognizer::new(tokens);
    if !recognizer.eat_word("in") {
        return tokens.len() == 1 && matches!(tokens.word(0), Some("crate" | "self" | "super"));
    }
    recognizer.eat_path_separator();
    while recognizer.pass(recognizer.word(0).is_some_and(is_segment), 1) {
        if !recognizer.eat_path_separator() {
            return recognizer.at_end();
        }
    }
    false
}

/// Whether the tokens are one path, such as `a::B<C>`, and nothing else.
pub fn is_path(tokens: &[Token]) -> bool {
    let mut recognizer = Recognizer::new(tokens);
    recognizer.path(Follower::Other).is_ok() && recognizer.at_end()
}

/// Whether the tokens are one type or one lifetime, and nothing else.
pub fn is_type_or_lifetime(tokens: &[Token]) -> bool {
    let mut recognizer = Recognizer::new(tokens);
    (recognizer.lifetime() || recognizer.ty(Follower::Other).is_ok()) && recognizer.at_end()
}

impl Recognizer<'_> {
    pub fn ty(&mut self, follower: Follower) -> Step {
        self.nested(&mut |this| match this.kind(0) {
            Some(Kind::Group(Delimiter::Parenthesis)) => this.inside(|inner| inner.type_list()),
            Some(Kind::Group(Delimiter::Bracket)) => this.inside(|inner| inner.slice_or_array()),
            Some(Kind::Punct('&' | '*', _)) => this.pointer(follower),
            Some(Kind::Punct('<', _)) => this.qualified_path(follower),
            Some(Kind::Punct('!', _)) => this.expect('!', "a type"),
            _ => this.type_with_words(follower),
        })
    }

    fn type_list(&mut self) -> Step {
        while !self.at_end() {
            self.ty(Follower::Other)?;
            if !self.eat(',') {
                break;
            }
        }
        Ok(())
    }

    /// The contents of `[T]` or `[T; N]`.
    fn slice_or_array(&mut self) -> Step {
        self.ty(Follower::Other)?;
        if !self.at_end() {
            self.expect(';', "`;` or `]`")?;
            if self.at_end() {
                return self.expected("the length of the array");
            }
            while self.pass(!self.at_end(), 1) {}
        }
        Ok(())
    }

    fn pointer(&mut self, follower: Follower) -> Step {
        if self.eat('*') {
            if !self.eat_word("const") && !self.eat_word("mut") {
                return self.expected("`const` or `mut`");
            }
        } else {
            self.eat('&');
            if !self.lifetime() {
                self.note_elision(1);
            }
            self.eat_word("mut");
        }
        // A pointer binds tighter than `+`, so `Box<&A + B>` is no type.
        self.ty(if self.is_in_brackets() { Follower::Plus } else { follower })
    }

    /// A path, a macro call, a function pointer, a trait object, `impl Trait` or `_`.
    fn type_with_words(&mut self, follower: Follower) -> Step {
        if self.eat_word("_") {
            self.state.mentions.is_inferred = true;
            return Ok(());
        }
        if self.eat_word("impl") {
            self.state.mentions.is_inferred = true;
            return self.bounds(follower);
        }
        if self.eat_word("dyn") {
            return self.bounds(follower);
        }
        let bound = self.binder()?;
        if matches!(self.word(0), Some("fn" | "unsafe" | "extern")) {
            self.function_pointer(follower)?;
        } else if self.word(0).is_some_and(is_segment) || self.is_path_separator(0) {
            self.path(follower)?;
            let is_macro = self.is(0, '!') && matches!(self.kind(1), Some(Kind::Group(_)));
            // Before the edition 2021 a trait object needs no `dyn`, but it needs brackets around it.
            let takes_bounds = self.is_in_brackets() && follower != Follower::Plus;
            if !self.pass(is_macro, 2) && takes_bounds && self.eat('+') && self.at_bound() {
                self.bounds(follower)?;
            }
        } else {
            return self.expected("a type");
        }
        self.state.bound_lifetimes.truncate(bound);
        Ok(())
    }

    /// The name of the lifetime that is next, without its quote.
    fn lifetime_name(&self) -> Option<String> {
        let name = self.word(1).filter(|_| self.is(0, '\''))?;
        // All of these but `static` are no keywords in the edition 2015.
        let is_allowed = matches!(name, "static" | "async" | "await" | "dyn" | "try");
        (is_allowed || is_variable(name)).then(|| name.to_owned())
    }

    /// Passes a lifetime if one is next.
    pub fn lifetime(&mut self) -> bool {
        let Some(name) = self.lifetime_name() else {
            return false;
        };
        self.position += 2;
        if name == "_" {
            self.note_elision(2);
        } else if name != "static" && !self.state.bound_lifetimes.contains(&name) {
            self.state.mentions.lifetimes.push(name);
        }
        true
    }

    /// Passes any `for<'a>`. Returns the number of lifetimes that were bound before it.
    pub fn binder(&mut self) -> Step<usize> {
        let before = self.state.bound_lifetimes.len();
        if self.pass(self.word(0) == Some("for") && self.is(1, '<'), 2) {
            self.attributes();
            while let Some(name) = self.lifetime_name() {
                self.state.bound_lifetimes.push(name);
                self.position += 2;
                if !self.eat(',') {
                    break;
                }
                self.attributes();
            }
            self.expect('>', "a lifetime or `>`")?;
        }
        Ok(before)
    }

    fn function_pointer(&mut self, follower: Follower) -> Step {
        self.eat_word("unsafe");
        if self.eat_word("extern") {
            self.pass(self.is_literal(0), 1);
        }
        if !self.eat_word("fn") {
            return self.expected("`fn`");
        }
        if !self.is_group(0, Delimiter::Parenthesis) {
            return self.expected("`(`");
        }
        self.signature(follower)
    }

    /// The parameters and any return type of `fn(A) -> B` or `Fn(A) -> B`.
    fn signature(&mut self, follower: Follower) -> Step {
        let outer = std::mem::replace(&mut self.state.in_signature, true);
        self.inside(|inner| inner.parameters())?;
        let before = (self.position, self.state.clone());
        if self.pass(self.is_arrow(0), 2) {
            if follower != Follower::Arrow {
                self.ty(Follower::Plus)?;
            } else {
                match self.ty(follower) {
                    Ok(()) if self.is_arrow(0) => {}
                    Err(fault) if fault.expectation.is_none() => return Err(fault),
                    _ => (self.position, self.state) = before,
                }
            }
        }
        self.state.in_signature = outer;
        Ok(())
    }

    fn parameters(&mut self) -> Step {
        while !self.at_end() {
            self.attributes();
            self.pass(self.word(0).is_some_and(is_variable) && self.is_colon(1), 2);
            if !self.pass(self.operator().is_some_and(|next| next == "..."), 3) {
                self.ty(Follower::Other)?;
            }
            if !self.eat(',') {
                break;
            }
        }
        Ok(())
    }

    /// `<T as Trait>::Name`.
    fn qualified_path(&mut self, follower: Follower) -> Step {
        self.qualifier()?;
        if self.is_path_separator(0) { self.path(follower) } else { self.expected("`::`") }
    }

    /// `<T>` or `<T as Trait>`.
    pub fn qualifier(&mut self) -> Step {
        self.in_angle_brackets(&mut |this| {
            this.ty(Follower::Other)?;
            if this.eat_word("as") {
                this.path(Follower::Other)?;
            }
            this.expect('>', "`as` or `>`")
        })
    }

    fn path(&mut self, follower: Follower) -> Step {
        self.eat_path_separator();
        loop {
            if !self.pass(self.word(0).is_some_and(is_segment), 1) {
                return self.expected("a name");
            }
            let has_arguments = |this: &Self, ahead| {
                this.is(ahead, '<') && !this.is_pair(ahead, '<', '=')
                    || this.is_group(ahead, Delimiter::Parenthesis)
            };
            self.pass(self.is_path_separator(0) && has_arguments(self, 2), 2);
            if self.is_group(0, Delimiter::Parenthesis) {
                return self.signature(follower);
            }
            if has_arguments(self, 0) {
                self.generic_arguments()?;
            }
            if !self.eat_path_separator() {
                return Ok(());
            }
        }
    }

    /// `<A, 'b, 3, C = D>`.
    pub fn generic_arguments(&mut self) -> Step {
        self.in_angle_brackets(&mut |this| {
            while !this.is(0, '>') {
                this.generic_argument()?;
                if !this.eat(',') {
                    break;
                }
            }
            this.expect('>', "`,` or `>`")
        })
    }

    fn generic_argument(&mut self) -> Step {
        if self.lifetime() || self.constant() {
            return Ok(());
        }
        let start = self.position;
        self.ty(Follower::Other)?;
        let head = self.since(start);
        if !head.word(0).is_some_and(is_segment)
            || head.len() > 1 && !(head.is(1, '<') && head.is(head.len() - 1, '>'))
        {
            // Only the name of an associated item can go on with `=` or `:`.
            Ok(())
        } else if self.eat('=') {
            if self.constant() { Ok(()) } else { self.ty(Follower::Other) }
        } else if self.pass(self.is_colon(0), 1) {
            self.nested(&mut |this| this.bounds(Follower::Other))
        } else {
            Ok(())
        }
    }

    /// Passes a constant argument if one is next that cannot be taken for a type.
    pub fn constant(&mut self) -> bool {
        let fragment = self.fragment();
        let ends_argument = self.is(fragment.len(), ',') || self.is(fragment.len(), '>');
        self.pass(
            fragment.len() > 1 && ends_argument && !is_type_or_lifetime(fragment),
            fragment.len(),
        ) || self.pass(self.is_literal(0) || matches!(self.word(0), Some("true" | "false")), 1)
            || self.pass(self.is(0, '-') && self.is_literal(1), 2)
            || self.eat_group(Delimiter::Brace)
    }

    pub fn at_bound(&self) -> bool {
        self.word(0).is_some_and(|word| is_segment(word) || matches!(word, "for" | "use"))
            || self.is(0, '\'')
            || self.is(0, '?')
            || self.is_path_separator(0)
            || self.is_group(0, Delimiter::Parenthesis)
    }

    /// `A + 'b + ?Sized`, with one bound at least.
    pub fn bounds(&mut self, follower: Follower) -> Step {
        loop {
            self.bound(follower)?;
            if follower == Follower::Plus || !self.eat('+') || !self.at_bound() {
                return Ok(());
            }
        }
    }

    fn bound(&mut self, follower: Follower) -> Step {
        if self.lifetime() {
            return Ok(());
        }
        if self.pass(self.word(0) == Some("use") && self.is(1, '<'), 1) {
            return self.generic_arguments();
        }
        if self.is_group(0, Delimiter::Parenthesis) {
            return self.nested(&mut |this| this.inside(|inner| inner.bound(Follower::Other)));
        }
        self.eat('?');
        let bound = self.binder()?;
        self.path(follower)?;
        self.state.bound_lifetimes.truncate(bound);
        Ok(())
    }
}
