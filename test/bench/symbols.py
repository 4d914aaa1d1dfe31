"""Times a warm rename and the unused-function rule on Linux, beside their peers.

With --every=N only each Nth unit of the database is used. With --before=TOOL it
also compares the size of the cache with that of another build of the tool.
"""

import argparse
import json
import re
import subprocess
import tempfile
from pathlib import Path

import corpora
import measure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the folder that ./dev bench fills")
    parser.add_argument("--tool", type=Path, default=Path("build/bin/clang-unify"))
    parser.add_argument("--before", type=Path)
    parser.add_argument("--every", type=int, default=1)
    parser.add_argument("--name", default="kfree", help="the function to rename")
    options = parser.parse_args()
    linux = corpora.linux(options.corpora.resolve())
    entries = linux.entries()[:: options.every]

    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        (scratch / "compile_commands.json").write_text(json.dumps(entries))

        def unify(*words: str, tool: Path = options.tool) -> list[str]:
            cache = scratch / ("cache" if tool == options.tool else "before")
            return [str(tool.resolve()), *words, f"-p{scratch}", f"--cache-dir={cache}"]

        rename = unify("rename", options.name, "renamed_by_the_benchmark")
        first = subprocess.run(rename, cwd=linux.source, capture_output=True, text=True)
        print("The first rename:", *re.findall(r"would rename .*", first.stderr))
        measure.run(unify("index"), linux.source, 2)

        search = measure.median(unify("search", f"{options.name}($$$)"), linux.source)
        renamed = measure.median(rename, linux.source)
        check = unify("check", "--select=unused-function")
        unused = measure.median(check, linux.source, 1)
        peer = [corpora.ast_grep(options.corpora), "run", "-l", "c", "-p", "$A == $A"]
        sources = sorted({entry["file"] for entry in entries})
        grep = measure.median([*peer, *sources], linux.source, 1)
        for work, ours, other, theirs in [
            ("A rename's diff", renamed, "a search", search),
            ("unused-function", unused, "ast-grep", grep),
        ]:
            times = f"{ours.seconds * 1000:.0f} ms, {theirs.seconds * 1000:.0f} ms"
            print(f"{work}: {ours.seconds / theirs.seconds:.2f}x {other} ({times})")

        if options.before:
            measure.run(unify("index", tool=options.before), linux.source, 2)
            now = measure.disk_megabytes(scratch / "cache")
            was = measure.disk_megabytes(scratch / "before")
            print(f"The cache: {now / was - 1:+.0%} ({now:.0f} MB, {was:.0f} MB)")


if __name__ == "__main__":
    main()
