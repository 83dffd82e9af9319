//! Tuples from the patterns of tokens, and tuple patterns as bindings.

#[derive(Debug)]
pub enum Tok {
    Range(u8, u8),
    Entry { key: String, value: u8 },
    Comma,
}

lrgen::lalr_grammar! {
    %tokens Tok {
        range: (u8, u8) = Tok::Range(low, high) if low <= high,
        entry: (u8, String) = Tok::Entry { value, key },
        "," = Tok::Comma,
    }

    pub Width: u8 -> (low, high):range => { high - low };
    pub Nested: String
        -> ((_, mut key), (first, ..)):(entry range) ((n, _), span):@range ","?
               => { key.push('!'); format!("{key} {first} {n} {span:?}") };
}

#[test]
fn the_bindings_of_a_token_are_a_tuple_in_their_order() {
    assert_eq!(WidthParser::new().parse([Tok::Range(3, 8)]), Ok(5));
    assert!(WidthParser::new().parse([Tok::Range(8, 3)]).is_err());
}

#[test]
fn a_tuple_pattern_may_nest() {
    let entry = Tok::Entry { key: "k".to_owned(), value: 1 };
    let parsed = NestedParser::new().parse([entry, Tok::Range(2, 3), Tok::Range(4, 5), Tok::Comma]);
    assert_eq!(parsed.unwrap(), "k! 2 4 2..3");
}
