//! Every input has a lossless tree.

use crate::{check, outline};

lrgen::lalr_grammar! {
    %syntax ast;
    %lexer { skip r"\s+", skip comment = "#[^\n]*", name = "[a-z]+", num = "[0-9]+" }
    %left "+";

    pub File -> items:Let*;
    Let -> "let" name:name ("=" value:Expr)? ";";
    Expr -> left:Expr op:"+" right:Expr => Binary
          | callee:name "(" args:Sep<Expr, ","> ")" => Call
          | num => Number;
}

fn repaired(text: &str) -> lrgen::SyntaxTree<ast::Kind> {
    let mut errors = Vec::new();
    let tree = FileParser::new().repair(&mut errors).parse_str(text).unwrap();
    check(&tree, text);
    let is_marked =
        |node: lrgen::SyntaxNode<'_, _>| node.is_missing() || node.kind() == ast::Kind::Error;
    assert_eq!(tree.root().descendants().any(is_marked), !errors.is_empty(), "{text:?}: {tree:#?}");
    tree
}

#[test]
fn an_inserted_token_is_an_empty_leaf_with_its_binding() {
    let tree = repaired("let = 1 ;");
    assert_eq!(outline(&tree), "File(Let(let ?NameToken _ = _ Number(1) _ ;))");
    let item = ast::File::cast(tree.root()).unwrap().items().next().unwrap();
    assert!(item.name().is_some_and(|name| name.is_missing() && name.span() == (3..3)));
    assert_eq!(item.value().unwrap().syntax().text(), "1");
}

#[test]
fn deleted_and_unlexable_text_lies_in_an_error_node() {
    assert_eq!(outline(&repaired("let a = = 1;")).matches("Error(=)").count(), 1);
    assert_eq!(
        outline(&repaired("let a; € let b;")),
        "File(Let(let _ a ;) _ Error(€) _ Let(let _ b ;))"
    );
}

#[test]
fn random_text_has_a_lossless_tree() {
    let pieces =
        ["let", "a", "1", "=", "+", "(", ")", ",", ";", " ", " ", "\n", "#é\n", "€", "let a = 1;"];
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..400 {
        repaired(
            &(0..rng.usize(..16)).map(|_| pieces[rng.usize(..pieces.len())]).collect::<String>(),
        );
    }
}

mod recovery {
    use crate::{check, outline};

    lrgen::lalr_grammar! {
        %syntax ast;
        %lexer { skip " +", name = "[a-z]+" }
        File -> Stmt*;
        Stmt -> Pair ";" => Good | lost:error ";" => Bad;
        Pair -> name "=" name;
    }

    #[test]
    fn the_recovery_terminal_is_an_error_node_with_what_was_lost() {
        let (text, mut errors) = ("a=b; c=d e f ; g=h;", Vec::new());
        let tree = FileParser::new().recover(&mut errors).parse_str(text).unwrap();
        check(&tree, text);
        assert_eq!(
            outline(&tree),
            "File(Good(Pair(a = b) ;) _ Bad(Error(c=d_e_f) _ ;) _ Good(Pair(g = h) ;))"
        );
        let bad = tree.root().children().find_map(ast::Bad::cast).unwrap();
        assert_eq!(bad.lost().unwrap().kind(), ast::Kind::Error);
    }
}
