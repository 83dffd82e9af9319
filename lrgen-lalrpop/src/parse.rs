//! Reads the items of a LALRPOP file.

use lrgen_core::Code;

use crate::ast::{Alternative, Condition, File, MatchItem, Name, Rule, Side, Symbol, SymbolKind};
use crate::cursor::Cursor;
use crate::{Cfg, Fallible};

/// The deepest nesting of symbols and of attributes, which bounds every recursion over them.
const MAX_NESTING: usize = 48;

/// An attribute, or one of the arguments of one: `name`, `name = "value"` or `name(…)`.
struct Attribute {
    name: String,
    value: Option<String>,
    arguments: Vec<Attribute>,
}

impl Attribute {
    fn holds(&self, cfg: Cfg<'_>) -> bool {
        match self.name.as_str() {
            "cfg" | "all" => self.arguments.iter().all(|argument| argument.holds(cfg)),
            "any" => self.arguments.iter().any(|argument| argument.holds(cfg)),
            "not" => !self.arguments.iter().any(|argument| argument.holds(cfg)),
            name => cfg(name, self.value.as_deref()),
        }
    }
}

struct Parser<'c, 't> {
    cursor: &'c mut Cursor<'t>,
    cfg: Cfg<'c>,
    depth: usize,
    file: File,
}

pub fn file<'c>(cursor: &'c mut Cursor<'_>, cfg: Cfg<'c>) -> Fallible<File> {
    let mut parser = Parser { cursor, cfg, depth: 0, file: File::default() };
    parser.head()?;
    while !parser.cursor.rest().is_empty() {
        parser.item()?;
    }
    Ok(parser.file)
}

impl Parser<'_, '_> {
    /// Reads all up to the `;` of the `grammar` declaration.
    fn head(&mut self) -> Fallible<()> {
        loop {
            if self.cursor.eat("#![") {
                self.skip_past("]")?;
            } else if self.cursor.eat_word("use") {
                self.skip_past(";")?;
            } else {
                break;
            }
        }
        self.file.is_lalr = self.attributes()?.iter().any(|attribute| attribute.name == "LALR");
        if self.cursor.eat_word("grammar") {
            self.skip_past(";")
        } else {
            self.cursor.expected("`grammar`")
        }
    }

    fn skip_past(&mut self, end: &str) -> Fallible<()> {
        self.cursor.skip_rust(end)?;
        self.cursor.expect(end)
    }

    fn item(&mut self) -> Fallible<()> {
        if self.cursor.eat_word("use") {
            self.skip_past(";")
        } else if self.cursor.eat_word("extern") {
            self.extern_block()
        } else if self.cursor.eat_word("match")
            || !self.file.tiers.is_empty() && self.cursor.eat_word("else")
        {
            self.cursor.expect("{")?;
            let tier = self.list("}", Self::match_item)?;
            self.file.tiers.push(tier);
            Ok(())
        } else {
            self.rule()
        }
    }

