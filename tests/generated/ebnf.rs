use crate::chars;

lrgen::lalr_grammar! {
    %context log: &mut Vec<char>;
    %error &'static str;
    %tokens char {
        "(" = '(', ")" = ')', "," = ',', ";" = ';', "=" = '=', "!" = '!', "+" = '+', "*" = '*', "/" = '/',
        digit: char = d @ '0'..='9', name: char = c @ 'a'..='z',
    }
    %left "+";
    %left "*" "/";

    pub Repeats: (Option<char>, Vec<char>, usize) -> a:name? b:digit* c:"!"+ => { (a, b, c.len()) };
    pub Many: Vec<char> -> Sep<name, ",">;
    pub Some1: Vec<char> -> Sep1<name, ",">;
    pub Ended: Vec<char> -> "(" SepEnd<name, ";"> ")" ";"?;
    pub Groups: Vec<(char, Option<char>)> -> ((name ("=" digit)? | digit ("!" name)?) ";")*;
    pub Let: bool -> keyword:"!"? name "=" digit => { keyword.is_some() } | name => { false };
    pub Unbound -> (name | "!" | digit digit)+;

    Pair<A, B>: (A, B) -> a:A b:B => { (a, b) };
    Nested<X>: Vec<X> -> x:X => { vec![x] } | "(" Nested<X> ")";
    pub Templates: (Vec<char>, Vec<(char, Vec<char>)>) -> Pair<Nested<name>, Pair<digit, name*>+>;

    #[inline]
    Op: fn(u32, u32) -> u32
        -> "+" => { log.push('+'); |a, b| a + b }
         | "*" => { log.push('*'); |a, b| a * b }
         | "/" =>? { Err("no division") };
    pub Expr: u32 -> a:Expr op:Op b:Expr => { log.push('e'); op(a, b) } | d:digit => { d as u32 - 48 };

    pub Wide: usize
        -> a:"("? b:")"? c:","? d:";"? e:"="? f:"!"? g:digit? name h:"("? i:")"? j:","? k:";"? l:"="? m:"!"?
            => { [a, b, c, d, e, f, g.map(drop), h, i, j, k, l, m].iter().flatten().count() }
         | "(" "(" => { 99 };
}

macro_rules! parse {
    ($parser:ident, $text:literal) => {
        $parser::new(&mut Vec::new()).parse_spanned(chars($text))
    };
}

#[test]
fn repetitions_are_options_and_vectors() {
    assert_eq!(parse!(RepeatsParser, "a12!!"), Ok((Some('a'), vec!['1', '2'], 2)));
    assert_eq!(parse!(RepeatsParser, "!"), Ok((None, vec![], 1)));
    assert!(parse!(RepeatsParser, "a1").is_err());
}

#[test]
fn lists_have_separators() {
    assert_eq!(parse!(ManyParser, ""), Ok(vec![]));
    assert_eq!(parse!(ManyParser, "a,b,c"), Ok(vec!['a', 'b', 'c']));
    assert!(parse!(ManyParser, "a,").is_err() && parse!(Some1Parser, "").is_err());
    assert_eq!(parse!(EndedParser, "(a;b;);"), Ok(vec!['a', 'b']));
    assert_eq!(parse!(EndedParser, "(a;b)"), Ok(vec!['a', 'b']));
    assert_eq!(parse!(EndedParser, "()"), Ok(vec![]));
    assert!(parse!(EndedParser, "(;)").is_err());
}

#[test]
fn a_group_is_its_valued_symbols() {
    assert_eq!(
        parse!(GroupsParser, "a=1;2!b;c;"),
        Ok(vec![('a', Some('1')), ('2', Some('b')), ('c', None)])
    );
    assert_eq!(parse!(UnboundParser, "a!12"), Ok(()));
}

#[test]
fn an_option_forces_no_early_choice() {
    assert_eq!(parse!(LetParser, "!a=1"), Ok(true));
    assert_eq!(parse!(LetParser, "a=1"), Ok(false));
}

#[test]
fn many_options_neither_explode_nor_conflict() {
    assert_eq!(parse!(WideParser, "(;1a)!"), Ok(5));
    assert_eq!(parse!(WideParser, "(("), Ok(99));
}

#[test]
fn templates_take_the_types_of_their_arguments() {
    let expected = (vec!['a'], vec![('1', vec![]), ('2', vec!['b', 'c'])]);
    assert_eq!(parse!(TemplatesParser, "((a))12bc"), Ok(expected));
}

#[test]
fn an_inline_rule_lends_its_precedence_and_runs_before_its_host() {
    let mut log = Vec::new();
    assert_eq!(ExprParser::new(&mut log).parse_spanned(chars("1+2*3+4")), Ok(11));
    assert_eq!(String::from_iter(log), "*e+e+e");
    assert_eq!(parse!(ExprParser, "1 + 2 / 3").unwrap_err().span(), 6..7);
}

lrgen::lalr_grammar! {
    %tokens char { "," = ',', "(" = '(', ")" = ')', name: char = c @ 'a'..='z' }
    Call -> name Within<Sep<Call, ",">>?;
    Within<X> -> "(" X ")";
}

#[test]
fn without_actions_the_result_is_a_tree_without_made_up_nodes() {
    let tree = CallParser::new().parse("f(a,b)".chars()).unwrap();
    assert_eq!(
        tree.to_string(),
        r#"(Call name (Within<Sep<Call, ",">> ( (Call name) , (Call name) )))"#
    );
}
