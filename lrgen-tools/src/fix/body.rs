//! Turns one edit of a fix, which speaks of declarations and alternatives, into edits of the text.

use std::ops::Range;

use lrgen_core::{Anchor, Edit, Place};
use lrgen_load::{LoadedGrammar, Source, TextEdit};

use super::extents::{Alternative, Declaration, Extents, Rule};

/// The text of a grammar, or of one of its parts.
pub struct Body<'f> {
    pub source: &'f Source,
    range: Range<usize>,
    loaded: &'f LoadedGrammar,
    extents: Extents,
}

impl<'f> Body<'f> {
    /// Returns `None` if the grammar's text has an error.
    pub fn new(loaded: &'f LoadedGrammar, source: &'f Source, range: Range<usize>) -> Option<Self> {
        let extents =
            Extents::new(source.text(), range.clone(), loaded.grammar()?.settings().dialect)?;
        Some(Self { source, range, loaded, extents })
    }

    pub fn holds(&self, place: Place) -> bool {
        let location = self.loaded.locate(place);
        std::ptr::eq(location.source(), self.source) && self.range.contains(&location.range().start)
    }

    /// The changes to this body's text, or `None` if they would lose something that the user wrote.
    pub fn carry_out(&self, edit: &Edit) -> Option<Vec<TextEdit>> {
        Some(vec![match edit {
            Edit::Declare { at, text } => self.declare(*at, text)?,
            Edit::ReplaceDeclaration { within, text } => self.replace_declaration(*within, text)?,
            Edit::ReplaceDirective { name, text } => {
                replace(self.declaration(*name)?.directive.clone(), text)
            }
            Edit::AddNames { after, text } => self.add_names(*after, text)?,
            Edit::ReplaceName { name, text } => replace(self.range(*name), text),
            Edit::Mark { alternative, text } => {
                let (rule, index) = self.alternative(*alternative)?;
                insert(rule.alternatives[index].symbols.end, format!(" {text}"))
            }
            Edit::ReplaceAlternative { alternative, texts } => {
                self.replace_alternative(*alternative, texts)?
            }
            Edit::AddAttribute { alternative, text, .. } => {
                self.line_before(self.alternative(*alternative)?.0.header_start, text)
            }
            Edit::RemoveRule { rule, .. } => {
                let parts = self.extents.rules.iter().filter(|part| part.name == *rule);
                return parts.map(|part| self.remove_rule(part)).collect();
            }
        }])
    }

    fn range(&self, place: Place) -> Range<usize> {
        self.loaded.locate(place).range()
    }

    fn declaration(&self, place: Place) -> Option<&Declaration> {
        self.extents.declaration_at(self.range(place).start)
    }

    fn alternative(&self, place: Place) -> Option<(&Rule, usize)> {
        self.extents.alternative_at(self.range(place).start)
    }

    fn declare(&self, anchor: Anchor, text: &str) -> Option<TextEdit> {
        let Extents { declarations, rules, head_end, .. } = &self.extents;
        let next = match anchor {
            Anchor::After(place) => {
                return Some(self.declare_after(self.declaration(place)?, text));
            }
            Anchor::Before(place) => self.declaration(place)?.range.start,
            Anchor::Head => *head_end,
        };
        // Going after the declaration before leaves a comment with the statement that it is about.
        let previous = declarations.iter().rfind(|declaration| declaration.range.end <= next);
        let is_neighbour = |previous: &&Declaration| {
            let between = previous.range.end..next;
            !between.contains(head_end) && !rules.iter().any(|r| between.contains(&r.range.start))
        };
        Some(match previous.filter(is_neighbour) {
            Some(previous) => self.declare_after(previous, text),
            None => self.line_before(next, &self.terminated(text, next)),
        })
    }

    fn declare_after(&self, previous: &Declaration, text: &str) -> TextEdit {
        let (end, text) = (previous.range.end, self.terminated(text, previous.range.start));
        let line_end = self.source.whole_lines(end..end).end;
        let rest = self.source.text()[end..line_end].trim();
        let is_one_comment = rest.starts_with("//")
            || rest.starts_with("/*") && rest.find("*/") == Some(rest.len() - 2);
        match self.indentation(previous.range.start) {
            Some(indentation) if rest.is_empty() || is_one_comment => {
                insert(line_end, format!("\n{indentation}{text}"))
            }
            _ => insert(end, format!(" {text}")),
        }
    }

