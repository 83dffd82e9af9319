#!/usr/bin/env python3
"""Compares the `python` example with CPython 3.11 on its standard library.

Every file that `ast.parse` accepts must parse without an error, to a lossless tree whose nodes
agree with those of `ast`. Damaged copies must get a lossless tree, and an error if CPython has one.

usage: compare_with_cpython.py EXAMPLE [FOLDER]
"""

import ast
import itertools
import json
import random
import re
import subprocess
import sys
import sysconfig
import tempfile
import warnings
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TypedDict

# A node's name and its span in bytes. The span is 0..0 where only the names have to agree.
Node = tuple[str, int, int]

BATCH = 50
# Larger files are not damaged, which keeps the run short.
LARGEST_DAMAGED = 20_000
COMPOUND = [
    *["FunctionDef", "AsyncFunctionDef", "ClassDef", "For", "AsyncFor", "While", "If", "With"],
    *["AsyncWith", "Match", "Try", "TryStar", "ExceptHandler", "Comprehension", "WithItem"],
    "MatchCase",
]
RENAMED = {
    "alias": "Alias",
    "arg": "Arg",
    "comprehension": "Comprehension",
    "keyword": "Keyword",
    "match_case": "MatchCase",
    "withitem": "WithItem",
}
# The example's nodes that have no counterpart with a place.
UNMATCHED = {"Arguments", "Block", "Decorator", "Else", "Finally", "Module", "Parenthesized"}
# Errors that CPython finds within one token of the example: an f-string, or the name in `\N{…}`.
WITHIN_A_TOKEN = re.compile("f-string|unknown Unicode character name")


class Summary(TypedDict):
    """What the example prints with `--json`."""

    errors: list[str]
    is_lossless: bool
    nodes: list[Node]


def comparable(name: str, start: int, end: int) -> Node:
    return (name, 0, 0) if name in COMPOUND else (name, start, end)


def cpython_nodes(text: str) -> Counter[Node]:
    """The nodes of a text as `ast` has them, but for those within f-strings."""
    unmarked = text.removeprefix("\ufeff")
    lengths = map(len, unmarked.encode().splitlines(keepends=True))
    starts = [
        0,
        *itertools.accumulate(lengths, initial=len(text.encode()) - len(unmarked.encode())),
    ]
    nodes: Counter[Node] = Counter()
    pending: list[ast.AST] = [ast.parse(unmarked)]
    while pending:
        node = pending.pop()
        name = RENAMED.get(type(node).__name__, type(node).__name__)
        fields = vars(node)
        if name in COMPOUND:
            nodes[name, 0, 0] += 1
        elif "lineno" in fields:
            start = starts[fields["lineno"]] + fields["col_offset"]
            nodes[name, start, starts[fields["end_lineno"]] + fields["end_col_offset"]] += 1
        if not isinstance(node, ast.JoinedStr):
            pending.extend(ast.iter_child_nodes(node))
    return nodes


def disagreement(text: str, summary: Summary) -> str | None:
    if not summary["is_lossless"]:
        return "the leaves do not join to the text"
    try:
        expected = cpython_nodes(text)
    except SyntaxError as error:
        is_missed = not summary["errors"] and not WITHIN_A_TOKEN.search(error.msg)
        return f"no error, but CPython has one: {error} in {error.text!r}" if is_missed else None
    except (MemoryError, RecursionError, ValueError):
        return None
    if summary["errors"]:
        return f"CPython has no error, but the example has:\n{summary['errors'][0]}"
    found = Counter(comparable(*node) for node in summary["nodes"] if node[0] not in UNMATCHED)
    if found != expected:
        return f"only here: {list(found - expected)[:3]}; only in ast: {list(expected - found)[:3]}"
    return None


def damaged(text: str, rng: random.Random) -> Iterator[tuple[str, str]]:
    """Copies of a text with one mistake each, and what was done to them."""
    tokens = list(re.finditer(r"\w+|\S|^ +", text, re.MULTILINE))
    if not tokens or len(text) > LARGEST_DAMAGED:
        return
    for damage in ["cut", "deleted", "inserted", "replaced"]:
        start, end = rng.choice(tokens).span()
        other = rng.choice(tokens).group()
        rest = {
            "cut": "",
            "deleted": text[end:],
            "inserted": f"{other} {text[start:]}",
            "replaced": other + text[end:],
        }[damage]
        yield f"{damage} at character {start}", text[:start] + rest


def cases(folder: Path) -> Iterator[tuple[str, str]]:
    for path in sorted(folder.rglob("*.py")):
        name = path.relative_to(folder)
        if "site-packages" in name.parts:
            continue
        try:
            text = path.read_bytes().decode()
        except UnicodeDecodeError:
            continue
        yield str(name), text
        for damage, copy in damaged(text, random.Random(str(name))):
            yield f"{name}, {damage}", copy


def summaries(example: str, texts: list[str]) -> list[Summary]:
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{index}.py") for index in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_bytes(text.encode())
        run = subprocess.run([example, "--json", *paths], stdout=subprocess.PIPE, check=False)
    return [json.loads(line) for line in run.stdout.splitlines()]


def main() -> int:
    if len(sys.argv) not in (2, 3) or sys.version_info[:2] != (3, 11):
        sys.exit(__doc__)
    warnings.simplefilter("ignore")
    remaining = cases(Path(sys.argv[2] if len(sys.argv) == 3 else sysconfig.get_path("stdlib")))
    count = failures = 0
    while batch := list(itertools.islice(remaining, BATCH)):
        results = summaries(sys.argv[1], [text for _, text in batch])
        if len(results) < len(batch):
            sys.exit(f"{batch[len(results)][0]}: the example gave no tree")
        for (name, text), summary in zip(batch, results, strict=True):
            count += 1
            if problem := disagreement(text, summary):
                failures += 1
                print(f"{name}: {problem}")
    print(f"{count} texts, {failures} disagreements")
    return 1 if failures or not count else 0


if __name__ == "__main__":
    sys.exit(main())
