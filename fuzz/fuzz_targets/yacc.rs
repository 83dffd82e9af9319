//! Yacc text to a grammar, and through `import` to the same grammar again.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let reading = lrgen_yacc::read(text);
    for diagnostic in &reading.diagnostics {
        assert!(text.get(reading.places.range(diagnostic.place)).is_some());
    }
    let Some(grammar) = &reading.grammar else { return };
    let notation = lrgen_yacc::import(&reading);
    let again = lrgen_syntax::read(notation.parse().expect(&notation));
    let Some(imported) = again.grammar else { panic!("{notation}\n{:?}", again.diagnostics) };
    let lengths = |grammar: &lrgen_core::Grammar| -> Vec<usize> {
        grammar.productions().map(|production| grammar.production(production).rhs.len()).collect()
    };
    assert_eq!(lengths(grammar), lengths(&imported), "{notation}");
});
