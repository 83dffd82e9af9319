//! The `%tokens` or the `%lexer` of the imported grammar.

use std::collections::HashSet;
use std::ops::Range;

use lrgen_lexer::ModeChange;

use super::import::Import;
use super::symbols::Token;
use super::writer::{Writer, plain_comment};
use crate::grmtools::ast::Declaration;
use crate::grmtools::settings::Output;
use crate::lex::modes::{Mode, modes};
use crate::lex::pattern::Kind;
use crate::lex::{self, LexFile};
use crate::names::fresh;

/// Writes `%tokens`, with the comments in the regions of the `%token` declarations.
pub(super) fn write_tokens(
    import: &Import,
    declarations: &[(&Declaration, Range<usize>)],
    writer: &mut Writer,
) {
    let names = &import.names;
    writer.blank_line();
    writer.line(&format!("%tokens ({}::StorageT, {}) {{", names.support, names.lexeme_result));
    writer.indent += 4;
    let mut written = HashSet::new();
    for (declaration, region) in declarations.iter().filter(|(it, _)| it.directive == "%token") {
        if !written.is_empty() && declaration.symbols.len() > 1 {
            writer.comments_before(usize::MAX);
            writer.blank_line();
        }
        writer.enter(region.clone());
        for symbol in declaration.symbols.iter().filter(|symbol| written.insert(symbol.name)) {
            writer.line_for(
                symbol.span.start,
                &token_entry(import, import.symbols.token(symbol.name)),
            );
        }
    }
    writer.enter(0..0);
    let others =
        import.symbols.tokens.iter().filter(|it| it.is_terminal && !written.contains(it.name));
    others.for_each(|token| writer.line(&token_entry(import, token)));
    writer.indent -= 4;
    writer.line("}");
    writer.blank_line();
    for token in import.symbols.tokens.iter().filter(|token| can_be_missing(import, token)) {
        let value = format!("{}({}, span)", names.to_lexeme, import.id(token.name));
        writer.line(&format!("%missing {} => |span| {{ {value} }};", token.spelling));
    }
    writer.blank_line();
}

/// Whether repair needs a `%missing` to insert the token as grmtools would.
pub(super) fn can_be_missing(import: &Import, token: &Token) -> bool {
    import.repairs && token.has_value && !token.is_avoided
}

fn token_entry(import: &Import, token: &Token) -> String {
    let (head, id) = (label(import, token) + &token.spelling, import.id(token.name));
    if token.has_value && import.output != Output::Tree {
        format!("{head}: {} = ({id}, lexeme),", import.names.lexeme_result)
    } else {
        format!("{head} = ({id}, _),")
    }
}

fn label(import: &Import, token: &Token) -> String {
    let label = import.ast.labels.get(token.name).filter(|label| !label.trim().is_empty());
    label.map(|label| format!("#[label({label:?})] ")).unwrap_or_default()
}

pub(super) fn write_lexer(import: &Import, file: &LexFile, writer: &mut Writer) {
    let mut block =
        Block { import, file, modes: &modes(file), written: HashSet::new(), lexed: HashSet::new() };
    writer.blank_line();
    writer.line("%lexer {");
    writer.indent += 4;
    block.write_entries(&block.modes[0], writer);
    for mode in &block.modes[1..] {
        write_mode(&mode.name, writer, |writer| block.write_entries(mode, writer));
    }
    // Outside a mode, a terminal in quotes would match its own name.
    let is_unlexed = |token: &&Token| token.is_terminal && !block.lexed.contains(token.name);
    let unlexed: Vec<&Token> = import.symbols.tokens.iter().filter(is_unlexed).collect();
    if !unlexed.is_empty() {
        writer.line("// No text gives these terminals, since nothing enters this mode.");
        let name = fresh("Unreachable", |name| block.modes.iter().any(|mode| mode.name == name));
        write_mode(&name, writer, |writer| {
            for token in unlexed {
                writer.line(&format!(
                    "{},",
                    block.terminal(token, &regex_syntax::escape(token.name))
                ));
            }
        });
    }
    file.last_comments.iter().for_each(|comment| writer.line(&plain_comment(comment)));
    writer.indent -= 4;
    writer.line("}");
    writer.blank_line();
}

fn write_mode(name: &str, writer: &mut Writer, write_entries: impl FnOnce(&mut Writer)) {
    writer.line(&format!("mode {name} {{"));
    writer.indent += 4;
    write_entries(writer);
    writer.indent -= 4;
    writer.line("},");
}

struct Block<'a> {
    import: &'a Import<'a>,
    file: &'a LexFile,
    modes: &'a [Mode],
    /// The indices of the rules whose comments have been written.
    written: HashSet<usize>,
    /// The tokens whose labels have been written.
    lexed: HashSet<&'a str>,
}

impl<'a> Block<'a> {
    fn write_entries(&mut self, mode: &Mode, writer: &mut Writer) {
        for (&(index, change), is_literal) in
            mode.entries.iter().zip(lex::literal_entries(self.file, mode))
        {
            let rule = &self.file.rules[index];
            if self.written.insert(index) {
                rule.comments.iter().for_each(|comment| writer.line(&plain_comment(comment)));
                if rule.pattern.kind == Kind::Rewritten {
                    writer.line(&format!("// This matches what lrlex did for: {}", rule.written));
                }
            }
            let is_implicit = |name: &&str| {
                self.import.ast.declared("%implicit_tokens").any(|it| it.name == *name)
            };
            let token = rule.token.as_deref().filter(|name| !is_implicit(name));
            let entry = match token.map(|name| self.import.symbols.token(name)) {
                None => format!("skip {}", raw_string(&rule.pattern.regex)),
                Some(token) if is_literal && !token.has_value => self.head(token),
                Some(token) => self.terminal(token, &rule.pattern.regex),
            };
            writer.line(&match change {
                ModeChange::Stay => format!("{entry},"),
                ModeChange::Pop => format!("{entry} pop,"),
                ModeChange::Push(mode) => {
                    format!("{entry} push {},", self.modes[mode.index()].name)
                }
            });
        }
    }

    fn head(&mut self, token: &'a Token) -> String {
        let label =
            if self.lexed.insert(token.name) { label(self.import, token) } else { String::new() };
        label + &token.spelling
    }

    fn terminal(&mut self, token: &'a Token, regex: &str) -> String {
        let needs_type =
            token.has_value && token.spelling != token.name && self.import.output != Output::Tree;
        let (ty, value) =
            if needs_type { (": &'src str", " => |text| { text }") } else { ("", "") };
        format!("{}{ty} = {}{value}", self.head(token), raw_string(regex))
    }
}

/// A string literal in which backslashes are not doubled.
fn raw_string(text: &str) -> String {
    if !text.contains(['\\', '"']) || text.contains(|it: char| it.is_control() && it != '\t') {
        return format!("{text:?}");
    }
    let is_closed_by = |count: &usize| !text.contains(&format!("\"{}", "#".repeat(*count)));
    let hashes = "#".repeat((0..).find(is_closed_by).unwrap_or_default());
    format!("r{hashes}\"{text}\"{hashes}")
}
