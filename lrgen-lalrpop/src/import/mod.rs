//! Writes a Rust module that takes the place of the one that LALRPOP generates.
//!
//! Items under `#[cfg]` are kept, so the passes see all of them at once:
//!
//! 1. `instances` finds the arguments that each macro is used with.
//! 2. `types` infers the types that rules leave out.
//! 3. `values` finds the values that anything looks at. In LALRPOP every terminal has one, and in
//!    lrgen only those get one that need it.
//! 4. `names` gives lrgen's names to rules and terminals. These four make up the `plan`.
//! 5. `notation` writes the grammar, with `declarations`, `rules`, `actions` and `symbols`.
//! 6. `verify` reads it as the macro will, and so learns its algorithm and its warnings.
//! 7. `module` puts Rust around it, with the `adapter` of each public rule.

mod actions;
mod adapter;
mod declarations;
mod instances;
mod module;
mod names;
mod notation;
mod output;
mod plan;
mod rules;
mod symbols;
mod types;
mod values;
mod verify;

use std::ops::Range;

use lrgen_core::Diagnostic;

use crate::cursor::Cursor;
use crate::{levels, parse};
use plan::Plan;
use verify::Configurations;

/// The outcome of an import.
pub struct Imported {
    /// The text of the module, before `lrgen fmt`. It is `None` exactly if there is an error.
    pub module: Option<String>,
    /// Errors or warnings, about the LALRPOP file.
    pub diagnostics: Vec<Diagnostic>,
    /// The byte range of each place, by its index. They are those of [`read`](crate::read).
    pub places: Vec<Range<usize>>,
}

/// Imports the text of a `.lalrpop` file. With `has_adapter`, the module has LALRPOP's parser types.
pub fn import(text: &str, has_adapter: bool) -> Imported {
    let mut cursor = Cursor::new(text);
    let file = parse::file(&mut cursor);
    let places = cursor.places;
    let only = |error: Box<Diagnostic>| vec![*error];
    let written = file.map_err(only).and_then(|file| {
        let configurations = Configurations::of(&file)?;
        let rules = levels::separate(&file.rules).map_err(only)?;
        let plan = Plan::new(&file, &rules, (text, &places), has_adapter).map_err(only)?;
        let notation = notation::write(&plan).map_err(only)?;
        let settings = configurations.settings(&notation)?;
        Ok((module::write(&plan, &(settings + &notation.text)), notation.warnings))
    });
    match written {
        Ok((module, diagnostics)) => Imported { module: Some(module), diagnostics, places },
        Err(diagnostics) => Imported { module: None, diagnostics, places },
    }
}
