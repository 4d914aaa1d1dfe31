"""Replays what a release did, and fails where today's tool breaks a promise.

In a transcript, `$ COMMAND` is followed by its stdout and by `[exit N]`. Other
lines are comments. The commands share a copy of Inputs/project/, and run in Bash
with `pipefail`. stderr is for people, so it is not compared.

Output may grow as the manual says it may:

- JSON and SARIF may gain fields, and items in the lists of MAY_GROW.
- Edits may be cut up in another way, if they give the same text.
- Text may gain notes. After `$+ COMMAND` it may gain any lines, in any order.

To add a command, write it with no result and run this with --record, with the
release on the PATH. A result that is there already is never replaced.
"""

import argparse
import json
import os
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile
from typing import Any, Callable, Iterable

STEP = re.compile(
    r"^\$(?P<loose>\+?) (?P<command>(?:.*\\\n)*.*)\n"
    r"(?:(?P<output>(?:(?!\$\+? ).*\n)*?)\[exit (?P<status>\d+)\]\n)?",
    re.M,
)
DIAGNOSTIC = re.compile(r"^(?=\S+:\d+:\d+: (?:note|remark|warning|error): )", re.M)
# A finding may have the severity "note" too, but then it ends with its rule.
NOTE = re.compile(r"\S+ note: .*[^]\n]$", re.M)
MAY_GROW = {"notes", "relatedLocations", "rules", "tags"}


def run(command: str) -> tuple[str, int]:
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
    )
    return done.stdout.decode(errors="backslashreplace"), done.returncode


def read_json(text: str) -> list[Any] | None:
    """The objects of JSON Lines, or of one document."""
    for parts in (text.splitlines(), [text]):
        try:
            if text.startswith("{"):
                return [json.loads(part) for part in parts]
        except ValueError:
            pass
    return None


def edited(file: str, edits: Iterable[tuple[Any, ...]]) -> str:
    """What an ASCII file would be after edits, each two places and a text."""
    text = pathlib.Path(file).read_text()
    starts = [0, *(newline.end() for newline in re.finditer("\n", text))]
    for line, column, end_line, end_column, new in reversed(
        sorted(edits, key=lambda edit: edit[:4])
    ):
        begin, end = starts[line - 1] + column, starts[end_line - 1] + end_column
        text = text[: begin - 1] + new + text[end - 1 :]
    return text


def meaning(value: Any) -> Any:
    """JSON with each part that can be spelt in several ways spelt in one."""
    if isinstance(value, list):
        return [meaning(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "edits" in value:
        ends = [(end, at) for end in ("begin", "end") for at in ("line", "column")]
        value["edits"] = edited(
            value["file"],
            [(*(e["range"][a][b] for a, b in ends), e["text"]) for e in value["edits"]],
        )
    if "replacements" in value:
        keys = ("startLine", "startColumn", "endLine", "endColumn")
        value["replacements"] = edited(
            value["artifactLocation"]["uri"],
            [
                (*map(e["deletedRegion"].get, keys), e["insertedContent"]["text"])
                for e in value["replacements"]
            ],
        )
    if "tool" in value:
        driver = value["tool"]["driver"]
        driver["version"] = bool(driver["version"])
        for result in value["results"]:
            result["ruleIndex"] = driver["rules"][result["ruleIndex"]]["id"]
    for location in value.get("relatedLocations", []):
        location["id"] = location["id"] > 0
    return {key: meaning(item) for key, item in value.items()}


def keeps(
    old: list[Any],
    new: list[Any],
    same: Callable[[Any, Any], bool],
    may_add: Callable[[Any], bool],
) -> bool:
    """Whether the old items are among the new, in order."""
    rest = list(old)
    for item in new:
        if rest and same(rest[0], item):
            del rest[0]
        elif not may_add(item):
            return False
    return not rest


def json_kept(old: Any, new: Any, key: str = "") -> bool:
    if type(old) is not type(new):
        return False
    if isinstance(old, dict):
        return all(k in new and json_kept(old[k], new[k], k) for k in old)
    if isinstance(old, list):
        return keeps(old, new, json_kept, lambda _: key in MAY_GROW)
    return bool(old == new)


def output_kept(old: str, new: str, loose: bool) -> bool:
    if loose:
        return set(old.splitlines()) <= set(new.splitlines())
    if objects := read_json(old):
        return json_kept(meaning(objects), meaning(read_json(new)))
    return keeps(
        DIAGNOSTIC.split(old),
        DIAGNOSTIC.split(new),
        str.__eq__,
        lambda entry: bool(NOTE.match(entry)),
    )


def replay(transcript: str, record: bool) -> tuple[str, list[str]]:
    """The transcript with the results that it lacked, and the broken promises."""
    faults = []

    def take(step: re.Match[str]) -> str:
        output, status = run(step["command"])
        if step["status"] is None and record:
            if (objects := read_json(output)) and len(objects) == 1:
                output = json.dumps(objects[0], separators=(",", ":")) + "\n"
            return f"{step[0]}{output}[exit {status}]\n"
        if step["status"] != str(status) or not output_kept(
            step["output"], output, bool(step["loose"])
        ):
            faults.append(f"{step[0]}--- but now:\n{output}[exit {status}]\n")
        return step[0]

    return STEP.sub(take, transcript), faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("transcript", type=pathlib.Path)
    parser.add_argument("--record", action="store_true")
    options = parser.parse_args()
    path = options.transcript.resolve()
    project = pathlib.Path(__file__).resolve().parent / "Inputs/project"
    # Outside the checkout, whose own database would be found.
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(shutil.copytree(project, pathlib.Path(scratch, "project")))
        os.environ["CLANG_UNIFY_CACHE_DIR"] = scratch + "/cache"
        transcript, faults = replay(path.read_text(), options.record)
    if options.record:
        path.write_text(transcript)
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
