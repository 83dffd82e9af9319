//! Grammars that use every part of the notation, in Rust that every edition accepts and that raises
//! no lint. `main.rs` compiles this as a crate, with and without the prelude.

extern crate core as base;
extern crate lrgen;

/// A private parser that nothing uses, and a `Token` whose variants nothing makes.
mod unused {
    ::lrgen::lalr_grammar! {
        %fallback id: if;
        %split >>: > >;
        pub list -> %empty | list error ";" | list < id > | list if "λ" %end;
    }

    mod without_terminals {
        ::lrgen::lalr_grammar! { Nothing -> %empty; }
    }
}

/// Tokens of the user's, with types that are more private than the parser.
pub mod tokens {
    use ::base::cell::RefCell;
    use ::base::option::Option as Perhaps;

    #[derive(::base::fmt::Debug)]
    enum Tok<'a> {
        Word(&'a str),
        Cell(RefCell<u8>),
        Number(u8, u8),
        Comma,
    }

    struct Guard;

    impl ::base::ops::Drop for Guard {
        fn drop(&mut self) {}
    }

    ::lrgen::lalr_grammar! {
        %optimize size;
        %generics<'a, 'b: 'a, T: ::base::marker::Copy, const N: usize>;
        %context seed: T, depth: usize, log: &mut u8, _unused: &'b str;
        %error u8;
        %allow unused_rule;
        %tokens Tok<'a> {
            "," = Tok::Comma,
            "let" = Tok::Word(word) if word == "let",
            #[label("a word")]
            word: &'a str = Tok::Word(word) if N > 0,
            cell: RefCell<u8> = Tok::Cell(cell),
            odd: u8 = Tok::Number(n, _) | Tok::Number(_, n) if n % 2 == 1,
            other = _,
        }
        %fallback word: "let";
        %missing odd => { 1 };
        %missing Part => |span| { if span.is_empty() { 0 } else { 1 } };

        /// Counts things.
        pub Count: (usize, T)
            -> parts:SepEnd<Part, ","> Guarded? => |span| { (parts.len() + span.end + depth, *seed) };
        pub(crate) Words -> word+ other;
        Part: u8
            -> c:cell => { *c.borrow() }
             | "let" #[message("a name")] _name:@word value:Maybe<odd> unit:Inline => { let () = unit; value.map_or(0, |n| n) }
             | odd Guarded word =>? { *log += 1; ::base::result::Result::Err(1) }
             | cell unit:"let" => { let () = unit; 2 }
             | error => { 0 };
        Guarded: Guard -> other other => { Guard };
        Maybe<X>: Perhaps<X> -> X?;
        #[inline]
        Inline -> other | "let" => { *log = 0; };
        Unused: u8 -> word => { 0 };
    }

    /// Uses the parser, and every kind of token.
    #[must_use]
    pub fn count() -> bool {
        let tokens = [Tok::Word("a"), Tok::Cell(RefCell::new(1)), Tok::Number(1, 2), Tok::Comma];
        CountParser::<u8, 1>::new(0, 0, &mut 0, "").parse(tokens).is_ok()
    }
}

/// A lexer, and a tree of the full notation.
#[cfg(feature = "lexer")]
pub mod text {
    ::lrgen::lalr_grammar! {
        %lexer {
            skip " +",
            num: u8 = "[0-9]+",
            size: usize = "x+" => |text| { text.len() },
            rest = "<" scan |_, rest| { rest.find('>') },
            name = "[a-w]+",
        }
        %fallback name: "sum";
        pub Sum: u8 -> "sum" num | size rest? n:name => { if n.is_empty() { 0 } else { 1 } };
    }

    ::lrgen::lalr_grammar! {
        %lexer { bytes, word = "[a-z]+" }
        %fork;
        pub Bytes -> A "," word | B "," ",";
        A -> word;
        B -> word;
    }
}

/// A syntax tree, some of whose types nothing uses.
pub mod tree {
    ::lrgen::lalr_grammar! {
        %syntax ast;
        %tokens char { "+" = '+', letter = _ }
        %left "+";
        /// A sum.
        pub Sum -> left:Sum "+" right:Sum => Add | Letters:letter+ => word | error;
    }

    ::lrgen::lalr_grammar! {
        %syntax private;
        %tokens char { letter = _ }
        Word -> first:letter;
    }
}

/// Parts, of which one is never included, and conditions.
pub mod parts {
    ::lrgen::lalr_rules! {
        /// Used.
        pub(crate) words { Word -> word | #[cfg(test)] other; }
        unused { Nothing -> %empty; }
    }

    ::lrgen::lalr_grammar! {
        pub Words -> Word | Words Word;
        %include words;
    }
}
