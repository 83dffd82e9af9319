//! Parsing with the grammars of real languages, beside the peers.

use anyhow::{Result, ensure};
use grammars::{Tool, YaccFile};
use harness::{Options, Table, ratio};
use inputs::{Language, Vocabulary, list_item, random_sentence};
use race::{Entrant, Tokens, Values, race};

const TOOLS: [Tool; 4] = [Tool::Lrgen, Tool::Bison, Tool::Lalrpop, Tool::Pomelo];
/// Far more than a branch predictor can learn.
const TOKENS: usize = 400_000;
/// How many `error` productions a grammar without any is given.
const ERROR_PRODUCTIONS: usize = 6;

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

/// The tokens of the given files in the grammar's language, or else random ones; and which it is.
fn input(file: &YaccFile, options: &Options) -> Result<(String, Tokens)> {
    let paths = Language::of(&file.name).map(|l| (l, options.paths(l.extensions)));
    let Some((language, paths)) = paths.filter(|(_, paths)| !paths.is_empty()) else {
        let sentence = random_sentence(&file.grammar, &file.table, TOKENS)?;
        let tokens = Tokens::write(&format!("{}-random", file.stem()), &[sentence])?;
        return Ok((format!("{} random tokens", tokens.count), tokens));
    };
    let (mut sentences, mut count) = (Vec::new(), 0);
    for source in Vocabulary::new(language, &file.grammar, &file.table)?.read_files(paths) {
        count += source.tokens.len();
        sentences.push(source.terminals());
        if count >= TOKENS {
            break;
        }
    }
    ensure!(count > 0, "{} accepts none of the files", file.name);
    let tokens = Tokens::write(file.stem(), &sentences)?;
    Ok((format!("{count} tokens in {} files", sentences.len()), tokens))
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
    let build = |&tool: &Tool| {
        Entrant { file, tool, variant: row.name, values: row.values, declarations: "" }.build()
    };
    let programs = tools.iter().map(build).collect::<Result<Vec<_>>>()?;
    let costs = race(&programs, tokens, options)?;
    let cell = |tool| match tools.iter().position(|&t| t == tool) {
        Some(0) => format!("{:.1}", costs[0]),
        Some(i) => format!("{:.1} ({})", costs[i], ratio(costs[i], costs[0])),
        None => String::new(),
    };
    Ok(TOOLS.map(cell).into())
}

fn main() -> Result<()> {
    let options = Options::read(&TOOLS.map(Tool::name))?;
    let unit = if options.instructions { "instructions" } else { "nanoseconds" };
    let caption = format!("Large grammars: {unit} a token, and as a multiple of the first.");
    let header = ["grammar", "input", "row", "lrgen", "Bison", "LALRPOP", "pomelo"];
    let mut table = Table::new(caption, &header);
    for file in YaccFile::given(&options)? {
        let plain = file.without_errors()?;
        let (input, tokens) = input(&plain, &options)?;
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
