//! The `Token` of the plain notation.

use lrgen_core::collections::FastSet;
use lrgen_syntax::program::Terminal;
use proc_macro2::Ident;
use quote::quote;

use crate::emitter::Emitter;
use crate::lints;
use crate::tokens::TokenCode;

/// The operators whose names are not just those of their characters.
const OPERATORS: [(&str, &str); 11] = [
    ("!=", "Ne"),
    ("<=", "Le"),
    (">=", "Ge"),
    ("<<", "Shl"),
    (">>", "Shr"),
    ("<<=", "ShlEq"),
    (">>=", "ShrEq"),
    ("->", "RArrow"),
    ("<-", "LArrow"),
    ("=>", "FatArrow"),
    ("::", "PathSep"),
];

const CHARACTERS: [(char, &str); 36] = [
    ('+', "Plus"),
    ('-', "Minus"),
    ('*', "Star"),
    ('/', "Slash"),
    ('%', "Percent"),
    ('^', "Caret"),
    ('!', "Not"),
    ('&', "And"),
    ('|', "Or"),
    ('=', "Eq"),
    ('<', "Lt"),
    ('>', "Gt"),
    ('@', "At"),
    ('.', "Dot"),
    (',', "Comma"),
    (';', "Semi"),
    (':', "Colon"),
    ('#', "Pound"),
    ('$', "Dollar"),
    ('?', "Question"),
    ('~', "Tilde"),
    ('(', "LParen"),
    (')', "RParen"),
    ('[', "LBracket"),
    (']', "RBracket"),
    ('{', "LBrace"),
    ('}', "RBrace"),
    ('_', "Underscore"),
    ('\\', "Backslash"),
    ('\'', "Quote"),
    ('"', "DoubleQuote"),
    ('`', "Backtick"),
    (' ', "Space"),
    ('\n', "Newline"),
    ('\t', "Tab"),
    ('\r', "CarriageReturn"),
];

impl Emitter<'_> {
    pub fn plain_token(&self) -> TokenCode {
        let (facade, terminals) = (&self.facade, &self.program.terminals[1..]);
        let (variants, count) = (variants(terminals), terminals.len());
        let docs =
            terminals.iter().map(|terminal| format!("`` {} ``", terminal.name.escape_debug()));
        let public_items = quote! {
            /// A terminal of the grammar.
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            pub enum Token { #(#[doc = #docs] #variants,)* }
        };
        let index = if count == 0 {
            quote!(match *__token {})
        } else {
            quote!(__lrgen::Terminal(*__token as ::core::primitive::usize + 1))
        };
        let hidden_items = quote! {
            fn __terminal_of(__token: &Token) -> __lrgen::Terminal {
                #index
            }

            fn __token_of(__terminal: __lrgen::Terminal) -> Token {
                static __TOKENS: [Token; #count] = [#(Token::#variants),*];
                __TOKENS[__terminal.0 - 1]
            }

            fn __lex(__text: &__lrgen::Str) -> impl ::core::iter::Iterator<
                Item = (__lrgen::Result<Token, #facade::LexError>, __lrgen::Span),
            > {
                let __words = __lrgen::Split::new(__NAMES, __text).without(__VOCABULARY.error);
                ::core::iter::Iterator::map(__words, |(__word, __span)| (__word.map(__token_of), __span))
            }

            impl ::core::fmt::Display for Token {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __f.pad(__NAMES[__terminal_of(self).0])
                }
            }

            impl ::core::str::FromStr for Token {
                type Err = #facade::LexError;

                fn from_str(__name: &__lrgen::Str) -> __lrgen::Result<Self, #facade::LexError> {
                    __lrgen::find_terminal(__NAMES, __VOCABULARY.error, __name).map(__token_of)
                }
            }
        };
        TokenCode {
            public_items,
            hidden_items,
            terminal: quote!(__terminal_of(__token)),
            ..TokenCode::default()
        }
    }
}

/// Where two terminals would have one name, the later gets the first number that is free.
fn variants(terminals: &[Terminal]) -> Vec<Ident> {
    let names: Vec<String> =
        terminals.iter().map(|terminal| variant_name(&terminal.name)).collect();
    let natural: FastSet<&str> = names.iter().map(String::as_str).collect();
    let mut taken = FastSet::default();
    let distinct = |(name, terminal): (&String, &Terminal)| {
        let mut numbered =
            (2..).map(|number| format!("{name}{number}")).filter(|n| !natural.contains(n.as_str()));
        let mut candidate = name.clone();
        while !taken.insert(candidate.clone()) {
            candidate = numbered.next().unwrap_or_default();
        }
        Ident::new(&candidate, lints::generated_at(terminal.span))
    };
    names.iter().zip(terminals).map(distinct).collect()
}

fn variant_name(terminal: &str) -> String {
    if let Some(operator) = OPERATORS.iter().find(|operator| operator.0 == terminal) {
        return operator.1.to_owned();
    }
    let has_word = terminal.contains(char::is_alphanumeric);
    let keeps_case = terminal.contains(char::is_lowercase);
    let (mut name, mut starts_word) = (String::new(), true);
    for character in terminal.chars() {
        let is_letter = character.is_ascii_alphanumeric() || is_identifier_letter(character);
        match CHARACTERS.iter().find(|known| known.0 == character) {
            _ if is_letter && starts_word => name.extend(character.to_uppercase()),
            _ if is_letter && keeps_case => name.push(character),
            _ if is_letter => name.extend(character.to_lowercase()),
            Some(('_' | ' ', _)) if has_word => {}
            Some(known) => name.push_str(known.1),
            None => name.push_str(&format!("U{:04X}", u32::from(character))),
        }
        starts_word = !is_letter;
    }
    match name.as_str() {
        "Self" => "Self_".to_owned(),
        _ if name.starts_with(|first: char| first.is_ascii_digit()) => format!("N{name}"),
        _ => name,
    }
}

/// Letters that any identifier may hold, in either case: Latin with accents, Greek and Cyrillic.
fn is_identifier_letter(character: char) -> bool {
    character.is_alphabetic() && matches!(character, 'À'..='ÿ' | 'Α'..='ω' | 'Ѐ'..='џ')
}
