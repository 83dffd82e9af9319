//! Runs Bison on each grammar, and compiles the C at `-O3`.

use std::{env, error::Error, path::PathBuf, process::Command};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut build = cc::Build::new();
    for name in ["expressions", "json", "statements"] {
        let (grammar, c) = (format!("grammars/{name}.y"), out.join(format!("{name}.c")));
        let status = Command::new("bison").args(["-Werror", &grammar, "-o"]).arg(&c).status();
        if !status.map_err(|error| format!("cannot run bison: {error}"))?.success() {
            return Err(format!("bison failed on {grammar}").into());
        }
        build.file(c);
    }
    build.include("grammars").opt_level(3).define("NDEBUG", None).compile("parsers");
    Ok(())
}
