//! The fields of a table's struct, by name, as the macro writes them out.

/// The contents of an `Array`.
#[derive(Debug)]
pub struct Integers {
    pub bytes: Vec<u8>,
    pub bits: usize,
}

impl Integers {
    /// Stores the values in the fewest bits that hold them all or, unless `is_tight`, in the
    /// fewest of 8, 16 and 32.
    pub fn new(values: &[u32], is_tight: bool) -> Self {
        let (mut all_bits, mut i, len) = (1, 0, values.len());
        while i < len {
            all_bits |= values[i];
            i += 1;
        }
        let needed = all_bits.ilog2() as usize + 1;
        let bits = if is_tight { needed } else { needed.next_power_of_two().max(8) };
        let mut bytes = vec![0; (len * bits).div_ceil(8)];
        let (slots, mut next) = (bytes.as_mut_slice(), 0);
        let (mut buffer, mut buffered) = (0_u64, 0);
        i = 0;
        while i < len {
            buffer |= (values[i] as u64) << buffered;
            buffered += bits;
            i += 1;
            while buffered >= 8 {
                slots[next] = buffer as u8;
                (buffer, buffered, next) = (buffer >> 8, buffered - 8, next + 1);
            }
        }
        if buffered > 0 {
            slots[next] = buffer as u8;
        }
        Self { bytes, bits }
    }
}

/// The arrays and the numbers of a struct.
#[derive(Debug)]
pub struct Fields {
    pub arrays: Vec<(&'static str, Integers)>,
    pub numbers: Vec<(&'static str, usize)>,
    is_tight: bool,
}

impl Fields {
    /// No fields yet. See [`Integers::new`] for `is_tight`.
    pub(super) fn new(is_tight: bool) -> Self {
        Self { arrays: Vec::new(), numbers: Vec::new(), is_tight }
    }

    pub(super) fn add_array(&mut self, name: &'static str, values: &[u32]) {
        self.arrays.push((name, Integers::new(values, self.is_tight)));
    }

    /// The bytes in all the arrays.
    pub fn size(&self) -> usize {
        self.arrays.iter().map(|(_, array)| array.bytes.len()).sum()
    }
}
