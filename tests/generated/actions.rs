use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use lrgen::ParseError;

type Vars = HashMap<&'static str, fn(&[f64]) -> f64>;

#[derive(Debug, PartialEq)]
enum CalcError {
    DivisionByZero(Range<usize>),
    Unknown(String, Range<usize>),
}

enum Tok<'src> {
    Plus,
    Minus,
    Slash,
    Open,
    Close,
    Comma,
    Num(f64),
    Name(&'src str),
    Stray,
}

lrgen::lalr_grammar! {
    %generics<'src>;
    %context vars: &mut Vars;
    %error CalcError;
    %tokens Tok<'src> {
        "+" = Tok::Plus, "-" = Tok::Minus, "/" = Tok::Slash,
        "(" = Tok::Open, ")" = Tok::Close, "," = Tok::Comma,
        "pi" = Tok::Name("pi"),
        num: f64 = Tok::Num(n),
        name: &'src str = Tok::Name(s),
    }
    %left "+" "-";
    %left "/";
    %precedence NEG;

    /// An arithmetic expression.
    pub Expr: f64
        -> a:Expr "+" b:Expr       => { a + b }
         | mut a:Expr "-" b:Expr   => { a -= b; a }
         | a:Expr "/" b:Expr       =>? |span| {
               if b == 0.0 {
                   return Err(CalcError::DivisionByZero(span));
               }
               Ok(a / b)
           }
         | "-" e:Expr %prec NEG    => { -e }
         | f:@name "(" args:Sep<Expr, ","> ")" =>? {
               Ok(vars.remove(f.0).ok_or(CalcError::Unknown(f.0.to_owned(), f.1))?(&args))
           }
         | "(" Expr ")"
         | "pi" => { 3.0 }
         | num;

    pub(crate) Pair: (f64, f64) -> a:Expr "," b:Expr => { (a, b) };
}

fn lex(text: &str) -> impl Iterator<Item = Tok<'_>> {
    text.split_whitespace().map(|word| match word {
        "+" => Tok::Plus,
        "-" => Tok::Minus,
        "/" => Tok::Slash,
        "(" => Tok::Open,
        ")" => Tok::Close,
        "," => Tok::Comma,
        "?" => Tok::Stray,
        _ => word.parse().map_or(Tok::Name(word), Tok::Num),
    })
}

fn eval(text: &str) -> Result<f64, ParseError<CalcError>> {
    let mut vars = Vars::new();
    vars.insert("sum", |args| args.iter().sum());
    ExprParser::new(&mut vars).parse(lex(text))
}

#[test]
fn actions_compute_the_value() {
    assert_eq!(eval("1 - 2 - - 8 / ( 1 + pi )"), Ok(1.0));
    assert_eq!(eval("sum ( 1 , 2 , 3 )"), Ok(6.0));
    assert_eq!(eval("sum ( )"), Ok(0.0));
    assert_eq!(PairParser::new(&mut Vars::new()).parse(lex("1 , 2")), Ok((1.0, 2.0)));
}

#[test]
fn an_action_error_has_the_span_of_its_production() {
    let Err(ParseError::Action { error, span, .. }) = eval("1 + 2 / 0 + 3") else { panic!() };
    assert_eq!((error, span), (CalcError::DivisionByZero(2..5), 2..5));
    let Err(ParseError::Action { error, .. }) = eval("sum ( ) + sum ( )") else { panic!() };
    assert_eq!(error, CalcError::Unknown("sum".to_owned(), 4..5), "the context was changed");
}

#[test]
fn a_token_without_a_pattern_is_a_syntax_error() {
    let Err(ParseError::UnexpectedToken { found, span, .. }) = eval("1 ?") else { panic!() };
    assert_eq!((found.as_str(), span), ("an unknown token", 1..2));
}

lrgen::lalr_grammar! {
    %context log: &RefCell<String>;
    %tokens char { ";" = ';', letter: char = c if c.is_alphabetic() }
    pub Program -> Start Statement*;
    Start -> %empty => { log.borrow_mut().push('^') };
    Statement -> c:letter ";" => { log.borrow_mut().push(c.to_ascii_uppercase()) };
}

#[test]
fn a_reduction_without_lookahead_runs_before_the_next_token_is_pulled() {
    let log = RefCell::new(String::new());
    let tokens = "a;b;".chars().inspect(|&c| log.borrow_mut().push(c));
    ProgramParser::new(&log).parse(tokens).unwrap();
    assert_eq!(log.into_inner(), "^a;Ab;B");
}

#[test]
fn every_form_of_lexer_is_read() {
    let log = RefCell::default();
    let parser = || ProgramParser::new(&log);
    assert_eq!(parser().parse_spanned([('a', 3..4)]).unwrap_err().span(), 4..4);
    assert_eq!(parser().parse_spanned([(3, 'a', 4), (7, 'a', 9)]).unwrap_err().span(), 7..9);
    let error = parser().parse_spanned([(Ok('a'), 0..1), (Err(()), 2..5)]).unwrap_err();
    assert_eq!((error.span(), error.to_string().as_str()), (2..5, "invalid token"));
    let error = parser().parse_spanned([Ok((0, 'a', 1)), Err("bad escape")]).unwrap_err();
    assert_eq!((error.span(), error.to_string().as_str()), (1..1, "invalid token: bad escape"));
}

mod copied_contexts {
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct FileId(u8);
    type Log<'a> = &'a mut Vec<FileId>;

    lrgen::lalr_grammar! {
        %generics<'log>;
        %context #[copy] file: FileId, #[copy] log: Log<'log>, #[copy] name: Option<&str>;
        %tokens char { "x" = 'x' }
        pub Files: Vec<usize> -> File*;
        File: usize -> "x" => { log.push(file); name.map_or(0, str::len) };
    }

    #[test]
    fn an_action_gets_the_value_itself() {
        let mut log = Vec::new();
        let parsed = FilesParser::new(FileId(7), &mut log, Some("ab")).parse("xx".chars());
        assert_eq!((parsed, log), (Ok(vec![2, 2]), vec![FileId(7); 2]));
    }
}
