//! Which nodes a grammar makes, and where trivia goes.

use crate::{check, outline};

lrgen::lalr_grammar! {
    %syntax ast;
    %lexer { skip r"\s+", skip comment = "#[^\n]*", name = "[a-z]+", num = "[0-9]+" }
    %left "+";

    pub File -> items:Let*;
    Let -> Flags "let" name:name Mark ("=" value:Expr)? Flags ";";
    Flags -> "!"*;
    #[transparent]
    Mark -> %empty | "?";
    pub Expr -> left:Expr op:Op right:Expr => Binary | Atom;
    Atom -> num => Number | name => Name | Within<Expr>;
    Within<X> -> "(" X ")";
    #[inline]
    Op -> "+";
}

fn file(text: &str) -> String {
    let tree = FileParser::new().parse_str(text).unwrap();
    check(&tree, text);
    outline(&tree)
}

#[test]
fn trivia_lies_in_the_lowest_node_with_tokens_on_both_sides() {
    assert_eq!(
        file(" let a ? = 1 + 2 ! ;  ! let b; "),
        "File(_ Let(Flags() let _ a _ ? _ = _ Binary(Number(1) _ + _ Number(2)) _ Flags(!) _ ;) __ \
         Let(Flags(!) _ let _ b Flags() ;) _)"
    );
    assert_eq!(file(""), "File()");
    assert_eq!(file(" #a"), "File(_ #a)");
    assert_eq!(file("\u{feff}let a;"), "File(\u{feff} Let(Flags() let _ a Flags() ;))");
}

#[test]
fn one_rule_alone_makes_a_node_only_at_the_root() {
    let expr = |text| outline(&ExprParser::new().parse_str(text).unwrap());
    assert_eq!(expr(" 1 "), "Expr(_ Number(1) _)");
    assert_eq!(expr(" 1+a "), "Binary(_ Number(1) + Name(a) _)");
    assert_eq!(expr("(1+2)"), "Expr(Atom(( Binary(Number(1) + Number(2)))))".replace("(( ", "(("));
}

#[test]
fn leaves_have_the_kinds_of_their_terminals_and_skips() {
    use ast::Kind::*;
    let tree = FileParser::new().parse_str("let #é\n #b\na;").unwrap();
    let leaves = tree.root().descendants().filter(|node| node.is_token());
    assert_eq!(
        leaves.map(|leaf| (leaf.kind(), leaf.is_trivia())).collect::<Vec<_>>(),
        [
            (LetToken, false),
            (Trivia, true),
            (CommentToken, true),
            (Trivia, true),
            (CommentToken, true),
            (Trivia, true),
            (NameToken, false),
            (SemiToken, false),
        ]
    );
    let all: Vec<_> = (0..).map_while(|number| ast::Kind::try_from(number).ok()).collect();
    assert!(all.contains(&PlusToken) && all.iter().zip(0..).all(|(&kind, n)| u16::from(kind) == n));
}

#[test]
fn a_tree_prints_indented() {
    let tree = ExprParser::new().parse_str("1 +a").unwrap();
    assert_eq!(format!("{tree:?} {}", tree.root()), "Binary@0..4 1 +a");
    assert_eq!(
        format!("{tree:#?}"),
        "Binary@0..4\n  Number@0..1\n    NumToken@0..1 \"1\"\n  Trivia@1..2 \" \"\n  \
         PlusToken@2..3 \"+\"\n  Name@3..4\n    NameToken@3..4 \"a\""
    );
}

#[test]
fn depth_needs_no_call_stack() {
    let text = format!("{}1{}{}", "(".repeat(50_000), ")".repeat(50_000), "+1".repeat(50_000));
    let tree = ExprParser::new().parse_str(&text).unwrap();
    let copy = std::thread::scope(|scope| scope.spawn(|| tree.clone()).join().unwrap());
    assert!(copy == tree && copy.events().count() > 400_000);
    let deepest = tree.token_at(50_000);
    assert_eq!(std::iter::successors(deepest, |node| node.parent()).count(), 100_002);
}

mod modes {
    lrgen::lalr_grammar! {
        %syntax ast;
        %lexer {
            skip " +",
            skip comment = nested("/*", "*/"),
            "<" push Tag,
            word = "[a-z]+",
            mode Tag { skip padding = " +", word = "[a-z]+", ">" pop },
        }
        Page -> (word | "<" word ">")*;
    }

    #[test]
    fn a_skip_is_named_as_in_its_mode() {
        let tree = PageParser::new().parse_str("a /* /**/ */< b > c").unwrap();
        let trivia = tree.root().children().filter(|leaf| leaf.is_trivia()).map(|leaf| leaf.name());
        assert_eq!(
            trivia.collect::<Vec<_>>(),
            ["Trivia", "CommentToken", "PaddingToken", "PaddingToken", "Trivia"]
        );
    }
}

mod features {
    use crate::{check, outline};

    lrgen::lalr_grammar! {
        %syntax ast;
        %lexer { skip " +", skip comment = "#[^\n]*", name = "[a-z]+" }
        %layout newline indent dedent;
        %split ">>": ">" ">";
        %fallback name: "do";

        File -> Stmt* %end;
        Stmt -> Type name newline => Declare | Expr newline => Evaluate | "do" ":" Block => Do;
        #[transparent]
        Block -> newline indent Stmt+ dedent;
        Type -> name %fork | name "<" Type ">" %fork;
        Expr -> name %fork => Name | name "<" Expr => Less;
    }

    #[test]
    fn layout_splits_fallbacks_and_forks_leave_their_tokens_in_the_tree() {
        let text = "do: #c\n  a<b<c>> do\n  a < b\nx";
        let tree = FileParser::new().parse_str(text).unwrap();
        check(&tree, text);
        assert_eq!(
            outline(&tree).replace('\n', "NL"),
            "File(Do(do : _ #c NL __ IndentToken Declare(Type(a < Type(b < Type(c) >) >) _ do NL) __ \
             Evaluate(Less(a _ < _ Name(b)) NL) DedentToken) Evaluate(Name(x) NewlineToken))"
        );
        assert_eq!(tree.token_at(text.rfind("do").unwrap()).unwrap().kind(), ast::Kind::NameToken);
    }
}
