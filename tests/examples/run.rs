//! Builds the examples and runs one.

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// The directory in which examples run, and in which [`file`] writes.
const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// Cargo tells a test nothing about examples, and `cargo test --test examples` leaves them stale.
/// After `cargo test --workspace` this finds little left to build.
static EXECUTABLES: LazyLock<HashMap<String, PathBuf>> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR"));
    cargo.args(["build", "--workspace", "--examples", "--message-format=json-render-diagnostics"]);
    cargo.arg("--target-dir").arg(Path::new(SCRATCH).parent().unwrap());
    cargo.args(cfg!(feature = "lexer").then_some("--all-features"));
    let output = cargo.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let executable = |line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        Some((message["target"]["name"].as_str()?.into(), message["executable"].as_str()?.into()))
    };
    String::from_utf8(output.stdout).unwrap().lines().filter_map(executable).collect()
});

#[derive(Debug, PartialEq)]
pub struct Outcome {
    /// `None` if a signal ended it, as one does after a stack overflow.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn success(stdout: &str) -> Self {
        Self { status: Some(0), stdout: stdout.to_owned(), stderr: String::new() }
    }

    pub fn failure(status: i32, stderr: &str) -> Self {
        Self { status: Some(status), stdout: String::new(), stderr: stderr.to_owned() }
    }
}

pub fn example(name: &str, arguments: &[&str]) -> Outcome {
    example_with_input(name, arguments, "")
}

/// `input` must fit in a pipe.
pub fn example_with_input(name: &str, arguments: &[&str], input: &str) -> Outcome {
    let mut command = Command::new(&EXECUTABLES[name]);
    command.args(arguments).current_dir(SCRATCH);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
    Outcome { status: output.status.code(), stdout, stderr }
}

/// Writes a file where examples find it by `name`, which no other test may use.
#[cfg(feature = "lexer")]
pub fn file(name: &str, contents: impl AsRef<[u8]>) -> &str {
    std::fs::write(Path::new(SCRATCH).join(name), contents).unwrap();
    name
}
