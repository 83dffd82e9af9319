//! Attributes: `#[inline]`, `#[transparent]`, `#[label]`, `#[message]` and `#[copy]`. Doc comments
//! never get here, since [`Token::list`] has taken them out.

use lrgen_core::{Code, Place};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::Parser;
use crate::ast::Text;
use crate::habits::Habit;
use crate::rust::{Value, literal_value};
use crate::token::{Peek, Token};

/// What attributes stand before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    Rule,
    Terminal,
    /// A symbol in an alternative or a group, or the end of one.
    Symbol,
    /// A name in `%context`.
    Context,
    /// A declaration, or an entry of `%lexer` that is no terminal.
    Other,
}

#[derive(Default)]
pub(super) struct Attributes {
    /// The doc comments, and any other `#[doc …]`.
    pub docs: TokenStream,
    pub inline: Option<Place>,
    pub transparent: Option<Place>,
    /// A `#[cfg]`, on which the caller has decided already.
    pub condition: Option<Place>,
    pub is_copied: bool,
    pub label: Option<Text>,
    pub message: Option<Text>,
}

impl Parser<'_> {
    /// The number of tokens in the attributes that start `ahead`, whatever they say.
    pub(super) fn attributes_len(&self, ahead: usize) -> usize {
        let mut end = ahead;
        while self.cursor.is(end, '#') && self.cursor.is_group(end + 1, Delimiter::Bracket) {
            end += 2;
        }
        end - ahead
    }

    /// Whether an attribute is next in the body of a rule. In the plain notation `#` and the
    /// brackets are terminals unless they could hardly be meant so.
    pub(super) fn at_attribute(&self) -> bool {
        if !self.cursor.is(0, '#') || !self.cursor.is_group(1, Delimiter::Bracket) {
            return false;
        }
        if !self.source.is_plain() {
            return true;
        }
        let tokens = contents(self.cursor.token(1));
        let is_call = tokens.len() == 2 && matches!(tokens.word(0), Some("label" | "message"));
        is_call && string(&contents(tokens.get(1))).is_some()
    }

    /// The doc comments before the next token.
    pub(super) fn docs_here(&self) -> TokenStream {
        match self.cursor.token(0) {
            Some(next) if !next.docs.is_empty() => next.docs.iter().cloned().collect(),
            _ => TokenStream::new(),
        }
    }

    /// Reads the attributes that are next, and reports those that do not belong on `target`.
    pub(super) fn attributes(&mut self, target: Target) -> Attributes {
        let mut found = Attributes::default();
        loop {
            found.docs.extend(self.docs_here());
            if self.attributes_len(0) == 0 {
                return found;
            }
            self.attribute(target, &mut found);
        }
    }

    /// Reads one attribute.
    pub(super) fn attribute(&mut self, target: Target, found: &mut Attributes) {
        let (start, contents) = (self.cursor.position, contents(self.cursor.token(1)));
        self.cursor.advance(2);
        let place = self.since(start);
        match (contents.word(0), target) {
            (Some("doc"), _) => found.docs.extend(self.cursor.stream_since(start)),
            (Some("cfg"), Target::Rule | Target::Terminal | Target::Other)
                if contents.len() == 2 && contents.is_group(1, Delimiter::Parenthesis) =>
            {
                found.condition = Some(place);
            }
            (Some("inline"), Target::Rule) if self.source.is_plain() => {
                self.needs_full_notation("`#[inline]`", place);
            }
            (Some("inline"), Target::Rule) if contents.len() == 1 => found.inline = Some(place),
            (Some("transparent"), Target::Rule) if contents.len() == 1 => {
                found.transparent = Some(place)
            }
            (Some("copy"), Target::Context) if contents.len() == 1 => found.is_copied = true,
            (Some(name @ "label"), Target::Rule | Target::Terminal) => {
                self.text_attribute(name, &contents, place, &mut found.label);
            }
            (Some(name @ "message"), Target::Symbol) => {
                self.text_attribute(name, &contents, place, &mut found.message);
            }
            (Some(name @ ("precedence" | "assoc")), _) => {
                self.report.habit(Habit::Precedence, &format!("there is no `#[{name}]`"), place);
            }
            (name, _) => self.misplaced_attribute(name, target, place),
        }
    }

    fn text_attribute(
        &mut self,
        name: &str,
        tokens: &[Token],
        place: Place,
        slot: &mut Option<Text>,
    ) {
        let is_call = tokens.len() == 2 && tokens.is_group(1, Delimiter::Parenthesis);
        let Some(text) =
            string(&contents(tokens.get(1))).filter(|text| is_call && !text.is_empty())
        else {
            let message = format!("`#[{name}]` takes one string, which is not empty");
            let help = format!("write `#[{name}(\"…\")]`");
            return self.report.error_with_help(Code::Syntax, message, place, help);
        };
        if slot.replace(Text { text, place }).is_some() {
            self.report.error(
                Code::Duplicate,
                format!("only one `#[{name}]` can stand here"),
                place,
            );
        }
    }

    pub(super) fn misplaced_attribute(&mut self, name: Option<&str>, target: Target, place: Place) {
        let home = match name {
            Some("inline") if target != Target::Rule => Some("`#[inline]` belongs before a rule"),
            Some("transparent") if target != Target::Rule => {
                Some("`#[transparent]` belongs before a rule")
            }
            Some("cfg") => Some(
                "`#[cfg(…)]` belongs before a rule, an alternative, a terminal or a declaration",
            ),
            Some("label") => {
                Some("`#[label]` belongs before a rule, or the declaration of a terminal")
            }
            Some("copy") if target != Target::Context => {
                Some("`#[copy]` belongs before a name in `%context`")
            }
            Some("message") => Some("`#[message]` belongs before a symbol of an alternative"),
            _ => None,
        };
        let help = match target {
            Target::Rule => {
                "a rule takes doc comments, `#[inline]`, `#[transparent]` and `#[label(\"…\")]`"
            }
            Target::Terminal => "a terminal takes doc comments and `#[label(\"…\")]`",
            Target::Symbol => "a symbol takes doc comments and `#[message(\"…\")]`",
            Target::Context => "a context takes `#[copy]`",
            Target::Other => "only doc comments can stand here",
        };
        let code = if home.is_some() { Code::Misplaced } else { Code::Syntax };
        self.report.error_with_help(code, home.unwrap_or("unknown attribute"), place, help);
    }

    /// Reads the attributes before a symbol, and returns its message.
    pub(super) fn message(&mut self) -> Option<Text> {
        let mut found = Attributes::default();
        while self.at_attribute() {
            self.attribute(Target::Symbol, &mut found);
        }
        found.message
    }

    /// Reports a message that no symbol follows.
    pub(super) fn stray_message(&mut self, message: Option<Text>) {
        if let Some(message) = message {
            self.misplaced_attribute(Some("message"), Target::Symbol, message.place);
        }
    }
}

/// The tokens in a group; none for any other token.
fn contents(token: Option<&Token>) -> Vec<Token> {
    token.and_then(Token::group).map_or(Vec::new(), |group| Token::list(group.stream()))
}

/// The value of one string literal, which a comma may follow.
fn string(tokens: &[Token]) -> Option<String> {
    let is_alone = tokens.len() == 1 || tokens.len() == 2 && tokens.is(1, ',');
    let TokenTree::Literal(literal) = &tokens.first().filter(|_| is_alone)?.tree else {
        return None;
    };
    if let Value::String(text) = literal_value(literal) { Some(text) } else { None }
}
