//! Reads a `.l` file, a line at a time.

use lrgen_core::Code;

use super::pattern::{self, Kind};
use super::{Change, Flags, LexFile, Rule, StartState, StateId};
use crate::grmtools::header;
use crate::report::{Report, Span};

/// The settings of lrlex that do not bear on what it matches.
const IDLE_SETTINGS: [&str; 4] = ["dfa_size_limit", "lexerkind", "nest_limit", "size_limit"];

const MAX_STATES: usize = 500;

/// Returns `None` after an error. `flags` holds what a build script sets, which wins against the file.
pub(crate) fn parse(text: &str, flags: &[(String, bool)], report: &mut Report) -> Option<LexFile> {
    let initial = StartState { name: "INITIAL".into(), is_exclusive: false, span: Span::default() };
    let file = LexFile { states: vec![initial], rules: Vec::new(), last_comments: Vec::new() };
    let mut parser = Parser { text, flags: Flags::default(), file, report };
    let start = parser.header();
    for (name, value) in flags {
        parser.flags.named(name).into_iter().for_each(|flag| *flag = *value);
    }
    let mut lines = text[start..].split(['\n', '\r']).filter(|line| !line.trim().is_empty());
    parser.declarations(&mut lines)?;
    parser.rules(&mut lines);
    (!parser.report.has_errors()).then_some(parser.file)
}

struct Parser<'t, 'r> {
    text: &'t str,
    flags: Flags,
    file: LexFile,
    report: &'r mut Report,
}

