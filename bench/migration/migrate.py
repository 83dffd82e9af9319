"""Moves crates to lrgen with `lrgen import`, and compares them before and after.

The parts are `tests` (the crate's own), `build` (the first debug build, and a rebuild after an
alternative is added) and `parse` (results and speed, in release mode). Only `build` starts from
nothing, so a second run of the others is quick.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from crates import CRATES, Crate

BENCH = Path(__file__).resolve().parents[1]
PARTS = ["tests", "build", "parse"]
SIDES = ["before", "after"]


@dataclass
class Command:
    words: Sequence[str | Path]
    folder: Path
    # Where cargo builds.
    target: Path | None = None

    def run(self, check: bool = True) -> str:
        """Returns what the command printed."""
        print(f"{self.folder.name}: {' '.join(map(str, self.words[:5]))}", file=sys.stderr)
        environment = os.environ | ({"CARGO_TARGET_DIR": str(self.target)} if self.target else {})
        done = subprocess.run(
            self.words,
            cwd=self.folder,
            env=environment,
            capture_output=True,
            text=True,
            check=False,
        )
        if check and done.returncode != 0:
            raise SystemExit(done.stderr)
        return done.stdout


def timed(*commands: Command) -> float:
    start = time.perf_counter()
    for command in commands:
        command.run()
    return time.perf_counter() - start


def write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def download(work: Path) -> Path:
    """Copies the source of all crates from the registry, and returns the folder with them."""
    folder, sources = work / "download", work / "sources"
    (folder / "src").mkdir(parents=True, exist_ok=True)
    (folder / "src/lib.rs").touch()
    lines = "".join(f'{crate.name} = "={crate.version}"\n' for crate in CRATES)
    manifest = (
        f'[package]\nname = "download"\nedition = "2021"\n[workspace]\n[dependencies]\n{lines}'
    )
    write_if_changed(folder / "Cargo.toml", manifest)
    wanted = {f"{crate.name}-{crate.version}" for crate in CRATES}
    metadata = Command(["cargo", "metadata", "--format-version=1"], folder).run()
    for package in json.loads(metadata)["packages"]:
        source = Path(package["manifest_path"]).parent
        if source.name in wanted and not (sources / source.name).exists():
            shutil.copytree(source, sources / source.name)
    return sources


class Migration:
    """One crate, in a folder for each side."""

    def __init__(self, crate: Crate, work: Path, sources: Path, lrgen: Path) -> None:
        self.crate, self.work, self.lrgen = crate, work, lrgen
        self.source = sources / f"{crate.name}-{crate.version}"
        self.folders = {side: work / f"{crate.name}-{side}" for side in SIDES}
        for side, folder in self.folders.items():
            if not (folder / "Cargo.lock").exists():
                self.copy(side, folder)
        self.set_grammar((self.source / crate.grammar).read_text())

    def copy(self, side: str, folder: Path) -> None:
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(
            self.source, folder, ignore=shutil.ignore_patterns("Cargo.lock", "rust-toolchain.toml")
        )
        added = "\n[workspace]\n"
        if side == "after":
            self.crate.switch(folder)
            added += f"[dependencies.lrgen]\npath = {json.dumps(str(BENCH.parent))}\n"
        added += '[[example]]\nname = "measure"\ntest = false\n'
        for path, text in [("Cargo.toml", added), ("src/lib.rs", self.crate.export)]:
            with open(folder / path, "a") as file:
                file.write(text)
        (folder / "examples").mkdir(exist_ok=True)
        parse = f"fn parse(text: &str) -> Result<impl Debug, impl Debug + '_> {{ {self.crate.parse} }}\n"
        (folder / "examples/measure.rs").write_text(
            (BENCH / "migration/measure.rs").read_text() + parse
        )
        Command(["cargo", "fetch"], folder).run()

    def set_grammar(self, text: str, sides: Sequence[str] = SIDES) -> None:
        """Gives the sides this grammar. That with lrgen gets its import."""
        if "before" in sides:
            write_if_changed(self.folders["before"] / self.crate.grammar, text)
        if "after" in sides:
            after = self.folders["after"]
            (after / self.crate.grammar).write_text(text)
            imported = Command([self.lrgen, "import", self.crate.grammar], after).run()
            write_if_changed(after / self.crate.module, imported)

    def cargo(self, side: str, profile: str, *arguments: str) -> Command:
        """A call of cargo. A debug build of the original generates its parser."""
        features = self.crate.features if (side, profile) == ("before", "debug") else ""
        command = ["cargo", arguments[0], f"--features={features}", *arguments[1:]]
        return Command(command, self.folders[side], self.target(side, profile))

    def target(self, side: str, profile: str) -> Path:
        """Release builds share their dependencies. A debug build is timed, so it shares nothing."""
        own = f"{self.crate.name}-" if profile == "debug" else ""
        return self.work / "target" / f"{own}{side}"

    def test(self, side: str) -> list[set[str]]:
        """The names of the tests that pass, and of those that fail."""
        printed = self.cargo(side, "debug", "test", "--no-fail-fast").run(check=False)
        results = re.findall(r"^test (.*) \.\.\. (ok|FAILED)$", printed, flags=re.MULTILINE)
        if not results:
            self.cargo(side, "debug", "test", "--no-run").run()
        return [
            {name for name, result in results if result == wanted} for wanted in ["ok", "FAILED"]
        ]

    def tests(self) -> list[str]:
        passed, failed = self.test("after")
        old = failed & self.test("before")[1] if failed else set()
        listed = [
            ", ".join(f"`{name}`" for name in sorted(names)) or "none"
            for names in [old, failed - old]
        ]
        return [str(len(passed)), *listed]

    def generator(self) -> Path:
        """The released LALRPOP, optimised."""
        program = self.work / "generator/bin/lalrpop"
        if not program.exists():
            words: list[str | Path] = [
                "cargo",
                "install",
                "--path",
                self.source,
                "--root",
                program.parents[1],
            ]
            Command(words, self.work, self.target("before", "release")).run()
        return program

    def build(self) -> list[str]:
        original, (alternative, anchor) = (
            (self.source / self.crate.grammar).read_text(),
            self.crate.edit,
        )
        firsts, rebuilds = [], []
        for side in SIDES:
            build = self.cargo(side, "debug", "build", "--lib")
            generates = self.crate.bootstraps and side == "before"
            steps = (
                [Command([self.generator(), self.crate.grammar], build.folder)] if generates else []
            )
            shutil.rmtree(self.target(side, "debug"), ignore_errors=True)
            firsts.append(timed(build))
            self.set_grammar(original.replace(anchor, f"{anchor}\n    {alternative}"), [side])
            rebuilds.append(timed(*steps, build))
            self.set_grammar(original, [side])
            timed(*steps)
        return [f"{seconds:.1f} s" for seconds in firsts + rebuilds] + [
            f"{rebuilds[0] / rebuilds[1]:.1f}"
        ]

    def parse(self, files: list[Path]) -> list[str]:
        scratch = self.work / f"{self.crate.name}-inputs"
        scratch.mkdir(exist_ok=True)
        files = files or self.crate.inputs(self.source, scratch)
        programs, results = [], []
        for side in SIDES:
            self.cargo(side, "release", "build", "--release", "--example=measure").run()
            # The crates share the name of the example, so each keeps a copy of its own.
            programs.append(
                shutil.copy(
                    self.target(side, "release") / "release/examples/measure", scratch / side
                )
            )
            printed = Command([programs[-1], "values", *files], scratch).run()
            (scratch / f"{side}.txt").write_text(printed)
            results.append([line.split("\t")[1:3] for line in printed.splitlines()])
        counts = []
        for is_valid in ["true", "false"]:
            pairs = [(old, new) for old, new in zip(*results, strict=True) if old[0] == is_valid]
            counts.append(f"{sum(old == new for old, new in pairs)} of {len(pairs)}")
        rounds = [
            [Command([it, "speed", *files], scratch).run().split() for it in programs]
            for _ in range(3)
        ]
        speeds = [
            max(int(size) / float(seconds) / 1e6 for seconds, size in side) for side in zip(*rounds)
        ]
        return counts + [f"{speed:.1f} MB/s" for speed in speeds] + [f"{speeds[1] / speeds[0]:.2f}"]


def main() -> None:
    names = [crate.name for crate in CRATES]
    parser = argparse.ArgumentParser(prog="bench/migrate", description=__doc__)
    parser.add_argument("--only", action="append", choices=names, help="a crate; by default all")
    parser.add_argument("--part", action="append", choices=PARTS, help="by default all")
    parser.add_argument("--work", type=Path, default=Path(tempfile.gettempdir()) / "lrgen-migrate")
    parser.add_argument("--lrgen", type=Path, help="the command; by default it is built")
    parser.add_argument("files", nargs="*", type=Path, help="what to parse, with one `--only`")
    options = parser.parse_args()
    if options.files and len(options.only or names) != 1:
        parser.error("files need one `--only`")
    work, files = options.work.resolve(), [path.resolve() for path in options.files]
    lrgen = options.lrgen.resolve() if options.lrgen else BENCH.parent / "target/debug/lrgen"
    if not options.lrgen:
        Command(
            ["cargo", "build", "--package=lrgen-cli"], BENCH.parent, BENCH.parent / "target"
        ).run()
    sources = download(work)
    migrations = [
        Migration(it, work, sources, lrgen) for it in CRATES if it.name in (options.only or names)
    ]
    tables: list[tuple[str, str, Callable[[Migration], list[str]]]] = [
        ("build", "first build before | after | rebuild before | after | ratio", Migration.build),
        ("tests", "tests that pass | fail before too | fail only after", Migration.tests),
        (
            "parse",
            "same trees | same errors | speed before | after | ratio",
            lambda it: it.parse(files),
        ),
    ]
    for part, columns, measure in tables:
        if part in (options.part or PARTS):
            print(f"| crate | {columns} |\n" + "|---" * (columns.count("|") + 2) + "|", flush=True)
            for migration in migrations:
                print("|", " | ".join([migration.crate.name, *measure(migration)]), "|", flush=True)
            print()


if __name__ == "__main__":
    main()
