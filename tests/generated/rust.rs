//! Whatever Rust accepts as a type, a pattern or a guard means the same in a grammar.

use std::cell::RefCell;

#[derive(Debug, PartialEq)]
enum Tok {
    Word(String),
    Char(char),
    Pair(i32, i32),
    Cell(RefCell<String>),
}

struct Limit {
    c: char,
}

macro_rules! word {
    ($name:pat) => {
        Tok::Word($name)
    };
}

lrgen::lalr_grammar! {
    %tokens Tok {
        snake: String = Tok::Word(s) if s.split('_').fold(0, |n, s| n + s.len()) < s.len(),
        number = Tok::Word(ref s) if s.parse::<u8>().is_ok() || Result::<u8, ()>::Ok(0) == Err(()),
        word: String = word!(text),
        letter: char = Tok::Char(char) if char::is_alphabetic(char),
        digit: char = Tok::Char(c) if (Limit { c }).c <= '9',
        odd: i32 = Tok::Pair(n, _) | Tok::Pair(_, n) if n % 2 == 1,
        zero = Tok::Pair(ref mut n, _) if *n == 0,
        cell: RefCell<String> = Tok::Cell(cell),
    }
    Guarded: Vec<String> -> Any*;
    Any: String
        -> s:snake  => { format!("snake {s}") }
         | number   => { "number".to_owned() }
         | s:word   => { format!("word {s}") }
         | c:letter => { format!("letter {c}") }
         | c:digit  => { format!("digit {c}") }
         | N:odd    => { format!("odd {N}") }
         | zero     => { "zero".to_owned() }
         | c:cell   => { c.borrow().clone() };
}

#[test]
fn a_guard_is_a_match_guard() {
    let word = |text: &str| Tok::Word(text.to_owned());
    let words = [word("a_b"), word("12"), word("ab"), Tok::Char('x'), Tok::Char('1')];
    let others =
        [Tok::Pair(3, 5), Tok::Pair(2, 7), Tok::Pair(0, 0), Tok::Cell("c".to_owned().into())];
    assert_eq!(
        GuardedParser::new().parse(words.into_iter().chain(others)).unwrap().join(", "),
        "snake a_b, number, word ab, letter x, digit 1, odd 3, odd 7, zero, c"
    );
    assert!(GuardedParser::new().parse([Tok::Pair(2, 4)]).is_err());
}

lrgen::lalr_grammar! {
    %generics<'t>;
    %tokens &'t Result<u8, char> { large: &'t u8 = Result::<u8, char>::Ok(n) if *n > 9 }
    Borrowed: &'t u8 -> large;
}

lrgen::lalr_grammar! {
    %generics<'t>;
    %tokens &'t mut Option<u8> { large: &'t mut u8 = Some(n) if *n > 9 }
    Mutable -> n:large => { *n = 0; };
}

#[test]
fn a_guard_sees_the_bindings_of_a_borrowed_token_as_references() {
    assert_eq!(BorrowedParser::new().parse(&[Ok(10)]), Ok(&10));
    assert!(BorrowedParser::new().parse(&[Ok(9)]).is_err());
    let mut tokens = [Some(10)];
    assert_eq!(MutableParser::new().parse(&mut tokens), Ok(()));
    assert_eq!(tokens, [Some(0)]);
}

struct Width<const N: usize>;

