//! The customary levels of operators, and the signs and names that they are known by.

use crate::Associativity;

/// The customary levels, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tier {
    /// The open end of `let … in E` or `return E`.
    Keyword,
    Sequence,
    Assignment,
    Conditional,
    Arrow,
    Range,
    Coalescing,
    Or,
    Xor,
    And,
    /// The `not` of SQL and Python.
    Not,
    Equality,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Concatenation,
    BitShift,
    /// An infix operator that is not known by its name. Most of those bind looser than arithmetic.
    Unknown,
    Sum,
    Product,
    /// `E as Type`.
    Conversion,
    Prefix,
    Power,
    /// `( Type ) E`.
    Cast,
    /// `E E`.
    Application,
    Postfix,
}

/// Words that stand for a sign, after it. In a name of several words the signs are joined, so that
/// `LESS_EQUALS` is `<=`.
const SIGNS: &str = "+ plus add sum addition|- minus sub subtract dash hyphen|\
    * star mul mult times multiply asterisk product|/ slash div divide divided quotient|\
    % percent mod modulo modulus rem remainder|= equal equals eq|< less lt lss lesser smaller langle|\
    > greater gt gtr rangle|! bang not exclamation excl|& amp ampersand|^ caret hat|~ tilde|\
    ? question qmark quest|: colon|. dot period|, comma|; semi semicolon";

/// No word in [`SIGNS`] is longer.
const LONGEST_WORD: usize = 12;

/// The operators of each tier, by their signs and by their names without underscores.
const TIERS: &[(Tier, &str)] = &[
    (Tier::Sequence, ", ;"),
    (
        Tier::Assignment,
        "= := <- += -= *= /= %= &= |= ^= <<= >>= **= //= .= ??= ||= &&= gets becomes",
    ),
    (Tier::Conditional, "? ?: if"),
    (Tier::Arrow, "-> => ==> <=> <-> |> arrow rarrow implies imply iff"),
    (Tier::Range, ".. ... ..= ..< range to"),
    (Tier::Coalescing, "?? coalesce"),
    (Tier::Or, "|| or oror lor logor logicalor booleanor boolor orelse union except"),
    (Tier::Xor, "xor logicalxor"),
    (Tier::And, "&& and andand land logand logicaland booleanand booland andalso intersect"),
    (
        Tier::Equality,
        "== != <> === !== ~= /= =~ !~ eq ne neq eql eqq eqx nex noteq identical notidentical match",
    ),
    (
        Tier::Comparison,
        "< > <= >= le ge leq geq lte gte lteq gteq cmp rel spaceship in is isnull notnull like ilike similar between instanceof not",
    ),
    (Tier::BitOr, "| bitor bor bitwiseor nor"),
    (Tier::BitXor, "bitxor bxor bitwisexor xnor"),
    (Tier::BitAnd, "& bitand band bitwiseand nand andnot &^"),
    (Tier::Concatenation, "++ :: @ concat cat cons append"),
    (
        Tier::BitShift,
        "<< >> >>> <<< shl shr sl sr lsh rsh lsl lsr asr sshl sshr lshift rshift lshft rshft urshift shiftleft shiftright leftshift rightshift shift left right",
    ),
    (Tier::Sum, "+ - +. -."),
    (Tier::Product, "* / % // *. /. idiv floordiv intdiv"),
    (Tier::Conversion, "as"),
    (Tier::Power, "** ^ pow power exp expt exponent"),
    (Tier::Postfix, ". ?."),
];

/// The names that `%prec` gets for productions that are not plain infix operators.
const MARKERS: &[(Tier, &str)] = &[
    (Tier::Keyword, "LOWEST"),
    (Tier::Assignment, "ASSIGNMENT"),
    (Tier::Not, "NEGATION"),
    (Tier::Prefix, "PREFIX"),
    (Tier::Cast, "CAST"),
    (Tier::Application, "APPLICATION"),
];

/// Words that say only that a name is a token's, as in `T_PLUS` and `OR_P`.
const AFFIXES: &str = "t tk tok token op oper operator k kw keyword s sym p la sign than is";
/// Prefix operators that take in all that follows them.
const KEYWORDS: &str = "return throw raise yield yieldfrom print echo assert break else do then lambda \
    fun fn include includeonce require requireonce";
/// Words that are known as tight prefix operators.
const PREFIXES: &str = "neg negate uminus uplus unaryminus unaryplus inc dec incr decr sizeof typeof \
    await clone new delete void ref deref compl bnot bitnot lnot";

/// A token's name, reduced to what can be looked up.
pub(super) struct Spelling {
    /// Its words, joined: `lessequals`.
    pub word: String,
    /// The signs for those words, joined, if each has one: `<=`.
    pub sign: String,
}

