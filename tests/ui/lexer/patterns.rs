lrgen::lalr_grammar! {
    %lexer {
        skip r"\s*",
        skip r"/\*.*?\*/",
        unclosed = r"[a-z",
        nothing = r"[a&&b]",
        anchored = r"^#",
        huge = r"[ab]*a[ab]{40}",
        bytes = b"x",
        fine = "y",
    }
    pub All: &'src str -> unclosed | nothing | anchored | huge | bytes | fine | let_;
}

fn main() {
    let _: &str = AllParser::new().parse_str("y").unwrap();
}
