use crate::run::{Outcome, example, file};

#[test]
fn a_valid_file_is_summed_up() {
    let expected = Outcome::success("valid.lua: ok (statements: 1, expressions: 3)\n");
    assert_eq!(example("lua", &[file("valid.lua", "local x = 1 + 2\n")]), expected);
}

#[test]
fn one_run_reports_several_errors() {
    let source = "local x = = 1\nprint(x, x)\nlocal 2\n";
    let Outcome { status, stdout, stderr } = example("lua", &[file("invalid.lua", source)]);
    assert_eq!((status, stdout.as_str()), (Some(1), ""));
    assert!(stderr.contains("invalid.lua:1:11") && stderr.contains("invalid.lua:3:7"), "{stderr}");
}
