//! What doctests cannot check about the manual.

use std::path::Path;

#[test]
fn every_page_is_included_as_a_doctest() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut pending = vec![root.join("docs"), root.join("README.md")];
    let mut pages = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.is_file() && path.extension().is_some_and(|extension| extension == "md") {
            pages.push(path.strip_prefix(root).unwrap().to_str().unwrap().replace('\\', "/"));
        }
    }
    assert!(!pages.is_empty());
    for page in pages {
        let line = format!("#[doc = include_str!(\"../{page}\")]");
        let is_included = include_str!("../src/manual.rs").lines().any(|known| known == line);
        assert!(is_included, "add `{line}` to src/manual.rs");

        let text = std::fs::read_to_string(root.join(&page)).unwrap();
        let mut fences = text.lines().filter(|line| line.trim_start().starts_with("```"));
        let skips = |fence: &str| fence.contains("ignore") || fence.contains("no_run");
        assert_eq!(fences.find(|fence| skips(fence)), None, "a block of {page} is not run");
    }
}

#[test]
fn the_tutorial_quotes_a_real_message() {
    let mut blocks = include_str!("../docs/tutorial.md").split("```");
    let quoted = blocks.find_map(|block| block.strip_prefix("text\nerror")).unwrap();
    assert!(include_str!("ui/conflicts/operators.stderr").contains(quoted));
}
