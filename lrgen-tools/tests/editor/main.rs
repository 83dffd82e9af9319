//! Asks a real rust-analyzer about a grammar, as an editor would. `.ci/editor` runs this test.

mod client;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use client::Client;
use serde_json::{Value, json};

const GRAMMAR: &str = r#"mod atoms;

pub enum Tok { Num(i64), Plus, Minus }

lrgen::lalr_grammar! {
    %tokens Tok {
        "+" = Tok::Plus,
        "-" = Tok::Minus,
        /// A whole number.
        num: i64 = Tok::Num(n),
    }
    %include crate::atoms::atoms;

    /// Terms with signs between them.
    pub Sum: i64 -> left:Sum "+" right:Atom => { left + right } | Atom;
    Digit: i64 -> num;
}
"#;

const PART: &str = r#"lrgen::lalr_rules! {
    pub(crate) atoms {
        /// What binds tightest.
        Atom: i64 -> Digit | "-" inner:Atom => { -inner };
    }
}
"#;

/// A crate that is open in the server.
struct Editor {
    client: Client,
    root: String,
    /// The name and the present text of each file.
    files: [(&'static str, String); 2],
    version: u64,
}

impl Editor {
    fn open() -> Self {
        let (folder, checkout) = (
            Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor"),
            Path::new(env!("CARGO_MANIFEST_DIR")).join(".."),
        );
        let files = [("lib.rs", GRAMMAR.to_owned()), ("atoms.rs", PART.to_owned())];
        fs::create_dir_all(folder.join("src")).unwrap();
        files
            .iter()
            .for_each(|(name, text)| fs::write(folder.join("src").join(name), text).unwrap());
        let dependency = format!("lrgen = {{ path = {:?} }}", checkout.canonicalize().unwrap());
        let manifest = format!(
            "[package]\nname = \"sums\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n[workspace]\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::copy(checkout.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();

        let root = format!("file://{}", folder.display());
        let mut client = Client::start(server(&folder), &root);
        for (name, text) in &files {
            let document = json!({"uri": format!("{root}/src/{name}"), "languageId": "rust", "version": 0, "text": text});
            client.notify("textDocument/didOpen", json!({"textDocument": document}));
        }
        Self { client, root, files, version: 0 }
    }

    /// Types in the first file.
    fn replace_grammar(&mut self, text: String) {
        self.version += 1;
        let document = json!({"uri": format!("{}/src/lib.rs", self.root), "version": self.version});
        let change = json!({"textDocument": document, "contentChanges": [{"text": text}]});
        self.client.notify("textDocument/didChange", change);
        self.files[0].1 = text;
    }

    /// Sends a request about the place that `marked` shows: a piece of one line, with `‸` in it.
    fn ask(&mut self, method: &str, marked: &str) -> Value {
        let (piece, offset) = (marked.replace('‸', ""), marked.find('‸').unwrap());
        let mut lines = self
            .files
            .iter()
            .flat_map(|(name, text)| text.lines().enumerate().map(move |line| (name, line)));
        let (name, line, column) = lines
            .find_map(|(name, (line, text))| Some((name, line, text.find(&piece)? + offset)))
            .unwrap();
        let params = json!({
            "textDocument": {"uri": format!("{}/src/{name}", self.root)},
            "position": {"line": line, "character": column},
            "context": if method == "references" { json!({"includeDeclaration": true}) } else { Value::Null },
            "newName": "Renamed",
        });
        self.client.request(&format!("textDocument/{method}"), params)
    }

    /// The places in the answer to a request, each as `file:line:column`, counted from 1.
    fn places(&mut self, method: &str, marked: &str) -> Vec<String> {
        let answer = self.ask(method, marked);
        let place = |uri: &str, range: &Value| {
            let [line, column] =
                ["line", "character"].map(|key| range["start"][key].as_u64().unwrap() + 1);
            format!("{}:{line}:{column}", uri.rsplit('/').next().unwrap())
        };
        let locations =
            list(&answer).iter().map(|it| place(it["uri"].as_str().unwrap(), &it["range"]));
        let changes = answer["changes"].as_object().into_iter().flatten();
        let edits = changes
            .flat_map(|(uri, edits)| list(edits).iter().map(|edit| place(uri, &edit["range"])));
        locations.chain(edits).collect::<BTreeSet<_>>().into_iter().collect()
    }

    fn completions(&mut self, marked: &str) -> Vec<String> {
        let answer = self.ask("completion", marked);
        list(&answer["items"])
            .iter()
            .map(|item| item["label"].as_str().unwrap().to_owned())
            .collect()
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// Whether an editor must not offer a name. An action's function cannot hide its own type and parameter.
fn is_hidden(name: &str) -> bool {
    name.starts_with("__") && !["__parser", "__Semantics"].iter().any(|own| name.starts_with(own))
}

/// rust-analyzer, from the unpacked toolchain in `LRGEN_EDITOR_TOOLCHAIN` if that is set.
fn server(folder: &Path) -> Command {
    let toolchain = env::var_os("LRGEN_EDITOR_TOOLCHAIN").map(PathBuf::from);
    let mut command = Command::new(
        toolchain.iter().map(|it| it.join("bin")).collect::<PathBuf>().join("rust-analyzer"),
    );
    command.current_dir(folder).env("CARGO_TARGET_DIR", folder.join("target"));
    if let Some(toolchain) = toolchain {
        let libraries = toolchain.join(format!("lib/{}-linux-gnu", env::consts::ARCH));
        command.env("LD_LIBRARY_PATH", libraries);
        command.env("RUSTC", toolchain.join("bin/rustc"));
    }
    command
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_grammar_is_not_dead_text() {
    let mut editor = Editor::open();
    // The server takes long to start, so one run reports all that is wrong.
    let mut faults = Vec::new();

    let sums = ["lib.rs:15:26", "lib.rs:15:9"];
    for (method, marked, expected) in [
        ("definition", "left:S‸um", &["lib.rs:15:9"][..]),
        ("definition", "Digit: i64 -> n‸um", &["lib.rs:10:9"]),
        ("references", "left:S‸um", &sums),
        ("rename", "left:S‸um", &sums),
        ("rename", "n‸um: i64", &["lib.rs:10:9", "lib.rs:16:19"]),
    ] {
        let found = editor.places(method, marked);
        faults
            .extend((found != expected).then(|| format!("{method} at `{marked}` gives {found:?}")));
    }
    // For a rule in a part, the server also offers the macro call.
    let found = editor.places("definition", "right:A‸tom");
    faults.extend(
        (!found.contains(&"atoms.rs:4:9".to_owned())).then(|| format!("a part has {found:?}")),
    );

    for (marked, wanted) in [
        ("left:S‸um", "Terms with signs"),
        ("right:A‸tom", "What binds tightest"),
        ("Digit: i64 -> n‸um", "A whole number"),
        ("{ le‸ft +", "left"),
    ] {
        let shown = editor.ask("hover", marked)["contents"].to_string();
        let is_right = shown.contains(wanted) && shown.contains("i64") && !shown.contains("reduce");
        faults.extend((!is_right).then(|| format!("hover at `{marked}` shows {shown}")));
    }

    let symbols = ["Atom", "Sum", "num"];
    for (typed, marked, wanted) in [
        ("| Atom;", "| A‸tom;", &symbols[..]),
        ("| Atom; Half -> n", "Half -> n‸", &symbols),
        ("| Atom \"-\" ;", "Atom \"-\" ‸;", &symbols),
        ("| Atom;", "{ le‸ft +", &["left", "right"]),
    ] {
        editor.replace_grammar(GRAMMAR.replace("| Atom;", typed));
        let offered = editor.completions(marked);
        let lacking: Vec<_> =
            wanted.iter().filter(|&&name| !offered.iter().any(|it| it == name)).collect();
        let internal: Vec<_> = offered.iter().filter(|name| is_hidden(name)).collect();
        if !lacking.is_empty() || !internal.is_empty() {
            faults.push(format!(
                "completion at `{marked}` lacks {lacking:?}, and offers {internal:?}"
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
