//! Generated sentences, checked against a search through all short inputs.

use std::collections::BTreeSet;

use lrgen_core::interpret::interpret;
use lrgen_core::{Action, Algorithm, Grammar, ParsingTable, ProductionId, TerminalId};
use lrgen_load::Format;
use lrgen_tools::generate::{Cover, Generator, Unused};
use lrgen_tools::names::{self, NameSpeller};

use crate::{load, random};

struct Parser {
    grammar: Grammar,
    table: ParsingTable,
}

impl Parser {
    fn new(text: &str, format: Format) -> Option<Self> {
        let grammar = load(text, format).grammars()[0].grammar()?.clone();
        Some(Self { table: ParsingTable::build(&grammar, Algorithm::Lalr).unwrap(), grammar })
    }

    fn plain(text: &str) -> Self {
        Self::new(text, Format::Notation).unwrap()
    }

    fn with_generator<T>(&self, seed: u64, work: impl FnOnce(&mut Generator) -> T) -> T {
        let speller = NameSpeller::new(&self.grammar);
        work(&mut Generator::new(&self.grammar, &self.table, 0, &speller, seed).unwrap())
    }

    fn sentences(&self, seed: u64, count: usize) -> Vec<String> {
        self.with_generator(seed, |generator| {
            let sentences = std::iter::from_fn(|| generator.sentence()).take(count);
            sentences.map(|text| String::from_utf8(text).unwrap()).collect()
        })
    }

    /// The productions that the parser reduces, or the index of the token at which it fails.
    fn parse(&self, terminals: &[TerminalId]) -> Result<BTreeSet<ProductionId>, usize> {
        let tokens: Vec<_> = (0..).zip(terminals).map(|(at, &t)| (t, at..at + 1)).collect();
        let parse = interpret(&self.grammar, &self.table, 0, &tokens);
        parse.result.map_err(|error| error.span().start)?;
        let reduced = parse.steps.iter().filter_map(|step| match step.action {
            Some(Action::Reduce(production)) => Some(production),
            _ => None,
        });
        Ok(reduced.collect())
    }

    fn parse_names(&self, text: &str) -> BTreeSet<ProductionId> {
        let tokens = names::read(&self.grammar, text);
        self.parse(&tokens.into_iter().map(|token| token.0.unwrap()).collect::<Vec<_>>())
            .expect(text)
    }

    /// The productions that the accepted inputs of up to five terminals use.
    fn used_by_short_inputs(&self) -> BTreeSet<ProductionId> {
        let terminals =
            self.grammar.terminals().skip(1).filter(|&t| Some(t) != self.grammar.error_terminal());
        let (mut pending, mut used) = (vec![Vec::new()], BTreeSet::new());
        while let Some(input) = pending.pop() {
            let outcome = self.parse(&input);
            if input.len() < 5 && outcome.as_ref().err().is_none_or(|&at| at == input.len()) {
                pending.extend(terminals.clone().map(|next| [&input[..], &[next]].concat()));
            }
            used.extend(outcome.unwrap_or_default());
        }
        used
    }
}

#[test]
fn a_cover_uses_exactly_the_productions_that_can_be_used() {
    let mut impossible = 0;
    for seed in 0..150 {
        let text = random::grammar(seed);
        let Some(parser) = Parser::new(&text, Format::Yacc) else { continue };
        let Cover { sentences, unused } =
            parser.with_generator(seed, |generator| generator.cover());
        let parses = sentences.iter().map(|text| parser.parse_names(str::from_utf8(text).unwrap()));
        let covered: BTreeSet<_> = parses.flatten().collect();
        assert!(covered.is_superset(&parser.used_by_short_inputs()), "{text}");
        let others = parser.grammar.productions().skip(1).filter(|id| !covered.contains(id));
        assert_eq!(unused, others.map(|id| (id, Unused::Impossible)).collect::<Vec<_>>(), "{text}");
        impossible += unused.len();
    }
    assert!(impossible > 100);
}

#[test]
fn nonassoc_counts() {
    let parser = Parser::plain("%nonassoc <; %left +; E -> E < E | E + E | n;");
    let sentences = parser.sentences(0, 100);
    assert!(sentences.iter().all(|sentence| sentence.matches('<').count() <= 1));
    assert_eq!(sentences.iter().collect::<BTreeSet<_>>().len(), 100);
}

#[test]
fn a_language_with_one_sentence_of_each_length_gives_different_ones() {
    let sentences = Parser::plain("S -> S a | b;").sentences(0, 300);
    assert_eq!(sentences.iter().collect::<BTreeSet<_>>().len(), 300);
}

#[test]
fn a_finite_language_is_used_up_before_it_is_repeated() {
    let sentences = Parser::plain("S -> A A A; A -> a | b c | ;").sentences(0, 40);
    assert_eq!(sentences[..15].iter().collect::<BTreeSet<_>>().len(), 15);
    assert_eq!(sentences[..15], sentences[15..30]);
}

#[test]
fn the_seed_decides() {
    let parser = Parser::plain("E -> ( E , E ) | n;");
    assert_eq!(parser.sentences(1, 20), parser.sentences(1, 20));
    assert_ne!(parser.sentences(1, 20), parser.sentences(2, 20));
}

#[test]
fn odd_terminals_can_be_read_back() {
    let parser = Parser::plain(r#"S -> a "\n" "end if" Tail; Tail -> %end | error;"#);
    assert_eq!(parser.sentences(0, 1), [r#"a "\n" "end if""#]);
    parser.parse_names(&parser.sentences(0, 1)[0]);
}

#[test]
fn a_table_may_accept_nothing() {
    assert_eq!(Parser::plain("S -> A a; A -> b %shift | b a A;").sentences(0, 1), [""; 0]);
    let doubling: String = (0..20).map(|n| format!("A{n} -> A{0} A{0};", n + 1)).collect();
    assert_eq!(Parser::plain(&(doubling + "A20 -> a;")).sentences(0, 1), [""; 0]);
}
