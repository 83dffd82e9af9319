//! The ways of writing that people bring along from LALRPOP, and what lrgen says to each.

/// A grammar that is ported by hand has each of these many times, so only the first is reported.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Habit {
    /// `grammar<'a>(scale: u8);`
    Header,
    /// `use path;`
    Import,
    /// `extern { … }`
    Extern,
    /// `match { … }`
    Match,
    /// `"+" => Tok::Plus`
    TokenArrow,
    /// `Tok::Num(<i64>)`
    TokenType,
    /// `Name = …`
    EqualsSign,
    /// A `,` between alternatives.
    Comma,
    /// `<name:Symbol>`
    Binding,
    /// `<Symbol>`
    Selection,
    /// `@L` or `@R`
    Position,
    /// `!`
    Recovery,
    /// `if Mode == "a"`
    Condition,
    /// `#[precedence]` or `#[assoc]`
    Precedence,
    /// `=> a + b`
    BareAction,
    /// `<>`
    AllValues,
}

impl Habit {
    /// Shows lrgen's spelling.
    pub fn help(self) -> &'static str {
        match self {
            Self::Header => {
                "remove it; its parameters are declared as in `%generics<'a>;` and \
                 `%context scale: u8;`\n`lrgen import FILE.lalrpop -o FILE.rs` converts a whole file"
            }
            Self::Import => "move it above the macro: types and actions see the items around it",
            Self::Extern => {
                "write `%tokens Tok { \"+\" = Tok::Plus, num: i64 = Tok::Num(n) }`, with `%error E;` \
                 for `type Error` and `%location Pos;` for a `type Location` other than `usize`"
            }
            Self::Match => "write `%lexer { skip r\"\\s+\", num = \"[0-9]+\" }`",
            Self::TokenArrow => "a terminal is declared as in `\"+\" = Tok::Plus`",
            Self::TokenType => {
                "give the terminal the type, and bind its value: `num: i64 = Tok::Num(n)`"
            }
            Self::EqualsSign => "a rule is written `Name -> … | …;` or `Name: Type -> … | …;`",
            Self::Comma => "alternatives are separated by `|`",
            Self::Binding => "a binding is written `name:Symbol`; the terminal is `\"<\"`",
            Self::Selection => {
                "remove the `<` and `>`: without an action the one symbol that has a value passes \
                 through, and for an action a symbol is bound as in `name:Symbol`"
            }
            Self::Position => "`@L` is written `l:%ahead`, and `@R` is written `r:%behind`",
            Self::Recovery => {
                "the recovery terminal is written `error`, or `r:%recovered` to get the error and \
                 the skipped tokens; the terminal is `\"!\"`"
            }
            Self::Condition => {
                "write `%if Mode != \"bare\"`; the operators are `==`, `!=`, `&&` and `||`"
            }
            Self::Precedence => {
                "remove these attributes and rank the operators, the loosest first: \
                 `%left \"+\" \"-\"; %left \"*\"; %right \"^\";`\n\
                 `%prec NAME` after an alternative's symbols gives it another rank"
            }
            Self::BareAction => "an action is a block, as in `=> { a + b }`",
            Self::AllValues => "bind each value and use its name, as in `n:num => { Some(n) }`",
        }
    }
}
