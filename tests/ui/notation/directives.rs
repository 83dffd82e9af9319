lrgen::lalr_grammar! {
    %lefft +;
    %right +;
    %left E;
    %left;
    %start E;
    %expect many;
    %expect-rr 0;
    %algorithm lalr1;
    %algorithm slr;
    %allow unused_terminals;
    %fallback id: E;
    %fallback if: else;
    %fallback id: if else;
    E -> E + E %prec + %prec + | id | if;
}

fn main() {
    let _ = EParser::new().parse([Token::Id]);
}
