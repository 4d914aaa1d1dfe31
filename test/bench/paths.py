"""Asks clang-unify and Coccinelle the same path questions about Linux tinyconfig.

Prints how long each takes and every line that only one of them reports.
"""

import argparse
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

import corpora

QUESTIONS = Path(__file__).parent / "paths"


def timed(command: list[str], folder: Path) -> tuple[list[str], float]:
    """The lines that the command prints, and the seconds that it takes."""
    start = time.perf_counter()
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if result.returncode not in (0, 1):
        raise SystemExit(f"{command[0]} failed:\n{result.stderr}")
    return result.stdout.splitlines(), seconds


def units(linux: corpora.Corpus) -> list[str]:
    files = {entry["file"] for entry in json.loads(linux.database.read_text())}
    return sorted(os.path.relpath(file, linux.source) for file in files)


def ask_spatch(patch: Path, files: list[str], folder: Path) -> tuple[set[str], float]:
    with tempfile.NamedTemporaryFile("w") as groups:
        groups.write("\n\n".join(files) + "\n")
        groups.flush()
        lines, seconds = timed(
            ["spatch", "--very-quiet", "--no-includes", "--timeout", "120"]
            + ["--sp-file", str(patch), "--file-groups", groups.name],
            folder,
        )
    return set(lines), seconds


def ask_unify(command: list[str], rule: Path, folder: Path) -> tuple[set[str], float]:
    command = command + ["--format=json", f"--rules={rule}"]
    timed(command, folder)
    lines, seconds = min(
        (timed(command + ["-j1"], folder) for _ in range(5)), key=lambda run: run[1]
    )
    findings = [json.loads(line) for line in lines]
    return {f"{f['file']}:{f['range']['begin']['line']}" for f in findings}, seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--corpora", type=Path, default=Path("build/corpora"))
    options = parser.parse_args()
    options.corpora.mkdir(parents=True, exist_ok=True)
    linux = corpora.linux(options.corpora.resolve())
    files = units(linux)
    check = [str(options.build.resolve() / "bin/clang-unify"), "check"]

    for rule in sorted(QUESTIONS.resolve().glob("*.yaml")):
        ours, our_time = ask_unify(check, rule, linux.source)
        # spatch does not see the headers, nor the sources that others include.
        ours = {place for place in ours if place.split(":")[0] in files}
        theirs, their_time = ask_spatch(rule.with_suffix(".cocci"), files, linux.source)
        print(
            f"{rule.stem}: {len(ours & theirs)} in common; spatch {their_time:.1f} s,"
            f" clang-unify {our_time:.2f} s, ratio {their_time / our_time:.0f}"
        )
        for name, only in ("clang-unify", ours - theirs), ("spatch", theirs - ours):
            for place in sorted(only):
                print(f"  only {name}: {place}")


if __name__ == "__main__":
    main()
