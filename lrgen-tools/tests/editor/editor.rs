//! The crate in `project`, open in a rust-analyzer.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::{Value, json};

use crate::client::Client;

const FILES: [&str; 7] =
    ["lib.rs", "blocks.rs", "digits.rs", "lists.rs", "sums.rs", "sums/atoms.rs", "trees.rs"];

/// A place in a file. Its line and column count from 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place(pub String, pub u64, pub u64);

pub struct Editor {
    client: Client,
    /// The address of the folder with the sources, with its last slash.
    sources: String,
    /// The text of each file, as it was opened.
    files: BTreeMap<&'static str, String>,
    version: u64,
}

impl Editor {
    pub fn open() -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor");
        let package = Path::new(env!("CARGO_MANIFEST_DIR"));
        let read = |name| fs::read_to_string(package.join("tests/editor/project").join(name));
        let files = BTreeMap::from(FILES.map(|name| (name, read(name).unwrap())));
        fs::create_dir_all(folder.join("src/sums")).unwrap();
        for (name, text) in &files {
            fs::write(folder.join("src").join(name), text).unwrap();
        }
        let checkout = package.parent().unwrap();
        let manifest = format!(
            "[package]\nname = \"project\"\nedition = \"2024\"\n\
             [dependencies]\nlrgen = {{ path = {checkout:?}, features = [\"lexer\"] }}\n[workspace]\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::copy(checkout.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();

        let root = format!("file://{}", folder.display());
        let (mut client, sources) = (Client::start(server(&folder), &root), root + "/src/");
        for (name, text) in &files {
            let uri = format!("{sources}{name}");
            let document = json!({"uri": uri, "languageId": "rust", "version": 0, "text": text});
            client.notify("textDocument/didOpen", json!({"textDocument": document}));
        }
        Self { client, sources, files, version: 0 }
    }

    /// Every place where the text has this word, unless `/*other*/` follows it.
    pub fn occurrences(&self, word: &str) -> BTreeSet<Place> {
        let is_letter = |it: char| it.is_alphanumeric() || it == '_';
        let is_word = |line: &str, start: usize| {
            let (before, after) = (&line[..start], &line[start + word.len()..]);
            let is_other = before.contains("//") || after.starts_with("/*other*/");
            !before.ends_with(is_letter) && !after.starts_with(is_letter) && !is_other
        };
        self.matches(word, is_word).collect()
    }

    /// The place that `marked` shows: a piece of one line, with `‸` in it.
    pub fn place(&self, marked: &str) -> Place {
        let piece = marked.replace('‸', "");
        let Place(file, line, column) = self.matches(&piece, |_, _| true).next().expect(marked);
        Place(file, line, column + marked.find('‸').unwrap() as u64)
    }

    fn matches(
        &self,
        piece: &str,
        is_wanted: impl Fn(&str, usize) -> bool,
    ) -> impl Iterator<Item = Place> {
        let mut places = Vec::new();
        for (name, text) in &self.files {
            for (number, line) in (0..).zip(text.lines()) {
                let starts = line.match_indices(piece).filter(|found| is_wanted(line, found.0));
                places
                    .extend(starts.map(|found| Place((*name).to_owned(), number, found.0 as u64)));
            }
        }
        places.into_iter()
    }

    pub fn ask(&mut self, method: &str, Place(file, line, column): &Place) -> Value {
        let params = json!({
            "textDocument": {"uri": format!("{}{file}", self.sources)},
            "position": {"line": line, "character": column},
            "context": (method == "references").then(|| json!({"includeDeclaration": true})),
            "newName": "Renamed",
        });
        self.client.request(&format!("textDocument/{method}"), params)
    }

    /// The places in the answer to a request.
    pub fn places(&mut self, method: &str, at: &Place) -> BTreeSet<Place> {
        let answer = self.ask(method, at);
        let place = |uri: &str, range: &Value| {
            let [line, column] = ["line", "character"].map(|key| range["start"][key].as_u64());
            Place(uri.trim_start_matches(&self.sources).to_owned(), line.unwrap(), column.unwrap())
        };
        let found = list(&answer).iter().map(|it| place(it["uri"].as_str().unwrap(), &it["range"]));
        let edits = list(&answer["documentChanges"]).iter().flat_map(|change| {
            let uri = change["textDocument"]["uri"].as_str().unwrap();
            list(&change["edits"]).iter().map(move |edit| place(uri, &edit["range"]))
        });
        found.chain(edits).collect()
    }

    /// What is offered at the `‸` in `typed`, when that has taken the place of `old`.
    pub fn completions(&mut self, old: &str, typed: &str) -> Vec<String> {
        let Place(file, line, column) = self.place(&format!("‸{old}"));
        let text = self.files[file.as_str()].clone();
        self.replace(&file, &text.replacen(old, &typed.replace('‸', ""), 1));
        let cursor = Place(file.clone(), line, column + typed.find('‸').unwrap() as u64);
        let answer = self.ask("completion", &cursor);
        self.replace(&file, &text);
        let labels = list(&answer["items"]).iter().map(|item| item["label"].as_str().unwrap());
        labels.map(str::to_owned).collect()
    }

    fn replace(&mut self, file: &str, text: &str) {
        self.version += 1;
        let document = json!({"uri": format!("{}{file}", self.sources), "version": self.version});
        let change = json!({"textDocument": document, "contentChanges": [{"text": text}]});
        self.client.notify("textDocument/didChange", change);
    }

    /// The server's own errors and warnings about all files.
    pub fn diagnostics(&mut self) -> Vec<String> {
        let mut all = Vec::new();
        for file in FILES {
            let answer = self.ask("diagnostic", &Place(file.to_owned(), 0, 0));
            let items = answer["items"].as_array().unwrap_or_else(|| panic!("{answer}"));
            all.extend(items.iter().map(|item| format!("{file}: {item}")));
        }
        all
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// rust-analyzer, from the unpacked toolchain in `LRGEN_EDITOR_TOOLCHAIN` if that is set.
fn server(folder: &Path) -> Command {
    let toolchain = env::var_os("LRGEN_EDITOR_TOOLCHAIN").map(PathBuf::from);
    let programs: PathBuf = toolchain.iter().map(|it| it.join("bin")).collect();
    let mut command = Command::new(programs.join("rust-analyzer"));
    command.current_dir(folder).env("CARGO_TARGET_DIR", folder.join("target"));
    if let Some(toolchain) = toolchain {
        let libraries = toolchain.join(format!("lib/{}-linux-gnu", env::consts::ARCH));
        command.env("LD_LIBRARY_PATH", libraries).env("RUSTC", programs.join("rustc"));
    }
    command
}
