//! The bytes in lrgen's tables and in Bison's.

use std::fs;

use anyhow::{Context, Result};
use grammars::YaccFile;
use harness::{Options, Table, cost, ratio};
use lrgen_core::grammar::Optimize;

/// Without `yytranslate`, whose work is a `match` in lrgen, and the names and lines for debugging.
const BISON_ARRAYS: [&str; 9] =
    ["yypact", "yydefact", "yypgoto", "yydefgoto", "yytable", "yycheck", "yystos", "yyr1", "yyr2"];

/// The size of `static const TYPE NAME[] = { … };`.
fn array_bytes(c: &str, name: &str) -> Option<usize> {
    let (before, after) = c.split_once(&format!(" {name}[] ="))?;
    let width = match before.rsplit(' ').next()? {
        "yytype_int8" | "yytype_uint8" => 1,
        "yytype_int16" | "yytype_uint16" => 2,
        "yytype_int32" | "int" => 4,
        _ => return None,
    };
    Some(after.split_once('}')?.0.split(',').count() * width)
}

fn bison_bytes(file: &YaccFile) -> Result<usize> {
    cost(&file.bison(&[])?, &[0])?;
    let c = String::from_utf8_lossy(&fs::read(file.bison_output()?)?).into_owned();
    let bytes =
        |name| array_bytes(&c, name).with_context(|| format!("{}: no {name} in C", file.name));
    BISON_ARRAYS.into_iter().map(bytes).sum()
}

fn main() -> Result<()> {
    let options = Options::read(&["lrgen", "bison"])?;
    let header =
        ["grammar", "states", "productions", "Bison", "`size`", "`speed`", "`speed`, all actions"];
    let mut table = Table::new("Table bytes, and as a multiple of Bison's.", &header);
    for file in YaccFile::given(&options)? {
        let bison = bison_bytes(&file)?;
        let cell = |(pass_through, optimize)| {
            let size = file.encoding(pass_through, optimize).size();
            format!("{size} ({})", ratio(size as f64, bison as f64))
        };
        let counts = [file.table.states().len(), file.production_count(), bison];
        let sizes = [(true, Optimize::Size), (true, Optimize::Speed), (false, Optimize::Speed)];
        table.row(&file.name, counts.map(|n| n.to_string()).into_iter().chain(sizes.map(cell)));
    }
    table.print();
    Ok(())
}
