//! The methods that bindings become. Each `let` with a type also checks what a method returns.

use lrgen::SyntaxNode;

use crate::texts;

lrgen::lalr_grammar! {
    %syntax ast;
    %lexer { skip " +", name = "[a-z]+", num = "[0-9]+" }

    pub Root -> value:Expr;
    /// An expression.
    Expr -> left:Expr op:("+" | "-") right:Term => Binary | Term;
    Term -> Atom
          | "[" low:Expr? ":" high:Expr? "]"                  => Slice
          | "!" args:SepEnd<Expr, (semi:";")> "$"              => Call
          | "{" all:(key:name "=" r#type:Expr ",")* "}"        => Map
          | "<" first:Atom rest:Chain ">"                      => Linked
          | "?" operand:Number                                 => Unary
          | "~" operand:Word                                   => Unary
          | "@" either:(Atom | name ".") maybe:("=" Atom)? "@" => Mixed
          | "#" twice:Number twice:Number                      => Twice;
    Atom -> Number | Word;
    Number -> digits:num;
    Word -> name;
    #[transparent]
    Chain -> %empty | "," link:Atom tail:Chain;
}

type Node<'t> = SyntaxNode<'t, ast::Kind>;

/// Parses an expression, and binds its node as the given variant.
macro_rules! parse {
    ($node:ident: $variant:ident = $text:expr) => {
        let tree = RootParser::new().parse_str($text).unwrap();
        let value = ast::Root::cast(tree.root()).unwrap().value();
        let Some(ast::Expr::$variant($node)) = value else { panic!("{tree:#?}") };
    };
}

#[test]
fn a_binding_has_the_type_of_its_rule() {
    parse!(sum: Binary = "1 + a - 2");
    let (left, op, right): (Option<ast::Expr<'_>>, Option<Node<'_>>, Option<ast::Term<'_>>) =
        (sum.left(), sum.op(), sum.right());
    assert_eq!(texts([left.unwrap().syntax(), op.unwrap(), right.unwrap().syntax()]), "1 + a - 2");
    assert!(
        matches!(right, Some(ast::Term::Number(number)) if number.digits().unwrap().text() == "2")
    );
    assert!(ast::Term::cast(sum.syntax()).is_none() && ast::Slice::cast(sum.syntax()).is_none());
}

#[test]
fn children_of_one_kind_are_told_apart_when_either_is_absent() {
    for (text, expected) in
        [("[1:2]", ["1", "2"]), ("[1:]", ["1", ""]), ("[:2]", ["", "2"]), ("[:]", ["", ""])]
    {
        parse!(slice: Slice = text);
        assert_eq!(
            [slice.low(), slice.high()].map(|end| texts(end.map(|end| end.syntax()))),
            expected
        );
    }
}

#[test]
fn a_list_yields_its_elements_without_separators() {
    parse!(call: Call = "! 1; a+b; [2:3]; $");
    assert_eq!(texts(call.args().map(|argument| argument.syntax())), "1 a+b [2:3]");
    assert_eq!(texts(call.semi()), "; ; ;");
}

#[test]
fn a_child_can_have_a_binding_of_its_own_and_that_of_its_group() {
    parse!(map: Map = "{a = 1, b = {c = 2,},}");
    assert_eq!(texts(map.key()), "a b");
    assert_eq!(texts(map.r#type().map(|value| value.syntax())), "1 {c = 2,}");
    assert_eq!(texts(map.all()), "a 1 b {c = 2,}");
}

#[test]
fn the_bindings_of_a_transparent_rule_belong_to_its_parent() {
    parse!(linked: Linked = "<a, b, 1, c>");
    let text = |all: &mut dyn Iterator<Item = ast::Atom<'_>>| {
        all.map(|atom| atom.syntax().to_string()).collect::<String>()
    };
    assert_eq!(text(&mut linked.first().into_iter()), "a");
    assert_eq!(
        [text(&mut linked.rest()), text(&mut linked.link()), text(&mut linked.tail())],
        ["b1c", "b1c", "1c"]
    );

    // Marking each tail anew would take quadratic time.
    parse!(long: Linked = &format!("<a{}>", ",b".repeat(100_000)));
    assert_eq!(long.tail().count(), 99_999);
}

#[test]
fn a_binding_for_different_rules_has_the_narrowest_that_covers_them() {
    parse!(unary: Unary = "~a");
    assert!(matches!(unary.operand(), Some(ast::Atom::Word(_))));

    parse!(mixed: Mixed = "@ a . = 1 @");
    let (either, maybe): (Option<Node<'_>>, Option<ast::Atom<'_>>) =
        (mixed.either(), mixed.maybe());
    assert_eq!(texts([either.unwrap(), maybe.unwrap().syntax()]), "a 1");

    parse!(twice: Twice = "# 1 2");
    assert_eq!(texts(twice.twice().map(|number: ast::Number<'_>| number.syntax())), "1 2");
}

mod names {
    lrgen::lalr_grammar! {
        %syntax r#mod;
        %lexer { a = "a", "a" = "A" }
        Option -> next:Iterator => Some | a;
        Iterator -> "a" => r#type | "a" "a" => None;
    }

    #[test]
    fn a_grammar_may_use_the_names_of_the_prelude() {
        let tree = OptionParser::new().parse_str("A").unwrap();
        let Some(r#mod::AnyOption::Some(some)) = r#mod::AnyOption::cast(tree.root()) else {
            panic!()
        };
        assert!(matches!(some.next(), Some(r#mod::Iterator::r#type(_))));
        assert_eq!(tree.token_at(0).unwrap().kind(), r#mod::Kind::A2Token);
    }
}
