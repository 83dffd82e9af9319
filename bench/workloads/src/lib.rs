//! The tokens, inputs and actions that all parsers share.

/// Declares a workload's `Token`: first the variants without a value, then those with one.
macro_rules! tokens {
    ($($plain:ident),*; $($valued:ident),*) => {
        /// The `repr` lets Bison's C read the same slice as the others.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u32)]
        pub enum Token {
            $($plain,)*
            $($valued(u32),)*
        }

        impl Token {
            /// The variant's name and its value, or zero.
            pub fn parts(self) -> (&'static str, u32) {
                match self {
                    $(Self::$plain => (stringify!($plain), 0),)*
                    $(Self::$valued(value) => (stringify!($valued), value),)*
                }
            }
        }
    };
}

pub mod checksum;
pub mod expressions;
pub mod json;
pub mod statements;

/// A parser with its input ready. A call parses it all, and gives the checksum if it is accepted.
pub type Run<'a> = Box<dyn Fn() -> Option<u64> + 'a>;

fn seeded() -> fastrand::Rng {
    fastrand::Rng::with_seed(1)
}

fn pick<T: Copy>(rng: &mut fastrand::Rng, choices: &[T]) -> T {
    choices[rng.u32(..choices.len() as u32) as usize]
}