    /// Reads elements with commas between them, and then `closer`.
    fn list<T>(&mut self, closer: &str, element: fn(&mut Self) -> Fallible<T>) -> Fallible<Vec<T>> {
        let mut elements = Vec::new();
        while !self.cursor.eat(closer) {
            elements.push(element(self)?);
            if !self.cursor.eat(",") && !self.cursor.rest().starts_with(closer) {
                return self.cursor.expected(&format!("`,` or `{closer}`"));
            }
        }
        Ok(elements)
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

    fn attributes(&mut self) -> Fallible<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while self.cursor.eat("#") {
            self.cursor.expect("[")?;
            attributes.push(self.attribute()?);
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

    fn is_enabled(&self, attributes: &[Attribute]) -> bool {
        attributes.iter().all(|attribute| attribute.name != "cfg" || attribute.holds(self.cfg))
    }

    fn extern_block(&mut self) -> Fallible<()> {
        self.cursor.expect("{")?;
        while !self.cursor.eat("}") {
            if self.cursor.eat_word("type") {
                self.skip_past(";")?;
            } else if self.cursor.eat_word("enum") {
                self.skip_past("{")?;
                let tokens = self.list("}", |parser| {
                    let (attributes, start) = (parser.attributes()?, parser.cursor.position);
                    let token = (parser.cursor.name()?, parser.cursor.place_since(start));
                    parser.cursor.expect("=>")?;
                    parser.cursor.skip_rust(",")?;
                    Ok(parser.is_enabled(&attributes).then_some(token))
                })?;
                self.file.tokens = Some(tokens.into_iter().flatten().collect());
            } else {
                return self.cursor.expected("`type`, `enum` or `}`");
            }
        }
        Ok(())
    }

    fn match_item(&mut self) -> Fallible<MatchItem> {
        if self.cursor.eat_word("_") {
            return Ok(MatchItem::Rest);
        }
        let start = self.cursor.position;
        let (pattern, place) = (self.cursor.name()?, self.cursor.place_since(start));
        if matches!(pattern, Name::Bare(_)) {
            return self.cursor.error(
                Code::Syntax,
                "expected a string or a regular expression",
                start,
            );
        }
        let terminal = if !self.cursor.eat("=>") {
            Some(pattern.clone())
        } else if self.cursor.eat("{") {
            self.cursor.expect("}").map(|()| None)?
        } else {
            Some(self.cursor.name()?)
        };
        Ok(MatchItem::Pattern(pattern, place, terminal))
    }

    fn rule(&mut self) -> Fallible<()> {
        let attributes = self.attributes()?;
        let is_public = self.cursor.eat_word("pub");
        if is_public && self.cursor.eat("(") {
            self.skip_past(")")?;
        }
        let start = self.cursor.position;
        let (name, place) = (self.cursor.word()?, self.cursor.place_since(start));
        let parameters =
            if self.cursor.eat("<") { self.list(">", |it| it.cursor.word())? } else { Vec::new() };
        if self.cursor.eat(":") {
            self.cursor.skip_rust("=;")?;
        }
        self.cursor.expect("=")?;
        let alternatives = if self.cursor.eat("{") {
            let all = self.list("}", Self::alternative)?;
            self.cursor.eat(";");
            all
        } else {
            let only = self.alternative()?;
            self.cursor.expect(";").map(|()| vec![only])?
        };
        if self.is_enabled(&attributes) {
            let is_inline = attributes.iter().any(|attribute| attribute.name == "inline");
            let alternatives = alternatives.into_iter().flatten().collect();
            self.file.rules.push(Rule {
                name,
                place,
                parameters,
                is_public,
                is_inline,
                alternatives,
            });
        }
        Ok(())
    }

    /// Returns `None` for an alternative that `#[cfg]` switches off.
    fn alternative(&mut self) -> Fallible<Option<Alternative>> {
        let (first, attributes) = (self.cursor.position, self.attributes()?);
        let setting = |name: &str| {
            let attribute = attributes.iter().find(|attribute| attribute.name == name)?;
            Some(attribute.arguments.first().and_then(|it| it.value.as_deref()).unwrap_or_default())
        };
        let Ok(level) = setting("precedence").map(str::parse).transpose() else {
            return self.cursor.error(Code::Syntax, "a precedence is written `level=\"1\"`", first);
        };
        let side = match setting("assoc") {
            None => None,
            Some("left") => Some(Side::Left),
            Some("right") => Some(Side::Right),
            Some("none") => Some(Side::None),
            Some("all") => Some(Side::All),
            _ => {
                return self.cursor.error(
                    Code::Syntax,
                    "a side is `left`, `right`, `none` or `all`",
                    first,
                );
            }
        };
        let (start, symbols) = (self.cursor.position, self.symbols()?);
        let condition = self.cursor.eat_word("if").then(|| self.condition()).transpose()?;
        let place = self.cursor.place_since(start);
        if self.cursor.eat("=>") {
            self.cursor.skip_rust(",;")?;
        } else if self.cursor.position == start {
            return self.cursor.expected("a symbol or `=>`");
        }
        Ok(self.is_enabled(&attributes).then_some(Alternative {
            symbols,
            place,
            condition,
            level,
            side,
        }))
    }

    fn condition(&mut self) -> Fallible<Condition> {
        let parameter = self.cursor.word()?;
        let Some(operator) = ["==", "!=", "~~", "!~"].into_iter().find(|it| self.cursor.eat(it))
        else {
            return self.cursor.expected("`==`, `!=`, `~~` or `!~`");
        };
        let (is_pattern, is_negated) = (operator.ends_with('~'), operator.starts_with('!'));
        Ok(Condition { parameter, is_pattern, is_negated, text: self.cursor.string()? })
    }

    fn symbols(&mut self) -> Fallible<Vec<Symbol>> {
        let mut symbols = Vec::new();
        let starts_symbol = |c: char| c.is_alphabetic() || "_`\"<(@!".contains(c);
        while self.cursor.rest().starts_with(starts_symbol) && self.cursor.peek_word() != "if" {
            symbols.push(self.symbol()?);
        }
        symbols
            .retain(|symbol| !matches!(&symbol.kind, SymbolKind::Group(parts) if parts.is_empty()));
        Ok(symbols)
    }

    fn symbol(&mut self) -> Fallible<Symbol> {
        let (depth, start) = (self.depth, self.cursor.position);
        self.descend()?;
        let kind = self.operand()?;
        let mut symbol = Symbol { kind, place: self.cursor.place_since(start) };
        while let Some(operator) =
            ['?', '*', '+'].into_iter().find(|it| self.cursor.eat(&it.to_string()))
        {
            self.descend()?;
            symbol = Symbol {
                kind: SymbolKind::Repeat(symbol.into(), operator),
                place: self.cursor.place_since(start),
            };
        }
        self.depth = depth;
        Ok(symbol)
    }

    fn operand(&mut self) -> Fallible<SymbolKind> {
        let word = self.cursor.peek_word();
        Ok(if self.cursor.eat("<") {
            self.skip_binding()?;
            let inner = self.symbol()?;
            self.cursor.expect(">").map(|()| inner.kind)?
        } else if self.cursor.eat("(") {
            let parts = self.symbols()?;
            self.cursor.expect(")").map(|()| SymbolKind::Group(parts))?
        } else if self.cursor.eat("@L") || self.cursor.eat("@R") {
            SymbolKind::Group(Vec::new())
        } else if self.cursor.eat("!") {
            SymbolKind::Error
        // Only a `<` that touches the name starts a macro's arguments.
        } else if !word.is_empty() && self.cursor.eat(&format!("{word}<")) {
            SymbolKind::Use(word.to_owned(), self.list(">", Self::symbol)?)
        } else {
            SymbolKind::Name(self.cursor.name()?)
        })
    }

    /// Steps over a `name:`, a `mut name:` or a `(a, b):`, if there is one.
    fn skip_binding(&mut self) -> Fallible<()> {
        let start = self.cursor.position;
        self.cursor.eat_word("mut");
        if self.cursor.eat("(") {
            self.skip_past(")")?;
        } else {
            self.cursor.eat(self.cursor.peek_word());
        }
        if !self.cursor.eat(":") {
            self.cursor.position = start;
        }
        Ok(())
    }
}
