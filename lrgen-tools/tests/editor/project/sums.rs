mod atoms;

use crate::Tok;

pub struct Amount(pub i64);

fn negated(amount: Amount) -> Amount {
    Amount(-amount.0)
}

lrgen::lalr_grammar! {
    %tokens Tok {
        "+" = Tok::Plus,
        "-" = Tok::Minus,
        "," = Tok::Comma,
        /// A whole number.
        number: i64 = Tok::Num(n),
    }
    %context count: &mut u32;
    %left "+";
    %right UNARY;
    %missing Term => { Amount(0) };
    %include crate::sums::atoms::atoms;
    %include crate::digits::digits;

    pub Total: Vec<Amount> -> Several<Term, strict>;
    /// Atoms with signs between them.
    Term: Amount -> left:Term "+" right:Atom => { *count += 1; negated(Amount(left.0 + right.0)) }
        | Atom
        #[cfg(any())]
        | Atom Atom Unknown;
}
