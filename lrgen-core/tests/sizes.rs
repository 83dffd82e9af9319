//! Large automata: refused past a limit, and right below it.

mod support;

use lrgen_core::classify::classify;
use lrgen_core::{Algorithm, Code, Grammar, GrammarBuilder, ParsingTable, Place, limits};

/// A state remembers which of `n` letters it has seen, so LR(0) has some `2^n` states.
fn exponential_lr0(n: usize) -> Grammar {
    let mut text = String::new();
    for i in 0..n {
        text += &format!("S -> A{i}; A{i} -> b{i}; ");
        text.extend((0..n).filter(|&j| j != i).map(|j| format!("A{i} -> a{j} A{i}; ")));
    }
    support::grammar(&text)
}

/// A lookahead-set remembers which of `n` optional closers are open, so only LR(1) has `2^n` states.
fn exponential_lr1(n: usize, extra: &str) -> GrammarBuilder {
    let rules =
        (0..n).map(|i| format!("N{i} -> open N{j} C{i} | skip N{j}; C{i} -> | c{i}; ", j = i + 1));
    support::builder(&format!("{} N{n} -> x; {extra}", rules.collect::<String>()))
}

#[test]
fn an_exponential_lr0_automaton_is_refused_under_every_algorithm() {
    let grammar = &exponential_lr0(40);
    std::thread::scope(|scope| {
        for &algorithm in Algorithm::ALL {
            scope.spawn(move || {
                let error = ParsingTable::build(grammar, algorithm).unwrap_err();
                assert_eq!(error.code, Code::TooLarge, "{algorithm:?}");
            });
        }
    });
}

#[test]
fn canonical_lr1_past_its_limit_points_to_ielr() {
    let mut builder = exponential_lr1(30, "");
    builder.settings.algorithm_place = Some(Place::new(1234));
    let grammar = builder.build().unwrap().0;
    let error = ParsingTable::build(&grammar, Algorithm::Lr1).unwrap_err();
    assert_eq!((error.code, error.place), (Code::TooLarge, Place::new(1234)));
    assert!(error.message.contains(&format!("{} states", limits::LR1_STATES)), "{error}");
    assert!(error.help[0].contains("`%algorithm ielr;`"), "{error}");

    let [lalr, ielr] =
        [Algorithm::Lalr, Algorithm::Ielr].map(|a| ParsingTable::build(&grammar, a).unwrap());
    assert_eq!(ielr.states().len(), lalr.states().len());
}

#[test]
fn classification_does_not_need_the_canonical_automaton() {
    let lr1 = |extra| classify(&exponential_lr1(30, extra).build().unwrap().0).unwrap()[2];
    assert_eq!(lr1("").to_string(), "LR(1): yes");
    let ambiguous = lr1("N0 -> A | B; A -> y; B -> y");
    assert_eq!(ambiguous.to_string(), "LR(1): no (1 conflict in the IELR(1) table)");
}

/// `S -> ti Wi ti` and `Wi -> tj`, for all `i` and `j` below 260.
#[test]
fn nothing_wraps_at_255_or_65_535() {
    let mut builder = GrammarBuilder::new();
    let start = builder.nonterminal("S");
    let terminals: Vec<_> = (0..260).map(|i| builder.terminal(&format!("t{i}"))).collect();
    for (i, &opener) in terminals.iter().enumerate() {
        let word = builder.nonterminal(&format!("W{i}"));
        builder.production(start, &[opener.into(), word.into(), opener.into()]);
        for &terminal in &terminals {
            builder.production(word, &[terminal.into()]);
        }
    }
    let grammar = builder.build().unwrap().0;
    assert!(grammar.productions().len() > 65_536);
    for &algorithm in Algorithm::ALL {
        let table = ParsingTable::build(&grammar, algorithm).unwrap();
        assert!(table.states().len() > 65_536 && table.conflicts().is_empty(), "{algorithm:?}");
        for (opener, word, closer) in [(0, 256, 0), (259, 259, 259), (256, 1, 0), (3, 255, 259)] {
            let input = [opener, word, closer].map(|i| terminals[i]);
            let accepted = support::accepts(&grammar, &table, &input);
            assert_eq!(accepted, Some(opener == closer), "{algorithm:?} on {input:?}");
        }
    }
}

#[test]
fn a_long_body_needs_no_deep_recursion() {
    let body = "x ".repeat(66_000);
    let text = format!("S -> l A 1 | l B 2 | r A 2 | r B 1; A -> {body}; B -> {body}");
    let grammar = support::grammar(&text);
    for &algorithm in Algorithm::ALL {
        let table = ParsingTable::build(&grammar, algorithm).unwrap();
        let is_split = [Algorithm::Lr1, Algorithm::Ielr].contains(&algorithm);
        assert_eq!(table.states().len(), if is_split { 132_012 } else { 66_012 }, "{algorithm:?}");
        assert_eq!(table.conflicts().is_empty(), is_split, "{algorithm:?}");
    }
}
