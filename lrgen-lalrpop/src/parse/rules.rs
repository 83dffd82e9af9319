//! Reads rules, their alternatives and their symbols.

use lrgen_core::Code;

use super::{Parser, predicates};
use crate::Fallible;
use crate::ast::{
    Action, Alternative, Binding, Condition, Position, Rule, Side, Symbol, SymbolKind, Type,
};
use crate::rust;

impl Parser<'_, '_> {
    pub(super) fn rule(&mut self) -> Fallible<()> {
        let (rule, comments) = self.commented(|parser| {
            let (first, mut rule) = (parser.cursor.position, parser.rule_head()?);
            let alternatives = if parser.cursor.rest().starts_with('{') {
                let all = parser.block(Self::alternative)?;
                parser.cursor.eat(";");
                all
            } else {
                let only = parser.commented(Self::alternative)?;
                parser.cursor.expect(";").map(|()| vec![only])?
            };
            let alternatives = alternatives.into_iter();
            rule.alternatives =
                alternatives.map(|(it, comments)| Alternative { comments, ..it }).collect();
            Ok(Rule { whole: parser.cursor.place_since(first), ..rule })
        })?;
        self.file.rules.push(Rule { comments, ..rule });
        Ok(())
    }

    /// Reads a rule up to its `=`.
    fn rule_head(&mut self) -> Fallible<Rule> {
        let attributes = self.attributes(&["inline", "cfg"])?;
        let is_inline = attributes.iter().any(|attribute| attribute.name == "inline");
        let mut rule = Rule { is_inline, cfg: predicates(&attributes), ..Rule::default() };
        if self.cursor.eat_word("pub") {
            let scope = if self.cursor.eat("(") { self.parenthesised()? } else { String::new() };
            rule.visibility = Some(format!("pub{scope}"));
        }
        let start = self.cursor.position;
        (rule.name, rule.place) = (self.cursor.word()?, self.cursor.place_since(start));
        if self.cursor.eat("<") {
            rule.parameters = self.list(">", |it| it.cursor.word())?;
        }
        rule.ty = self.cursor.eat(":").then(|| self.rule_type()).transpose()?;
        self.cursor.expect("=").map(|()| rule)
    }

    /// Reads on to the `)` for a `(` that has been passed, and returns the text with both.
    fn parenthesised(&mut self) -> Fallible<String> {
        let inner = self.cursor.code(")")?;
        self.cursor.expect(")").map(|()| format!("({inner})"))
    }

    fn rule_type(&mut self) -> Fallible<Type> {
        let mut ty = Type::default();
        loop {
            let start = self.cursor.position;
            while let Some((_, piece)) = rust::first_piece(self.cursor.rest())
                && !["=", "#", ";", "{"].contains(&piece)
            {
                self.cursor.eat(piece);
            }
            ty.text.push(self.cursor.text_since(start));
            if !self.cursor.eat("#") {
                return if ty.text == [""] { self.cursor.expected("a type") } else { Ok(ty) };
            }
            ty.symbols.push(self.symbol()?);
            self.cursor.expect("#")?;
        }
    }

    fn alternative(&mut self) -> Fallible<Alternative> {
        let first = self.cursor.position;
        let attributes = self.attributes(&["precedence", "assoc", "cfg"])?;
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
        let action = self.action()?;
        if self.cursor.position == start {
            return self.cursor.expected("a symbol or `=>`");
        }
        let (cfg, whole) = (predicates(&attributes), self.cursor.place_since(first));
        let rest = Alternative::default();
        Ok(Alternative { symbols, place, condition, level, side, action, cfg, whole, ..rest })
    }

    fn action(&mut self) -> Fallible<Option<Action>> {
        let is_fallible = self.cursor.eat("=>?");
        if !is_fallible && !self.cursor.eat("=>") {
            return Ok(None);
        }
        Ok(Some(match self.position() {
            Some(position) => Action::Position(position),
            None => Action::Code { code: self.cursor.code(",;")?, is_fallible },
        }))
    }

    fn position(&mut self) -> Option<Position> {
        let spellings = [("@L", Position::Ahead), ("@R", Position::Behind)];
        spellings.into_iter().find(|(sign, _)| self.cursor.eat(sign)).map(|(_, position)| position)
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
        Ok(symbols)
    }

    fn symbol(&mut self) -> Fallible<Symbol> {
        let (depth, start) = (self.depth, self.cursor.position);
        self.descend()?;
        let mut symbol = if self.cursor.eat("<") {
            let (binding, inner) = (self.binding()?, self.symbol()?);
            self.cursor.expect(">")?;
            Symbol { kind: inner.kind, binding, place: self.cursor.place_since(start) }
        } else {
            Symbol::new(self.operand()?, self.cursor.place_since(start))
        };
        while let Some(operator) =
            ['?', '*', '+'].into_iter().find(|it| self.cursor.eat(&it.to_string()))
        {
            self.descend()?;
            let kind = SymbolKind::Repeat(symbol.into(), operator);
            symbol = Symbol::new(kind, self.cursor.place_since(start));
        }
        self.depth = depth;
        Ok(symbol)
    }

    fn operand(&mut self) -> Fallible<SymbolKind> {
        let word = self.cursor.peek_word();
        Ok(if self.cursor.eat("(") {
            let parts = self.symbols()?;
            self.cursor.expect(")").map(|()| SymbolKind::Group(parts))?
        } else if let Some(position) = self.position() {
            SymbolKind::Position(position)
        } else if self.cursor.eat("!") {
            SymbolKind::Error
        // Only a `<` that touches the name starts a macro's arguments.
        } else if !word.is_empty() && self.cursor.eat(&format!("{word}<")) {
            SymbolKind::Use(word.to_owned(), self.list(">", Self::symbol)?)
        } else {
            SymbolKind::Name(self.cursor.name()?)
        })
    }

    /// Reads a `name:`, a `mut name:` or a `(a, b):`, if there is one.
    fn binding(&mut self) -> Fallible<Binding> {
        let start = self.cursor.position;
        let mutability = if self.cursor.eat_word("mut") { "mut " } else { "" };
        let word = self.cursor.peek_word();
        let pattern = if self.cursor.eat("(") {
            self.parenthesised()?
        } else {
            self.cursor.eat(word);
            format!("{mutability}{word}")
        };
        if self.cursor.eat(":") {
            return Ok(Binding::Named(pattern));
        }
        self.cursor.go_back(start);
        Ok(Binding::Chosen)
    }
}
