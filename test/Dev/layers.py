"""Checks that the C++ of a checkout keeps to docs/architecture.md.

- A folder includes only those above it: include/, the stages in the order of
  plugin/CMakeLists.txt, then Hosts/.
- Only Hosts/ prints, and of the stages only Lower/ includes Clang's AST.
- No two headers share a name, and no two classes in headers: those would link
  without a word, and then share their methods.
"""

import pathlib
import posixpath
import re
import sys
from typing import Iterator

PUBLIC, HOSTS = "include", "Hosts"
KNOWS_THE_AST = {PUBLIC, "Lower", HOSTS}

INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*["<]([^">]+)', re.M)
# Numbers are here for their digit separators, which begin no character.
NOT_CODE = re.compile(
    r"""//[^\n]*|/\*.*?\*/|R"(\w*)\(.*?\)\1"|\b\d[\w']*"""
    r"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'""",
    re.S,
)
PRINTS = re.compile(
    r"(?<![\w.>])(?:(?:f?outs|f?errs|dbgs|v?[fd]?printf|f?puts|putchar|perror)(?=\s*\()"
    r"|std::(?:w?c(?:out|err|log)|print(?:ln)?)\b|std(?:out|err)\b|ExitOnError\b"
    r"|WithColor::(?:error|warning|note|remark|default\w+)\b)"
    r"|(?<=[.>])dump(?=\(\))"
)
CLASS = re.compile(r"^(?:class|struct|enum class) (\w+)(?: [^;{]*)? \{", re.M)


def blank_out(text: str) -> str:
    """The text without its comments and literals, on the same lines."""
    return NOT_CODE.sub(lambda found: " " + "\n" * found[0].count("\n"), text)


def folder_of(path: str) -> str:
    top, below = path.split("/")[:2]
    return below if top == "plugin" else top


def place(path: str, found: re.Match[str]) -> str:
    line = found.string.count("\n", 0, found.start()) + 1
    return f"{path}:{line}"


def check_uses(files: dict[str, str], order: list[str]) -> Iterator[str]:
    for path, text in files.items():
        folder = folder_of(path)
        if folder not in order:
            yield f"{path}: {folder} is no stage of plugin/CMakeLists.txt"
            continue
        below = order[order.index(folder) + 1 :]
        for found in INCLUDE.finditer(text):
            beside = posixpath.normpath(f"{posixpath.dirname(path)}/{found[1]}")
            used = folder_of(beside if beside in files else f"plugin/{found[1]}")
            if used in below:
                yield f"{place(path, found)}: {folder} uses {used}, which is below it"
            if found[1].startswith("clang/AST") and folder not in KNOWS_THE_AST:
                yield f"{place(path, found)}: {folder} includes Clang's AST"
        if folder != HOSTS:
            for found in PRINTS.finditer(blank_out(text)):
                yield f"{place(path, found)}: {folder} prints, with {found[0]}"


def check_names(files: dict[str, str]) -> Iterator[str]:
    first: dict[str, str] = {}
    for path, text in files.items():
        if path.endswith(".h"):
            for name in (posixpath.basename(path), *CLASS.findall(blank_out(text))):
                if first.setdefault(name, path) != path:
                    yield f"{path}: the name {name} is taken by {first[name]}"


def read(root: pathlib.Path, *folders: str) -> dict[str, str]:
    return {
        path.relative_to(root).as_posix(): path.read_text(errors="replace")
        for folder in folders
        for path in sorted((root / folder).rglob("*"))
        if path.suffix in (".h", ".cpp", ".def")
    }


def main(root: pathlib.Path) -> None:
    build = (root / "plugin/CMakeLists.txt").read_text()
    order = [PUBLIC, *re.findall(r"^unify_add_stage\((\w+)", build, re.M), HOSTS]
    product = read(root, PUBLIC, "plugin")
    tests = read(root, "test/unit", "test/fuzz")
    if faults := [*check_uses(product, order), *check_names(product | tests)]:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main(pathlib.Path(sys.argv[1]))
