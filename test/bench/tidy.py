"""Compares ten clang-tidy checks with the built-in rules that ask the same."""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import corpora

ROOT = Path(__file__).resolve().parents[2]
CHECKS = {
    "bugprone-sizeof-expression": [
        "sizeof-constant",
        "sizeof-address",
        "sizeof-of-size",
        "sizeof-pointer-as-array",
        "sizeof-added-to-pointer",
    ],
    "bugprone-use-after-move": ["use-after-move"],
    "readability-container-size-empty": [
        "container-size-empty",
        "container-size-not-empty",
    ],
    "misc-redundant-expression": ["redundant-expression"],
    "bugprone-suspicious-string-compare": [
        "suspicious-string-compare",
        "implicit-string-compare",
    ],
    "bugprone-misplaced-operator-in-strlen-in-alloc": ["strlen-plus-one"],
    "bugprone-inaccurate-erase": ["inaccurate-erase"],
    "performance-inefficient-algorithm": ["inefficient-algorithm"],
    "readability-redundant-string-cstr": ["redundant-c-str"],
    "readability-redundant-smartptr-get": ["redundant-smartptr-get"],
}
STB = ["image", "image_write", "image_resize", "truetype", "vorbis", "sprintf", "ds"]
CHECK_OF = {rule: check for check, rules in CHECKS.items() for rule in rules}
WARNING = re.compile(r"^(.+?):(\d+):\d+: warning: .* \[([\w,.-]+)\]$", re.M)

# The check, the file and the line.
Finding = tuple[str, Path, int]


def theirs(tidy: str, build: Path) -> set[Finding]:
    def check(file: str) -> str:
        options = [f"--checks=-*,{','.join(CHECKS)}", "--header-filter=.*"]
        command = [tidy, "--config={}", *options, "--extra-arg=-w", "-p", ".", file]
        done = subprocess.run(command, cwd=build, capture_output=True, errors="replace")
        if done.returncode != 0:
            sys.exit(f"clang-tidy failed on {file}:\n{done.stdout}{done.stderr}")
        return done.stdout

    entries = json.loads((build / "compile_commands.json").read_text())
    files = sorted({entry["file"] for entry in entries})
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        printed = "".join(pool.map(check, files))
    return {
        (name, (build / file).resolve(), int(line))
        for file, line, names in WARNING.findall(printed)
        for name in names.split(",")
        if name in CHECKS
    }


def ours(tool: Path, build: Path) -> set[Finding]:
    select = "--select=" + ",".join(CHECK_OF)
    command = [str(tool), "check", "--format=json", select, "-p", str(build)]
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if done.returncode not in (0, 1):
        sys.exit("clang-unify could not analyse all of the code")
    return {
        (CHECK_OF[f["rule"]], Path(f["file"]).resolve(), f["range"]["begin"]["line"])
        for f in map(json.loads, done.stdout.splitlines())
    }


def length(rules: list[str]) -> int:
    """The lines of some rules and their helpers, without help and examples."""
    documents = {}
    for path in ROOT.glob("patterns/**/*.yaml"):
        for text in path.read_text().split("\n---\n"):
            if name := re.search(r"^(?:id|helper): ([\w-]+)", text, re.M):
                prose = r"^(?:(?:help|examples|fixed):.*\n(?: .*\n|\n)*|\s*#.*\n)"
                documents[name[1]] = re.sub(prose, "", text + "\n", flags=re.M)
    names = list(rules)
    for rule in names:
        used = re.findall(r"\buse: [\"']?([\w-]+)", documents[rule])
        names += [helper for helper in dict.fromkeys(used) if helper not in names]
    return sum(len(documents[name].strip().splitlines()) for name in names)


def with_database(folder: Path, commands: dict[str, str]) -> Path:
    entries = [
        {"directory": str(folder), "file": file, "command": f"{command} -c {file}"}
        for file, command in commands.items()
    ]
    (folder / "compile_commands.json").write_text(json.dumps(entries))
    return folder


def libraries(folder: Path) -> Path:
    """stb and nlohmann json, copied so that they are not system headers."""
    for name, package in (("stb", "libstb-dev"), ("nlohmann", "nlohmann-json3-dev")):
        corpora.require(Path("/usr/include", name), package)
        shutil.copytree(Path("/usr/include", name), folder / name, dirs_exist_ok=True)
    (folder / "json.cpp").write_text("#include <nlohmann/json.hpp>\n")
    commands = {"json.cpp": "c++ -std=c++17 -I."}
    for name in STB:
        define = f"#define STB_{name.upper()}_IMPLEMENTATION\n"
        (folder / f"{name}.c").write_text(f'{define}#include "stb/stb_{name}.h"\n')
        commands[f"{name}.c"] = "cc"
    return with_database(folder, commands)


def planted(folder: Path) -> Path:
    shutil.copytree(ROOT / "test/bench/Inputs/tidy", folder, dirs_exist_ok=True)
    return with_database(folder, {"planted.cpp": "c++ -std=c++17"})


def compare(expected: set[Finding], found: set[Finding]) -> None:
    groups = (expected & found, expected - found, found - expected)
    print("| Check | Both | Only theirs | Only ours | Lines |")
    for check, rules in CHECKS.items():
        counts = [sum(name == check for name, _, _ in group) for group in groups]
        print(f"| `{check}` |", *(f"{n} |" for n in [*counts, length(rules)]))
    for label, group in zip(("only theirs", "only ours"), groups[1:]):
        for check, file, line in sorted(group):
            code = file.read_text(errors="replace").split("\n")[line - 1].strip()
            print(f"{label}: {check}: {file.name}:{line}: {code}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--corpora", type=Path, default=Path("build/corpora"))
    parser.add_argument("--tidy", default="clang-tidy-22")
    options = parser.parse_args()
    tool, folder = options.build / "bin/clang-unify", options.corpora.resolve()
    real = [corpora.googletest(folder).build, libraries(folder / "libraries")]
    for title, builds in ("Real code", real), ("Planted", [planted(folder / "tidy")]):
        print(f"\n{title}")
        compare(
            {finding for build in builds for finding in theirs(options.tidy, build)},
            {finding for build in builds for finding in ours(tool, build)},
        )


if __name__ == "__main__":
    main()
