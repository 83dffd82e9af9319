//! Reading files, and writing them with `-o`.

use std::fs::{self, File};

use crate::support::{G1, G1_YACC, Project, Run, notation};

#[test]
fn every_encoding_gives_the_same_table() {
    let rust = format!("lrgen::lalr_grammar! {{\n{G1}}}\n");
    for (file, clean) in [("g.y", G1_YACC), ("g.lrgen", G1), ("g.rs", &rust)] {
        let text = format!("// café\n{clean}");
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let variants: [Vec<u8>; 5] = [
            marked.clone().into(),
            text.replace('\n', "\r").into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        ];
        let expected = Project::new(file, clean).run("report", &["-f", "json"]).exits(0).stdout;
        for bytes in variants {
            let run = Project::new(file, bytes).run("report", &["-f", "json"]).exits(0);
            assert_eq!((&*run.stdout, &*run.stderr), (&*expected, ""));
        }
    }
}

#[test]
fn a_guess_at_a_name_is_told() {
    let project = Project::new("g.lrgen", b"S -> \"\xe9\";");
    project.run("check", &[]).exits(0).says("`\"é\"` was read as Latin-1");
}

#[test]
fn what_cannot_be_read_names_its_cause() {
    let unmarked: Vec<u8> = G1.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let project = Project::new("g.lrgen", unmarked);
    project.run("check", &[]).exits(2).says("UTF-16 without a byte-order mark");
    Run::of(project.lrgen().args(["check", "absent.y"])).exits(2).says("cannot read `absent.y`");
    Run::of(project.lrgen().args(["check", "."])).exits(2).says("cannot read `.`");
    File::create(project.path("g.lrgen")).unwrap().set_len((16 << 20) + 1).unwrap();
    project.run("check", &[]).exits(2).says("limit of 16 MiB");
}

#[test]
fn an_empty_file_is_a_fault() {
    for file in ["g.y", "g.lrgen", "g.rs"] {
        Project::new(file, "").run("check", &[]).exits(1).says(file);
    }
}

#[test]
fn without_a_known_extension_the_text_decides() {
    Project::new("g.y.in", G1_YACC).run("check", &[]).exits(0).prints("10 states");
    let project = notation(G1);
    let grammar = File::open(project.path("g.lrgen")).unwrap();
    Run::of(project.lrgen().args(["check", "-"]).stdin(grammar))
        .exits(0)
        .prints("<stdin>: 5 rules");
}

#[test]
fn the_outputs_extension_implies_the_format() {
    let project = notation(G1);
    assert_eq!(project.run("report", &["-o", "out.html"]).exits(0).stdout, "");
    assert!(project.read("out.html").starts_with("<!doctype html>"));
    project.run("report", &["-o", "out.html", "-f", "dot"]).exits(0);
    assert!(project.read("out.html").starts_with("digraph"));
}

#[test]
fn a_faulty_grammar_leaves_the_old_output() {
    let project = notation("S -> Missing;");
    fs::write(project.path("out.txt"), "good").unwrap();
    project.run("report", &["-o", "out.txt"]).exits(1);
    assert_eq!(project.read("out.txt"), "good");
    notation(G1).run("report", &["-o", "absent/out.txt"]).exits(2).says("`absent/out.txt`");
}

#[test]
fn the_input_is_never_overwritten() {
    let project = Project::new("g.y", G1_YACC);
    fs::hard_link(project.path("g.y"), project.path("link")).unwrap();
    for output in ["g.y", "./g.y", "link"] {
        for command in ["report", "import"] {
            project.run(command, &["-o", output]).exits(2).says("the grammar's own file");
        }
    }
    let grammar = File::open(project.path("g.y")).unwrap();
    Run::of(project.lrgen().args(["report", "-", "-o", "g.y"]).stdin(grammar)).exits(2);
    assert_eq!(project.read("g.y"), G1_YACC);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let project = notation(G1);
    let (real, link) = (project.path("real.txt"), project.path("link.txt"));
    fs::write(&real, "old").unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&real, &link).unwrap();
    project.run("report", &["-o", "link.txt"]).exits(0);
    assert!(link.is_symlink() && project.read("real.txt").contains("10 states"));
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);

    symlink("g.lrgen", project.path("input")).unwrap();
    project.run("report", &["-o", "input"]).exits(2);
}
