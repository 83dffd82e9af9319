//! Lets the driver run on an encoding that was made at run time.

use lrgen_runtime::__private::{
    Array, DenseMatrix, EncodedTables, Guide, HintKind, Hints, Matrix, PackedMatrix, State,
    Terminal, TerminalTraits,
};

use super::fields::Fields;
use super::hints::{Kind, LITERAL, OPERATOR};

/// A matrix in either format.
#[derive(Clone, Copy, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is one for each parse")]
pub enum AnyMatrix<'t> {
    Dense(DenseMatrix<'t>),
    Packed(PackedMatrix<'t>),
}

impl Matrix for AnyMatrix<'_> {
    #[inline]
    fn action(&self, state: State, terminal: Terminal) -> usize {
        match self {
            Self::Dense(matrix) => matrix.action(state, terminal),
            Self::Packed(matrix) => matrix.action(state, terminal),
        }
    }

    #[inline]
    fn goto(&self, state: State, column: usize) -> usize {
        match self {
            Self::Dense(matrix) => matrix.goto(state, column),
            Self::Packed(matrix) => matrix.goto(state, column),
        }
    }
}

// The encoder does not depend on the runtime, and so repeats these numbers.
const _: () = assert!(
    Kind::Label as u8 == HintKind::Label as u8
        && Kind::Rule as u8 == HintKind::Rule as u8
        && Kind::Message as u8 == HintKind::Message as u8
        && LITERAL == TerminalTraits::LITERAL as u32
        && OPERATOR == TerminalTraits::OPERATOR as u32
);

fn array<'t>(fields: &'t Fields, name: &str) -> Array<'t> {
    let found = fields.arrays.iter().find(|field| field.0 == name);
    found.map_or(Array::EMPTY, |(_, integers)| Array::new(&integers.bytes, integers.bits))
}

fn number(fields: &Fields, name: &str) -> usize {
    fields.numbers.iter().find(|field| field.0 == name).map_or(0, |field| field.1)
}

/// Fills a struct from the fields of the same names.
macro_rules! filled {
    ($type:ident from $fields:expr; $($array:ident)*; $($number:ident)*; $($other:ident)*) => {
        $type {
            $($array: array($fields, stringify!($array)),)*
            $($number: number($fields, stringify!($number)),)*
            $($other,)*
        }
    };
}

/// The tables with these fields.
pub(super) fn tables<'t, const FORKS: bool>(
    is_dense: bool,
    matrix: &'t Fields,
    tables: &'t Fields,
) -> EncodedTables<'t, AnyMatrix<'t>, FORKS> {
    let matrix = if is_dense {
        AnyMatrix::Dense(filled!(DenseMatrix from matrix; cells blocks gotos; stride block_bits;))
    } else {
        AnyMatrix::Packed(filled!(PackedMatrix from matrix;
            action_bases goto_bases shift_sets reduce_sets usual_reductions usual_shifts usual_gotos
            checks entries sets; set_bits first_reduction error;))
    };
    filled!(EncodedTables from tables;
        lengths columns value_stacks choices; eager_start productions; matrix)
}

pub(super) fn hints<'t>(fields: &'t Fields, texts: &'t [&'static str]) -> Hints<'t> {
    filled!(Hints from fields; flags labels hint_starts hints hint_sets;; texts)
}

pub(super) fn guide<'t>(fields: &'t Fields, rule_names: &'t [&'static str]) -> Guide<'t> {
    filled!(Guide from fields; insertable brackets exit_starts exits;; rule_names)
}
