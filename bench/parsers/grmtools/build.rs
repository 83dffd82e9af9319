//! Generates each grammar's parser, and a list of its terminals' ids.

use std::{env, error::Error, fs, path::PathBuf};

use cfgrammar::yacc::YaccKind;
use lrlex::DefaultLexerTypes;
use lrpar::{CTParserBuilder, RecoveryKind};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for name in ["expressions", "json", "statements"] {
        let parser = CTParserBuilder::<DefaultLexerTypes>::new()
            .yacckind(YaccKind::Grmtools)
            .recoverer(RecoveryKind::None)
            .grammar_path(format!("grammars/{name}.y"))
            .output_path(out.join(format!("{name}.rs")))
            .mod_name("generated")
            .build()?;
        let mut ids: Vec<_> = parser.token_map().iter().collect();
        ids.sort();
        fs::write(out.join(format!("{name}_ids.rs")), format!("{ids:?}"))?;
    }
    Ok(())
}
