lrgen::lalr_grammar! {
    %syntax ast;
    %lexer {
        skip " +",
        /// Some letters.
        ident = "[a-z]+",
        raw = "#+" not_after(ident) scan |hashes, rest| { rest.find(hashes) },
    }
    %fallback ident: "let";

    pub File -> items:Item*;
    /// A piece of a file.
    Item -> "let" target:ident "=" raw => Let | ident => Use;
}
