//! A program for each parser of Python. They are written at run time, so that no check of this
//! workspace compiles the peers.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use grammars::Package;
use harness::{output, root};

/// The parsers, as `--only` names them.
pub const NAMES: [&str; 3] = ["lrgen", "ruff", "tree-sitter"];

/// A compiled parser, which is called as `templates/main.rs` says.
pub struct Program {
    pub name: &'static str,
    path: PathBuf,
}

/// What a parser made of one file.
pub struct Outcome {
    pub errors: usize,
    pub seconds: f64,
}

impl Program {
    pub fn build(name: &'static str) -> Result<Self> {
        let (dependencies, parser) = match name {
            "lrgen" => (
                format!("lrgen = {{ path = {:?}, features = [\"lexer\"] }}", root()),
                include_str!("../templates/lrgen.rs"),
            ),
            "ruff" => (
                "ruff_python_ast = \"=0.0.10\"\nruff_python_parser = \"=0.0.10\"".to_owned(),
                include_str!("../templates/ruff.rs"),
            ),
            _ => (
                "tree-sitter = \"0.26\"\ntree-sitter-python = \"0.25\"".to_owned(),
                include_str!("../templates/tree_sitter.rs"),
            ),
        };
        let package = Package::with_dependencies("programs", name, "python", &dependencies)?;
        package.write("src/main.rs", include_str!("../templates/main.rs"))?;
        package.write("src/parser.rs", &parser.replace("@CHECKOUT@", &root().to_string_lossy()))?;
        Ok(Self { name, path: package.release()? })
    }

    /// Parses each file of a list once.
    pub fn parse(&self, list: &Path) -> Result<Vec<Outcome>> {
        let outcome = |line: &str| {
            let (errors, seconds) = line.split_once(' ').context("a line has two figures")?;
            Ok(Outcome { errors: errors.parse()?, seconds: seconds.parse()? })
        };
        output(Command::new(&self.path).arg(list).arg("time"))?.lines().map(outcome).collect()
    }

    /// The memory that the trees of all files take together.
    pub fn bytes_of_trees(&self, list: &Path) -> Result<f64> {
        Ok(output(Command::new(&self.path).arg(list).arg("memory"))?.trim().parse()?)
    }
}
