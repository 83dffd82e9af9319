//! Generates each grammar in both of LALRPOP's modes.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for name in ["expressions", "json", "statements"] {
        let text = fs::read_to_string(format!("grammars/{name}.lalrpop"))?;
        for (mode, header) in [("table", "grammar;"), ("ascent", "#[recursive_ascent] grammar;")] {
            let path = out.join(format!("{name}_{mode}.lalrpop"));
            fs::write(&path, text.replace("grammar;", header))?;
            lalrpop::Configuration::new().process_file(path)?;
        }
    }
    Ok(())
}
