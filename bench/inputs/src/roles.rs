//! Guesses at what the symbols of an unknown grammar are for.

use lrgen_core::{Grammar, NonterminalId, Production, Symbol, TerminalId};

/// How grammars end the names of terminals that carry a value.
const VALUE_ENDINGS: [&str; 18] = [
    "IDENT",
    "IDENTIFIER",
    "_ID",
    "NAME",
    "VARIABLE",
    "CHARACTER",
    "CONSTANT",
    "CONSTVAL",
    "ICONST",
    "FCONST",
    "SCONST",
    "LITERAL",
    "NUM",
    "NUMBER",
    "NUMERAL",
    "INTEGER",
    "STR",
    "STRING",
];

/// Whether a terminal's name suggests that it is a name or a literal.
pub fn is_name_or_literal(grammar: &Grammar, terminal: TerminalId) -> bool {
    let name = format!("_{}", grammar.name(terminal).to_uppercase());
    VALUE_ENDINGS.iter().any(|ending| name.ends_with(ending))
}

/// The item of a production that extends a list, as in `list: list ',' item`.
pub fn list_item(grammar: &Grammar, production: &Production) -> Option<NonterminalId> {
    let is_separator = |symbol| {
        let name = grammar.name(symbol).to_uppercase();
        matches!(symbol, Symbol::Terminal(_))
            && [",", ";", "COMMA", "SEMI", "NEWLINE"].iter().any(|word| name.contains(word))
    };
    let list = Symbol::from(production.lhs);
    let (first, rest) = production.rhs.split_first()?;
    let rest = match production.rhs.split_last() {
        _ if *first == list => rest,
        Some((&last, rest)) if last == list => rest,
        _ => return None,
    };
    match rest.iter().filter(|&&symbol| !is_separator(symbol)).collect::<Vec<_>>()[..] {
        [&Symbol::Nonterminal(item)] if item != production.lhs => Some(item),
        _ => None,
    }
}
