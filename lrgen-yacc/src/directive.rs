//! Bison's directives, grouped by what follows them.

use lrgen_core::{Associativity, spelling};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Directive {
    Token,
    Nterm,
    Type,
    Precedence(Associativity),
    Start,
    DefaultPrec(bool),
    /// An optional name, then code.
    NamedCode,
    /// Code, then symbols and tags.
    SymbolCode,
    Define,
    Expect,
    ExpectRr,
    GlrParser,
    /// grmtools' list of the symbols that need no warning.
    ExpectUnused,
    /// Takes nothing.
    Flag,
    /// Takes a string.
    Text,
    /// Takes a string, after an optional `=`.
    AssignedText,
    OptionalText,
    /// Takes one block of code.
    Code,
    /// Takes one or more blocks of code.
    Parameters,
    Empty,
    Prec,
    Dprec,
    Merge,
}

use Directive::*;

const DIRECTIVES: &[(&str, Directive)] = &[
    ("%empty", Empty),
    ("%prec", Prec),
    ("%token", Token),
    ("%type", Type),
    ("%left", Precedence(Associativity::Left)),
    ("%right", Precedence(Associativity::Right)),
    ("%nonassoc", Precedence(Associativity::Nonassoc)),
    ("%precedence", Precedence(Associativity::Unspecified)),
    ("%binary", Precedence(Associativity::Nonassoc)),
    ("%code", NamedCode),
    ("%debug", Flag),
    ("%default-prec", DefaultPrec(true)),
    ("%define", Define),
    ("%defines", OptionalText),
    ("%destructor", SymbolCode),
    ("%dprec", Dprec),
    ("%error-verbose", Flag),
    ("%expect", Expect),
    ("%expect-rr", ExpectRr),
    ("%file-prefix", AssignedText),
    ("%fixed-output-files", Flag),
    ("%glr-parser", GlrParser),
    ("%header", OptionalText),
    ("%initial-action", Code),
    ("%language", Text),
    ("%lex-param", Parameters),
    ("%locations", Flag),
    ("%merge", Merge),
    ("%name-prefix", AssignedText),
    ("%no-default-prec", DefaultPrec(false)),
    ("%no-lines", Flag),
    ("%nondeterministic-parser", Flag),
    ("%nterm", Nterm),
    ("%output", AssignedText),
    ("%param", Parameters),
    ("%parse-param", Parameters),
    ("%printer", SymbolCode),
    ("%pure-parser", Flag),
    ("%require", Text),
    ("%skeleton", Text),
    ("%start", Start),
    ("%term", Token),
    ("%token-table", Flag),
    ("%union", NamedCode),
    ("%verbose", Flag),
    ("%yacc", Flag),
];

impl Directive {
    /// The directive with this name. Old files write `_` for `-`.
    pub fn from_name(name: &str) -> Option<Self> {
        let dashed = || name.bytes().map(|byte| if byte == b'_' { b'-' } else { byte });
        let known = DIRECTIVES.iter().find(|(known, _)| known.bytes().eq(dashed()));
        known.map(|&(_, directive)| directive)
    }

    pub fn nearest(name: &str) -> Option<&'static str> {
        spelling::nearest(name, DIRECTIVES.iter().map(|&(known, _)| known))
    }

    pub fn may_stand_between_rules(self) -> bool {
        matches!(
            self,
            Token | Nterm | Type | Precedence(_) | Start | DefaultPrec(_) | NamedCode | SymbolCode
        )
    }

    pub fn may_stand_in_a_rule(self) -> bool {
        matches!(self, Empty | Prec | Dprec | Merge | Expect | ExpectRr)
    }
}
