lrgen::lalr_grammar! {
    S -> get Key ! | get Path ? | set Key ? | set Path !;
    Key -> name;
    Path -> name;
}

fn main() {}
