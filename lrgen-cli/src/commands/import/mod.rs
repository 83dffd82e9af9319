//! `lrgen import`.

mod bison;
mod grmtools;
mod lalrpop;

use std::io::Write;

use lrgen_load::{Format, GrammarFile, Source};
use lrgen_tools::format::format;
use lrgen_yacc::Flavour;

use crate::arguments::Import;
use crate::destination::Destination;
use crate::failure::Failure;
use crate::input::{fault, read_lexer, read_source};

pub fn run(arguments: &Import) -> Result<(), Failure> {
    let destination = Destination::new(arguments.output.as_deref(), &arguments.path)?;
    let source = read_source(&arguments.path)?;
    let format = Format::of(&arguments.path, source.text());
    let lexer = read_lexer(arguments.lexer.as_deref(), &source, format)?;
    if let Some(path) = &arguments.lexer {
        Destination::new(arguments.output.as_deref(), path)?;
    }
    let text = match format {
        Format::Yacc => match lrgen_yacc::read(source.text()) {
            file if file.flavour == Flavour::Bison && lexer.is_none() => {
                bison::import(&source, &file)?
            }
            _ => laid_out(grmtools::import(&source, lexer.as_ref(), arguments)?)?,
        },
        Format::Lalrpop => laid_out(lalrpop::import(&source, arguments)?)?,
        _ => {
            let message = format!(
                "`{}` is not a Yacc or Bison file, nor one of grmtools or LALRPOP",
                source.name()
            );
            let help =
                "`import` takes a .y, .yy, .ypp or .lalrpop file, or any other with a `%%` line";
            return Err(Failure::usage_with_help(message, help));
        }
    };
    destination.write(|out| out.write_all(text.as_bytes()))
}

/// A Rust module as `lrgen fmt` would leave it.
fn laid_out(module: String) -> Result<String, Failure> {
    let file = GrammarFile::new(Source::new("<imported>", module), Format::Rust);
    let formatted = format(&file).map_err(|_| {
        let loaded = &file.grammars()[0];
        fault(loaded, loaded.text_diagnostics().iter().filter(|found| found.is_error()))
    })?;
    Ok(formatted.text().to_owned())
}
