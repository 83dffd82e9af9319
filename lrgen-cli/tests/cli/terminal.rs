//! Pipes, colour, control characters and help.

use crate::support::{AMBIGUOUS, Project, Run, notation};

#[test]
fn a_closed_pipe_changes_no_exit_status() {
    let project = notation(AMBIGUOUS);
    for (arguments, status) in [
        (&["report", "g.lrgen"][..], 0),
        (&["check", "g.lrgen"], 1),
        (&["check", "g.lrgen", "--format", "json"], 1),
        (&["classify", "g.lrgen"], 0),
        (&["parse", "g.lrgen", "id", "--trace"], 0),
        (&["completions", "bash"], 0),
    ] {
        let closed = || std::io::pipe().unwrap().1;
        Run::of(project.lrgen().args(arguments).stdout(closed()).stderr(closed())).exits(status);
    }
}

#[test]
fn colour_follows_the_environment() {
    let project = notation(AMBIGUOUS);
    let is_coloured = |variables: &[&str]| {
        let variables = variables.iter().map(|name| (name, "1"));
        Run::of(project.lrgen().args(["check", "g.lrgen"]).envs(variables)).stderr.contains('\x1b')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn control_characters_are_never_written_raw() {
    let name = "\x1b]0;x\x07\u{9b}2J\u{202e}";
    let project = Project::new("g.y", format!("%%\ne: e \"{name}\" e | 'n';\n"));
    let input = format!("n {name} n");
    for arguments in [
        &["check", "g.y"][..],
        &["check", "g.y", "-f", "json"],
        &["check", name],
        &["report", "g.y", "--symbolic"],
        &["report", "g.y", "-f", "json"],
        &["report", "g.y", "-f", "dot"],
        &["report", "g.y", "-f", "html", "--input", &input],
        &["parse", "g.y", &input, "--trace"],
        &["parse", "g.y", name],
        &["import", "g.y"],
    ] {
        // With colour off, escape sequences would be stripped anyway.
        let run = Run::of(project.lrgen().args(arguments).env("CLICOLOR_FORCE", "1"));
        let text = run.stdout + &run.stderr;
        assert!(text.contains("2J"), "{arguments:?} does not show the name:\n{text}");
        for raw in ["\x1b]", "\x07", "\u{9b}", "\u{202e}"] {
            assert!(!text.contains(raw), "{arguments:?} writes {raw:?}");
        }
    }
}

#[test]
fn each_command_has_examples_and_completions() {
    let project = notation("");
    let completions = Run::of(project.lrgen().args(["completions", "fish"])).exits(0).stdout;
    for command in ["check", "classify", "report", "parse", "import", "completions"] {
        let help = Run::of(project.lrgen().args([command, "--help"])).exits(0).stdout;
        assert!(help.split_once("Example").unwrap().1.contains(&format!("lrgen {command} ")));
        assert!(completions.contains(command));
    }
    Run::of(&mut project.lrgen()).exits(2).says("Usage");
}
