//! Turns a parsing table into the arrays that generated parsers hold.
//!
//! The formats are specified beside their readers, in `lrgen_runtime`'s `tables` module. No
//! encoding changes what a parser does, on any input. The passes are:
//!
//! 1. `source` views the table as the driver will: with eager states, forks and further columns.
//! 2. `links` finds where each transition leads once unit rules are skipped, and what is reachable.
//! 3. `codes` numbers the reachable states and reductions.
//! 4. `dense` or `packed` writes the matrix.
//! 5. `hints` and `guide` write what messages and repair need.

mod codes;
mod comb;
mod dense;
mod fields;
mod guide;
mod hints;
mod links;
mod lists;
mod merge;
mod packed;
#[cfg(feature = "tools")]
mod reader;
mod source;
mod splits;

pub use fields::{Fields, Integers};
#[cfg(feature = "tools")]
pub use reader::AnyMatrix;
pub use source::Plan;
pub use splits::{Split, splits};

use crate::grammar::Optimize;
use crate::{Grammar, NonterminalId, ParsingTable, ProductionId};
use codes::Codes;
use links::Links;
use source::Source;

/// The runtime type that reads an encoding's matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// `DenseMatrix`.
    Dense,
    /// `PackedMatrix`.
    Packed,
}

/// What the tables call one production.
#[derive(Clone, Debug)]
pub struct Reduction {
    /// The productions whose actions run, in order. All but the last are unit rules.
    pub productions: Vec<ProductionId>,
    /// The length of the last one's body.
    pub len: usize,
    /// The column of GOTO for its left side.
    pub column: usize,
    /// The state that its left side leads to from everywhere, if there is one.
    pub target: Option<usize>,
}

/// An encoded table.
#[derive(Debug)]
pub struct Encoding {
    pub format: Format,
    /// The fields of the matrix.
    pub matrix: Fields,
    /// The other fields of `EncodedTables`.
    pub tables: Fields,
    /// By entry point: its first state.
    pub starts: Vec<usize>,
    /// By the number that the tables give it.
    pub reductions: Vec<Reduction>,
    /// The arrays of `Hints`.
    pub hints: Fields,
    /// The texts of `Hints`.
    pub texts: Vec<String>,
    /// The arrays of `Guide`.
    pub guide: Fields,
    /// The rules that repair may insert. Their columns follow that of unknown tokens.
    pub insertable_rules: Vec<NonterminalId>,
    pub has_forks: bool,
}

impl Encoding {
    /// The encoding that the grammar's `%optimize` asks for. One that is too large to be dense is
    /// packed. The table must be free of endless reductions.
    pub fn new(grammar: &Grammar, table: &ParsingTable, plan: &Plan<'_>) -> Self {
        let wants_speed = grammar.settings().optimize == Optimize::Speed;
        let dense = if wants_speed { Self::dense(grammar, table, plan, None) } else { None };
        dense.unwrap_or_else(|| Self::packed(grammar, table, plan))
    }

    /// The dense encoding, unless the table is too large. `block_bits` overrides the choice of
    /// `DenseMatrix::block_bits`.
    pub fn dense(
        grammar: &Grammar,
        table: &ParsingTable,
        plan: &Plan<'_>,
        block_bits: Option<usize>,
    ) -> Option<Self> {
        let source = Source::new(grammar, table, plan);
        let links = Links::new(&source, Some(dense::room_for_merged_rows(&source)?));
        let codes = Codes::new(&source, &links);
        let (matrix, columns) = dense::encode(&source, &links, &codes, block_bits)?;
        Some(Self::assemble(&source, (&links, &codes), (Format::Dense, matrix), columns))
    }

    /// The packed encoding.
    pub fn packed(grammar: &Grammar, table: &ParsingTable, plan: &Plan<'_>) -> Self {
        let source = Source::new(grammar, table, plan);
        let links = Links::new(&source, None);
        let codes = Codes::new(&source, &links);
        let (matrix, columns) = packed::encode(&source, &links, &codes);
        Self::assemble(&source, (&links, &codes), (Format::Packed, matrix), columns)
    }

    /// The bytes in all the arrays but those of the guide, which only a program that repairs links.
    pub fn size(&self) -> usize {
        self.matrix.size() + self.tables.size() + self.hints.size()
    }

    /// The tables, for the driver to run on. `FORKS` must be true if there are any.
    #[cfg(feature = "tools")]
    pub fn reader<const FORKS: bool>(
        &self,
    ) -> lrgen_runtime::__private::EncodedTables<'_, AnyMatrix<'_>, FORKS> {
        reader::tables(self.format == Format::Dense, &self.matrix, &self.tables)
    }

    /// The hints and the guide, for the driver to use with these texts and names of insertable rules.
    #[cfg(feature = "tools")]
    pub fn aids<'a>(
        &'a self,
        texts: &'a [&'static str],
        rule_names: &'a [&'static str],
    ) -> (lrgen_runtime::__private::Hints<'a>, lrgen_runtime::__private::Guide<'a>) {
        (reader::hints(&self.hints, texts), reader::guide(&self.guide, rule_names))
    }

    fn assemble(
        source: &Source<'_>,
        (links, codes): (&Links, &Codes),
        (format, matrix): (Format, Fields),
        columns: Vec<Option<usize>>,
    ) -> Self {
        let fixed = codes.fixed_targets(source, links);
        let (mut reductions, mut lengths, mut goto_columns) = (Vec::new(), Vec::new(), Vec::new());
        for productions in &codes.reductions {
            let last = source.grammar.production(productions[productions.len() - 1]);
            let column = columns[last.lhs.index()].unwrap_or_default();
            let (len, target) = (last.rhs.len(), fixed[last.lhs.index()]);
            reductions.push(Reduction { productions: productions.clone(), len, column, target });
            lengths.push(len as u32);
            goto_columns.push(column as u32);
        }
        let mut tables = Fields::new(format == Format::Packed);
        tables.add_array("lengths", &lengths);
        tables.add_array("columns", &goto_columns);
        tables.add_array("value_stacks", &codes.value_stacks(source, links));
        tables.add_array("choices", &codes.choices);
        tables.numbers = vec![("eager_start", codes.rows.len()), ("productions", lengths.len())];
        let (hints, texts) = hints::encode(source, links, codes);
        Self {
            format,
            matrix,
            tables,
            starts: links.starts.iter().map(|&start| codes.of(start) as usize).collect(),
            reductions,
            hints,
            texts,
            guide: guide::encode(source, links, codes, &columns),
            insertable_rules: source.insertable.iter().map(|rule| rule.nonterminal).collect(),
            has_forks: !codes.choices.is_empty(),
        }
    }
}
