//! The arrays of a tree, which its nodes refer to.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::element::Element;

/// `K` is known only through `kind`, so that code which is generic over it needs no bounds.
pub struct Storage<K> {
    /// In preorder. The first is the root.
    pub elements: Vec<Element>,
    pub text: Box<str>,
    /// The end of the root, which is the length of the text if there is one.
    pub end: usize,
    /// By kind.
    pub names: &'static [&'static str],
    pub kind: fn(u16) -> K,
}

impl<K> Clone for Storage<K> {
    fn clone(&self) -> Self {
        Self { elements: self.elements.clone(), text: self.text.clone(), ..*self }
    }
}
