//! Reads the items of a LALRPOP file.

mod declarations;
mod rules;

use lrgen_core::Code;

use crate::Fallible;
use crate::ast::{Attribute, Comments, File};
use crate::cursor::Cursor;

/// The deepest nesting of symbols and of attributes, which bounds every recursion over them.
const MAX_NESTING: usize = 48;

struct Parser<'c, 't> {
    cursor: &'c mut Cursor<'t>,
    depth: usize,
    file: File,
}

pub fn file(cursor: &mut Cursor<'_>) -> Fallible<File> {
    let mut parser = Parser { cursor, depth: 0, file: File::default() };
    while parser.cursor.rest().starts_with("#![") || parser.cursor.peek_word() == "use" {
        parser.prelude_item()?;
    }
    parser.head()?;
    while !parser.cursor.rest().is_empty() {
        match parser.cursor.peek_word() {
            "use" => parser.prelude_item()?,
            "extern" | "match" => parser.terminals()?,
            _ => parser.rule()?,
        }
    }
    Ok(File { last_comments: parser.cursor.comments_before(), ..parser.file })
}

/// Reads the predicate of a `#[cfg]`.
pub fn predicate(text: &str) -> Fallible<Attribute> {
    Parser { cursor: &mut Cursor::new(text), depth: 0, file: File::default() }.attribute()
}

/// The predicates of the `#[cfg]` attributes.
fn predicates(attributes: &[Attribute]) -> Vec<Attribute> {
    attributes.iter().filter(|it| it.name == "cfg").flat_map(|it| it.arguments.clone()).collect()
}

impl Parser<'_, '_> {
    /// Reads elements with commas between them, and then `closer`.
    fn list<T>(&mut self, closer: &str, element: fn(&mut Self) -> Fallible<T>) -> Fallible<Vec<T>> {
        let mut elements = Vec::new();
        while !self.cursor.eat(closer) {
            elements.push(element(self)?);
            self.separator(closer)?;
        }
        Ok(elements)
    }

    /// Reads a list in braces, and the comments of each element.
    fn block<T>(&mut self, element: fn(&mut Self) -> Fallible<T>) -> Fallible<Vec<(T, Comments)>> {
        self.cursor.expect("{")?;
        let mut elements = Vec::new();
        while !self.cursor.eat("}") {
            elements.push(self.commented(|parser| {
                let element = element(parser)?;
                parser.separator("}").map(|()| element)
            })?);
        }
        Ok(elements)
    }

    fn separator(&mut self, closer: &str) -> Fallible<()> {
        if self.cursor.eat(",") || self.cursor.rest().starts_with(closer) {
            return Ok(());
        }
        self.cursor.expected(&format!("`,` or `{closer}`"))
    }

    fn commented<T>(
        &mut self,
        item: impl FnOnce(&mut Self) -> Fallible<T>,
    ) -> Fallible<(T, Comments)> {
        let mut comments = self.cursor.comments_before();
        let item = item(self)?;
        self.cursor.finish_comments(&mut comments);
        Ok((item, comments))
    }

    /// Counts one more level of nesting. The caller restores `depth` when it is done.
    fn descend(&mut self) -> Fallible<()> {
        self.depth += 1;
        if self.depth <= MAX_NESTING {
            return Ok(());
        }
        let message = format!("this is nested more than {MAX_NESTING} deep");
        self.cursor.error(Code::TooLarge, message, self.cursor.position)
    }

    /// Reads attributes, which must have one of the `known` names.
    fn attributes(&mut self, known: &[&str]) -> Fallible<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while self.cursor.eat("#") {
            self.cursor.expect("[")?;
            let (start, attribute) = (self.cursor.position, self.attribute()?);
            if !known.contains(&attribute.name.as_str()) {
                let message = format!("an attribute here is one of `{}`", known.join("`, `"));
                return self.cursor.error(Code::Misplaced, message, start);
            }
            attributes.push(attribute);
            self.cursor.expect("]")?;
        }
        Ok(attributes)
    }

    fn attribute(&mut self) -> Fallible<Attribute> {
        self.descend()?;
        let name = self.cursor.word()?;
        let value = self.cursor.eat("=").then(|| self.cursor.string()).transpose()?;
        let arguments =
            if self.cursor.eat("(") { self.list(")", Self::attribute)? } else { Vec::new() };
        self.depth -= 1;
        Ok(Attribute { name, value, arguments })
    }
}
