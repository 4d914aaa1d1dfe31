"""Prepares the real code that the benchmark runs on."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

GOOGLETEST_SOURCE = Path("/usr/src/googletest")
LINUX_ARCHIVE = Path("/usr/src/linux-source-6.1.tar.xz")


@dataclass(frozen=True)
class Corpus:
    name: str
    language: str
    source: Path
    build: Path

    @property
    def database(self) -> Path:
        return self.build / "compile_commands.json"

    def entries(self) -> list[dict[str, str]]:
        entries = json.loads(self.database.read_text())
        return sorted(entries, key=lambda entry: (entry["file"], entry["command"]))


def run(*command: object, cwd: Path) -> None:
    words = [str(word) for word in command]
    subprocess.run(words, cwd=cwd, check=True, stdout=subprocess.DEVNULL)


def require(path: Path, packages: str) -> None:
    if not path.exists():
        sys.exit(f"{path} is missing: install {packages}")


def googletest(folder: Path) -> Corpus:
    """googletest with its own tests, configured but not built."""
    source = folder / "googletest"
    corpus = Corpus("googletest", "cpp", source, source / "build")
    if not corpus.database.exists():
        require(GOOGLETEST_SOURCE, "googletest")
        shutil.copytree(GOOGLETEST_SOURCE, corpus.source, dirs_exist_ok=True)
        tests = ["-Dgtest_build_tests=ON", "-Dgmock_build_tests=ON"]
        database = "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"
        run("cmake", "-B", corpus.build, database, *tests, cwd=source)
    return corpus


def linux(folder: Path) -> Corpus:
    """Linux tinyconfig. Its database is made from what a build with GCC leaves."""
    corpus = Corpus("linux", "c", folder / "linux", folder / "linux")
    if not corpus.database.exists():
        require(LINUX_ARCHIVE, "linux-source-6.1 flex bison bc libelf-dev")
        corpus.source.mkdir(parents=True, exist_ok=True)
        run("tar", "-xf", LINUX_ARCHIVE, "--strip-components=1", cwd=corpus.source)
        run("make", "tinyconfig", cwd=corpus.source)
        run("make", f"-j{os.cpu_count()}", cwd=corpus.source)
        script = "scripts/clang-tools/gen_compile_commands.py"
        run(sys.executable, script, cwd=corpus.source)
    return corpus


def libgit2(folder: Path, origin: str) -> Corpus:
    """libgit2 without its tests, configured but not built."""
    source = folder / "libgit2"
    corpus = Corpus("libgit2", "c", source, source / "build")
    if not source.exists():
        release = ("--depth=1", "--branch=v1.9.0")
        quiet = "advice.detachedHead=false"
        run("git", "-c", quiet, "clone", "-q", *release, origin, source, cwd=folder)
    if not corpus.database.exists():
        less = ["-DBUILD_TESTS=OFF", "-DUSE_HTTPS=OFF", "-DUSE_NTLMCLIENT=OFF"]
        database = "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"
        run("cmake", "-B", corpus.build, database, *less, cwd=source)
    return corpus


def ast_grep(folder: Path) -> Path:
    """The ast-grep on PATH, or else one that npm installs under the folder."""
    if found := shutil.which("ast-grep"):
        return Path(found)
    program = folder / "peers/node_modules/@ast-grep/cli/ast-grep"
    if not program.exists():
        run("npm", "install", "--prefix", folder / "peers", "@ast-grep/cli", cwd=folder)
    return program
