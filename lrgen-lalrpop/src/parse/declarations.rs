//! Reads `use`, `grammar`, `extern` and `match`.

use lrgen_core::Code;

use super::{Parser, predicates};
use crate::Fallible;
use crate::ast::{Comments, Conversion, Head, MatchItem, Name};
use crate::rust;

impl Parser<'_, '_> {
    /// Reads `#![…]` or `use …;`.
    pub(super) fn prelude_item(&mut self) -> Fallible<()> {
        let item = self.commented(|Parser { cursor, .. }| {
            let (start, end) = (cursor.position, if cursor.eat("#![") { "]" } else { ";" });
            cursor.code(end)?;
            cursor.expect(end)?;
            Ok(cursor.text_since(start))
        })?;
        self.file.prelude.push(item);
        Ok(())
    }

    pub(super) fn head(&mut self) -> Fallible<()> {
        let (head, comments) = self.commented(|parser| {
            let known = ["LALR", "table_driven", "recursive_ascent", "test_all"];
            let attributes = parser.attributes(&known)?.into_iter().map(|it| it.name).collect();
            let (start, mut head) =
                (parser.cursor.position, Head { attributes, ..Head::default() });
            if !parser.cursor.eat_word("grammar") {
                return parser.cursor.expected("`grammar`");
            }
            head.place = parser.cursor.place_since(start);
            if parser.cursor.eat("<") {
                head.generics = parser.list(">", |it| it.ty(","))?;
            }
            if parser.cursor.eat("(") {
                head.parameters = parser.list(")", |it| {
                    let name = it.cursor.word()?;
                    it.cursor.expect(":")?;
                    Ok((name, it.ty(",")?))
                })?;
            }
            head.bounds = parser.cursor.eat_word("where").then(|| parser.ty(";")).transpose()?;
            parser.cursor.expect(";").map(|()| head)
        })?;
        self.file.head = Head { comments, ..head };
        Ok(())
    }

    fn ty(&mut self, ends: &str) -> Fallible<String> {
        match self.cursor.types(ends)? {
            ty if ty.is_empty() => self.cursor.expected("a type"),
            ty => Ok(ty),
        }
    }

    /// Reads an `extern` or a `match`.
    pub(super) fn terminals(&mut self) -> Fallible<()> {
        let (start, is_match) = (self.cursor.position, self.cursor.peek_word() == "match");
        let (had_tokens, had_tiers) = (self.file.tokens.is_some(), !self.file.tiers.is_empty());
        let ((), comments) =
            self.commented(if is_match { Self::match_blocks } else { Self::extern_block })?;
        if is_match || self.file.tokens.is_some() && !had_tokens {
            if had_tokens || had_tiers {
                let message = "an earlier block has declared the terminals";
                return self.cursor.error(Code::Duplicate, message, start);
            }
            self.file.rules_before_terminals = self.file.rules.len();
        }
        self.keep_with_terminals(comments);
        Ok(())
    }

    fn keep_with_terminals(&mut self, Comments { before, within, after }: Comments) {
        let kept = &mut self.file.terminal_comments;
        kept.before.splice(..0, before);
        kept.within.extend(within.into_iter().chain(after));
    }

    fn extern_block(&mut self) -> Fallible<()> {
        self.cursor.eat_word("extern");
        self.cursor.expect("{")?;
        while !self.cursor.eat("}") {
            let ((), comments) = self.commented(Self::extern_item)?;
            self.keep_with_terminals(comments);
        }
        Ok(())
    }

    fn extern_item(&mut self) -> Fallible<()> {
        if self.cursor.peek_word() == "enum" && self.file.tokens.is_none() {
            self.cursor.eat_word("enum");
            let ty = self.ty("{")?;
            let entries = self.block(Self::conversion)?.into_iter();
            let entries = entries.map(|(entry, comments)| Conversion { comments, ..entry });
            self.file.tokens = Some((ty, entries.collect()));
            return Ok(());
        }
        if !self.cursor.eat_word("type") {
            return self.cursor.expected("`type`, one `enum` or `}`");
        }
        let is_location = self.cursor.eat_word("Location");
        if !is_location && !self.cursor.eat_word("Error") {
            return self.cursor.expected("`Location` or `Error`");
        }
        self.cursor.expect("=")?;
        let ty = Some(self.ty(";")?);
        *(if is_location { &mut self.file.location } else { &mut self.file.error }) = ty;
        self.cursor.expect(";")
    }

    fn conversion(&mut self) -> Fallible<Conversion> {
        let (cfg, start) = (predicates(&self.attributes(&["cfg"])?), self.cursor.position);
        let (name, place) = (self.cursor.name()?, self.cursor.place_since(start));
        self.cursor.expect("=>")?;
        let (mut pattern, mut types, mut depth) = (vec![String::new()], Vec::new(), 0_usize);
        for (_, _, piece) in rust::pieces(&self.cursor.code(",")?) {
            match (piece, depth) {
                ("<", 0) => types.push(String::new()),
                (">", 1) => pattern.push(String::new()),
                (_, 0) => pattern.last_mut().into_iter().for_each(|text| *text += piece),
                _ => types.last_mut().into_iter().for_each(|text| *text += piece),
            }
            depth = (depth + usize::from(piece == "<")).saturating_sub(usize::from(piece == ">"));
        }
        if depth > 0 {
            return self.cursor.error(Code::Syntax, "a `<` in this pattern is never closed", start);
        }
        Ok(Conversion { name, place, pattern, types, cfg, comments: Comments::default() })
    }

    fn match_blocks(&mut self) -> Fallible<()> {
        let mut keyword = "match";
        while self.cursor.eat_word(std::mem::replace(&mut keyword, "else")) {
            let tier = self.block(Self::match_item)?;
            self.file.tiers.push(tier);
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
}
