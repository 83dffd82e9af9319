//! Says a change in the notation of the grammar: in words for the user, and as edits for a tool.

use super::change::{Change, Line, Mark, Position, defined_name};
use crate::grammar::{Dialect, NonterminalKind};
use crate::text::{self, Note, enumerate};
use crate::{Algorithm, Anchor, Edit, Grammar, NonterminalId, Place, ProductionId, Symbol};

/// The most productions that are spelt out for inlining by hand.
const SHOWN_EXPANSIONS: usize = 8;

/// What to do to make a change.
pub(super) struct Instructions {
    /// The steps, each with the lines to write for it. It begins in the middle of a sentence.
    pub text: String,
    /// The same as data. There are none if a step can only be done by hand.
    pub edits: Vec<Edit>,
}

impl Instructions {
    /// `edited` is what `change` makes of `grammar`.
    pub fn new(grammar: &Grammar, edited: &Grammar, change: &Change) -> Self {
        let mut writer = Writer {
            grammar,
            note: Note::default(),
            steps: 0,
            edits: Vec::new(),
            is_manual: false,
        };
        if let Some(algorithm) = change.algorithm {
            writer.algorithm(algorithm);
        }
        if change.forks_everywhere {
            let is_yacc = grammar.settings.dialect == Dialect::Yacc;
            let text = if is_yacc { "%glr-parser" } else { "%fork;" }.to_owned();
            writer.step("let every conflict fork", std::slice::from_ref(&text));
            writer.edits.push(Edit::Declare { at: Anchor::Head, text });
        }
        writer.left_recursion(change);
        let replaced = writer.inlining(edited, change);
        let mut start = 0;
        for end in 1..=change.lines.len() {
            if end == change.lines.len()
                || change.lines[end].position != change.lines[start].position
            {
                writer.declaration(&change.lines[start..end]);
                start = end;
            }
        }
        for &(name, associativity) in &change.directives {
            let (name, text) = (grammar.precedence(name), associativity.directive().to_owned());
            writer.step(
                &format!("change `%precedence` to `{text}` in the line of `{}`", name.spelling),
                &[],
            );
            writer.edits.push(Edit::ReplaceDirective { name: name.place, text });
        }
        writer.marks(change, &replaced);
        Self {
            text: writer.note.finish(),
            edits: if writer.is_manual { Vec::new() } else { writer.edits },
        }
    }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    note: Note,
    steps: usize,
    edits: Vec<Edit>,
    /// Whether a step has no edit.
    is_manual: bool,
}

