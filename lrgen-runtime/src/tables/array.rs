/// Little-endian integers in a byte string, which rustc takes as one token whatever its size.
#[derive(Clone, Copy, Debug)]
pub struct Array<'t> {
    bytes: &'t [u8],
    /// The bits in each integer, at most 32. Whole bytes are the fastest to read.
    bits: usize,
}

impl<'t> Array<'t> {
    /// The array without integers.
    pub const EMPTY: Self = Self::new(&[], 8);

    /// Reads `bytes` as integers of `bits` bits each.
    pub const fn new(bytes: &'t [u8], bits: usize) -> Self {
        Self { bytes, bits }
    }

    /// The integer at an index, or `None` past the last byte.
    #[inline]
    pub fn get(self, index: usize) -> Option<usize> {
        Some(match self.bits {
            8 => usize::from(*self.bytes.get(index)?),
            16 => usize::from(u16::from_le_bytes(*self.bytes.as_chunks().0.get(index)?)),
            32 => u32::from_le_bytes(*self.bytes.as_chunks().0.get(index)?) as usize,
            bits => {
                let first = index * bits;
                let bytes = self.bytes.get(first / 8..(first + bits).div_ceil(8))?;
                let word = bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
                (word >> (first % 8) & ((1 << bits) - 1)) as usize
            }
        })
    }

    /// The integer at an index that the table's builder guarantees.
    #[inline]
    pub fn at(self, index: usize) -> usize {
        match self.get(index) {
            Some(value) => value,
            None => crate::values::corrupt(),
        }
    }
}
