//! Checks that lrgen reads a Yacc file exactly if Bison does, on the forms of Bison's manual and on
//! near misses of them. The differences that docs/migrating.md lists are left out.

use crate::report::run_bison;

/// One file a line. `⏎` stands for a line end.
const FORMS: &str = include_str!("forms.txt");

#[test]
#[ignore = "needs Bison"]
fn both_read_the_same_files() {
    let differs = |form: &&str| {
        let text = form.replace('⏎', "\n") + "\n";
        let (_, bison) = run_bison(&text, &["-fsyntax-only"]);
        bison.status.success() != lrgen_yacc::read(&text).grammar.is_some()
    };
    assert_eq!(FORMS.lines().filter(differs).collect::<Vec<_>>(), [""; 0]);
}
