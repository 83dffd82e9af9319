//! Yacc files, given or generated, and the programs that are made of them.

mod listing;
mod package;
mod project;
pub mod shapes;
mod source;
mod tool;
mod variant;

use std::{fs, path::PathBuf, process::Command};

use anyhow::{Context, Result, anyhow, bail};
use harness::{Options, file_name, scratch};
use lrgen_core::encode::{Encoding, Plan};
use lrgen_core::grammar::Optimize;
use lrgen_core::{Grammar, ParsingTable, ProductionId};

pub use listing::{Listing, Semantics};
pub use package::Package;
pub use project::{Edit, Project};
pub use tool::Tool;

/// The macro's bound on the grammars in which runs of productions get numbers of their own.
const MAX_CHAINED_PRODUCTIONS: usize = 128;

/// A Yacc file, with its grammar and table.
pub struct YaccFile {
    pub name: String,
    pub path: PathBuf,
    pub grammar: Grammar,
    pub table: ParsingTable,
}

impl YaccFile {
    pub fn read(path: PathBuf) -> Result<Self> {
        let name = file_name(&path);
        let bytes = fs::read(&path).with_context(|| format!("cannot read {name}"))?;
        let Some(grammar) = lrgen_yacc::read(&String::from_utf8_lossy(&bytes)).grammar else {
            bail!("{name} has errors, which `lrgen check` shows");
        };
        let table = ParsingTable::build(&grammar, grammar.settings().algorithm)
            .map_err(|error| anyhow!("{name}: {}", error.message))?;
        Ok(Self { name, path, grammar, table })
    }

    /// Writes the text to `bench/target/grammars`, where Bison can read it too.
    pub fn generated(name: &str, text: &str) -> Result<Self> {
        let path = scratch("grammars")?.join(format!("{name}.y"));
        fs::write(&path, text)?;
        Self::read(path)
    }

    /// The files on the command line, or else a generated one.
    pub fn given(options: &Options) -> Result<Vec<Self>> {
        let paths = options.paths(&["y", "yy", "ypp"]);
        if paths.is_empty() {
            return Ok(vec![Self::generated("language", &shapes::language(shapes::USUAL))?]);
        }
        paths.into_iter().map(Self::read).collect()
    }

    /// The name without its extension.
    pub fn stem(&self) -> &str {
        self.name.rsplit_once('.').map_or(&self.name, |(stem, _)| stem)
    }

    /// The file's own productions, without the added start productions.
    pub fn productions(&self) -> impl Iterator<Item = ProductionId> {
        self.grammar.productions().filter(|&p| !self.grammar.is_start(p))
    }

    pub fn production_count(&self) -> usize {
        self.grammar.productions().len() - self.grammar.entries().len()
    }

    /// The tables as the macro would emit them. With `pass_through`, no production of one symbol
    /// has an action; without it, every production has one.
    pub fn encoding(&self, pass_through: bool, optimize: Optimize) -> Encoding {
        let grammar = &self.grammar;
        let passes_through: Vec<_> = (grammar.productions())
            .map(|p| pass_through && !grammar.is_start(p) && grammar.production(p).rhs.len() == 1)
            .collect();
        let is_small = grammar.productions().len() <= MAX_CHAINED_PRODUCTIONS;
        let plan = Plan {
            passes_through: &passes_through,
            waits: &[],
            value_stack: &|_| 0,
            forks: &[],
            ignores_values: false,
            max_chains: if is_small { MAX_CHAINED_PRODUCTIONS / 2 } else { 0 },
        };
        match optimize {
            Optimize::Speed => Encoding::new(grammar, &self.table, &plan),
            Optimize::Size => Encoding::packed(grammar, &self.table, &plan),
        }
    }

    /// Where [`Self::bison`] writes its parser.
    pub fn bison_output(&self) -> Result<PathBuf> {
        Ok(scratch("bison")?.join(format!("{}.c", self.name)))
    }

    /// A run of Bison on the file, with these options.
    pub fn bison(&self, options: &[&str]) -> Result<Command> {
        let mut command = Command::new("bison");
        command.args(options).arg("-o").arg(self.bison_output()?).arg(&self.path);
        Ok(command)
    }
}
