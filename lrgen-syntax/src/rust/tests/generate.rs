//! Random pieces of Rust, from a small grammar that favours angle brackets, bars and arrows.

use fastrand::Rng;

/// Each nonterminal's alternatives, in which `$X` stands for the nonterminal `X`. The first two of
/// each lead to no recursion.
#[rustfmt::skip]
const GRAMMAR: [(char, &[&str]); 9] = [
    // Types.
    ('T', &[
        "u8", "a::B", "()", "!", "_", "Self", "::a::B<$A>", "Vec<$A>", "Map<$A, $A,>", "a::<$A>::B<>",
        "($T)", "($T,)", "($T, $T)", "[$T]", "[$T; $E]", "&$T", "&&'a mut $T", "&'_ $T", "*const $T",
        "*mut $T", "<$T>::A", "<$T as Tr<$A>>::A<$A>", "<<$T as A>::B as C>::D", "m![_, ->]",
        "a::m! { < }", "fn()", "fn($T, x: $T, _: $T) -> $T", "for<'b> fn(&'b $T) -> $T",
        "unsafe extern \"C\" fn(#[a] $T, ...)", "&(dyn $B + $B)", "Box<dyn $B + 'a + $B>",
        "Box<dyn $B +>", "(impl $B + use<'a, T>)", "Box<A + Send>", "r#fn<r#dyn>",
    ]),
    // Generic arguments.
    ('A', &[
        "'a", "3", "-1", "true", "'<'", "{ $E }", "$T", "$T", "$T", "Item = $T", "Item<'a> = $T",
        "Item: $B + $B", "N = 3",
    ]),
    // Bounds.
    ('B', &[
        "Send", "a::Tr", "Tr<$A>", "Fn()", "Fn($T) -> $T", "a::FnMut::($T, $T) -> $T",
        "for<'b, 'c> Tr<'b>", "(for<'b> Fn(&'b u8))",
    ]),
    // Patterns.
    ('P', &["_", "x", "$Q", "$Q", "$Q | $Q", "| $Q | $Q | $Q"]),
    // Patterns without alternatives.
    ('Q', &[
        "A", "ref mut y", "-1", "'a'..='z'", "0..", "..=9", "a::LOW..b::HIGH", "\"if\"", "x @ $Q",
        "&mut ($P)", "&&($P)", "($P, ..)", "[$P, rest @ ..]", "A::B($P, $P)", "A { x, y: $P, .. }",
        "A::<$A, $A>::B($P)", "A::B::<$A, $A> { x: $P }", "<$T as Tr<$A, $A>>::C",
        "<$T>::LOW..=<$T>::HIGH", "m!(a, <)", "::a::B",
    ]),
    // Expressions.
    ('E', &[
        "x", "1", "$O", "$O < $O", "$O > $O", "$O << $O", "$O <= $O", "$O < $O && $O > $O",
        "$O || $E", "$O | $E", "$O && $E", "$O & $E", "$O - $E", "$O == $O || $E", "$O..", "..$O",
        "$O..=$O", "$O as Vec<$A, $A>", "$O as u8 + $O", "$O as fn($T) -> Vec<$A, $A> == $O",
        "($O as u8) < $O", "|| $E", "|$Q, a: Map<$A, $A>| $E", "move |a, b| -> Map<$A, $A> { $E }",
        "for<'b> |a: &'b u8, b| $E", "return", "return $E", "break 'a $O", "$C", "$O = $E",
    ]),
    // Operands.
    ('O', &[
        "a.b", "true", "f::<$A, $A>($E)", "x.f::<$A, $A>($E)?.await", "None::<$T>", "-$O", "!$O", "*$O",
        "&mut $O", "&&$O", "&raw const x", "raw", "($E)", "x[$E]", "x.0.1", "m!(<, |)",
        "<$T as Tr<$A, $A>>::f()", "<Map<$A, $A>>::new()", "A::<$A, $A>::B", "'|'",
    ]),
    // Expressions that end in a block.
    ('C', &[
        "unsafe { x }", "'a: loop {}", "if $O < $O { $E } else if $O { x } else { y }",
        "if let $P = $O { x } else { y }", "match $O { $P if $E => x }", "while let $P = $O {}",
        "for $P in $O {}", "async move { $E }", "const { $E }", "A::<$A, $A> { x: $E }",
    ]),
    // Generic parameters, with any where clause.
    ('G', &[
        "<>", "<'a, 'b: 'a + 'static>", "<T: $B + ?Sized, U = $T,>", "<#[a] const N: usize = 3, T:>",
        "<'a, T> where T: $B + 'a, 'a: 'static,", "<F> where for<'b> &'b $T: $B, F: Fn($T) -> $T",
    ]),
];

/// A random string of the nonterminal, whose derivation is at most `depth` deep.
pub fn generate(nonterminal: char, depth: usize, rng: &mut Rng) -> String {
    let (_, alternatives) = GRAMMAR.iter().find(|rule| rule.0 == nonterminal).unwrap();
    let alternative = alternatives[rng.usize(..if depth == 0 { 2 } else { alternatives.len() })];
    let mut pieces = alternative.split('$');
    let mut text = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let inner = generate(piece.chars().next().unwrap(), depth - 1, rng);
        // A space keeps `<` and `-1` apart, and so on. Closing brackets may touch.
        text = format!("{text} {inner}{}", &piece[1..]);
    }
    text
}
