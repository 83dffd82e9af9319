//! Parsing with the grammars of real languages, beside the peers.

use anyhow::Result;
use grammars::{Tool, YaccFile};
use harness::{Options, Table};
use inputs::list_item;
use race::{Entrant, Tokens, Values, cells, race};

const TOOLS: [Tool; 4] = [Tool::Lrgen, Tool::Bison, Tool::Lalrpop, Tool::Pomelo];
/// How many `error` productions a grammar without any is given.
const ERROR_PRODUCTIONS: usize = 6;

/// One way to give a grammar its actions.
struct Row {
    name: &'static str,
    values: Values,
    recovers: bool,
}

const ROWS: [Row; 4] = [
    Row { name: "plain", values: Values { spans: false, padding: 0 }, recovers: false },
    Row { name: "spans", values: Values { spans: true, padding: 0 }, recovers: false },
    Row { name: "recover", values: Values { spans: true, padding: 0 }, recovers: true },
    Row { name: "large", values: Values { spans: false, padding: 14 }, recovers: false },
];

/// The grammar with `item: error` for the items of its first lists, where that adds no conflict.
fn add_error_productions(mut file: YaccFile) -> Result<YaccFile> {
    let grammar = &file.grammar;
    let mut items: Vec<_> =
        file.productions().filter_map(|p| list_item(grammar, grammar.production(p))).collect();
    items.dedup();
    let mut added = 0;
    for item in items {
        let extended = file.with_error_in(item)?;
        if extended.table.conflict_counts() == file.table.conflict_counts() {
            (file, added) = (extended, added + 1);
        }
        if added == ERROR_PRODUCTIONS {
            break;
        }
    }
    Ok(file)
}

/// Whether a tool can take part. LALRPOP and pomelo take minutes to build, and only do if asked.
fn takes_part(tool: Tool, file: &YaccFile, row: &Row, options: &Options) -> bool {
    let asked = options.names(tool.name()) && file.table.conflicts().is_empty();
    match tool {
        Tool::Lalrpop => asked && file.grammar.precedences().is_empty(),
        Tool::Pomelo => asked && !row.values.spans,
        _ => options.wants(tool.name()),
    }
}

fn measure(file: &YaccFile, row: &Row, tokens: &Tokens, options: &Options) -> Result<Vec<String>> {
    let tools: Vec<_> = TOOLS.into_iter().filter(|&t| takes_part(t, file, row, options)).collect();
    let build =
        |&tool: &Tool| Entrant { file, tool, variant: row.name, values: row.values }.build();
    let programs = tools.iter().map(build).collect::<Result<Vec<_>>>()?;
    let cells = cells(&race(&programs, tokens, options)?);
    let cell =
        |tool| tools.iter().position(|&t| t == tool).map_or(String::new(), |i| cells[i].clone());
    Ok(TOOLS.map(cell).into())
}

fn main() -> Result<()> {
    let options = Options::read(&TOOLS.map(Tool::name))?;
    let unit = options.unit();
    let caption = format!("Large grammars: {unit} a token, and as a multiple of the first.");
    let header = ["grammar", "input", "row", "lrgen", "Bison", "LALRPOP", "pomelo"];
    let mut table = Table::new(caption, &header);
    for file in YaccFile::given(&options)? {
        let plain = file.without_errors()?;
        let (input, tokens) = Tokens::for_grammar(&plain, &options)?;
        let recovering = match file.has_error_productions() || !options.wants_case("recover") {
            true => file,
            false => add_error_productions(file)?,
        };
        for row in ROWS.iter().filter(|row| options.wants_case(row.name)) {
            let file = if row.recovers { &recovering } else { &plain };
            let cells = measure(file, row, &tokens, &options)?;
            let labels = [input.clone(), row.name.to_owned()];
            table.row(&file.name, labels.into_iter().chain(cells));
        }
    }
    table.print();
    Ok(())
}
