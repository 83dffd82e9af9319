//! Spells terminals as the names of variants, for the plain notation's `Token` and for `%syntax`.

use lrgen_core::collections::FastSet;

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

/// The names for some terminals. Where two would have one name, the later gets the first number that
/// is free.
pub fn distinct<'a>(terminals: impl Iterator<Item = &'a str>) -> Vec<String> {
    let names: Vec<String> = terminals.map(of).collect();
    let natural: FastSet<&str> = names.iter().map(String::as_str).collect();
    let mut taken = FastSet::default();
    let distinct = |name: &String| {
        let mut numbered =
            (2..).map(|number| format!("{name}{number}")).filter(|n| !natural.contains(n.as_str()));
        let mut candidate = name.clone();
        while !taken.insert(candidate.clone()) {
            candidate = numbered.next().unwrap_or_default();
        }
        candidate
    };
    names.iter().map(distinct).collect()
}

/// The name for one terminal: `ElseIf` for `else_if`, and `PlusEq` for `+=`.
pub fn of(terminal: &str) -> String {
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
