//! A crate whose debug builds are timed, in cargo's default profile.

use std::{fs, process::Command};

use anyhow::Result;
use harness::{Cost, cost};

use crate::source::{self, Revision};
use crate::{Package, Tool, YaccFile};

/// A change to one action.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    /// In the middle of the grammar, within a line.
    InPlace,
    /// A new line in the first action, which moves all the others.
    NewLine,
}

/// One grammar as a crate for one tool, with the edits made to it so far.
pub struct Project<'a> {
    file: &'a YaccFile,
    tool: Tool,
    package: Package,
    revision: Revision,
}

impl<'a> Project<'a> {
    /// Writes the crate, and downloads what it needs.
    pub fn new(file: &'a YaccFile, tool: Tool) -> Result<Self> {
        let package = Package::new("crates", tool, &file.name)?;
        let project = Self { file, tool, package, revision: Revision::default() };
        project.write_source()?;
        project.package.cargo(&["fetch"])?;
        Ok(project)
    }

    fn write_source(&self) -> Result<()> {
        let files = source::files(self.file, self.tool, self.revision);
        files.iter().try_for_each(|(name, text)| self.package.write(format!("src/{name}"), text))
    }

    pub fn build(&self) -> Result<Cost> {
        self.package.cargo(&["build", "--offline"])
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
        if self.package.target.exists() {
            fs::remove_dir_all(&self.package.target)?;
        }
        self.build()
    }

    /// A build of this crate alone, with nothing cached of it.
    pub fn clean_build(&self) -> Result<Cost> {
        self.package.cargo(&["build", "--offline", "--package", self.tool.name()])?;
        self.package.cargo(&["clean", "--package", &self.package.name])?;
        self.build()
    }

    /// The macro's share of a build: asked only for `dep-info`, rustc stops after expansion.
    pub fn expand(&self) -> Result<Cost> {
        let (tool, debug) = (self.tool.name(), self.package.target.join("debug"));
        self.package.cargo(&["build", "--offline", "--package", tool])?;
        let mut rustc = Command::new("rustc");
        rustc.current_dir(&self.package.folder).args([
            "--edition=2024",
            "--emit=dep-info",
            "src/main.rs",
        ]);
        rustc.arg("--extern").arg(format!("{tool}={}/lib{tool}.rlib", debug.display()));
        cost(rustc.arg("-L").arg(debug.join("deps")), &[0])
    }
}
