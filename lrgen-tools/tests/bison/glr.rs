//! Compares lrgen's forks with Bison's GLR parser, which is compiled and run. For each input, both
//! must make the same reductions in the same order, or refuse it for the same reason.

use std::cell::RefCell;
use std::fs::{self, File};
use std::process::Command;

use fastrand::Rng;
use lrgen_core::interpret::{Input, Interpreter};
use lrgen_core::{Action, Algorithm, Grammar, ParsingTable, TerminalId};
use lrgen_runtime::ParseError;
use lrgen_tools::generate::{Generator, Speller};

use crate::export;
use crate::report::run_bison;

/// Reads inputs as lines of token numbers that end in 0, and prints a line for each.
const DRIVER: &str = r#"
static int last;
int yylex(void) { return last && scanf("%d", &last) == 1 && last ? last + 1000 : 0; }
void yyerror(const char *message) { printf("!%s", message); }
int main(void) {
    while (scanf(" #%d", &last) == 1) {
        yyparse();
        while (yylex()) {}
        puts("");
    }
}
"#;

const AMBIGUOUS: &str = "!syntax is ambiguous";
const REFUSED: &str = "!syntax error";

/// Keeps every sentence that the generator tries, ambiguous ones included.
#[derive(Default)]
struct Collector(RefCell<Vec<Vec<TerminalId>>>);

impl Speller for Collector {
    fn can_spell(&self, _: TerminalId) -> bool {
        true
    }

    fn spell(&self, sentence: &[TerminalId], _: &mut Rng) -> Option<Vec<u8>> {
        self.0.borrow_mut().push(sentence.to_vec());
        Some(Vec::new())
    }
}

/// Sentences, and then a copy of each with one token changed or dropped. Also returns the number of
/// the sentences.
fn inputs(grammar: &Grammar, table: &ParsingTable) -> (Vec<Vec<TerminalId>>, usize) {
    let collector = Collector::default();
    let mut generator = Generator::new(grammar, table, 0, &collector, 0).unwrap();
    generator.cover();
    (0..1_000).for_each(|_| _ = generator.sentence());
    let (mut inputs, mut random) = (collector.0.take(), Rng::with_seed(0));
    let (all, sentences) = (inputs.concat(), inputs.len());
    for mut input in inputs.clone().into_iter().filter(|input| !input.is_empty()) {
        let at = random.usize(..input.len());
        input.splice(at..=at, random.choice(&all).copied().filter(|_| random.bool()));
        inputs.push(input);
    }
    (inputs, sentences)
}

/// Bison's line for each input.
fn bisons_outcomes(grammar: &Grammar, inputs: &[Vec<TerminalId>]) -> Vec<String> {
    let head =
        "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *);\n%}\n%glr-parser\n";
    let rules = export::with_actions(grammar, |number| format!(r#"printf("{number} ");"#));
    let (folder, output) = run_bison(&format!("{head}{rules}%%{DRIVER}"), &["-o", "g.c"]);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let compiled = Command::new("cc").current_dir(&folder).args(["g.c", "-o", "g"]).status();
    assert!(compiled.expect("`cc` is on the path").success());

    let line = |input: &Vec<TerminalId>| {
        let numbers: String =
            input.iter().map(|terminal| format!(" {}", terminal.index())).collect();
        format!("#1{numbers} 0\n")
    };
    let path = folder.path().join("inputs");
    fs::write(&path, inputs.iter().map(line).collect::<String>()).unwrap();
    let output = Command::new(folder.path().join("g")).stdin(File::open(path).unwrap()).output();
    let text = String::from_utf8(output.unwrap().stdout).unwrap();
    text.lines().map(|line| line[line.find('!').unwrap_or(0)..].to_owned()).collect()
}

/// The line that Bison's parser should print.
fn outcome(interpreter: &Interpreter, input: &[TerminalId]) -> String {
    let tokens: Vec<_> =
        (0..).zip(input).map(|(at, &terminal)| (Ok(terminal), at..at + 1)).collect();
    let parse = interpreter.parse(0, Input::Tokens(&tokens, &[]));
    let reductions = parse.steps.iter().filter_map(|step| match step.action {
        Some(Action::Reduce(production)) => Some(format!("{} ", production.index())),
        _ => None,
    });
    match parse.result {
        Ok(_) => reductions.collect(),
        Err(ParseError::Ambiguous { .. }) => AMBIGUOUS.to_owned(),
        Err(ParseError::UnexpectedToken { .. } | ParseError::UnexpectedEnd { .. }) => {
            REFUSED.to_owned()
        }
        Err(other) => other.to_string(),
    }
}

/// Panics at the end if there is any difference. `text` is a Yacc file with `%glr-parser`.
pub fn compare(name: &str, text: &str) {
    let grammar = lrgen_yacc::read(text).grammar.unwrap();
    let table = ParsingTable::build(&grammar, Algorithm::Lalr).unwrap();
    let (interpreter, (inputs, sentences)) =
        (Interpreter::new(&grammar, &table), inputs(&grammar, &table));
    let theirs = bisons_outcomes(&grammar, &inputs);
    assert_eq!(theirs.len(), inputs.len());
    let mut differences = 0;
    for (index, (input, theirs)) in inputs.iter().zip(&theirs).enumerate() {
        let ours = outcome(&interpreter, input);
        // Of an ambiguity and a later syntax error, Bison reports the first. lrgen waits to see if
        // a preference does away with the ambiguity, and so may meet the syntax error.
        let has_both = index >= sentences && theirs == AMBIGUOUS && ours == REFUSED;
        if ours != *theirs && !has_both {
            let names: Vec<&str> = input.iter().map(|&terminal| grammar.name(terminal)).collect();
            println!("{}\n  Bison: {theirs}\n  lrgen: {ours}", names.join(" "));
            differences += 1;
        }
    }
    let count = |line: &str| theirs.iter().filter(|theirs| *theirs == line).count();
    let (ambiguous, refused) = (count(AMBIGUOUS), count(REFUSED));
    println!(
        "{name}: {} inputs, {ambiguous} ambiguous, {refused} with a syntax error",
        inputs.len()
    );
    assert_eq!(differences, 0);
}

#[test]
#[ignore = "needs Bison"]
fn forks_choose_as_bisons_glr_parser_does() {
    compare("forks.y", include_str!("forks.y"));
}
