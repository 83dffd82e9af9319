//! What the parts of an imported module are written from.

use std::collections::{HashMap, HashSet};

use super::symbols::Symbols;
use crate::grmtools::ast::{Ast, Symbol};
use crate::grmtools::rust;
use crate::grmtools::settings::{self, Output, Settings};
use crate::lex::LexFile;
use crate::names::{fresh, is_identifier};

/// The types of which lrgen hands an action a copy.
const COPIED: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

pub(super) struct Import<'t> {
    pub ast: &'t Ast<'t>,
    pub lexer: Option<&'t LexFile>,
    pub has_adapter: bool,
    pub output: Output,
    pub repairs: bool,
    pub storage: &'static str,
    pub symbols: Symbols<'t>,
    pub start: Symbol<'t>,
    pub parameter: Option<Parameter>,
    pub names: Names,
    /// The words and lifetimes in the file's Rust.
    pub words: HashSet<&'t str>,
    /// The rules whose derivations can begin with an empty alternative.
    empty_starters: HashSet<&'t str>,
}

/// The `%parse-param`, as a context.
pub(super) struct Parameter {
    pub name: String,
    /// The name, or a pattern such as `(a, b)`.
    pub pattern: String,
    pub ty: String,
    /// Whether an action gets a `&mut` to it.
    pub is_lent: bool,
}

/// The names that the module adds to the scope of the file's Rust, which uses none of them.
pub(super) struct Names {
    /// The module with the types of grmtools, or with those that stand for them.
    pub support: String,
    pub token_map: String,
    pub lexeme_result: String,
    pub to_span: String,
    pub to_lexeme: String,
    /// The context for `$lexer`.
    pub lexer: String,
}

impl<'t> Import<'t> {
    pub fn new(
        ast: &'t Ast<'t>,
        lexer: Option<&'t LexFile>,
        settings: &Settings,
        has_adapter: bool,
    ) -> Self {
        let has_types = ast.action_type.or(ast.rules[0].ty).is_some();
        let output =
            settings.output.unwrap_or(if has_types { Output::Value } else { Output::Tree });
        let code: Vec<&str> = rust_of(ast).filter(|_| output == Output::Value).collect();
        let words: HashSet<&str> = code.iter().flat_map(|code| rust::names(code)).collect();
        let name = |stem| fresh(stem, |name| words.contains(name));
        let locals = ast.alternatives().filter_map(|alternative| alternative.action);
        let mut locals = locals.chain(ast.parameter.map(|(pattern, _)| pattern));
        let hides_lexer =
            |code: &str| rust::names(&code.replace("$lexer", "")).any(|it| it == "lexer");
        let names = Names {
            support: name(if has_adapter { "grmtools" } else { "lexemes" }),
            token_map: name("token_map"),
            lexeme_result: name("LexemeResult"),
            to_span: name("to_span"),
            to_lexeme: name("to_lexeme"),
            lexer: if locals.any(hides_lexer) { name("parsed_lexer") } else { "lexer".into() },
        };
        let parameter = ast.parameter.filter(|_| output == Output::Value).map(|(pattern, ty)| {
            let (pattern, ty) = (rust::on_one_line(pattern), rust::on_one_line(ty));
            let is_lent = !ty.starts_with('&') && !COPIED.split(' ').any(|copied| copied == ty);
            let is_name = is_identifier(&pattern);
            Parameter {
                name: if is_name { pattern.clone() } else { name("parameter") },
                pattern,
                ty,
                is_lent,
            }
        });
        let storage = settings.storage.or_else(|| code.iter().find_map(|it| settings::storage(it)));
        Self {
            ast,
            lexer,
            has_adapter,
            output,
            repairs: settings.repairs.unwrap_or(true),
            storage: storage.unwrap_or("u32"),
            symbols: Symbols::new(ast, lexer, output == Output::Value),
            start: *ast.declared("%start").next().unwrap_or(&ast.rules[0].head),
            parameter,
            names,
            words,
            empty_starters: empty_starters(ast),
        }
    }

    /// The path of the constant for a token's id.
    pub fn id(&self, token: &str) -> String {
        let constant = self.symbols.token(token).constant.as_deref().unwrap_or_default();
        format!("{}::{constant}", self.names.token_map)
    }

    pub fn can_start_empty(&self, symbol: &Symbol) -> bool {
        !symbol.is_quoted && self.empty_starters.contains(symbol.name)
    }

    /// The name of the generated parser.
    pub fn parser(&self) -> String {
        format!("{}Parser", self.symbols.spelling(&self.start))
    }

    /// The parameters of `%parse-generics`, if they count.
    pub fn generics(&self) -> Option<String> {
        let generics = self.ast.generics.filter(|_| self.output == Output::Value)?;
        Some(rust::on_one_line(generics).trim_end_matches(',').to_owned())
    }

    /// The names of the type and const parameters.
    pub fn type_parameters(&self) -> Vec<String> {
        let generics = self.generics().unwrap_or_default().replace("->", "");
        let (mut names, mut depth, mut is_next) = (Vec::new(), 0, true);
        for token in rust::tokens(&generics).filter(|token| token.text != "const") {
            names
                .extend((is_next && token.kind == rust::Kind::Word).then(|| token.text.to_owned()));
            depth += i32::from("<([".contains(token.text)) - i32::from(">)]".contains(token.text));
            is_next = depth == 0 && token.text == ",";
        }
        names
    }

    /// The type of `$lexer`.
    pub fn lexer_type(&self) -> String {
        let support = &self.names.support;
        match self.has_adapter {
            true => format!("&'lexer dyn lrpar::NonStreamingLexer<'input, {support}::LexerTypes>"),
            false => format!("&'lexer {support}::Source<'input>"),
        }
    }
}

/// Every piece of Rust in a file.
pub(super) fn rust_of<'t>(ast: &Ast<'t>) -> impl Iterator<Item = &'t str> {
    let parameter = ast.parameter.into_iter().flat_map(|(pattern, ty)| [pattern, ty]);
    let declared = parameter.chain(ast.generics).chain(ast.action_type);
    let types = ast.rules.iter().filter_map(|rule| rule.ty);
    let actions = ast.alternatives().filter_map(|alternative| alternative.action);
    declared.chain(types).chain(actions).chain([ast.program])
}

fn empty_starters<'t>(ast: &Ast<'t>) -> HashSet<&'t str> {
    let mut users = HashMap::<_, Vec<_>>::new();
    for rule in &ast.rules {
        for first in rule.alternatives.iter().map(|alternative| alternative.symbols.first()) {
            if first.is_none_or(|symbol| !symbol.is_quoted) {
                users.entry(first.map(|symbol| symbol.name)).or_default().push(rule.head.name);
            }
        }
    }
    let (mut found, mut pending) = (HashSet::new(), users.remove(&None).unwrap_or_default());
    while let Some(rule) = pending.pop() {
        found.insert(rule);
        pending.extend(users.remove(&Some(rule)).unwrap_or_default());
    }
    found
}
