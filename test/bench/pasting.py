"""Code that is copied out of a file, as a pattern, must find itself by text."""

import json
import random
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from corpora import GOOGLETEST_SOURCE

# The samples are what these match in the compiled code. In every other one, the
# code of $x becomes a variable.
GROUPS = (
    ("$f($x, $$$)", "$_ = $x", "$_ + $x", "$x < $_", "$x ? $_ : $_"),
    ("if ($x) $_", "while ($x) $_", "for ($_; $x; $_) $_", "return $x;"),
    ("$$$ $f($$$) { $$$ }", "$T $v = $x;", "typedef $T $U;"),
)
PER_GROUP = 100
LONGEST = 2000


@dataclass(frozen=True)
class Source:
    file: Path
    flags: list[str]


@dataclass(frozen=True)
class Sample:
    line: int
    pattern: str


def sources() -> list[Source]:
    include, gtest = Path("/usr/include"), GOOGLETEST_SOURCE / "googletest"
    return [
        Source(include / "stb/stb_image.h", ["-xc", "-DSTB_IMAGE_IMPLEMENTATION"]),
        Source(gtest / "src/gtest.cc", [f"-I{gtest}", f"-I{gtest}/include"]),
        Source(include / "nlohmann/json.hpp", ["-xc++"]),
    ]


def matches(tool: Path, *words: object) -> list[dict[str, Any]]:
    command = [str(word) for word in (tool, "search", "--format=json", *words)]
    output = subprocess.run(command, capture_output=True).stdout
    return [json.loads(line) for line in output.splitlines()]


def is_plain(match: dict[str, Any]) -> bool:
    """Whether it is whole as written, and has no directive."""
    text = match["text"]
    return "notes" not in match and len(text) <= LONGEST and not re.search("[$#]", text)


def with_hole(match: dict[str, Any]) -> str:
    text: str = match["text"]
    code = match["bindings"].get("x", {}).get("text", "")
    return text.replace(code, " $x ") if code and text.count(code) == 1 else text


def samples(tool: Path, source: Source, cache: Path) -> list[Sample]:
    chooser, taken = random.Random(1), []
    where = [f"--cache-dir={cache}", source.file, "--", *source.flags]
    for group in GROUPS:
        patterns = [word for pattern in group for word in ("-e", pattern)]
        found = list(filter(is_plain, matches(tool, *patterns, *where)))
        chooser.shuffle(found)
        for number, match in enumerate(found[:PER_GROUP]):
            pattern = with_hole(match) if number % 2 else match["text"]
            taken.append(Sample(match["range"]["begin"]["line"], pattern))
    return taken


def missed(tool: Path, source: Source, taken: list[Sample], jobs: int) -> list[Sample]:
    def is_found(sample: Sample) -> bool:
        found = matches(tool, "--read=text", "-e", sample.pattern, source.file)
        return any(match["range"]["begin"]["line"] == sample.line for match in found)

    with ThreadPoolExecutor(jobs) as pool:
        results = zip(taken, pool.map(is_found, taken))
        return [sample for sample, found in results if not found]
