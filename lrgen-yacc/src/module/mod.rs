//! Writes a grmtools grammar, with its Rust, as a module that calls `lalr_grammar!`.
//!
//! 1. `import` settles the names and the settings, and `symbols` how rules and tokens are spelt.
//! 2. `unsupported` reports what cannot be carried over.
//! 3. `rules` writes the rules, and `action` converts each action and notes what it needs.
//! 4. `declarations` and `terminals` write the rest of the grammar, and `adapter` the Rust after it.

mod action;
mod adapter;
mod declarations;
mod import;
mod references;
mod rules;
mod symbols;
mod terminals;
mod unsupported;
mod writer;

use lrgen_core::{Algorithm, Diagnostic, Grammar, ParsingTable};

use crate::grmtools::rust::{self, Kind};
use crate::grmtools::settings::{Output, Settings};
use crate::report::{Places, Report};
use crate::{Flavour, passes};
use import::Import;
use writer::Writer;

/// The files of a grmtools parser.
#[derive(Clone, Copy, Debug, Default)]
pub struct Project<'t> {
    /// The text of the `.y` file.
    pub grammar: &'t str,
    /// The text of the `.l` file.
    pub lexer: Option<&'t str>,
    /// The text of `build.rs`, which may choose the type of ids, recovery and the lexer's flags.
    pub build_script: &'t str,
    /// The names of the `.y` and `.l` files, by which their settings are found in the script.
    pub file_names: &'t [&'t str],
}

/// The result of [`import_grmtools`].
#[derive(Debug)]
pub struct Module {
    /// The Rust, which is `None` exactly if `diagnostics` holds an error. It is not yet laid out.
    pub text: Option<String>,
    /// Errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// Where the diagnostics' places are.
    pub places: Places,
    /// What was taken from the build script, in words.
    pub from_build_script: Vec<String>,
}

/// The module that takes the place of those that grmtools generates. With an adapter it has their
/// interface, and uses the types of grmtools' crates. Without, it needs only `lrgen`.
pub fn import_grmtools(project: &Project, has_adapter: bool) -> Module {
    let mut report = Report::new();
    let script = Settings::of_build_script(project.build_script, project.file_names);
    let from_build_script = in_words(&script);
    let lexer = project.lexer.map(|text| (text, &script.lexer_flags[..]));
    let contents = passes::run(project.grammar, Flavour::Grmtools, lexer, &mut report);
    let text = contents.and_then(|contents| {
        let grammar = contents.written.build().map_err(|errors| report.extend(errors)).ok()?.0;
        let ast = contents.ast?;
        let settings = script.or(Settings::of_header(ast.header));
        let import = Import::new(&ast, contents.lex_file.as_ref(), &settings, has_adapter);
        unsupported::check(&import, &mut report);
        (!report.has_errors()).then(|| write(&import, &grammar, &mut report))?
    });
    let (diagnostics, places) = report.finish();
    Module { text, diagnostics, places, from_build_script }
}

fn in_words(script: &Settings) -> Vec<String> {
    let output = script.output.and_then(|output| match output {
        Output::Value => None,
        Output::Tree => Some("a generic parse tree".to_owned()),
        Output::Nothing => Some("no actions".to_owned()),
    });
    let storage = script.storage.map(|storage| format!("ids of type `{storage}`"));
    let recovery = (script.repairs == Some(false)).then(|| "no recovery".to_owned());
    let flags = script.lexer_flags.iter().map(|(name, value)| format!("`{name}({value})`"));
    [output, storage, recovery].into_iter().flatten().chain(flags).collect()
}

fn write(import: &Import, grammar: &Grammar, report: &mut Report) -> Option<String> {
    let (rules, needs) = rules::write(import, report);
    let (preamble, start) = declarations::preamble(import);
    let body = |part| declarations::write(import, &needs, start, part) + "\n" + &rules;
    let mut settings = table_settings(grammar);
    if report.has_errors() {
        return None;
    }
    settings += &allowed(import, &format!("{settings}{}", body(None)), report)?;
    let settings: String = settings.lines().map(|line| format!("\n    {line}")).collect();

    let is_generic = import.has_adapter && !import.type_parameters().is_empty();
    let shared_lexer = import.lexer.filter(|_| is_generic);
    let part = shared_lexer.map(|_| "shared_lexer");
    let program = if import.output == Output::Value { import.ast.program } else { "" };
    let (attributes, program) = program.split_at(inner_attributes_length(program));
    let unused_mut = "// In grmtools every value is `mut`, and only their types tell which need it.\n\
                      #![allow(unused_mut)]";
    let mut sections = vec![
        preamble,
        attributes.to_owned(),
        if needs.unused_mut { unused_mut } else { "" }.to_owned(),
        adapter::imports(import, &needs),
        program.to_owned(),
    ];
    sections.extend(shared_lexer.zip(part).map(|(file, part)| {
        let mut writer = Writer::new(import.ast, 8);
        terminals::write_lexer(import, file, &mut writer);
        format!("lrgen::lalr_rules! {{\n    pub(crate) {part} {{{}    }}\n}}", writer.text)
    }));
    // Within a macro, rustfmt indents the later lines of a string, and so changes its value.
    let has_long_string =
        rust::pieces(&rules).any(|it| it.kind == Kind::Literal && it.text.contains('\n'));
    let skip = if has_long_string { "#[rustfmt::skip]\n" } else { "" };
    sections.push(format!("{skip}lrgen::lalr_grammar! {{{settings}{}\n}}", body(part)));
    sections.extend(adapter::items(import, &needs, part));
    let sections: Vec<&str> =
        sections.iter().map(|it| it.trim()).filter(|it| !it.is_empty()).collect();
    Some(sections.join("\n\n") + "\n")
}

/// grmtools takes every LR(1) grammar. IELR(1) is asked for only if it splits a state of LALR(1).
fn table_settings(grammar: &Grammar) -> String {
    let states =
        |algorithm| ParsingTable::build(grammar, algorithm).ok().map(|it| it.states().len());
    let is_lalr = states(Algorithm::Lalr) == states(Algorithm::Ielr);
    crate::import::settings(grammar, if is_lalr { Algorithm::Lalr } else { Algorithm::Ielr })
}

/// The `%allow` that the grammar needs. If the macro would refuse it, its errors are reported.
fn allowed(import: &Import, notation: &str, report: &mut Report) -> Option<String> {
    let diagnostics = crate::import::check(notation);
    for error in diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        let message = format!("the imported grammar would not compile: {}", error.message);
        report.error(error.code, message, import.start.span);
    }
    (!report.has_errors()).then(|| crate::import::allow(&diagnostics))
}

/// The length of the `#![…]` and `//!` that items start with, which have to stay first in the module.
fn inner_attributes_length(items: &str) -> usize {
    let (mut length, mut depth, mut is_inside) = (0, 0, false);
    for piece in rust::pieces(items) {
        let end = piece.start + piece.text.len();
        match (piece.kind, piece.text) {
            (Kind::Mark, "[") if is_inside => depth += 1,
            (Kind::Mark, "]") if is_inside && depth == 1 => {
                (length, depth, is_inside) = (end, 0, false)
            }
            (Kind::Mark, "]") if is_inside => depth -= 1,
            _ if is_inside => {}
            (Kind::Mark, "#") if items[end..].starts_with('!') => is_inside = true,
            (Kind::Comment, text) if text[2..].starts_with('!') => length = end,
            (Kind::Comment | Kind::Space, _) => {}
            _ => break,
        }
    }
    length
}
