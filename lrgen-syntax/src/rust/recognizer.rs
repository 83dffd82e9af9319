//! The state of a walk over a piece of Rust. `types`, `generics` and `expressions` add its grammar.

use proc_macro2::Delimiter;

use crate::limits;
use crate::token::{Peek, Token};

/// Why some tokens are not what was wanted.
pub struct Fault {
    /// The number of tokens that were fine.
    pub len: usize,
    /// What should have come next, and what did. It is `None` if the nesting is too deep.
    pub expectation: Option<(&'static str, String)>,
}

/// Where a token stands: its index in each enclosing group from the outside in, and then its own.
pub type TokenPath = Vec<usize>;

/// What a type holds that matters to a grammar. The arguments of macros are not looked into.
#[derive(Clone, Default)]
pub struct Mentions {
    /// The lifetimes that it names and does not bind itself, without their quotes.
    pub lifetimes: Vec<String>,
    /// Each `&` without a lifetime, and the quote of each `'_`, outside function signatures.
    pub elisions: Vec<TokenPath>,
    /// Whether it holds `_` or `impl Trait`, which the type of a field cannot.
    pub is_inferred: bool,
}

pub struct Recognizer<'t> {
    tokens: &'t [Token],
    pub position: usize,
    pub state: State,
}

/// What a recognizer keeps when it enters a group.
#[derive(Clone, Default)]
pub struct State {
    pub mentions: Mentions,
    /// The lifetimes of the `for<…>` around the position.
    pub bound_lifetimes: Vec<String>,
    /// Whether the position is in the signature of a `fn` or `Fn` type, which has its own elision.
    pub in_signature: bool,
    /// The groups around the position.
    groups: TokenPath,
    /// The number of open angle brackets.
    angle_brackets: usize,
    depth: usize,
}

pub type Step<T = ()> = Result<T, Fault>;

impl Peek for Recognizer<'_> {
    #[inline(always)]
    fn token(&self, ahead: usize) -> Option<&Token> {
        self.tokens.token(self.position + ahead)
    }
}

impl<'t> Recognizer<'t> {
    pub fn new(tokens: &'t [Token]) -> Self {
        Self { tokens, position: 0, state: State::default() }
    }

    /// The tokens from `start` up to here.
    pub fn since(&self, start: usize) -> &'t [Token] {
        &self.tokens[start..self.position]
    }

    /// The tokens of the `macro_rules!` fragment that starts here, if one does.
    pub fn fragment(&self) -> &'t [Token] {
        let rest = &self.tokens[self.position..];
        &rest[..rest.first().map_or(0, |token| token.fragment_len.min(rest.len()))]
    }

    pub fn expected<T>(&self, what: &'static str) -> Step<T> {
        let end = if self.state.groups.is_empty() { "nothing" } else { "the closing bracket" };
        Err(Fault { len: self.position, expectation: Some((what, self.describe(end))) })
    }

    /// Passes `len` tokens if `is_found`.
    #[inline(always)]
    pub fn pass(&mut self, is_found: bool, len: usize) -> bool {
        self.position += if is_found { len } else { 0 };
        is_found
    }

    pub fn eat(&mut self, wanted: char) -> bool {
        self.pass(self.is(0, wanted), 1)
    }

    pub fn eat_word(&mut self, wanted: &str) -> bool {
        self.pass(self.word(0) == Some(wanted), 1)
    }

    pub fn eat_group(&mut self, wanted: Delimiter) -> bool {
        self.pass(self.is_group(0, wanted), 1)
    }

    pub fn eat_path_separator(&mut self) -> bool {
        self.pass(self.is_path_separator(0), 2)
    }

    pub fn expect(&mut self, wanted: char, what: &'static str) -> Step {
        if self.eat(wanted) { Ok(()) } else { self.expected(what) }
    }

    /// Passes outer attributes.
    pub fn attributes(&mut self) {
        while self.pass(self.is(0, '#') && self.is_group(1, Delimiter::Bracket), 2) {}
    }

    /// Notes that the `len` tokens just passed leave out a lifetime.
    pub fn note_elision(&mut self, len: usize) {
        if !self.state.in_signature {
            let path = [&self.state.groups[..], &[self.position - len]].concat();
            self.state.mentions.elisions.push(path);
        }
    }

    /// Takes one step down the grammar's recursion.
    pub fn nested(&mut self, read: &mut dyn FnMut(&mut Self) -> Step) -> Step {
        if self.state.depth > limits::NESTING {
            return Err(Fault { len: self.position, expectation: None });
        }
        self.state.depth += 1;
        let result = read(self);
        self.state.depth -= 1;
        result
    }

    /// Passes the `<` that is next, and reads all up to and with its `>`.
    pub fn in_angle_brackets(&mut self, read: &mut dyn FnMut(&mut Self) -> Step) -> Step {
        self.expect('<', "`<`")?;
        self.state.angle_brackets += 1;
        let result = read(self);
        self.state.angle_brackets -= 1;
        result
    }

    pub fn is_in_brackets(&self) -> bool {
        self.state.angle_brackets > 0 || !self.state.groups.is_empty()
    }

    /// Reads all that is in the group that is next, and passes it.
    pub fn inside(&mut self, read: fn(&mut Recognizer<'_>) -> Step) -> Step {
        let Some(group) = self.token(0).and_then(Token::group) else {
            return self.expected("a bracket");
        };
        let tokens = Token::list(group.stream());
        let mut inner =
            Recognizer { tokens: &tokens, position: 0, state: std::mem::take(&mut self.state) };
        inner.state.groups.push(self.position);
        let result = read(&mut inner);
        let result = if result.is_ok() && !inner.at_end() { inner.expected("`,`") } else { result };
        self.state = inner.state;
        self.state.groups.pop();
        result.map_err(|fault| Fault { len: self.position, ..fault })?;
        self.position += 1;
        Ok(())
    }
}