macro_rules! with_fragments {
    ($k:expr, $minus:expr, $choice:pat, $object:ty, $variant:path, $(#[$doc:meta])*) => {
        lrgen::lalr_grammar! {
            %context table: &[u8; $k * 2], object: &$object;
            %tokens Option<i32> {
                $(#[$doc])*
                six = $variant(n) if n == $k * 2,
                one = Some(n) if $minus.abs() == n,
                small: i32 = Some(n @ $choice),
            }
            $(#[$doc])*
            Fragments: (usize, i32) -> six one n:small Array<small> _w:Wide => { (table.len(), object(n)) };
            Array<X>: [X; $k * 2] -> x:X => { [x; 6] };
            Wide: Width<$k> -> %empty => { Width::<3> };
        }
    };
}

with_fragments!(1 + 2, -1_i32, 2 | 3, dyn Fn(i32) -> i32 + Send, Some, /** Documented. */);

#[test]
fn a_fragment_keeps_its_grouping() {
    let parse = |tokens: [i32; 4]| FragmentsParser::new(&[0; 6], &|n| -n).parse(tokens.map(Some));
    assert_eq!(parse([6, 1, 3, 2]), Ok((6, -3)));
    assert!(parse([5, 1, 3, 2]).is_err() && parse([6, -1, 3, 2]).is_err());
}

trait Borrowing<'b> {}
impl Borrowing<'_> for u8 {}

macro_rules! Token {
    (_) => {
        u8
    };
}

const WIDE: bool = true;

lrgen::lalr_grammar! {
    %tokens u8 { byte: u8 = b }
    pub Types: usize -> f:Function _o:Object m:Macro a:Array i:Iterate<byte> => {
        usize::from(f(m)) + a.len() + i().count()
    };
    Function: fn(_: u8) -> u8 -> byte => { |x| x + 1 };
    Object: &'static dyn for<'b> Borrowing<'b> -> byte => { &1 };
    Macro: Token![_] -> byte;
    Array: [u8; if WIDE { 2 } else { 1 }] -> b:byte => { [b; 2] };
    Iterate<Item>: Box<dyn Fn() -> Box<dyn Iterator<Item = Item>>> -> b:Item => {
        Box::new(move || Box::new(0..b))
    };
}

#[test]
fn any_type_can_be_a_rules() {
    assert_eq!(TypesParser::new().parse([0, 0, 10, 0, 100]), Ok(113));
}

mod own_types {
    struct Vec<T>(T);
    struct Option<T>(T);

    lrgen::lalr_grammar! {
        %tokens u8 { zero = 0, one = 1, byte: u8 = b }
        Both: usize -> own:Own rest:byte* zero maybe:Maybe last:byte? => {
            usize::from(own.0 + maybe.0 + last.unwrap_or(0)) + rest.len()
        };
        Own: Vec<u8> -> zero => { Vec(10) };
        Maybe: Option<u8> -> one => { Option(20) };
    }

    #[test]
    fn a_type_named_like_a_list_is_not_taken_for_one() {
        assert_eq!(BothParser::new().parse([0, 7, 7, 0, 1, 100]), Ok(132));
    }
}

mod documented {
    lrgen::lalr_grammar! {
        //! The grammar.
        /// The tokens.
        %tokens char {
            /// A digit.
            digit: char = d @ '0'..='9',
            /// A sign.
            "-" = '-',
        }
        /// A number.
        #[doc = concat!("And ", "more.")]
        Number: i32
            /// The first.
            -> d:digit => { d as i32 - 48 }
            /// Before the bar.
             | /** After it. */ "-" n:Number => { -n };
    }

    #[test]
    fn doc_comments_change_nothing() {
        assert_eq!(NumberParser::new().parse("-3".chars()), Ok(-3));
    }
}

mod recovery_terminal {
    lrgen::lalr_grammar! { List -> %empty | List x ";" | List error ";"; }

    #[test]
    fn no_text_stands_for_it() {
        let error = ListParser::new().parse_str("x ; error ;").unwrap_err();
        assert_eq!((error.to_string().as_str(), error.span()), ("unknown token `error`", 4..9));
        assert!("error".parse::<Token>().is_err());
    }

    mod quoted {
        lrgen::lalr_grammar! { Level -> "warning" | "error"; }

        #[test]
        fn in_quotes_it_is_an_ordinary_word() {
            assert!(LevelParser::new().parse_str("error").is_ok());
            assert_eq!(LevelParser::new().expected().len(), 2);
        }
    }
}
