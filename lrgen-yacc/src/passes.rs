//! Runs the passes over a grammar's file, and over that of its lexer.

use lrgen_core::GrammarBuilder;
use lrgen_lexer::Description;

use crate::grmtools::Flavour;
use crate::grmtools::ast::Ast;
use crate::lex::{self, LexFile};
use crate::names::unquoted;
use crate::report::{Origin, Report};
use crate::{lexer, lower, parser};

pub(crate) struct Contents<'t> {
    /// The grammar before its useless rules are dropped.
    pub written: GrammarBuilder,
    /// Only a file of grmtools has one.
    pub ast: Option<Ast<'t>>,
    pub lex_file: Option<LexFile>,
    pub lexer: Option<Description>,
}

/// Returns `None` after an error. A lexer is the text of a `.l` file, and flags that win against its own.
pub(crate) fn run<'t>(
    text: &'t str,
    flavour: Flavour,
    lex: Option<(&str, &[(String, bool)])>,
    report: &mut Report,
) -> Option<Contents<'t>> {
    let tokens = lexer::tokenize(text, flavour, report)?;
    let file = parser::parse(text, &tokens, flavour, report)?;
    let ast = (flavour == Flavour::Grmtools).then(|| Ast::new(text, &tokens, report));
    let written = lower::lower(text, file, report)?;
    let mut contents = Contents { written, ast, lex_file: None, lexer: None };
    if let Some((text, flags)) = lex {
        let implicit = contents.ast.iter().flat_map(|it| it.declared("%implicit_tokens"));
        let skipped: Vec<&str> = implicit.map(|token| token.name).collect();
        report.origin = Origin::Lexer;
        let file = lex::parse(text, flags, report)?;
        contents.lexer = Some(lex::describe(&file, &skipped, &mut contents.written, report));
        contents.lex_file = Some(file);
        report.origin = Origin::Grammar;
    }
    if let Some(ast) = &contents.ast {
        for terminal in &mut contents.written.terminals {
            terminal.description.label = ast.labels.get(unquoted(&terminal.spelling)).cloned();
        }
    }
    Some(contents)
}
