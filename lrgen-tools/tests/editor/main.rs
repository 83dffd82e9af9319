//! Asks a real rust-analyzer about the grammars in `project`, as an editor would. `.ci/editor` runs
//! this test.

mod client;
mod editor;

use std::collections::BTreeSet;

use editor::Editor;

#[test]
#[ignore = "needs rust-analyzer"]
fn a_grammar_is_not_dead_text() {
    let mut editor = Editor::open();
    // The server takes long to start, so one run reports all that is wrong.
    let mut faults = editor.diagnostics();
    navigate(&mut editor, &mut faults);
    hover(&mut editor, &mut faults);
    complete(&mut editor, &mut faults);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// From every occurrence of a name, the editor must find its definition and all the others.
fn navigate(editor: &mut Editor, faults: &mut Vec<String>) {
    for (name, definition) in [
        ("Term", "‸Term: Amount ->"),
        ("Atom", "‸Atom: Amount ->"),
        ("Several", "‸Several<T,"),
        ("Digit", "‸Digit: i64"),
        ("Positive", "‸Positive: i64"),
        ("number", "‸number: i64"),
        ("UNARY", "%right ‸UNARY"),
        ("strict", "!= ‸strict"),
        ("Block", "‸Block ->"),
        ("Stmt", "‸Stmt ->"),
        ("word", "begin ‸word"),
        ("Item", "‸Item ->"),
        ("ident", "‸ident ="),
        // These are Rust's names, in actions and types.
        ("negated", "fn ‸negated"),
        ("Amount", "struct ‸Amount"),
        ("inner", "‸inner:Atom"),
    ] {
        let (all, definition) = (editor.occurrences(name), [editor.place(definition)].into());
        for at in &all {
            for (method, expected) in
                [("definition", &definition), ("references", &all), ("rename", &all)]
            {
                let mut found = editor.places(method, at);
                // A definition may also define a public item, which is in the macro call.
                if method == "definition" && definition.contains(at) {
                    found.retain(|place| place.2 > 0);
                }
                let wrong: BTreeSet<_> = found.symmetric_difference(expected).collect();
                if !wrong.is_empty() {
                    faults.push(format!("{method} of `{name}` at {at:?} is wrong on {wrong:?}"));
                }
            }
        }
    }
    let renamed = editor.places("rename", &editor.place("pub ‸Total"));
    if !renamed.contains(&editor.place("sums::‸TotalParser")) {
        faults.push(format!("renaming an entry point leaves its parser: {renamed:?}"));
    }
}

fn hover(editor: &mut Editor, faults: &mut Vec<String>) {
    for (marked, wanted) in [
        ("left:‸Term", &["Term: Amount", "Atoms with signs"][..]),
        ("‸Term: Amount ->", &["Term: Amount", "Atoms with signs"]),
        ("right:‸Atom", &["Atom: Amount", "What binds tightest"]),
        ("‸Atom: Amount ->", &["Atom: Amount", "What binds tightest"]),
        ("%missing ‸number", &["number: i64", "A whole number"]),
        ("‸Several<Term", &["Several: Vec<T", "One or more"]),
        ("‸Digit+", &["Digit: i64", "Shared by two"]),
        ("Block ‸Stmt", &["Tree", "In the plain notation"]),
        ("items:‸Item", &["Item: Item", "A piece of a file"]),
        ("‸ident =", &["ident: &", "Some letters"]),
        ("(‸left.0", &["left: Amount"]),
        ("negated(‸inner)", &["inner: Amount"]),
        ("*‸count += 2", &["count: &mut u32"]),
        ("find(‸hashes)", &["hashes: &"]),
        ("let ‸sum", &["Result<Vec<Amount>"]),
        ("let ‸tree", &["Result<SyntaxTree<Kind>"]),
    ] {
        let shown = editor.ask("hover", &editor.place(marked))["contents"].to_string();
        let has_internals = ["__", "reduce", "fn "].iter().any(|name| shown.contains(name));
        if has_internals || !wanted.iter().all(|piece| shown.contains(piece)) {
            faults.push(format!("hover at `{marked}` shows {shown}"));
        }
    }
}

fn complete(editor: &mut Editor, faults: &mut Vec<String>) {
    let symbols = &["Atom", "Digit", "Term", "number"][..];
    for (old, typed, wanted) in [
        ("right:Atom", "right:A‸tom", symbols),
        ("right:Atom", "right: ‸", symbols),
        ("right:Atom", "right:Atom (\"-\" Sep<Term, ‸)", symbols),
        ("pub Total", "Half -> n‸ pub Total", symbols),
        ("%left \"+\"", "%left \"+\" n‸", symbols),
        ("inner:Atom", "inner:T‸", symbols),
        ("inner:Atom", "inner:Atom ‸", symbols),
        ("Mode != strict;", "Mode != strict; Half -> n‸", symbols),
        ("begin word;", "begin word | S‸;", &["Block", "Stmt", "word"]),
        ("{ Block }", "{ w‸ }", &["Block", "Stmt", "word"]),
        ("| ident => Use", "| ident ‸ => Use", &["Item", "ident", "raw"]),
        ("left.0 +", "le‸ +", &["left", "right", "count"]),
        ("negated(inner)", "n‸", &["inner", "count"]),
        ("negated(inner)", "inner.‸", &["0"]),
        ("rest.find(hashes)", "r‸", &["rest", "hashes"]),
        ("sum.is_ok()", "crate::‸", &["Tok"]),
        ("sum.is_ok()", "s‸", &["sum"]),
    ] {
        let offered = editor.completions(old, typed);
        let is_lacking = |name: &&&str| !offered.iter().any(|it| it == **name);
        let lacking: Vec<_> = wanted.iter().filter(is_lacking).collect();
        let internal: Vec<_> = offered.iter().filter(|name| name.starts_with("__")).collect();
        if !lacking.is_empty() || !internal.is_empty() {
            faults.push(format!("completion at `{typed}` lacks {lacking:?}, offers {internal:?}"));
        }
    }
}
