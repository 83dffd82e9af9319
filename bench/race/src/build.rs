//! Writes and compiles one tool's program for a grammar. Nothing unchanged is compiled again.

use std::{fs, path::PathBuf, process::Command};

use anyhow::Result;
use grammars::{Listing, Package, Tool, YaccFile};
use harness::{output, scratch, write_if_changed};

use crate::checksum::Checksum;
use crate::{Program, Values};

/// The folder in `bench/target` that has the programs.
const GROUP: &str = "programs";

/// One program to build.
#[derive(Clone, Copy)]
pub struct Entrant<'a> {
    pub file: &'a YaccFile,
    pub tool: Tool,
    /// Tells apart the programs of one grammar and tool.
    pub variant: &'a str,
    pub values: Values,
}

impl Entrant<'_> {
    /// Writes the program into `bench/target/programs`, and compiles it.
    pub fn build(&self) -> Result<Program> {
        let checksum = Checksum::new(self.file, self.tool, self.values);
        let listing = Listing::new(self.file, self.tool, &checksum);
        let name = format!("{}-{}", self.file.stem(), self.variant);
        let path = match self.tool {
            Tool::Bison => self.build_c(&listing, &name)?,
            _ => self.build_rust(&listing, &name)?,
        };
        Ok(Program { path })
    }

    fn build_rust(&self, listing: &Listing, name: &str) -> Result<PathBuf> {
        let package = Package::new(GROUP, self.tool, name)?;
        package.write("src/main.rs", include_str!("../templates/main.rs"))?;
        package.write("src/values.rs", &self.values.module())?;
        let tokens = format!("#[derive(Clone, Copy, Debug)]\n{}", listing.token_enum());
        let grammar = match self.tool {
            Tool::Pomelo => {
                let settings = "%token #[derive(Clone, Copy)] pub enum Token {};\n%stack_size 0;\n";
                listing.pomelo(settings) + "pub use parser::Token;\n"
            }
            Tool::Lalrpop => {
                package.write("src/grammar.lalrpop", &listing.lalrpop())?;
                tokens + "lalrpop_util::lalrpop_mod!(grammar);\nuse grammar::*;\n"
            }
            _ => tokens + &listing.lrgen(""),
        };
        let (item, prepared) = match self.values.spans {
            true => ("(Token, u32, u32)", "(token(terminal, i), i, i + 1)"),
            false => ("Token", "token(terminal, i)"),
        };
        let text = format!(
            "use crate::values::*;\n{grammar}{}\
             pub fn prepare(terminal: u16, i: u32) -> {item} {{ {prepared} }}\n\
             #[inline(never)]\n\
             pub fn measured(input: &[{item}]) -> Option<u64> {{\n{}\n}}\n",
            listing.token_function(),
            self.rust_call(&listing.parser())
        );
        package.write("src/parser.rs", &text)?;
        package.release()
    }

    /// The statements that parse `input` and give its checksum.
    fn rust_call(&self, parser: &str) -> String {
        let method = match (self.tool, self.values.spans) {
            (Tool::Pomelo, _) => {
                return "let mut parser = parser::Parser::new();\n\
                        for &token in input { parser.parse(token).ok()?; }\n\
                        Some(parser.end_of_input().ok()?.sum())"
                    .to_owned();
            }
            (_, false) => "parse(input.iter().copied())",
            (Tool::Lalrpop, true) => {
                "parse(input.iter().map(|&(t, start, end)| (start as usize, t, end as usize)))"
            }
            (_, true) => {
                "parse_spanned(input.iter().map(|&(t, start, end)| (t, start as usize..end as usize)))"
            }
        };
        if self.tool == Tool::Lrgen && self.file.has_error_productions() {
            return format!(
                "let mut errors = Vec::new();\n\
                 let value = {parser}::new().recover(&mut errors).{method}.ok()?;\n\
                 errors.is_empty().then(|| value.sum())"
            );
        }
        format!("Some({parser}::new().{method}.ok()?.sum())")
    }

    fn build_c(&self, listing: &Listing, name: &str) -> Result<PathBuf> {
        let locations = "%locations\n%define api.location.type {Span}\n";
        let start = format!("N{}", self.file.grammar.entries()[0].index());
        let grammar = format!(
            "{}{}program: {start} {{ input->checksum = SUM($1); }};\n",
            if self.values.spans { locations } else { "" },
            listing.yacc().replace(&format!("%start {start}\n"), "%start program\n")
        );
        let text = include_str!("../templates/bison.y")
            .replace("@PADDING@", &self.values.padding.to_string())
            .replace("@SPANS@", &u8::from(self.values.spans).to_string())
            .replace("@KINDS@", &listing.each_terminal(|i, _| format!("[{i}] = t{i}, ")))
            .replace("@GRAMMAR@", &grammar);
        let folder = scratch(&format!("{GROUP}/bison-{name}"))?;
        let program = folder.join("parser");
        if write_if_changed(&folder.join("parser.y"), text.as_bytes())? && program.exists() {
            fs::remove_file(&program)?;
        }
        if !program.exists() {
            eprintln!("building {}", folder.display());
            let run = |tool, arguments: &[&str]| {
                output(Command::new(tool).args(arguments).current_dir(&folder))
            };
            run("bison", &["-o", "parser.c", "parser.y"])?;
            run("cc", &["-O3", "-g", "-DNDEBUG", "-o", "parser", "parser.c"])?;
        }
        Ok(program)
    }
}
