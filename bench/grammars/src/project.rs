//! A crate as a user would have it: its own workspace, and so cargo's default profile.

use std::{fs, path::PathBuf, process::Command};

use anyhow::Result;
use harness::{Cost, cargo, cost, root, scratch};

use crate::source::{Revision, Source, VALUES};
use crate::{Tool, YaccFile};

/// A change to one action.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    /// In the middle of the grammar, within a line.
    InPlace,
    /// A new line in the first action, which moves all the others.
    NewLine,
}

pub struct Project<'a> {
    file: &'a YaccFile,
    tool: Tool,
    package: String,
    folder: PathBuf,
    target: PathBuf,
    revision: Revision,
}

fn dependencies(tool: Tool) -> String {
    match tool {
        Tool::Lrgen => format!("lrgen.path = {:?}", root()),
        Tool::Pomelo => "pomelo = \"0.2\"".to_owned(),
        // Without its lexer generator, which these crates do not need.
        Tool::Lalrpop => "lalrpop-util = { version = \"0.23\", default-features = false }\n\
                          [build-dependencies]\n\
                          lalrpop = { version = \"0.23\", default-features = false }"
            .to_owned(),
    }
}

impl<'a> Project<'a> {
    /// Writes the crate, and downloads what it needs. A tool's crates share a target folder.
    pub fn new(file: &'a YaccFile, tool: Tool) -> Result<Self> {
        let name = file.name.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
        let package = format!("{}-{name}", tool.name());
        let folder = scratch(&format!("crates/{package}"))?;
        let target = scratch("crates")?.join(format!("target-{}", tool.name()));
        let project = Self { file, tool, package, folder, target, revision: Revision::default() };

        let manifest = format!(
            "[workspace]\n[package]\nname = {:?}\nedition = \"2024\"\n[dependencies]\n{}\n",
            project.package,
            dependencies(tool)
        );
        project.write("Cargo.toml", &manifest)?;
        project.write("Cargo.lock", &fs::read_to_string(root().join("bench/Cargo.lock"))?)?;
        project
            .write(".cargo/config.toml", &format!("build.target-dir = {:?}\n", project.target))?;
        project.write("src/values.rs", VALUES)?;
        if tool == Tool::Lalrpop {
            project.write("build.rs", "fn main() { lalrpop::process_src().unwrap(); }\n")?;
        }
        project.write_source()?;
        project.cargo(&["fetch"])?;
        Ok(project)
    }

    fn write(&self, path: &str, text: &str) -> Result<()> {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap_or(&self.folder))?;
        Ok(fs::write(path, text)?)
    }

    fn write_source(&self) -> Result<()> {
        let files = Source::new(self.file, self.tool, self.revision).files();
        files.iter().try_for_each(|(name, text)| self.write(&format!("src/{name}"), text))
    }

    fn cargo(&self, arguments: &[&str]) -> Result<Cost> {
        cost(&cargo(&self.folder, arguments), &[0])
    }

    pub fn build(&self) -> Result<Cost> {
        self.cargo(&["build", "--offline"])
    }

    pub fn rebuild(&mut self, edit: Edit) -> Result<Cost> {
        match edit {
            Edit::InPlace => self.revision.constant += 1,
            Edit::NewLine => self.revision.lines += 1,
        }
        self.write_source()?;
        self.build()
    }

    /// A build from nothing, dependencies included.
    pub fn first_build(&self) -> Result<Cost> {
        if self.target.exists() {
            fs::remove_dir_all(&self.target)?;
        }
        self.build()
    }

    /// A build of this crate alone, with nothing cached of it.
    pub fn clean_build(&self) -> Result<Cost> {
        self.cargo(&["build", "--offline", "--package", self.tool.name()])?;
        self.cargo(&["clean", "--package", &self.package])?;
        self.build()
    }

    /// The macro's share of a build: asked only for `dep-info`, rustc stops after expansion.
    pub fn expand(&self) -> Result<Cost> {
        let (tool, debug) = (self.tool.name(), self.target.join("debug"));
        self.cargo(&["build", "--offline", "--package", tool])?;
        let mut rustc = Command::new("rustc");
        rustc.current_dir(&self.folder).args(["--edition=2024", "--emit=dep-info", "src/main.rs"]);
        rustc.arg("--extern").arg(format!("{tool}={}/lib{tool}.rlib", debug.display()));
        cost(rustc.arg("-L").arg(debug.join("deps")), &[0])
    }
}
