/// Little-endian integers in a byte string, which rustc takes as one token whatever its size.
#[derive(Clone, Copy, Debug)]
pub struct Array<'t> {
    bytes: &'t [u8],
    /// 1, 2 or 4.
    width: usize,
}

impl<'t> Array<'t> {
    /// Integers of `width` bytes each.
    pub const fn new(bytes: &'t [u8], width: usize) -> Self {
        Self { bytes, width }
    }

    /// The integer at an index, or `None` past the end.
    #[inline]
    pub fn get(self, index: usize) -> Option<usize> {
        Some(match self.width {
            1 => usize::from(*self.bytes.get(index)?),
            2 => usize::from(u16::from_le_bytes(*self.bytes.as_chunks().0.get(index)?)),
            _ => u32::from_le_bytes(*self.bytes.as_chunks().0.get(index)?) as usize,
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
