use std::cell::OnceCell;
use std::ops::Add;

/// Has no `Clone`, `Default` or `Debug`.
struct Node<'ast, 'src> {
    name: &'src str,
    next: Option<&'ast Node<'ast, 'src>>,
}

struct Arena<T>([OnceCell<T>; 4]);

impl<T> Arena<T> {
    fn alloc(&self, value: T) -> &T {
        self.0.iter().find(|slot| slot.get().is_none()).unwrap().get_or_init(|| value)
    }
}

enum Tok<'src> {
    Word { text: &'src str },
    Owned(String),
}

lrgen::lalr_grammar! {
    %generics<'ast, 'src>;
    %context arena: &'ast Arena<Node<'ast, 'src>>;
    %tokens &'src Tok<'src> { word: &'src str = Tok::Word { text }, owned: &'src String = Tok::Owned(s) }
    List: &'ast Node<'ast, 'src>
        -> name:word next:List? => { arena.alloc(Node { name, next }) }
         | name:owned           => { arena.alloc(Node { name, next: None }) };
}

#[test]
fn values_borrow_from_an_arena_and_from_the_tokens() {
    let tokens = [Tok::Word { text: "a" }, Tok::Owned("b".to_owned())];
    let arena = Arena(Default::default());
    let list = ListParser::new(&arena).parse(&tokens).unwrap();
    assert_eq!((list.name, list.next.unwrap().name), ("a", "b"));
}

lrgen::lalr_grammar! {
    %generics<T: Add<Output = T>, F, const N: usize> where F: FnMut(T) -> T;
    %context map: F, limit: usize;
    %context seen: &mut dyn FnMut(&str);
    %tokens Option<T> { "+" = None, value: T = Some(value) }
    Sum: T -> a:Sum "+" b:Mapped => { seen("+"); a + b } | Mapped;
    Mapped: T -> v:value => { if limit > N { map(v) } else { v } };
}

#[test]
fn grammars_are_generic() {
    let mut log = String::new();
    let mut seen = |text: &str| log.push_str(text);
    let parser = SumParser::<_, _, 1>::new(|n| n * 10, 2, &mut seen);
    assert_eq!((parser.parse([Some(1), None, Some(2)]), log.as_str()), (Ok(30), "+"));
}

lrgen::lalr_grammar! {
    %context boxed: Box<dyn Fn(u32) -> u32>, table: &std::collections::HashMap<u8, fn(u32) -> u32>;
    %context offset: u32, last: &dyn std::ops::Fn(u32) -> u32;
    %tokens Option<fn(u32) -> u32> { "." = None, step: fn(u32) -> u32 = Some(step) }
    Steps: u32 -> f:step "." => { last(boxed(table[&0](f(offset)))) };
}

#[test]
fn types_may_hold_arrows() {
    let table = [(0, (|n| n + 1) as fn(u32) -> u32)].into();
    let parser = StepsParser::new(Box::new(|n| n * 2), &table, 3, &|n| n + 100);
    assert_eq!(parser.parse([Some((|n| n * 10) as fn(u32) -> u32), None]), Ok(162));
}

macro_rules! pair_grammar {
    ($second:ident => $value:block) => {
        lrgen::lalr_grammar! {
            %tokens char { letter: char = c @ ('a'..='z' | 'A'..='Z') }
            Pair: (char, char) -> a:letter $second:letter => { (a, $value) };
        }
    };
}

pair_grammar!(a => { a.to_ascii_uppercase() });

#[test]
fn bindings_are_hygienic() {
    assert_eq!(PairParser::new().parse("xy".chars()), Ok(('x', 'Y')));
}

type Alias = i64;

macro_rules! folding_grammar {
    ($vis:vis $name:ident: $ty:ty, $sign:literal = $pattern:pat, |$a:ident, $b:ident| $fold:block, $start:expr) => {
        lrgen::lalr_grammar! {
            %context offset: $ty;
            %tokens char { $sign = $pattern, digit: char = d @ '0'..='9' }
            $vis $name: $ty -> $a:$name $sign $b:Digit => $fold | d:Digit => { $start + d + offset };
            Digit: Alias -> Number;
            Number: $ty -> d:digit => { <$ty>::from(d as u8 - b'0') };
        }
    };
}

folding_grammar!(Product: i64, "*" = '*' | 'x', |a, b| { a * b }, 0);
folding_grammar!(pub(crate) Difference: i64, "-" = '-', |a, b| { a - b }, 50 * 2);

#[test]
fn a_macro_can_write_a_grammar() {
    assert_eq!(ProductParser::new(0).parse("2*3x4".chars()), Ok(24));
    assert_eq!(DifferenceParser::new(1).parse("2-3".chars()), Ok(100));
}

#[test]
fn a_grammar_can_stand_in_a_function() {
    struct Local(u8);
    lrgen::lalr_grammar! {
        %tokens u8 { byte: u8 = b }
        Boxed: Box<dyn Fn(u8) -> Local> -> b:byte => { Box::new(move |n| Local(n + b)) };
    }
    assert_eq!(BoxedParser::new().parse([1]).ok().unwrap()(2).0, 3);
}
