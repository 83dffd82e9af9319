"""The crates that `bench/migrate` moves to lrgen, and what a user would change by hand in each."""

import re
import sysconfig
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Crate:
    name: str
    version: str
    grammar: str
    # Where the import goes.
    module: str
    # Removes the generator and declares the module, in the crate's folder.
    switch: Callable[[Path], None]
    # An alternative for the rebuild, and the text of the grammar that it goes after.
    edit: tuple[str, str]
    # The body of `fn parse(text: &str)`, for measure.rs.
    parse: str
    # The files to parse, given the crate's folder and an empty one.
    inputs: Callable[[Path, Path], list[Path]]
    # The features that make the original generate its parser.
    features: str = ""
    # Whether the generated parser is checked in, and made by the crate's own program.
    bootstraps: bool = False
    # Added to src/lib.rs of both versions, for measure.rs.
    export: str = ""


def replace(path: Path, pattern: str, new: str) -> None:
    text, count = re.subn(pattern, new, path.read_text(), flags=re.DOTALL)
    if count == 0:
        raise SystemExit(f"{path} has no `{pattern}`")
    path.write_text(text)


def drop_generator(folder: Path) -> None:
    replace(folder / "Cargo.toml", r"\[build-dependencies\.lalrpop\][^\[]*", "")


def switch_solang(folder: Path) -> None:
    drop_generator(folder)
    (folder / "build.rs").unlink()
    replace(folder / "Cargo.toml", r'build = "build.rs"\n', "")
    replace(folder / "src/lib.rs", r"mod solidity \{.*?\n\}", "mod solidity;")


def switch_rustpython(folder: Path) -> None:
    # The build script also makes a table of keywords, which stays.
    drop_generator(folder)
    replace(folder / "Cargo.toml", r"\[build-dependencies\.tiny-keccak\].*?\]\n", "")
    replace(folder / "build.rs", r"\n    const SOURCE.*?(\nfn gen_phf)", r"    Ok(())\n}\n\1")
    replace(folder / "build.rs", r"use tiny_keccak[^\n]*\n", "")
    replace(folder / "src/lib.rs", r"mod python \{.*?\n\}", "mod python;")


def switch_promql(folder: Path) -> None:
    # The build script is turned off and not deleted, since every import reads its settings.
    replace(folder / "Cargo.toml", r'build = "build.rs"', "build = false")
    replace(folder / "Cargo.toml", r"\[build-dependencies\.\w+\][^\[]*", "")
    replace(folder / "src/lib.rs", r"lrpar::lrpar_mod!.*?;", "mod promql_y;")
    replace(
        folder / "src/parser/token.rs", r"lrlex::lrlex_mod!.*?;", "use crate::promql_y::token_map;"
    )


def strings_in_sources(folder: Path, scratch: Path) -> list[Path]:
    """The crate has no files in its language, but the string literals of its tests are texts."""
    sources = "".join(path.read_text() for path in sorted((folder / "src").rglob("*.rs")))
    literals = re.finditer(r'\br(#*)"(.*?)"\1|"([^"\\\n]*)"', sources, flags=re.DOTALL)
    texts = sorted({literal[2] or literal[3] or "" for literal in literals})
    paths = [scratch / f"{number}.input" for number in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text)
    return paths


def python_library(_folder: Path, _scratch: Path) -> list[Path]:
    return sorted(Path(sysconfig.get_path("stdlib")).glob("*.py"))


def lalrpop_grammars(folder: Path, _scratch: Path) -> list[Path]:
    paths = [folder.parent / f"{crate.name}-{crate.version}" / crate.grammar for crate in CRATES]
    return [path for path in paths if path.suffix == ".lalrpop"]


CRATES = [
    Crate(
        name="solang-parser",
        version="0.3.5",
        grammar="src/solidity.lalrpop",
        module="src/solidity.rs",
        switch=switch_solang,
        edit=(
            '<l:@L> "else" "else" <r:@R> => SourceUnitPart::StraySemicolon(Loc::File(file_no, l, r)),',
            "\nSourceUnitPart: SourceUnitPart = {",
        ),
        parse="solang_parser::parse(text, 0)",
        inputs=strings_in_sources,
    ),
    Crate(
        name="rustpython-parser",
        version="0.4.0",
        grammar="src/python.lalrpop",
        module="src/python.rs",
        switch=switch_rustpython,
        edit=(
            '<l:@L> "pass" "pass" <r:@R> => ast::Stmt::Pass(ast::StmtPass { range: (l..r).into() }),',
            "\nPassStatement: ast::Stmt = {",
        ),
        parse='rustpython_parser::parse(text, rustpython_parser::Mode::Module, "")',
        inputs=python_library,
        features="lalrpop",
    ),
    Crate(
        name="lalrpop",
        version="0.23.2",
        grammar="src/parser/lrgrammar.lalrpop",
        module="src/parser/lrgrammar.rs",
        switch=lambda folder: None,
        edit=('"pub" "mut" => Visibility::Priv,', "\nVisibility: Visibility = {"),
        parse="lalrpop::parse_grammar(text)",
        inputs=lalrpop_grammars,
        bootstraps=True,
        export="#[doc(hidden)]\npub use parser::parse_grammar;\n",
    ),
    Crate(
        name="promql-parser",
        version="0.11.2",
        grammar="src/parser/promql.y",
        module="src/promql_y.rs",
        switch=switch_promql,
        edit=(
            'EQL_REGEX EQL_REGEX { Err("two operators".into()) } |',
            "\nexpr -> Result<Expr, String>:",
        ),
        parse="promql_parser::parser::parse(text)",
        inputs=strings_in_sources,
    ),
]
