"""What all parts of the benchmark share: the tool, its caches and its peers."""

import argparse
import os
import re
import shlex
import subprocess
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Iterator

import corpora
import measure
from corpora import Corpus
from measure import Command, Cost

NAMELESS = "$a == $a"


@dataclass(frozen=True)
class Unit:
    folder: Path
    file: Path
    flags: list[str]


class Bench:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.options, self.scratch, self.jobs = options, scratch, options.jobs
        self.tool = options.build / "bin" / "clang-unify"
        version = subprocess.check_output([self.tool, "--version"], text=True)
        self.llvm = re.findall(r"LLVM (\d+)", version)[0]
        self.clang = f"clang-{self.llvm}"

    @cached_property
    def googletest(self) -> Corpus:
        return corpora.googletest(self.options.corpora)

    @cached_property
    def linux(self) -> Corpus:
        return corpora.linux(self.options.corpora)

    @property
    def both(self) -> list[Corpus]:
        return [self.googletest, self.linux]

    def cache(self, name: str) -> Path:
        return self.scratch / f"cache-{name}"

    def unify(self, cache: str, *words: object) -> Command:
        return [self.tool, *words, "-j", self.jobs, "--cache-dir", self.cache(cache)]

    def warmed(self, corpus: Corpus, *words: object) -> Cost:
        return measure.median(self.unify(corpus.name, *words), corpus.source, 1)

    def sources(self, corpus: Corpus) -> list[str]:
        return sorted({entry["file"] for entry in corpus.entries()})

    def ast_grep(self, corpus: Corpus, pattern: str) -> Cost:
        # A bare call is a declaration to its C parser, and then never matches.
        as_call = ["--selector", "call_expression"] if pattern.endswith(")") else []
        text = f"void f() {{ {pattern}; }}" if as_call else pattern
        return measure.median(
            [corpora.ast_grep(self.options.corpora), "run", "-j", self.jobs]
            + ["-l", corpus.language, "-p", re.sub(r"\$\w", upper, text), *as_call]
            + list(self.sources(corpus)),
            corpus.source,
            1,
        )

    def spatch(self, patch: Path) -> Cost:
        command = ["spatch", "--very-quiet", "--no-includes", "--timeout", "120"]
        shares = []
        for job in range(self.jobs):
            groups = self.scratch / f"groups-{job}"
            files = self.sources(self.linux)[job :: self.jobs]
            groups.write_text("\n\n".join(files) + "\n")
            share = [*command, "--sp-file", patch, "--file-groups", groups]
            shares.append((share, self.linux.source))
        return measure.in_all(shares, self.jobs)

    def units(self, corpus: Corpus, every: int) -> list[Unit]:
        """Each nth unit, less the flags that Clang's own tools would stop at."""
        units = []
        for entry in corpus.entries()[::every]:
            flags = shlex.split(entry["command"])[1:]
            del flags[flags.index("-o") : flags.index("-o") + 2]
            flags = [flag for flag in flags if not flag.startswith(("-W", "-c"))]
            folder, file = Path(entry["directory"]), Path(entry["file"])
            units.append(Unit(folder, file, flags[:-1]))
        every_flag = {flag for unit in units for flag in unit.flags}
        said = subprocess.run(
            [self.clang, "-###", "-xc", os.devnull]
            + [flag for flag in every_flag if flag.startswith(("-f", "-m"))],
            capture_output=True,
            text=True,
        ).stderr
        refused = set(re.findall(r"error: unknown argument:? '([^']+)'", said))
        for unit in units:
            unit.flags[:] = [flag for flag in unit.flags if flag not in refused]
        return units


def upper(found: re.Match[str]) -> str:
    return found[0].upper()


def edits(file: Path, count: int) -> Iterator[None]:
    """Gives the file a new last line for each lap, and then puts it back."""
    text = file.read_bytes()
    try:
        for number in range(count):
            file.write_bytes(text + b"int added_%d(void) { return 1; }\n" % number)
            yield
    finally:
        file.write_bytes(text)
