//! What rustc prints for grammars with mistakes. `TRYBUILD=overwrite` records new output.

#[test]
fn mistakes_get_their_messages() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/notation/*.rs");
    cases.compile_fail("tests/ui/conflicts/*.rs");
    if cfg!(feature = "lexer") {
        cases.compile_fail("tests/ui/lexer/*.rs");
    } else {
        cases.compile_fail("tests/ui/no_lexer/*.rs");
    }
}
