use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

/// The paper's G1.
pub const G1: &str = "S -> L = R | R;\nL -> * R | id;\nR -> L;\n";
pub const G1_YACC: &str = "%token id\n%%\nS: L '=' R | R;\nL: '*' R | id;\nR: L;\n";
pub const AMBIGUOUS: &str = "E -> E + E | id;\n";

/// A directory with one grammar file, in which commands run.
pub struct Project {
    directory: TempDir,
    file: &'static str,
}

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// A project with a grammar in lrgen's notation.
pub fn notation(text: &str) -> Project {
    Project::new("g.lrgen", text)
}

impl Project {
    pub fn new(file: &'static str, content: impl AsRef<[u8]>) -> Self {
        let project = Self { directory: TempDir::new().unwrap(), file };
        fs::write(project.path(file), content).unwrap();
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.directory.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `lrgen`, with no arguments yet and no say on colour from the environment.
    pub fn lrgen(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lrgen"));
        command.current_dir(&self.directory).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command
    }

    /// `lrgen COMMAND FILE FLAGS...`.
    pub fn run(&self, command: &str, flags: &[&str]) -> Run {
        Run::of(self.lrgen().args([command, self.file]).args(flags))
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            status: output.status.code().expect("no signal ends the command"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} in\n{}", self.stdout);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}
