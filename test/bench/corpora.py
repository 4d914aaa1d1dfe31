"""Prepares the real code that the benchmark runs on, from Debian's packages."""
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


def run(*command: object, cwd: Path) -> None:
    subprocess.run([str(word) for word in command], cwd=cwd, check=True, stdout=subprocess.DEVNULL)


def require(path: Path, packages: str) -> None:
    if not path.exists():
        sys.exit(f"{path} is missing: install {packages}")


def googletest(folder: Path) -> Corpus:
    """googletest with its own tests, configured but not built."""
    corpus = Corpus("googletest", "cpp", folder / "googletest", folder / "googletest" / "build")
    if not corpus.database.exists():
        require(GOOGLETEST_SOURCE, "googletest")
        shutil.copytree(GOOGLETEST_SOURCE, corpus.source, dirs_exist_ok=True)
        run("cmake", "-S", ".", "-B", corpus.build, "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
            "-Dgtest_build_tests=ON", "-Dgmock_build_tests=ON", cwd=corpus.source)
    return corpus


def linux(folder: Path) -> Corpus:
    """Linux tinyconfig, built with GCC: the database is made from what the build leaves."""
    corpus = Corpus("linux", "c", folder / "linux", folder / "linux")
    if not corpus.database.exists():
        require(LINUX_ARCHIVE, "linux-source-6.1 flex bison bc libelf-dev")
        corpus.source.mkdir(parents=True, exist_ok=True)
        run("tar", "-xf", LINUX_ARCHIVE, "--strip-components=1", cwd=corpus.source)
        run("make", "tinyconfig", cwd=corpus.source)
        run("make", f"-j{os.cpu_count()}", cwd=corpus.source)
        run(sys.executable, "scripts/clang-tools/gen_compile_commands.py", cwd=corpus.source)
    return corpus


def ast_grep(folder: Path) -> Path:
    """The ast-grep on PATH, or else one that npm installs under the folder."""
    if found := shutil.which("ast-grep"):
        return Path(found)
    program = folder / "peers/node_modules/@ast-grep/cli/ast-grep"
    if not program.exists():
        run("npm", "install", "--prefix", folder / "peers", "@ast-grep/cli", cwd=folder)
    return program
