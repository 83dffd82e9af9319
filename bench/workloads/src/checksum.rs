//! The actions: cheap, but sensitive to the tree's shape. `checksum.h` has them in C.

#[inline]
pub fn leaf(value: u32) -> u64 {
    u64::from(value)
}

/// A node of the tree. Not associative, so a wrong grouping changes the result.
#[inline]
pub fn mix(kind: u64, left: u64, right: u64) -> u64 {
    (left.rotate_left(5) ^ kind).wrapping_add(right)
}

/// Stands in for a `Vec`, whose allocations would hide the parser's own time.
#[derive(Clone, Copy, Debug)]
pub struct List {
    sum: u64,
    length: u32,
}

#[inline]
pub fn empty() -> List {
    List { sum: 0, length: 0 }
}

#[inline]
pub fn append(list: List, item: u64) -> List {
    List { sum: mix(0, list.sum, item), length: list.length.wrapping_add(1) }
}

#[inline]
pub fn total(list: List) -> u64 {
    list.sum ^ u64::from(list.length)
}

#[inline]
pub fn array_of(element: u8) -> u8 {
    element.wrapping_add(1)
}

#[inline]
pub fn declared(name: u32, type_code: u8) -> u64 {
    u64::from(name) << 8 | u64::from(type_code)
}
