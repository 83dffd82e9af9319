//! Cuts a file into tokens, up to its second `%%`.

use lrgen_core::Code;

use crate::code::{self, Unclosed};
use crate::directive::Directive;
use crate::grmtools::{self, Flavour};
use crate::literal;
use crate::report::{Report, Span};
use crate::token::{Kind, Token};

/// The tokens of a file, of which the last is `End`. Returns `None` if a mistake leaves the rest of
/// the text in doubt, as an unclosed comment does.
pub(crate) fn tokenize(text: &str, flavour: Flavour, report: &mut Report) -> Option<Vec<Token>> {
    let at = if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
    let mut lexer = Lexer { text, flavour, at, in_rules: false, report };
    let mut tokens: Vec<Token> = Vec::new();
    while !lexer.report.is_full() {
        match lexer.token() {
            Ok(Token { kind: Kind::End, span }) => {
                // An error at the end of the text is shown after the last thing written.
                let last = tokens.last().map_or(0, |token| token.span.end);
                let span = if span.start == span.end { Span::new(last, last) } else { span };
                tokens.push(Token { kind: Kind::End, span });
                return Some(tokens);
            }
            Ok(token) => tokens.push(token),
            Err(Unclosed { what, closer, opener }) => {
                let message = format!("this {what} has no closing `{closer}`");
                report.error(Code::Syntax, message, opener);
                break;
            }
        }
    }
    None
}

struct Lexer<'a> {
    text: &'a str,
    flavour: Flavour,
    at: usize,
    in_rules: bool,
    report: &'a mut Report,
}

fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || matches!(byte, b'_' | b'.')
}

