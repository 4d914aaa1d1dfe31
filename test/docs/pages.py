"""A lit format that runs the examples in README.md and docs/*.md.

A fenced block whose first line has `file=NAME` is saved under that name. In a
`console` block, each line that starts with `$ ` is run, and the lines after it
are what it prints, with or without stderr; `...` stands for any text. A command
shown without output must succeed. Other blocks are not run.

The commands of a page share a scratch folder that looks like a built checkout.
After one that ends with `cd FOLDER`, the rest of the page goes on there.
"""

import pathlib
import re
import shutil
import subprocess
import tempfile
import textwrap
from typing import Any, Iterator

import lit.formats
import lit.Test

BLOCK = re.compile(r"^( *)```([^\n]*)\n(.*?)^\1```$", re.M | re.S)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.M)
DEV = '#!/bin/sh\n[ "$1" = run ] || exit 0\nshift\nexec clang-unify "$@"\n'


def shows(shown: str, printed: str) -> bool:
    """Whether the text of the page is a fair copy of what was printed."""
    expression = "".join(
        r"(?:.*\n)*?"
        if line.strip() == "..."
        else ".*".join(map(re.escape, line.rstrip().split("..."))) + r" *\n"
        for line in shown.rstrip().splitlines()
    )
    return re.fullmatch(expression, printed.rstrip() + "\n") is not None


def check(command: str, shown: str, folder: pathlib.Path, env: dict[str, str]) -> str:
    """Runs one command. Returns what is wrong with it, if anything."""
    done = subprocess.run(
        ["bash", "-c", command],
        cwd=folder,
        env=env,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
    )
    out, err = done.stdout, done.stderr
    if shown.strip():
        good = done.returncode in (0, 1, 2) and any(
            shows(shown, text) for text in (out, out + err, err + out)
        )
    else:
        good = done.returncode == 0
    if good:
        return ""
    return (
        f"$ {command}\nThe page shows:\n{shown}"
        f"It ended with status {done.returncode} and printed:\n{out}{err}\n"
    )


def make_checkout(folder: pathlib.Path, config: Any) -> None:
    for name in ("docs", "patterns"):
        if (source := pathlib.Path(config.source_root, name)).exists():
            shutil.copytree(source, folder / name)
    (folder / "build").mkdir()
    for name in ("bin", "lib"):
        (folder / "build" / name).symlink_to(pathlib.Path(config.build_root, name))
    (folder / "dev").write_text(DEV)
    (folder / "dev").chmod(0o755)


def run_page(text: str, folder: pathlib.Path, env: dict[str, str]) -> Iterator[str]:
    for _, info, indented in BLOCK.findall(text):
        body = textwrap.dedent(indented)
        if name := re.search(r"\bfile=(\S+)", info):
            (folder / name[1]).parent.mkdir(parents=True, exist_ok=True)
            (folder / name[1]).write_text(body)
        elif info.strip() == "console":
            for command, shown in COMMAND.findall(body):
                yield check(command, shown, folder, env)
                if moved := re.search(r"(?:^|&& )cd (\S+)$", command):
                    folder /= moved[1]


def find_pages(config: Any) -> dict[str, pathlib.Path]:
    root = pathlib.Path(config.source_root)
    pages = [*root.glob("README.md"), *root.glob("docs/*.md")]
    return {page.name: page for page in pages if "```console" in page.read_text()}


class PageFormat(lit.formats.TestFormat):
    def getTestsInDirectory(
        self, suite: Any, path: tuple[str, ...], lit_config: Any, config: Any
    ) -> Iterator[Any]:
        for name in sorted(find_pages(config)):
            yield lit.Test.Test(suite, (*path, name), config)

    def execute(self, test: Any, lit_config: Any) -> Any:
        page = find_pages(test.config)[test.path_in_suite[-1]]
        # Outside the checkout, whose own settings and database would be found.
        with tempfile.TemporaryDirectory() as scratch:
            folder = pathlib.Path(scratch).resolve()
            make_checkout(folder, test.config)
            env = test.config.environment
            faults = "".join(run_page(page.read_text(), folder, env))
        return lit.Test.Result(lit.Test.FAIL if faults else lit.Test.PASS, faults)