    /// Replaces a declaration, or removes it if `text` is empty.
    fn replace_declaration(&self, within: Place, text: &str) -> Option<TextEdit> {
        let Declaration { range, directive } = self.declaration(within)?;
        Some(match text {
            "" => self.remove(range.clone()),
            _ => replace(directive.start..range.end, &self.terminated(text, range.start)),
        })
    }

    fn add_names(&self, after: Place, text: &str) -> Option<TextEdit> {
        // In Yacc a name may be followed by its number, so the new names go at the very end.
        let range = self.declaration(after)?.range.clone();
        let names = self.source.text()[range.clone()].trim_end_matches(';').trim_end();
        let is_followed_by_comment = names.lines().last().is_some_and(|line| line.contains("//"));
        let at_end = self.extents.is_yacc && !is_followed_by_comment;
        let offset = if at_end { range.start + names.len() } else { self.range(after).end };
        Some(insert(offset, format!(" {text}")))
    }

    fn replace_alternative(&self, place: Place, texts: &[String]) -> Option<TextEdit> {
        let (rule, index) = self.alternative(place)?;
        let Alternative { opener, symbols, end, has_annotations } = &rule.alternatives[index];
        if *has_annotations {
            return None;
        }
        if texts.is_empty() {
            return match (index, rule.alternatives.get(1)) {
                (0, None) => self.remove_rule(rule),
                (0, Some(next)) => self.remove_unless_commented(opener.end..next.opener.end),
                _ => self.remove_unless_commented(rule.alternatives[index - 1].end..*end).or_else(
                    || {
                        // A comment before the `|` stays, with the line that it ends.
                        self.remove_unless_commented(opener.start..*end)?;
                        Some(self.remove(opener.start..*end))
                    },
                ),
            };
        }
        // New alternatives are laid out like the rule's last one.
        let last_opener = &rule.alternatives[rule.alternatives.len() - 1].opener;
        let separator = match self.indentation(last_opener.start) {
            Some(indentation) => format!("\n{indentation}{:>1$} ", "|", last_opener.len()),
            None => " | ".to_owned(),
        };
        let space = if symbols.is_empty() { " " } else { "" };
        self.remove_unless_commented(symbols.clone())?;
        Some(replace(symbols.clone(), &format!("{space}{}", texts.join(&separator))))
    }

    fn remove_rule(&self, rule: &Rule) -> Option<TextEdit> {
        let is_bare = rule.alternatives.iter().all(|alternative| !alternative.has_annotations);
        self.remove_unless_commented(rule.range.clone()).filter(|_| is_bare)?;
        Some(self.remove(rule.range.clone()))
    }

    /// Removes a range, unless a comment may be lost with it.
    fn remove_unless_commented(&self, range: Range<usize>) -> Option<TextEdit> {
        let text = &self.source.text()[range.clone()];
        (!text.contains("//") && !text.contains("/*")).then(|| replace(range, ""))
    }

    /// Removes a range with the blanks before it, and its lines if nothing else is on them.
    fn remove(&self, range: Range<usize>) -> TextEdit {
        let (text, lines) = (self.source.text(), self.source.whole_lines(range.clone()));
        let before = text[lines.start..range.start].trim_end();
        if before.is_empty() && text[range.end..lines.end].trim().is_empty() {
            return replace(lines.start..text.len().min(lines.end + 1), "");
        }
        let start = if before.is_empty() { range.start } else { lines.start + before.len() };
        replace(start..range.end, "")
    }

    /// Inserts `text` before an offset, on a line of its own if that offset starts one.
    fn line_before(&self, offset: usize, text: &str) -> TextEdit {
        match self.indentation(offset) {
            Some(indentation) => insert(offset, format!("{text}\n{indentation}")),
            None => insert(offset, format!("{text} ")),
        }
    }

    /// The white space before an offset, if nothing else precedes it on its line.
    fn indentation(&self, offset: usize) -> Option<&str> {
        let before = &self.source.text()[self.source.whole_lines(offset..offset).start..offset];
        before.trim().is_empty().then_some(before)
    }

    /// A declaration as it must be written at an offset: between Yacc's rules it needs a `;`.
    fn terminated(&self, text: &str, offset: usize) -> String {
        let lacks_semicolon = offset > self.extents.head_end && !text.ends_with([';', '}']);
        format!("{text}{}", if lacks_semicolon { ";" } else { "" })
    }
}

fn replace(range: Range<usize>, text: &str) -> TextEdit {
    TextEdit { range, text: text.to_owned() }
}

fn insert(offset: usize, text: String) -> TextEdit {
    TextEdit { range: offset..offset, text }
}
