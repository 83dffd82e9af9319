use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Parser;
use walkdir::{DirEntry, WalkDir};

/// The kinds of input that some section takes.
const EXTENSIONS: [&str; 15] =
    ["c", "go", "h", "i", "java", "json", "lua", "nse", "php", "py", "rs", "sql", "y", "yy", "ypp"];

/// Runs one section of the benchmarks.
#[derive(Parser)]
pub struct Options {
    /// Files, or folders of them. A section takes those of its kind, and generates one if there is none
    #[arg(value_parser = input)]
    paths: Vec<PathBuf>,
    /// Measure only these contenders, such as `lrgen,bison`
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    only: Vec<String>,
    /// Measure only the cases whose names contain one of these
    #[arg(long = "case", value_delimiter = ',', value_name = "WORDS")]
    cases: Vec<String>,
    /// How often to repeat each measurement
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: Option<u32>,
    /// Count instructions with callgrind in place of time, in `languages` and `forks`
    #[arg(long)]
    pub instructions: bool,
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    extensions.iter().any(|&extension| path.extension() == Some(extension.as_ref()))
}

fn input(argument: &str) -> Result<PathBuf> {
    let path = Path::new(argument);
    ensure!(path.exists(), "no such file");
    let is_known = path.is_dir() || has_extension(path, &EXTENSIONS);
    ensure!(is_known, "expected a folder, or one of .{}", EXTENSIONS.join(", ."));
    Ok(std::path::absolute(path)?)
}

/// How a table names an input.
pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

impl Options {
    /// Reads the command line of a section that has these contenders.
    pub fn read(contenders: &[&str]) -> Result<Self> {
        let options = Self::parse();
        for name in &options.only {
            let known = contenders.contains(&name.as_str());
            ensure!(known, "--only takes {}, not `{name}`", contenders.join(", "));
        }
        Ok(options)
    }

    /// The given files with one of these extensions, those in the given folders included.
    pub fn paths(&self, extensions: &[&str]) -> Vec<PathBuf> {
        let entries = self.paths.iter().flat_map(|path| WalkDir::new(path).sort_by_file_name());
        let paths = entries.flatten().filter(|entry| !entry.file_type().is_dir());
        paths.map(DirEntry::into_path).filter(|path| has_extension(path, extensions)).collect()
    }

    pub fn wants(&self, contender: &str) -> bool {
        self.only.is_empty() || self.names(contender)
    }

    /// Whether `--only` asks for this contender.
    pub fn names(&self, contender: &str) -> bool {
        self.only.iter().any(|name| name == contender)
    }

    pub fn wants_case(&self, case: &str) -> bool {
        self.cases.is_empty() || self.cases.iter().any(|word| case.contains(word))
    }

    /// What a race between generated programs counts.
    pub fn unit(&self) -> &'static str {
        if self.instructions { "instructions" } else { "nanoseconds" }
    }

    pub fn rounds(&self, default: u32) -> u32 {
        self.rounds.unwrap_or(default)
    }
}