impl<'t> Parser<'t, '_> {
    fn span(&self, part: &str) -> Span {
        Span::within(self.text, part)
    }

    fn error<T>(&mut self, code: Code, message: impl Into<String>, part: &str) -> Option<T> {
        self.report.error(code, message, self.span(part));
        None
    }

    /// Reads the `%grmtools` section, if there is one, and returns the offset after it.
    fn header(&mut self) -> usize {
        let Some(section) = header::section(self.text) else { return 0 };
        for setting in header::settings(section) {
            let name = setting.name.to_ascii_lowercase();
            match self.flags.named(&name) {
                Some(flag) if setting.value.is_empty() => *flag = !setting.is_negated,
                None if IDLE_SETTINGS.contains(&name.as_str()) => {}
                _ => {
                    _ = self.error::<()>(Code::UnknownName, "lrlex has no such flag", setting.name)
                }
            }
        }
        self.span(section).end
    }

    fn declarations(&mut self, lines: &mut impl Iterator<Item = &'t str>) -> Option<()> {
        for line in lines.map(str::trim) {
            let mut words = line.split_whitespace();
            let directive = words.next().unwrap_or_default();
            match directive.to_ascii_lowercase().as_bytes() {
                [b'%', b'%'] if line == directive => return Some(()),
                [b'/', b'/', ..] => self.file.last_comments.push(line.to_owned()),
                [b'%', kind @ (b's' | b'x'), ..] if line != directive => {
                    words.try_for_each(|name| self.declare(name, *kind == b'x'))?;
                }
                _ => {
                    self.report
                        .error(Code::Syntax, "expected `%s`, `%x` or `%%`", self.span(directive))
                        .note("lrgen reads the `.l` files of grmtools, and not those of Flex");
                    return None;
                }
            }
        }
        self.error(Code::Syntax, "expected `%%` before the rules", &self.text[self.text.len()..])
    }

    fn declare(&mut self, name: &'t str, is_exclusive: bool) -> Option<()> {
        if !is_state_name(name) {
            return self.error(Code::Syntax, "this is no name for a start state", name);
        } else if self.file.states.iter().any(|state| state.name == name) {
            return self.error(Code::Duplicate, format!("`{name}` is already a start state"), name);
        } else if self.file.states.len() == MAX_STATES {
            let message = format!("a lexer may have at most {MAX_STATES} start states");
            return self.error(Code::TooLarge, message, name);
        }
        self.file.states.push(StartState {
            name: name.into(),
            is_exclusive,
            span: self.span(name),
        });
        Some(())
    }

    fn rules(&mut self, lines: &mut impl Iterator<Item = &'t str>) {
        while let Some(line) = lines.next().map(str::trim_end).filter(|_| !self.report.is_full()) {
            if line == "%%" {
                let message = "lrlex allows nothing after the second `%%`";
                lines.next().map(|code| self.error::<()>(Code::Misplaced, message, code));
                return;
            }
            // A build script may have allowed comments, so a line that is no rule is taken for one.
            if line.starts_with("//") && (self.flags.allow_wholeline_comments || !is_rule(line)) {
                self.file.last_comments.push(line.to_owned());
            } else if let Some(rule) = self.rule(line) {
                self.file.rules.push(rule);
            }
        }
    }

    fn rule(&mut self, line: &'t str) -> Option<Rule> {
        if line.starts_with([' ', '\t']) {
            return self.error(
                Code::Syntax,
                "a rule starts in the first column",
                line.trim_start(),
            );
        }
        let Some((left, action)) = line.rsplit_once([' ', '\t']) else {
            return self.error(
                Code::Syntax,
                "expected a pattern, a space, and a name or `;`",
                line,
            );
        };
        let (target, name) = bracketed(action).map_or((None, action), |it| (Some(it.0), it.1));
        let change = match target {
            None => None,
            Some(target) => Some(match target.split_at_checked(1) {
                Some(("+", state)) => Change::Push(self.state(state)?),
                Some(("-", state)) => self.state(state).map(|_| Change::Pop)?,
                _ => Change::Replace(self.state(target)?),
            }),
        };
        let Some(token) = token(name) else {
            return self.error(Code::Syntax, "expected a token's name in quotes, or `;`", action);
        };
        let (states, written, unescaped) = self.states_and_pattern(trim_end_unescaped(left))?;
        let span = self.span(written);
        let pattern = match pattern::translate(&unescaped, &self.flags) {
            Ok(pattern) => pattern,
            Err(why) => {
                return self.error(
                    Code::Pattern,
                    format!("invalid regular expression: {why}"),
                    written,
                );
            }
        };
        if pattern.kind == Kind::Void {
            self.report.warning(Code::UnusedTerminal, "this pattern never matches a token", span);
            return None;
        } else if pattern.kind == Kind::Unchecked {
            self.report
                .warning(Code::ShadowedTerminal, "this pattern may match more than in lrlex", span)
                .note("lrgen takes the longest match where lrlex takes the first, and the pattern is too large to be rewritten");
        }
        let (comments, token) =
            (std::mem::take(&mut self.file.last_comments), token.map(Into::into));
        Some(Rule { comments, states, written: written.to_owned(), pattern, token, change, span })
    }

    /// The states that a rule names, and its pattern as written and for the `regex` crate. lrlex
    /// leaves the escapes of a rule with states as they are. Before it had states, `<=>` was a pattern.
    fn states_and_pattern(&mut self, left: &'t str) -> Option<(Vec<StateId>, &'t str, String)> {
        let names = |list: &'t str| list.split(',').map(str::trim);
        match bracketed(left).filter(|(list, _)| names(list).all(is_state_name)) {
            Some((list, written)) => {
                let states = names(list).map(|name| self.state(name)).collect::<Option<_>>()?;
                Some((states, written, written.to_owned()))
            }
            None => Some((Vec::new(), left, pattern::unescape(left, &self.flags))),
        }
    }

    fn state(&mut self, name: &'t str) -> Option<StateId> {
        let found = self.file.states.iter().position(|state| state.name == name).map(StateId);
        found.or_else(|| {
            self.error(Code::UnknownName, format!("no start state is named `{name}`"), name)
        })
    }
}

fn is_state_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_.".contains(&byte))
}

/// What stands in the angle brackets that `text` starts with, and what follows them.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    text.strip_prefix('<')?.split_once('>')
}

/// The name in the last word of a rule, which is `None` for a skip.
fn token(word: &str) -> Option<Option<&str>> {
    let quoted = |quote| word.strip_prefix(quote)?.strip_suffix(quote);
    let name = if word == ";" { "" } else { quoted('"').or_else(|| quoted('\''))? };
    Some(Some(name).filter(|name| !name.is_empty()))
}

fn is_rule(line: &str) -> bool {
    line.rsplit_once([' ', '\t'])
        .is_some_and(|(_, action)| token(bracketed(action).map_or(action, |it| it.1)).is_some())
}

/// Keeps one blank after an odd number of backslashes.
fn trim_end_unescaped(text: &str) -> &str {
    let trimmed = text.trim_end();
    let is_escaped = (trimmed.len() - trimmed.trim_end_matches('\\').len()) % 2 == 1;
    let blank = text[trimmed.len()..].chars().next().filter(|_| is_escaped);
    &text[..trimmed.len() + blank.map_or(0, char::len_utf8)]
}
