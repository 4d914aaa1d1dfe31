"""Runs the searches that a source file declares, and compares with its marks.

    // find NAME: PATTERN        declares a search
    code // NAME OTHER{x=a; y=b}  a match of each begins here, the second with bindings

A name stands once for each match on its line. Usage: marks.py FILE [OPTION...]
"""
import json
import re
import subprocess
import sys
from pathlib import Path


def main():
    path, options = sys.argv[1], sys.argv[2:]
    lines = Path(path).read_text().splitlines()
    searches = dict(m.groups() for line in lines
                    if (m := re.match(r"// find (\w+): (.*)", line)))
    marks = {name: [] for name in searches}
    for number, line in enumerate(lines, 1):
        code, _, comment = line.rpartition(" // ")
        if code.strip() and not comment.startswith("namespace"):
            for name, bound in re.findall(r"(\w+)(?:\{(.*?)\}(?= |$))?", comment):
                pairs = [pair.split("=", 1) for pair in bound.split("; ") if pair]
                marks[name].append((number, dict(pairs)))
    failed = not searches
    for name, pattern in searches.items():
        run = subprocess.run(
            ["clang-unify", "search", "--format=json", "-e", pattern, path, *options],
            capture_output=True, text=True)
        found = [(row["range"]["begin"]["line"],
                  {key: value["text"] for key, value in row["bindings"].items()})
                 for row in map(json.loads, run.stdout.splitlines())]
        wanted = marks[name]
        if run.returncode > 1 or len(found) != len(wanted) or any(
                line != other or not bound.items() <= all_bound.items()
                for (line, bound), (other, all_bound) in zip(wanted, found)):
            failed = True
            print(f"{name}: {pattern}\n  wanted {wanted}\n  found  {found}\n{run.stderr}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
