//! The rules and tokens of a grmtools file: their numbers, types and spellings.

use std::collections::{HashMap, HashSet};

use lrgen_syntax::variant_names;

use super::references::{self, Referent};
use crate::grmtools::ast::{Ast, Symbol};
use crate::grmtools::rust;
use crate::lex::LexFile;
use crate::names::{fresh, is_identifier, is_word, snake_case};

pub(super) struct Rule<'t> {
    pub name: &'t str,
    pub spelling: String,
    pub ty: Option<String>,
}

#[derive(Default)]
pub(super) struct Token<'t> {
    pub name: &'t str,
    pub spelling: String,
    /// The name of the constant for its id. A token has none if grmtools gives it no id.
    pub constant: Option<String>,
    /// Whether it is a terminal, and not only the name of a precedence.
    pub is_terminal: bool,
    pub is_in_a_rule: bool,
    /// Whether `%avoid_insert` names it.
    pub is_avoided: bool,
    /// Whether the terminal has a value in the imported grammar.
    pub has_value: bool,
    is_bare: bool,
    is_referred_to: bool,
}

/// Rules and tokens are in the order in which grmtools numbers them.
#[derive(Default)]
pub(super) struct Symbols<'t> {
    pub rules: Vec<Rule<'t>>,
    pub tokens: Vec<Token<'t>>,
    rule_indices: HashMap<&'t str, usize>,
    token_indices: HashMap<&'t str, usize>,
}

impl<'t> Symbols<'t> {
    pub fn new(ast: &Ast<'t>, lexer: Option<&'t LexFile>, has_actions: bool) -> Self {
        let mut symbols = Self::default();
        for rule in &ast.rules {
            symbols.rule_indices.entry(rule.head.name).or_insert_with(|| {
                let ty = rule.ty.or(ast.action_type).filter(|_| has_actions);
                let (name, ty) = (rule.head.name, ty.map(rust::on_one_line));
                symbols.rules.push(Rule { name, spelling: String::new(), ty });
                symbols.rules.len() - 1
            });
        }
        symbols.add_numbered_tokens(ast, lexer.is_some(), has_actions);
        symbols.name_constants(if lexer.is_some() { "N_" } else { "T_" });
        for directive in ["%left", "%right", "%nonassoc"] {
            ast.declared(directive).for_each(|symbol| _ = symbols.add(symbol.name));
        }
        let lexed = lexer.iter().flat_map(|file| &file.rules).filter_map(|it| it.token.as_deref());
        lexed.for_each(|name| symbols.add(name).is_terminal = true);
        symbols.spell(lexer.is_some());
        symbols
    }

    /// The rule that a symbol stands for, unless it is a token.
    pub fn rule(&self, symbol: &Symbol) -> Option<&Rule<'t>> {
        let index = self.rule_indices.get(symbol.name).filter(|_| !symbol.is_quoted)?;
        Some(&self.rules[*index])
    }

    pub fn token(&self, name: &str) -> &Token<'t> {
        &self.tokens[self.token_indices[name]]
    }

    pub fn spelling(&self, symbol: &Symbol) -> &str {
        self.rule(symbol).map_or_else(|| &self.token(symbol.name).spelling, |rule| &rule.spelling)
    }

    pub fn has_value(&self, symbol: &Symbol) -> bool {
        self.rule(symbol).map_or_else(|| self.token(symbol.name).has_value, Rule::has_value)
    }

    /// The tokens that have an id, in its order, with their constants.
    pub fn numbered(&self) -> impl Iterator<Item = (&Token<'t>, &str)> {
        self.tokens.iter().map_while(|token| Some((token, token.constant.as_deref()?)))
    }

    fn add(&mut self, name: &'t str) -> &mut Token<'t> {
        let index = *self.token_indices.entry(name).or_insert(self.tokens.len());
        if index == self.tokens.len() {
            self.tokens.push(Token { name, ..Token::default() });
        }
        &mut self.tokens[index]
    }

    fn add_numbered_tokens(&mut self, ast: &Ast<'t>, has_lexer: bool, has_actions: bool) {
        for declaration in &ast.declarations {
            let directive = declaration.directive;
            let numbers = matches!(directive, "%token" | "%avoid_insert" | "%implicit_tokens");
            for symbol in declaration.symbols.iter().filter(|_| numbers) {
                let token = self.add(symbol.name);
                token.is_terminal |= !has_lexer;
                token.is_bare |= !symbol.is_quoted;
                token.is_avoided |= directive == "%avoid_insert";
            }
        }
        for alternative in ast.alternatives() {
            let action = alternative.action.filter(|_| has_actions).unwrap_or_default();
            let references = references::find(action);
            for (index, symbol) in alternative.symbols.iter().enumerate() {
                if self.rule(symbol).is_none() {
                    let token = self.add(symbol.name);
                    (token.is_terminal, token.is_in_a_rule) = (true, true);
                    token.is_referred_to |=
                        references.iter().any(|found| found.referent == Referent::Symbol(index));
                }
            }
            alternative.prec.map(|symbol| self.add(symbol.name));
        }
    }

    /// Names the constants as lrlex does. It has no names for tokens such as `+`.
    fn name_constants(&mut self, prefix: &str) {
        let natural = |name: &str| format!("{prefix}{}", name.to_ascii_uppercase());
        let reserved: HashSet<String> = self.tokens.iter().map(|it| natural(it.name)).collect();
        let mut taken = HashSet::new();
        for token in &mut self.tokens {
            let (own, stem) = (natural(token.name), natural(&in_words(token.name)));
            let stem = if is_word(&own) { &own } else { &stem };
            let name = fresh(stem, |it| taken.contains(it) || it != own && reserved.contains(it));
            taken.insert(name.clone());
            token.constant = Some(name);
        }
    }

    /// In a `%lexer`, a terminal has its text for a value if it is bare, and none in quotes. Repair
    /// inserts only the latter, so bare are just those of `%avoid_insert`.
    fn spell(&mut self, has_lexer: bool) {
        let mut taken: HashSet<String> = self.rules.iter().map(|rule| rule.name.into()).collect();
        for rule in &mut self.rules {
            let is_taken = |name: &str| name != rule.name && taken.contains(name);
            rule.spelling = fresh(&rule.name.replace('.', "_"), is_taken);
            taken.insert(rule.spelling.clone());
        }
        for token in &mut self.tokens {
            token.has_value = token.is_avoided || token.is_referred_to && !has_lexer;
            let wants_name = if has_lexer { token.is_avoided } else { token.is_bare };
            let can_be_bare = is_identifier(token.name) && !taken.contains(token.name);
            token.spelling = match (token.is_terminal, can_be_bare) {
                (true, true) if wants_name => token.name.to_owned(),
                (true, _) => format!("{:?}", token.name),
                (false, true) => token.name.to_owned(),
                (false, false) => fresh(&in_words(token.name).to_ascii_uppercase(), |name| {
                    taken.contains(name) || self.token_indices.contains_key(name)
                }),
            };
            taken.insert(token.spelling.clone());
        }
    }
}

impl Rule<'_> {
    pub fn has_value(&self) -> bool {
        self.ty.as_deref().is_some_and(|ty| ty.replace(' ', "") != "()")
    }
}

/// A symbol's name in snake case: `plus_eq` for `+=`.
pub(super) fn in_words(name: &str) -> String {
    let words = match is_word(name) {
        true => snake_case(name),
        false => snake_case(&variant_names::distinct([name].into_iter()).concat()),
    };
    Some(words.trim_matches('_')).filter(|it| is_word(it)).unwrap_or("token").to_owned()
}
