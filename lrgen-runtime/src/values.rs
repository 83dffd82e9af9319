//! The stacks of semantic values. There is one for each type, so values need no tag.

use alloc::vec::Vec;

/// A stack of values of one type.
#[derive(Debug)]
pub struct Values<T>(Vec<T>);

impl<T> Default for Values<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Values<T> {
    #[inline]
    pub fn push(&mut self, value: T) {
        if self.0.len() == self.0.capacity() {
            // By value: a pointer into the parser that escapes would keep its fields in memory.
            self.0 = grown(core::mem::take(&mut self.0), value);
        } else {
            self.0.push(value);
        }
    }

    /// Takes the top value. The tables guarantee that there is one.
    #[inline]
    pub fn pop(&mut self) -> T {
        match self.0.pop() {
            Some(value) => value,
            None => corrupt(),
        }
    }

    /// Drops the top value.
    #[inline]
    pub fn discard(&mut self) {
        drop(self.pop());
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> &[T] {
        &self.0
    }

    #[inline]
    pub(crate) fn as_mut_slice(&mut self) -> &mut [T] {
        &mut self.0
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }
}

#[cold]
#[inline(never)]
fn grown<T>(mut values: Vec<T>, value: T) -> Vec<T> {
    values.reserve(16);
    values.push(value);
    values
}

/// A list's first element, with room for a few more.
#[inline]
pub fn one<T>(element: T) -> Vec<T> {
    appended(Vec::new(), element)
}

/// A list with one more element.
#[inline]
pub fn appended<T>(mut list: Vec<T>, element: T) -> Vec<T> {
    list.push(element);
    list
}

/// The value of a keyword that `%fallback` reads as another terminal.
#[inline]
pub fn from_keyword<T: FromKeyword>(name: &'static str) -> T {
    T::from_keyword(name)
}

/// `From<&'static str>`, with an error message that explains why it is needed.
#[diagnostic::on_unimplemented(
    message = "this keyword falls back to a terminal of type `{Self}`, but has no such value",
    note = "give the keyword a type and a binding in `%tokens`, or implement `From<&'static str>` for `{Self}`"
)]
pub trait FromKeyword {
    fn from_keyword(name: &'static str) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: From<&'static str>> FromKeyword for T {
    fn from_keyword(name: &'static str) -> Self {
        name.into()
    }
}

/// Panics. It stands where generated code has a case that no input can cause.
#[cold]
#[inline(never)]
pub fn corrupt() -> ! {
    panic!("lrgen: the tables and the actions disagree; this is a bug in lrgen")
}
