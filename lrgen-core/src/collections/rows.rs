/// A list of lists in two allocations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rows<T> {
    /// Row `i` is `values[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
    values: Vec<T>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self { bounds: vec![0], values: Vec::new() }
    }
}

impl<T: Copy> Rows<T> {
    /// Groups `(row, value)` pairs into `rows` rows, keeping their order within each.
    pub fn from_pairs(rows: usize, pairs: &[(u32, T)]) -> Self {
        let mut bounds = vec![0; rows + 2];
        let mut values = pairs.first().map_or(Vec::new(), |pair| vec![pair.1; pairs.len()]);
        let (next, slots, count) = (&mut bounds[..], &mut values[..], pairs.len());
        let mut i = 0;
        while i < count {
            next[pairs[i].0 as usize + 2] += 1;
            i += 1;
        }
        for row in 2..rows + 2 {
            next[row] += next[row - 1];
        }
        i = 0;
        while i < count {
            let slot = &mut next[pairs[i].0 as usize + 1];
            slots[*slot as usize] = pairs[i].1;
            *slot += 1;
            i += 1;
        }
        bounds.pop();
        Self { bounds, values }
    }

    /// Adds a value to the row under construction.
    #[inline(always)]
    pub fn push(&mut self, value: T) {
        self.values.push(value);
    }

    /// Closes the row under construction.
    pub fn end_row(&mut self) {
        self.bounds.push(self.values.len() as u32);
    }

    /// Adds a whole row.
    pub fn push_row(&mut self, row: &[T]) {
        self.values.extend_from_slice(row);
        self.end_row();
    }

    /// The number of rows.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Whether there is no row.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Where a row lies in [`Self::values`].
    #[inline(always)]
    pub fn range(&self, row: usize) -> std::ops::Range<usize> {
        let bounds = self.bounds.as_slice();
        bounds[row] as usize..bounds[row + 1] as usize
    }

    /// The values in one row.
    #[inline(always)]
    pub fn row(&self, row: usize) -> &[T] {
        &self.values.as_slice()[self.range(row)]
    }

    /// All rows, end to end.
    #[inline(always)]
    pub fn values(&self) -> &[T] {
        self.values.as_slice()
    }

    /// The same rows with each value replaced.
    pub fn map<U>(&self, replace: impl FnMut(&T) -> U) -> Rows<U> {
        Rows { bounds: self.bounds.clone(), values: self.values.iter().map(replace).collect() }
    }
}
