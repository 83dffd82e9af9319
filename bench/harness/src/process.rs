use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, sync::LazyLock};

use anyhow::{Context, Result, ensure};

use crate::time;

/// What a process and its children took. Ordered by wall time.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Cost {
    pub seconds: f64,
    pub cpu_seconds: f64,
    /// The peak resident size of the largest process.
    pub megabytes: f64,
}

/// The checkout of lrgen that generated crates use: `LRGEN_CHECKOUT`, or else this one.
pub fn root() -> &'static Path {
    static OTHER: LazyLock<Option<PathBuf>> =
        LazyLock::new(|| env::var_os("LRGEN_CHECKOUT").map(PathBuf::from));
    let harness = Path::new(env!("CARGO_MANIFEST_DIR"));
    OTHER.as_deref().or(harness.ancestors().nth(2)).expect("this crate is in bench/harness")
}

/// A folder under `bench/target`, which outlives the run so that its files can be profiled.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = root().join("bench/target").join(name);
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// Writes a file unless it has these bytes already, so that nothing is rebuilt without need.
/// Returns whether it wrote.
pub fn write_if_changed(path: &Path, bytes: &[u8]) -> Result<bool> {
    if fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(false);
    }
    fs::create_dir_all(path.parent().context("a file has a folder")?)?;
    fs::write(path, bytes)?;
    Ok(true)
}

/// What a command prints. It must succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let log = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed with {}:\n{log}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}

/// Cargo, in a folder.
pub fn cargo(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new("cargo");
    command.current_dir(folder).args(arguments);
    command
}

/// Whether an environment variable would take a build off cargo's defaults.
fn steers_builds(name: &str) -> bool {
    let prefixes = ["CARGO_PROFILE_", "CARGO_BUILD_", "CARGO_TARGET_DIR", "CARGO_INCREMENTAL"];
    prefixes.iter().any(|prefix| name.starts_with(prefix))
        || name.ends_with("RUSTFLAGS")
        || name.ends_with("_WRAPPER")
}

/// Runs a command, which must exit with one of `statuses`. GNU time starts it, because Linux would
/// count this process's own memory in the peak of a direct child.
pub fn cost(command: &Command, statuses: &[i32]) -> Result<Cost> {
    let mut timed = Command::new("time");
    timed.args(["--format", "\n%U %S %M"]).arg(command.get_program()).args(command.get_args());
    timed.current_dir(command.get_current_dir().unwrap_or(Path::new("."))).stdout(Stdio::null());
    for (name, _) in env::vars_os().filter(|(name, _)| steers_builds(&name.to_string_lossy())) {
        timed.env_remove(name);
    }
    let (seconds, output) = time(|| timed.output());
    let output = output.context("cannot run GNU time")?;
    let log = String::from_utf8_lossy(&output.stderr);
    let succeeded = output.status.code().is_some_and(|code| statuses.contains(&code));
    ensure!(succeeded, "{command:?} failed:\n{log}");
    let figures = log.lines().last().unwrap_or_default().split(' ').map(str::parse);
    let figures: Vec<f64> = figures.collect::<Result<_, _>>()?;
    let [user, system, kibibytes] = figures[..].try_into()?;
    Ok(Cost { seconds, cpu_seconds: user + system, megabytes: kibibytes * 1024.0 / 1e6 })
}
