//! Typed indices.

/// Declares an index type. Its accessors are always inlined, because the macro runs unoptimised.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(usize);

        impl $name {
            /// The id with this index.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index)
            }

            /// The position of this id among its kind, from 0.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0
            }
        }
    };
}
pub(crate) use id;
