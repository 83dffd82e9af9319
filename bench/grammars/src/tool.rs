//! The parser generators that a grammar can be written for.

use harness::root;

/// lrgen or one of its peers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Lrgen,
    Bison,
    Pomelo,
    Lalrpop,
    Grmtools,
}

impl Tool {
    pub fn name(self) -> &'static str {
        match self {
            Self::Lrgen => "lrgen",
            Self::Bison => "bison",
            Self::Pomelo => "pomelo",
            Self::Lalrpop => "lalrpop",
            Self::Grmtools => "grmtools",
        }
    }

    /// The lines under `[dependencies]` in a crate that uses the tool.
    pub(crate) fn dependencies(self) -> String {
        match self {
            Self::Lrgen => format!("lrgen.path = {:?}", root()),
            Self::Bison | Self::Grmtools => unreachable!("no crate is written for it"),
            Self::Pomelo => "pomelo = \"0.2\"".to_owned(),
            // Without its lexer generator, which these crates do not need.
            Self::Lalrpop => "lalrpop-util = { version = \"0.23\", default-features = false }\n\
                              [build-dependencies]\n\
                              lalrpop = { version = \"0.23\", default-features = false }"
                .to_owned(),
        }
    }
}