fn continues_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'-')
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn skip_while(&mut self, test: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| test(byte)).count();
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.rest().first() == Some(&byte);
        self.at += usize::from(found);
        found
    }

    fn invalid(&mut self, start: usize, message: impl Into<String>) -> Kind {
        self.report.error(Code::Syntax, message, Span::new(start, self.at));
        Kind::Invalid
    }

    fn skip_blanks(&mut self) -> Result<(), Unclosed> {
        loop {
            match self.rest() {
                // Yacc allowed commas between names, and Bison reads any comma as a blank.
                [b' ' | b'\t' | b'\n' | b'\r' | 0x0b | 0x0c | b',', ..] => self.at += 1,
                [b'/', b'/', ..] => self.skip_while(|byte| byte != b'\n'),
                [b'/', b'*', ..] => {
                    let opener = Span::new(self.at, self.at + 2);
                    let length = self.text[opener.end..].find("*/");
                    let unclosed = Unclosed { what: "comment", closer: "*/", opener };
                    self.at = opener.end + length.ok_or(unclosed)? + 2;
                }
                [b'#', b'l', b'i', b'n', b'e', b' ', b'0'..=b'9', ..]
                    if self.at == 0 || self.text[..self.at].ends_with('\n') =>
                {
                    self.skip_while(|byte| byte != b'\n');
                }
                _ => return Ok(()),
            }
        }
    }

    fn token(&mut self) -> Result<Token, Unclosed> {
        self.skip_blanks()?;
        let start = self.at;
        if self.flavour == Flavour::Grmtools
            && let Some(kind) = self.grmtools_token()?
        {
            return Ok(Token { kind, span: Span::new(start, self.at) });
        }
        let kind = match *self.rest() {
            [] => Kind::End,
            [b'_', b'(', b'"', ..] => return Ok(self.translated()),
            [first, ..] if starts_name(first) => {
                self.skip_while(continues_name);
                Kind::Name
            }
            [b'0'..=b'9', ..] => self.number(),
            [quote @ (b'\'' | b'"'), ..] => self.literal(quote),
            [b'{', ..] => {
                self.at = code::braced_end(self.text.as_bytes(), start)?;
                Kind::Code
            }
            [b'%', ..] => self.percent()?,
            [b'<', ..] => self.tag()?,
            [b'[', ..] => self.reference()?,
            _ if self.eat(b':') => Kind::Colon,
            _ if self.eat(b';') => Kind::Semicolon,
            _ if self.eat(b'|') => Kind::Bar,
            _ if self.eat(b'=') => Kind::Equals,
            _ => self.stray(),
        };
        Ok(Token { kind, span: Span::new(start, self.at) })
    }

    /// Reads a token if it is one that grmtools reads in a way of its own.
    fn grmtools_token(&mut self) -> Result<Option<Kind>, Unclosed> {
        let (start, rest) = (self.at, &self.text[self.at..]);
        let unclosed =
            |what, closer| Unclosed { what, closer, opener: Span::new(start, start + 1) };
        let block = |at: usize| grmtools::block_length(&rest[at..]).map(|length| at + length);
        let word_length =
            |test: fn(u8) -> bool| 1 + rest.bytes().skip(1).take_while(|&it| test(it)).count();
        let (kind, length) = match *self.rest() {
            [b'{', ..] => (Kind::Code, block(0).ok_or(unclosed("block of code", "}"))?),
            [quote @ (b'"' | b'\''), ..] => {
                let closer = if quote == b'"' { "\"" } else { "'" };
                (Kind::String, grmtools::quoted_length(rest).ok_or(unclosed("literal", closer))?)
            }
            // A rule's type stands where Bison has a name for the rule's value.
            [b'-', b'>', ..] => {
                (Kind::Reference, grmtools::type_length(rest).ok_or(unclosed("type", ":"))?)
            }
            [first, ..] if starts_name(first) => {
                (Kind::Name, word_length(|it| it != b'-' && continues_name(it)))
            }
            [b'%', second, ..] if starts_name(second) => match &rest[..word_length(continues_name)]
            {
                "%grmtools" => (
                    Kind::Prologue,
                    rest.find('{').and_then(block).ok_or(unclosed("section", "}"))?,
                ),
                name if grmtools::LINE_DIRECTIVES.contains(&name) => {
                    (Kind::Prologue, rest.find('\n').unwrap_or(rest.len()))
                }
                name => match grmtools::directive(name) {
                    Some(directive) => (Kind::Directive(directive), name.len()),
                    None => {
                        self.at += name.len();
                        return Ok(Some(
                            self.invalid(start, format!("grmtools has no directive `{name}`")),
                        ));
                    }
                },
            },
            _ => return Ok(None),
        };
        self.at += length;
        Ok(Some(kind))
    }

    fn stray(&mut self) -> Kind {
        let start = self.at;
        let stray = self.text[start..].chars().next().unwrap_or_default();
        self.at += stray.len_utf8();
        match stray {
            '#' => self.skip_while(|byte| !matches!(byte, b'\r' | b'\n')),
            _ => self.skip_while(|byte| !byte.is_ascii() || b"!$&()*+->?@\\]^`~\0".contains(&byte)),
        }
        let message = format!("unexpected character `{}`", stray.escape_debug());
        let error = self.report.error(Code::Syntax, message, Span::new(start, self.at));
        match stray {
            '}' => error.note("no `{` is open here"),
            '(' => error
                .note("Yacc has no groups, and a macro call needs the project's preprocessor first")
                .help("as a token, write '('"),
            '#' => error.note("preprocessor lines belong between `%{` and `%}`"),
            '-' if self.text[start..].starts_with("->") => error.help("a Yacc rule is `a: b c;`"),
            _ if stray.is_ascii_graphic() => error.help(format!("as a token, write {stray:?}")),
            _ => error,
        };
        Kind::Invalid
    }

    fn number(&mut self) -> Kind {
        let start = self.at;
        self.skip_while(continues_name);
        let written = &self.text[start..self.at];
        let hexadecimal = written.strip_prefix("0x").or_else(|| written.strip_prefix("0X"));
        let (digits, radix) = hexadecimal.map_or((written, 10), |digits| (digits, 16));
        if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
            return self.invalid(start, "a name cannot start with a digit");
        }
        match i32::from_str_radix(digits, radix) {
            Ok(value) if value < i32::MAX => Kind::Number(value.unsigned_abs()),
            _ => self.invalid(start, "this number is too large"),
        }
    }

    fn literal(&mut self, quote: u8) -> Kind {
        let start = self.at;
        self.at += 1;
        while !self.eat(quote) {
            match self.rest() {
                [] | [b'\n', ..] | [b'\r', b'\n', ..] => {
                    let message = format!("this literal has no closing `{}`", char::from(quote));
                    return self.invalid(start, message);
                }
                [b'\\', b'\\' | b'\'' | b'"', ..] => self.at += 2,
                _ => self.at += 1,
            }
        }
        let body = &self.text[start + 1..self.at - 1];
        let kind = match quote {
            b'"' => literal::unescape(body).map(|_| Kind::String),
            _ => literal::character(body).map(Kind::Character),
        };
        kind.unwrap_or_else(|message| self.invalid(start, message))
    }

    /// Reads `_("text")`. Only `")` ends it, so the text may hold a bare quote.
    fn translated(&mut self) -> Token {
        self.at += "_(".len();
        let start = self.at;
        let kind = self.literal(b'"');
        let line = self.rest().split(|&byte| byte == b'\n').next().unwrap_or_default();
        if !line.starts_with(b")")
            && let Some(close) = line.windows(2).position(|pair| pair == b"\")")
        {
            self.at += close + 1;
        }
        let span = Span::new(start, self.at);
        let kind = match (kind, self.eat(b')')) {
            (Kind::String, true) => Kind::Translated,
            (Kind::String, false) => self.invalid(start, "expected `)` right after this string"),
            _ => Kind::Invalid,
        };
        Token { kind, span }
    }

    fn percent(&mut self) -> Result<Kind, Unclosed> {
        let start = self.at;
        self.at += 1;
        if self.eat(b'%') {
            let is_second = std::mem::replace(&mut self.in_rules, true);
            return Ok(if is_second { Kind::End } else { Kind::Separator });
        } else if self.eat(b'{') {
            self.at = code::prologue_end(self.text.as_bytes(), start)?;
            return Ok(Kind::Prologue);
        } else if self.eat(b'}') {
            return Ok(self.invalid(start, "this `%}` closes no `%{`"));
        } else if self.eat(b'?') {
            self.skip_while(|byte| byte.is_ascii_whitespace());
            if self.rest().first() != Some(&b'{') {
                return Ok(self.invalid(start, "expected `{` after `%?`"));
            }
            self.at = code::braced_end(self.text.as_bytes(), self.at)?;
            return Ok(Kind::Predicate);
        }
        self.skip_while(continues_name);
        let name = &self.text[start..self.at];
        if let Some(directive) = Directive::from_name(name) {
            return Ok(Kind::Directive(directive));
        }
        let message = format!("unknown directive `{name}`");
        let error = self.report.error(Code::UnknownName, message, Span::new(start, self.at));
        if matches!(name, "%if" | "%ifdef" | "%ifndef" | "%else" | "%endif" | "%include") {
            error.help("Bison does not know it either: run the project's preprocessor first");
        } else if let Some(meant) = Directive::nearest(name) {
            error.help(format!("did you mean `{meant}`?"));
        }
        Ok(Kind::Invalid)
    }

    fn tag(&mut self) -> Result<Kind, Unclosed> {
        let opener = Span::new(self.at, self.at + 1);
        let mut depth = 0_usize;
        loop {
            match self.rest() {
                [] => return Err(Unclosed { what: "type tag", closer: ">", opener }),
                [b'-', b'>', ..] => self.at += 1,
                [b'<', ..] => depth += 1,
                [b'>', ..] => depth -= 1,
                _ => {}
            }
            self.at += 1;
            if depth == 0 {
                let is_wildcard = matches!(&self.text[opener.start..self.at], "<*>" | "<>");
                return Ok(if is_wildcard { Kind::Wildcard } else { Kind::Tag });
            }
        }
    }

    fn reference(&mut self) -> Result<Kind, Unclosed> {
        let start = self.at;
        self.at += 1;
        self.skip_blanks()?;
        let named = self.rest().first().copied().is_some_and(starts_name);
        self.skip_while(continues_name);
        self.skip_blanks()?;
        if self.eat(b']') && named {
            return Ok(Kind::Reference);
        }
        if let Some(close) = self
            .rest()
            .iter()
            .take_while(|&&byte| !b"[\n".contains(&byte))
            .position(|&byte| byte == b']')
        {
            self.at += close + 1;
        }
        self.report
            .error(Code::Syntax, "expected one name and `]` after `[`", Span::new(start, start + 1))
            .note("in Yacc, `symbol[name]` names a value; brackets do not mark an optional part");
        Ok(Kind::Invalid)
    }
}
