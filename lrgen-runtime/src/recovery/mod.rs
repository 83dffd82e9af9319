//! Recovery with `error` productions.
//!
//! After a syntax error the parser makes the reductions that `error` calls for as a lookahead, or
//! else pops symbols until `error` can be shifted. It then skips tokens up to one that can follow
//! `error`, and only then shifts it, so that its span is known. Each recovery thus ends by shifting
//! a token, which guarantees progress. As in Yacc, further errors go unreported until three tokens
//! have been shifted.

mod handler;
mod progress;

pub(crate) use handler::Handler;
pub(crate) use progress::Recovering;