impl Spelling {
    pub fn new(name: &str) -> Self {
        if !name.contains(char::is_alphabetic) {
            return Self { word: String::new(), sign: name.to_owned() };
        }
        let mut words = words(name);
        while words.len() > 1 && is_in(AFFIXES, &words[0]) {
            words.remove(0);
        }
        while words.len() > 1 && is_in(AFFIXES, &words[words.len() - 1]) {
            words.pop();
        }
        if let [only] = &mut words[..] {
            if let Some(
                stem @ ("and" | "or" | "add" | "mul" | "rel" | "eq" | "cmp" | "match" | "shift"),
            ) = only.strip_suffix("op")
            {
                *only = stem.to_owned();
            } else if let Some(second) = second_word(only) {
                let second = only.split_off(second);
                words.push(second);
            }
        }
        Self { word: words.join(""), sign: signs(&words).unwrap_or_default() }
    }

    /// The tier of the infix operator with this name.
    pub fn infix(&self) -> Option<Tier> {
        if self.word.contains("assign") || self.word.contains("asgn") {
            return Some(Tier::Assignment);
        }
        // Some grammars put one letter before every name, as in `TPLUS` and `LOROR`.
        let stem = self.word.strip_prefix(['t', 'l', 'k']).unwrap_or("");
        for key in [&self.word[..], &self.sign, stem, sign(stem).unwrap_or("")] {
            for &(tier, operators) in TIERS {
                if is_in(operators, key) {
                    return Some(tier);
                }
            }
        }
        None
    }

    /// The tier of the prefix operator with this name.
    pub fn prefix(&self) -> Option<Tier> {
        if is_in(KEYWORDS, &self.word) {
            Some(Tier::Keyword)
        } else if self.word.ends_with("cast") {
            Some(Tier::Cast)
        } else {
            (!self.sign.is_empty() || is_in(PREFIXES, &self.word)).then_some(Tier::Prefix)
        }
    }
}

/// Splits at underscores, digits and spaces, and before a capital that follows a small letter.
fn words(name: &str) -> Vec<String> {
    let (mut words, mut previous): (Vec<String>, _) = (Vec::new(), ' ');
    for letter in name.chars() {
        if letter.is_alphabetic() {
            if !previous.is_alphabetic() || previous.is_lowercase() && letter.is_uppercase() {
                words.push(String::new());
            }
            let last = words.len() - 1;
            words[last].push(letter.to_ascii_lowercase());
        }
        previous = letter;
    }
    words
}

/// Where the second word begins in a name such as `LESSEQUAL`, which runs two together.
fn second_word(name: &str) -> Option<usize> {
    for index in 2..name.len().min(LONGEST_WORD) {
        if let Some((first, second)) = name.split_at_checked(index)
            && (first == "double" || sign(first).is_some())
            && (second == "than" || sign(second).is_some())
        {
            return Some(index);
        }
    }
    None
}

/// The signs that some words stand for, joined, if each of them stands for one.
fn signs(words: &[String]) -> Option<String> {
    let (mut signs, mut is_doubled) = (String::new(), false);
    for word in words {
        match word.as_str() {
            "double" => is_doubled = true,
            // As in `IS_SMALLER_OR_EQUAL` and `LESS_THAN_EQUAL`.
            "or" | "than" if !signs.is_empty() => {}
            _ => signs.push_str(&sign(word)?.repeat(if is_doubled { 2 } else { 1 })),
        }
    }
    Some(signs)
}

fn sign(word: &str) -> Option<&'static str> {
    if is_in("pipe bar vbar", word) {
        return Some("|");
    }
    for entry in SIGNS.split('|') {
        if is_in(&entry[2..], word) {
            return Some(&entry[..1]);
        }
    }
    None
}

/// Whether a list with spaces between its members has this one.
pub(super) fn is_in(list: &str, wanted: &str) -> bool {
    for member in list.split(' ') {
        if member == wanted && !wanted.is_empty() {
            return true;
        }
    }
    false
}

impl Tier {
    /// The directive of a new line for this tier. Only infix operators need an associativity.
    pub fn associativity(self) -> Associativity {
        match self {
            Self::Keyword | Self::Not | Self::Prefix | Self::Cast => Associativity::Unspecified,
            Self::Assignment
            | Self::Conditional
            | Self::Arrow
            | Self::Coalescing
            | Self::Concatenation
            | Self::Power => Associativity::Right,
            _ => Associativity::Left,
        }
    }

    /// Whether languages disagree on where this tier stands.
    pub fn is_disputed(self) -> bool {
        matches!(
            self,
            Self::Sequence
                | Self::Arrow
                | Self::Range
                | Self::Coalescing
                | Self::Xor
                | Self::Not
                | Self::BitOr
                | Self::BitXor
                | Self::BitAnd
                | Self::Concatenation
                | Self::Unknown
        )
    }

    /// A name for `%prec`, for productions of this tier that have no terminal to give them one.
    pub fn marker(self) -> Option<&'static str> {
        Some(MARKERS.iter().find(|marker| marker.0 == self)?.1)
    }

    /// The tier that an earlier fix has made this marker for.
    pub fn of_marker(name: &str) -> Option<Self> {
        Some(MARKERS.iter().find(|marker| marker.1 == name)?.0)
    }
}
