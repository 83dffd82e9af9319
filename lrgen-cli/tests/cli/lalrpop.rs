//! LALRPOP files.

use crate::support::Project;

const CALCULATOR: &str = r#"
grammar;
match { r"[0-9]+" => NUM, r"x+" => XS } else { "xx", "let", r"[a-z]+" => NAME, _ }
pub Expr: i32 = {
    #[precedence(level="0")] NUM => <>.parse().unwrap(),
    XS => 0,
    "let" NAME "(" <Comma<Expr>> ")" => 0,
    #[precedence(level="1")] #[assoc(side="left")] <a:Expr> "-" <b:Expr> => a - b,
};
Comma<T> = <(<T> ",")*> <T?>;
"#;

#[test]
fn text_is_parsed_with_the_built_in_lexer() {
    let project =
        Project::new("g.lalrpop", CALCULATOR.replace(r#""(" <Comma<Expr>> ")""#, r#""=""#));
    let run = project.run("parse", &["--text", "1 - xx-let lets ="]).exits(0);
    run.prints("(Expr (Expr (Expr (Expr0 NUM)) - (Expr0 XS)) - (Expr0 let NAME =))");
}

#[test]
fn the_commands_that_only_read_take_it() {
    let project = Project::new("g.lalrpop", CALCULATOR);
    project.run("check", &[]).exits(0).prints("0 conflicts (ielr)");
    project.run("classify", &[]).exits(0).prints("LALR(1): yes");
    project.run("report", &["-f", "html"]).exits(0).prints(r"Comma\u003cT>");
    for text in project.run("generate", &["--text", "--cover"]).exits(0).stdout.lines() {
        project.run("parse", &["--text", text]).exits(0);
    }
    ["fix", "fmt"].iter().for_each(|command| _ = project.run(command, &[]).exits(2));
}

#[test]
fn a_conflict_is_located_in_it() {
    let project = Project::new("g.lalrpop", "grammar;\npub E = { <E> \"+\" <E>, \"n\" };");
    project.run("check", &[]).exits(1).says("ambiguous").says("--> g.lalrpop:2:11");
}
