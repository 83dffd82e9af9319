//! Looks up the names of rules and terminals, and words the error for a name that is neither.

use lrgen_core::{Code, TerminalId};

use super::rules::Rules;
use super::terminals::Terminals;
use crate::ast::{Form, Input, List, Name, Source};
use crate::report::Report;

/// All that a name in a grammar can stand for.
pub struct Symbols<'a> {
    pub source: &'a Source,
    pub rules: Rules<'a>,
    pub terminals: Terminals<'a>,
}

impl<'a> Symbols<'a> {
    /// The terminal that `user`, such as `%fallback`, names. It must be one that a token can be.
    pub fn token(&self, name: &'a Name, user: &str, report: &mut Report) -> Option<TerminalId> {
        if self.rules.find(name).is_some() || name.form == Form::End || name.is_word("error") {
            let message =
                format!("`{user}` takes the terminals of tokens, and `{}` is none", name.text);
            report.error(Code::Misplaced, message, name.place);
            return None;
        }
        let terminal = self.terminals.find(name);
        if terminal.is_none() {
            self.report_unknown(name, &[], report);
        }
        terminal
    }

    /// Reports a name that nothing declares. `parameters` are those of the template around it.
    pub fn report_unknown(&self, name: &'a Name, parameters: &[Name], report: &mut Report) {
        let (source, spelling) = (self.source, name.spelling());
        let suggestion = self.suggestion(name, parameters, report);
        // Without a suggestion the mistake is one missing declaration, however many uses it has.
        let is_known_loss = source.lost_terminals && report.has_errors();
        if suggestion.is_none() && (is_known_loss || !report.is_newly_unknown(&spelling)) {
            return;
        }
        let message = match name.form {
            Form::Word if source.is_plain() => format!("`{spelling}` has no rule"),
            Form::Word => format!("`{spelling}` is neither a rule nor a terminal"),
            _ => format!("terminal `{spelling}` is not declared"),
        };
        let help = suggestion.unwrap_or_else(|| advice(name, &source.input));
        report.error_with_help(Code::UnknownName, message, name.place, help);
    }

    fn suggestion(&self, name: &'a Name, parameters: &[Name], report: &Report) -> Option<String> {
        if let Some(other) = self.terminals.by_key((name.form != Form::Quoted, &name.text)) {
            return Some(format!("did you mean `{}`?", self.terminals[other].spelling));
        }
        let spelling = name.spelling();
        let rules = self.rules.iter().map(|(_, rule)| rule.name().text.as_str());
        let terminals = self.terminals.iter().skip(1).map(|(_, known)| known.spelling.as_str());
        let parameters = parameters.iter().map(|parameter| parameter.text.as_str());
        let built_in = List::ALL.map(List::name).into_iter().chain(["error"]);
        let built_in = built_in.filter(|_| !self.source.is_plain());
        // The quotes would make any two short terminals seem alike.
        let is_comparable =
            |known: &&str| name.form != Form::Quoted || known.len() > 4 && spelling.len() > 4;
        let candidates = rules.chain(terminals).chain(parameters).chain(built_in);
        report.suggestion(&spelling, candidates.filter(is_comparable))
    }
}

/// How to declare a name that resembles no known one.
fn advice(name: &Name, input: &Input) -> String {
    let spelling = name.spelling();
    let is_rule_like = name.form == Form::Word && name.text.starts_with(char::is_uppercase);
    match input {
        Input::Plain if List::named(name).is_some() => {
            "lists belong to the full notation, which `%tokens` or `%lexer` turns on".to_owned()
        }
        Input::Plain if name.form == Form::Word && is_rule_like => {
            format!("add a rule `{spelling} -> …;` or, if it is a terminal, write `\"{spelling}\"`")
        }
        _ if is_rule_like => format!("add a rule `{spelling} -> …;`"),
        Input::Tokens(..) => format!("declare it in `%tokens`: `{spelling} = …,`"),
        Input::Lexer(_) if name.form == Form::Word => {
            format!("declare it in `%lexer` or, if it is a keyword, write `\"{spelling}\"`")
        }
        Input::Plain | Input::Lexer(_) => "use it in a rule, or remove it here".to_owned(),
    }
}
