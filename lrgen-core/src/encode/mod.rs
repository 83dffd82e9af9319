//! Turns a parsing table into the arrays that generated parsers hold.
//!
//! The formats are specified beside their readers, in `lrgen_runtime`'s `tables` module. No
//! encoding changes what a parser does, on any input.

mod comb;
mod dense;
mod packed;
mod unit_rules;

use lrgen_runtime::__private::{Array, State, ValueStack};

use crate::{Grammar, ParsingTable, ProductionId, StateId, Symbol};

/// What the encoder must know about the code that the tables will drive.
pub struct Plan<'a> {
    /// The productions other than the added ones. The tables number them as they stand here.
    pub order: &'a [ProductionId],
    /// By production: whether its body is one symbol and reducing it does nothing to any value.
    pub silent: &'a [bool],
    /// Where a symbol's value is kept.
    pub value_stack: &'a dyn Fn(Symbol) -> ValueStack,
}

/// The runtime type that reads an encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// `DenseTables`.
    Dense,
    /// `PackedTables`.
    Packed,
}

/// The fields of a `DenseTables` or a `PackedTables`, by name.
#[derive(Debug)]
pub struct Encoding {
    pub format: Format,
    pub arrays: Vec<(&'static str, Integers)>,
    pub numbers: Vec<(&'static str, usize)>,
    /// By entry point.
    pub starts: Vec<State>,
}

impl Encoding {
    /// The dense encoding if the table is small enough for it, else the packed one. The table must
    /// be free of endless reductions.
    pub fn new(grammar: &Grammar, table: &ParsingTable, plan: &Plan<'_>) -> Self {
        let states = States::new(grammar, table, plan);
        dense::encode(&states).unwrap_or_else(|| packed::encode(&states))
    }

    /// The packed encoding, whatever the table's size.
    pub fn packed(grammar: &Grammar, table: &ParsingTable, plan: &Plan<'_>) -> Self {
        packed::encode(&States::new(grammar, table, plan))
    }

    /// The array with this name.
    pub fn array(&self, name: &str) -> Array<'_> {
        let found = self.arrays.iter().find(|field| field.0 == name);
        found.map_or(Array::new(&[], 1), |(_, array)| Array::new(&array.bytes, array.width))
    }

    /// The bytes in all arrays.
    pub fn size(&self) -> usize {
        self.arrays.iter().map(|(_, array)| array.bytes.len()).sum()
    }
}

/// The contents of an `Array`.
#[derive(Debug)]
pub struct Integers {
    pub bytes: Vec<u8>,
    pub width: usize,
}

impl Integers {
    /// In the least width that holds them all.
    fn new(values: &[u32]) -> Self {
        let (mut all_bits, mut i) = (0, 0);
        while i < values.len() {
            all_bits |= values[i];
            i += 1;
        }
        let width = match all_bits {
            ..0x100 => 1,
            0x100..0x1_0000 => 2,
            _ => 4,
        };
        let mut bytes = vec![0; values.len() * width];
        let slots = bytes.as_mut_slice();
        i = 0;
        while i < slots.len() {
            slots[i] = (values[i / width] >> (i % width * 8)) as u8;
            i += 1;
        }
        Self { bytes, width }
    }
}

/// What both encodings know about the states.
struct States<'a> {
    grammar: &'a Grammar,
    table: &'a ParsingTable,
    plan: &'a Plan<'a>,
    /// By production: its index in the plan's order.
    numbers: Vec<u32>,
    /// By state.
    eager: Vec<Option<ProductionId>>,
    /// The reachable states that look ahead.
    looking: Vec<StateId>,
    /// The reachable states that eagerly reduce an empty production, and so stay on the stack.
    eager_empty: Vec<StateId>,
}

impl<'a> States<'a> {
    fn new(grammar: &'a Grammar, table: &'a ParsingTable, plan: &'a Plan<'a>) -> Self {
        let mut numbers = vec![0; grammar.productions.len()];
        for (production, number) in plan.order.iter().zip(0..) {
            numbers[production.index()] = number;
        }
        let eager: Vec<_> = table.states().map(|state| table.eager_reduction(state)).collect();
        let (mut looking, mut eager_empty) = (Vec::new(), Vec::new());
        for state in table.states().filter(|&state| table.is_reachable(state)) {
            match eager[state.index()] {
                None => looking.push(state),
                Some(production) if grammar.production(production).rhs.is_empty() => {
                    eager_empty.push(state);
                }
                Some(_) => {}
            }
        }
        Self { grammar, table, plan, numbers, eager, looking, eager_empty }
    }

    /// By state: its code, when `looking` and then `eager_empty` start at these rows.
    fn codes(&self, eager_row: usize, stride: usize) -> Vec<u32> {
        let rows_end = (eager_row + self.eager_empty.len()) * stride;
        let rowless = |production: ProductionId| rows_end as u32 + self.numbers[production.index()];
        let mut codes: Vec<u32> = self.eager.iter().map(|eager| eager.map_or(0, rowless)).collect();
        for (state, row) in
            self.looking.iter().zip(0..).chain(self.eager_empty.iter().zip(eager_row..))
        {
            codes[state.index()] = (row * stride) as u32;
        }
        codes
    }

    /// The arrays `lengths`, `gotos` and `value_stacks`. `gotos` is by nonterminal, and `rows` has
    /// for each row a state with the same symbol.
    fn shared_arrays(&self, gotos: &[u32], rows: &[StateId]) -> [(&'static str, Integers); 3] {
        let productions = self.plan.order.iter().map(|&p| self.grammar.production(p));
        let (lengths, gotos): (Vec<u32>, Vec<u32>) =
            productions.map(|p| (p.rhs.len() as u32, gotos[p.lhs.index()])).unzip();
        let layout = &self.table.automaton().layout;
        let value_stacks: Vec<u32> = (rows.iter().filter(|_| self.grammar.error.is_some()))
            .map(|&state| {
                layout.symbol(state).map_or(0, |symbol| (self.plan.value_stack)(symbol).0 as u32)
            })
            .collect();
        [
            ("lengths", Integers::new(&lengths)),
            ("gotos", Integers::new(&gotos)),
            ("value_stacks", Integers::new(&value_stacks)),
        ]
    }
}

/// `Goto::Column`, as `Shape::decode` reads it.
fn column_goto(column: usize) -> u32 {
    column as u32 * 2
}

/// `Goto::Fixed`, as `Shape::decode` reads it.
fn fixed_goto(state: u32) -> u32 {
    state * 2 + 1
}
