//! A sign of life during long work.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// How long work may take before anything is shown.
const DELAY: Duration = Duration::from_millis(400);
const FRAME: Duration = Duration::from_millis(100);

/// Runs `work`, which must not print. Meanwhile a terminal shows `activity` and the time so far.
pub fn with_progress<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    thread::scope(|scope| {
        let (_working, done) = mpsc::channel();
        scope.spawn(move || spin(activity, &done));
        work()
    })
}

/// Redraws one line until the sender is dropped, and then wipes it.
fn spin(activity: &str, done: &Receiver<()>) {
    let start = Instant::now();
    let (mut wait, mut columns) = (DELAY, 0);
    for frame in ['|', '/', '-', '\\'].into_iter().cycle() {
        if done.recv_timeout(wait) != Err(RecvTimeoutError::Timeout) {
            break;
        }
        let line = format!("{frame} {activity} ({:.1} s)", start.elapsed().as_secs_f32());
        _ = write!(io::stderr(), "\r{line}");
        (wait, columns) = (FRAME, line.len());
    }
    if columns > 0 {
        _ = write!(io::stderr(), "\r{:columns$}\r", "");
    }
}
