"""Asks clang-unify and Coccinelle the same path questions about Linux tinyconfig.

Prints every line that only one of them reports. docs/paths.md explains them.
"""

import argparse
import json
import os
import subprocess
import tempfile
from pathlib import Path

import corpora

QUESTIONS = Path(__file__).resolve().parent / "paths"


def lines_of(command: list[str], folder: Path) -> list[str]:
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if result.returncode not in (0, 1):
        raise SystemExit(f"{command[0]} failed:\n{result.stderr}")
    return result.stdout.splitlines()


def ask_spatch(patch: Path, files: list[str], folder: Path) -> set[str]:
    with tempfile.NamedTemporaryFile("w") as groups:
        groups.write("\n\n".join(files) + "\n")
        groups.flush()
        command = ["spatch", "--very-quiet", "--no-includes", "--sp-file", str(patch)]
        return set(lines_of([*command, "--file-groups", groups.name], folder))


def ask_unify(tool: Path, rule: Path, files: list[str], folder: Path) -> set[str]:
    command = [str(tool), "check", "--format=json", f"--rules={rule}", *files]
    findings = map(json.loads, lines_of(command, folder))
    return {f"{each['file']}:{each['range']['begin']['line']}" for each in findings}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--corpora", type=Path, default=Path("build/corpora"))
    options = parser.parse_args()
    options.corpora.mkdir(parents=True, exist_ok=True)
    linux = corpora.linux(options.corpora.resolve())
    tool = options.build.resolve() / "bin" / "clang-unify"
    files = sorted(
        {os.path.relpath(entry["file"], linux.source) for entry in linux.entries()}
    )

    for rule in sorted(QUESTIONS.glob("*.yaml")):
        ours = ask_unify(tool, rule, files, linux.source)
        theirs = ask_spatch(rule.with_suffix(".cocci"), files, linux.source)
        print(f"{rule.stem}: {len(ours & theirs)} lines in common")
        for name, only in ("clang-unify", ours - theirs), ("spatch", theirs - ours):
            for place in sorted(only):
                print(f"  only {name}: {place}")


if __name__ == "__main__":
    main()
