use crate::run::{Outcome, example};

#[test]
fn prints_a_tree_and_a_syntax_error() {
    let expected = "* id = id: (S (L * (R (L id))) = (R (L id)))\n\
                    id = = id: error at byte 5: expected `*` or `id`, found `=`\n";
    assert_eq!(example("assignments", &[]), Outcome::success(expected));
}
