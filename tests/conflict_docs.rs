//! `docs/conflicts.md` quotes the cases in `tests/ui/conflicts`, whose output trybuild keeps true.

use std::fs;
use std::path::Path;

/// Without indentation, which the page need not keep.
fn unindent(text: &str) -> String {
    text.lines().map(str::trim).collect::<Vec<_>>().join("\n")
}

#[test]
fn the_page_shows_real_output() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let read = |path: &Path| unindent(&fs::read_to_string(path).unwrap());
    let files = fs::read_dir(root.join("tests/ui/conflicts")).unwrap().map(|e| e.unwrap().path());
    let cases: Vec<(String, String)> = files
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .map(|path| (read(&path), read(&path.with_extension("stderr"))))
        .collect();

    let page = read(&root.join("docs/conflicts.md"));
    let (mut grammar, mut quotations) = (None, 0);
    for block in page.split("```").skip(1).step_by(2) {
        let (language, body) = block.split_once('\n').unwrap();
        let case = cases.iter().find(|(source, _)| source.contains(body));
        if language != "text" {
            assert!(case.is_some() || language == "rust", "no case has this grammar:\n{body}");
            grammar = case;
            continue;
        }
        // Output that follows a case's grammar must be that case's.
        let mut outputs = cases.iter().filter(|&other| grammar.is_none_or(|case| case == other));
        assert!(
            outputs.any(|(_, output)| output.contains(body)),
            "this is not the output:\n{body}"
        );
        quotations += 1;
    }
    assert!(quotations > 0);
}
