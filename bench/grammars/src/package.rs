//! A crate that is written at run time. Like a user's, it is a workspace of its own.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use harness::{Cost, cargo, cost, root, scratch, write_if_changed};

use crate::Tool;

/// The release profile, which is the same as this workspace's.
const RELEASE_PROFILE: &str =
    "[profile.release]\ncodegen-units = 1\ndebug = \"line-tables-only\"\n";

/// The place of one generated crate.
pub struct Package {
    pub name: String,
    pub folder: PathBuf,
    /// The crates of one tool share it, so the tool itself is built once.
    pub target: PathBuf,
}

impl Package {
    /// Writes everything but the sources, into `bench/target/GROUP/TOOL-NAME`.
    pub fn new(group: &str, tool: Tool, name: &str) -> Result<Self> {
        let package = Self::with_dependencies(group, tool.name(), name, &tool.dependencies())?;
        if tool == Tool::Lalrpop {
            package.write("build.rs", "fn main() { lalrpop::process_src().unwrap(); }\n")?;
        }
        Ok(package)
    }

    /// The same for any tool, given the lines under `[dependencies]`.
    pub fn with_dependencies(
        group: &str,
        tool: &str,
        name: &str,
        dependencies: &str,
    ) -> Result<Self> {
        let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
        let name = format!("{tool}-{name}");
        let folder = scratch(&format!("{group}/{name}"))?;
        let target = scratch(group)?.join(format!("target-{tool}"));
        let package = Self { name, folder, target };

        let manifest = format!(
            "[workspace]\n[package]\nname = {:?}\nedition = \"2024\"\n\
             {RELEASE_PROFILE}[dependencies]\n{dependencies}\n",
            package.name
        );
        package.write("Cargo.toml", &manifest)?;
        // The versions start as this workspace's. Cargo adds those that it lacks.
        if !package.folder.join("Cargo.lock").exists() {
            fs::copy(root().join("bench/Cargo.lock"), package.folder.join("Cargo.lock"))?;
        }
        package
            .write(".cargo/config.toml", &format!("build.target-dir = {:?}\n", package.target))?;
        Ok(package)
    }

    /// Writes one of the crate's files, unless it is unchanged.
    pub fn write(&self, path: impl AsRef<Path>, text: &str) -> Result<()> {
        write_if_changed(&self.folder.join(path), text.as_bytes()).map(drop)
    }

    /// Runs cargo in the crate, and measures it.
    pub fn cargo(&self, arguments: &[&str]) -> Result<Cost> {
        cost(&cargo(&self.folder, arguments), &[0])
    }

    /// Builds in release mode, and returns the path of the program.
    pub fn release(&self) -> Result<PathBuf> {
        eprintln!("building {}", self.folder.display());
        self.cargo(&["build", "--release"])?;
        Ok(self.target.join("release").join(&self.name))
    }
}