impl Writer<'_> {
    fn step(&mut self, text: &str, lines: &[String]) {
        let (and, colon) =
            (if self.steps == 0 { "" } else { "and " }, if lines.is_empty() { "" } else { ":" });
        self.note.prose(&format!("{and}{text}{colon}"));
        self.note.list(lines, usize::MAX);
        self.steps += 1;
    }

    fn algorithm(&mut self, algorithm: Algorithm) {
        let (name, settings) = (algorithm.name(), &self.grammar.settings);
        let own = format!("%algorithm {name};");
        let is_yacc = settings.dialect == Dialect::Yacc;
        let text = if is_yacc { format!("%define lr.type {name}") } else { own.clone() };
        self.step("use a more exact construction", std::slice::from_ref(&text));
        if is_yacc {
            self.note.prose("or, in lrgen's own notation:");
            self.note.code(&own);
        }
        self.edits.push(match settings.algorithm_place {
            Some(within) => Edit::ReplaceDeclaration { within, text },
            None => Edit::Declare { at: Anchor::Head, text },
        });
    }

    fn left_recursion(&mut self, change: &Change) {
        let grammar = self.grammar;
        for (id, body) in &change.bodies {
            let (old, new) = (text::production(grammar, *id), text::all_symbols(grammar, body));
            self.step(
                &format!("use left recursion in place of `{old}`"),
                &[text::headed(grammar, *id, &new)],
            );
            let alternative = grammar.production(*id).place;
            self.edits.push(Edit::ReplaceAlternative { alternative, texts: vec![new] });
        }
        if let [(_, body)] = &change.bodies[..]
            && let [_, separator @ Symbol::Terminal(_), element] = body[..]
            && grammar.settings.dialect == Dialect::Full
        {
            let (element, separator) = (grammar.spelling(element), grammar.spelling(separator));
            self.note.prose(&format!(
                "`Sep1<{element}, {separator}>` is such a list, and `SepEnd<{element}, {separator}>` \
                 is one that may also be empty or end in `{separator}`."
            ));
        }
    }

    /// Returns the alternatives that it writes anew, with their marks.
    fn inlining(&mut self, edited: &Grammar, change: &Change) -> Vec<Place> {
        let (grammar, mut names, mut lines) = (self.grammar, Vec::new(), Vec::new());
        let (has_attribute, mut are_actions) = (grammar.settings.dialect == Dialect::Full, true);
        for &inlined in &change.inlined {
            let (rule, mut alternatives) = (defined_name(grammar, inlined).to_owned(), Vec::new());
            if names.contains(&format!("`{rule}`")) {
                continue;
            }
            names.push(format!("`{rule}`"));
            for &id in grammar.productions_of(inlined) {
                alternatives.push(grammar.production(id).place);
            }
            let is_action = grammar.nonterminal(inlined).kind == NonterminalKind::MidRule;
            are_actions &= is_action;
            self.is_manual |= is_action;
            self.edits.push(if has_attribute {
                lines.push(format!("#[inline] {rule} …"));
                Edit::AddAttribute {
                    rule,
                    alternative: alternatives[0],
                    text: "#[inline]".to_owned(),
                }
            } else {
                Edit::RemoveRule { rule, alternatives }
            });
        }
        let (names, mut replaced) = (enumerate(&names), Vec::new());
        if has_attribute && !lines.is_empty() {
            self.step(&format!("inline {names}"), &lines);
        } else if !change.inlined.is_empty() {
            let text = match are_actions {
                true => format!("move the code of {names} to the end of its production"),
                false => format!("replace each use of {names} by its alternatives"),
            };
            replaced = self.expand_hosts(edited, &change.inlined, &mut lines);
            self.step(&format!("{text}:"), &[]);
            self.note.list(&lines, SHOWN_EXPANSIONS);
        }
        replaced
    }

    /// Writes out each alternative that uses an inlined rule, and returns their places.
    fn expand_hosts(
        &mut self,
        edited: &Grammar,
        inlined: &[NonterminalId],
        lines: &mut Vec<String>,
    ) -> Vec<Place> {
        let mut places = Vec::new();
        for host in &self.grammar.productions {
            if inlined.contains(&host.lhs)
                || !inlined.iter().any(|&rule| host.rhs.contains(&rule.into()))
            {
                continue;
            }
            let mut texts = Vec::new();
            for &id in edited.productions_of(host.lhs) {
                if edited.production(id).place == host.place {
                    let text = self.marked_body(edited, id);
                    lines.push(text::headed(edited, id, &text));
                    texts.push(text);
                }
            }
            places.push(host.place);
            self.edits.push(Edit::ReplaceAlternative { alternative: host.place, texts });
        }
        places
    }

    /// The symbols of a production, and its marks.
    fn marked_body(&mut self, edited: &Grammar, id: ProductionId) -> String {
        let production = edited.production(id);
        let mut text = text::all_symbols(edited, &production.rhs);
        if text.is_empty() {
            text.push_str("%empty");
        }
        match production.precedence {
            _ if !production.explicit_precedence => {}
            Some(name) => text.push_str(&format!(" %prec {}", edited.precedence(name).spelling)),
            None => self.is_manual = true,
        }
        if production.prefers_shift {
            text.push_str(" %shift");
        }
        if production.forks {
            text.push_str(" %fork");
        }
        if let Some(number) = production.preference {
            let is_yacc = edited.settings.dialect == Dialect::Yacc;
            text.push_str(&format!(" {} {number}", if is_yacc { "%dprec" } else { "%prefer" }));
        }
        text
    }

    /// Declares lines that have one position.
    fn declaration(&mut self, lines: &[Line]) {
        let grammar = self.grammar;
        let end = if grammar.settings.dialect == Dialect::Yacc { "" } else { ";" };
        let (mut all_names, mut texts) = (Vec::new(), Vec::new());
        for line in lines {
            let start = all_names.len();
            for name in &line.names {
                all_names.push(name.spelling(grammar));
            }
            texts.push(format!(
                "{} {}{end}",
                line.associativity.directive(),
                all_names[start..].join(" ")
            ));
        }
        let (whither, at) = match (lines[0].position, grammar.precedences.last()) {
            (Position::Last, None) => ("before the rules".to_owned(), Anchor::Head),
            (Position::Last, Some(last)) => {
                ("after the other precedence lines".to_owned(), Anchor::After(last.place))
            }
            (Position::Before(name), _) => {
                let name = grammar.precedence(name);
                (
                    format!("before the precedence line of `{}`", name.spelling),
                    Anchor::Before(name.place),
                )
            }
            (Position::Beside(name), _) => {
                let (name, text) = (grammar.precedence(name), all_names.join(" "));
                self.step(
                    &format!("add `{text}` to the precedence line of `{}`", name.spelling),
                    &[],
                );
                return self.edits.push(Edit::AddNames { after: name.place, text });
            }
            (Position::Instead(name), _) => {
                let (name, text) = (grammar.precedence(name), all_names.join(" "));
                self.step(&format!("declare `{text}` in place of `{}`", name.spelling), &[]);
                return self.edits.push(Edit::ReplaceName { name: name.place, text });
            }
        };
        let what = if lines.len() == 1 { "this line" } else { "these lines" };
        self.step(&format!("add {what} {whither}"), &texts);
        for text in texts {
            self.edits.push(Edit::Declare { at, text });
        }
    }

    /// Marks the alternatives, but for those that have been `replaced` with their marks.
    fn marks(&mut self, change: &Change, replaced: &[Place]) {
        let (grammar, mut lines, mut directive) = (self.grammar, Vec::new(), "");
        for (id, mark) in &change.marks {
            let text;
            (directive, text) = match mark {
                Mark::Prec(name) => ("%prec", format!("%prec {name}")),
                Mark::Fork => ("%fork", "%fork".to_owned()),
                Mark::Shift => ("%shift", "%shift".to_owned()),
            };
            let alternative = grammar.production(*id).place;
            if !replaced.contains(&alternative) {
                lines.push(format!("{} {text}", text::alternative(grammar, *id)));
                self.edits.push(Edit::Mark { alternative, text });
            }
        }
        let what = if lines.len() == 1 { "this production" } else { "these productions" };
        let detail = match grammar.settings.dialect {
            Dialect::Plain => "",
            Dialect::Full => ", before any `=>`",
            Dialect::Yacc => ", before any code",
        };
        if !lines.is_empty() {
            self.step(&format!("end {what} with `{directive}`{detail}"), &lines);
        }
    }
}
