//! Builds and runs the two programs that repair.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{fs, process::Command};

use anyhow::Result;
use grammars::{Listing, Package, Semantics, Tool, YaccFile};
use harness::{cargo, output, root, scratch, write_if_changed};
use inputs::SourceFile;
use lrgen_core::{NonterminalId, ProductionId, TerminalId};
use race::{Checksum, Values};

use crate::outcome::Outcome;

/// Writes files in the format of `templates/cases.rs`, and returns the path.
pub fn write_cases<'a>(name: &str, files: impl Iterator<Item = &'a SourceFile>) -> Result<PathBuf> {
    let number = |n: usize| (n as u32).to_le_bytes();
    let mut bytes = Vec::new();
    for SourceFile { text, tokens, .. } in files {
        bytes.extend([&number(text.len()), text.as_bytes(), &number(tokens.len())].concat());
        let fields = tokens.iter().flat_map(|t| [t.terminal.index(), t.span.start, t.span.end]);
        bytes.extend(fields.flat_map(number));
    }
    let path = scratch("repair")?.join(format!("{name}.cases"));
    write_if_changed(&path, &bytes)?;
    Ok(path)
}

/// The program that repairs with lrgen, for one grammar.
pub struct Lrgen<'a> {
    file: &'a YaccFile,
    program: PathBuf,
}

impl<'a> Lrgen<'a> {
    /// The grammar's only annotation is a `%missing` for each terminal with a value, so that lrgen
    /// may insert what grmtools may.
    pub fn build(file: &'a YaccFile) -> Result<Self> {
        let values = Values { spans: true, padding: 0 };
        let checksum = Checksum::new(file, Tool::Lrgen, values);
        let listing = Listing::new(file, Tool::Lrgen, &checksum).with_terminal_names();
        let missing = listing.each_terminal(|i, value| match value {
            Some(_) => format!("%missing {} => {{ 0 }};\n", listing.terminal(TerminalId::new(i))),
            None => String::new(),
        });
        let parser = format!(
            "use crate::values::*;\n#[derive(Clone, Copy)]\n{}{}pub {}pub use {} as Parser;\n",
            listing.token_enum(),
            listing.lrgen(&missing),
            listing.token_function(),
            listing.parser()
        );
        let package = Package::new("programs", Tool::Lrgen, &format!("{}-repair", file.stem()))?;
        package.write("src/parser.rs", &parser)?;
        package.write("src/values.rs", &values.module())?;
        package.write("src/cases.rs", include_str!("../templates/cases.rs"))?;
        package.write("src/main.rs", include_str!("../templates/main.rs"))?;
        Ok(Self { file, program: package.release()? })
    }

    /// `mode` is `repair` or `plain`. Each case keeps the time of its fastest pass.
    pub fn run(&self, cases: &Path, mode: &str, passes: u32) -> Result<Vec<Outcome>> {
        let printed =
            output(Command::new(&self.program).arg(cases).args([mode, &passes.to_string()]))?;
        let grammar = &self.file.grammar;
        let terminal = |name: &str| grammar.terminals().find(|&t| grammar.name(t) == name);
        printed.lines().map(|line| Outcome::parse(line, terminal)).collect()
    }
}

/// grmtools reads its grammar at run time, and so runs no actions.
struct NoActions;

impl Semantics for NoActions {
    fn terminal_type(&self, _: TerminalId) -> Option<&'static str> {
        None
    }

    fn rule_type(&self, _: NonterminalId) -> Option<String> {
        None
    }

    fn action(&self, _: ProductionId, _: &[String]) -> Option<String> {
        None
    }
}

/// grmtools' outcomes. Unless `measure` is set, they are those of its last run on the same grammar
/// and cases, if there was one.
pub fn grmtools(file: &YaccFile, cases: &Path, measure: bool) -> Result<Option<Vec<Outcome>>> {
    let grammar = Listing::new(file, Tool::Grmtools, &NoActions).yacc();
    let mut hasher = DefaultHasher::new();
    (&grammar, fs::read(cases)?).hash(&mut hasher);
    let kept = cases.with_extension(format!("{:016x}.grmtools", hasher.finish()));
    if measure {
        let path = cases.with_extension("y");
        fs::write(&path, grammar)?;
        eprintln!("running grmtools on {}", cases.display());
        let mut command = cargo(&root().join("bench"), &["run", "--release", "--package", "cpct"]);
        fs::write(&kept, output(command.arg(path).arg(cases))?)?;
    }
    let Ok(printed) = fs::read_to_string(kept) else { return Ok(None) };
    let terminal = |name: &str| Some(TerminalId::new(name.strip_prefix('t')?.parse().ok()?));
    printed.lines().map(|line| Outcome::parse(line, terminal)).collect::<Result<_>>().map(Some)
}
