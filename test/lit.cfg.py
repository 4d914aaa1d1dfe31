"""The regression tests. docs/development.md lists the substitutions."""

import os
import pathlib
import subprocess
import sys
from typing import Any

import lit.formats

config: Any = globals()["config"]

config.name = "clang-unify"
config.test_format = lit.formats.ShTest(execute_external=True)
config.test_source_root = os.path.join(config.source_root, "test")
config.suffixes = [".c", ".cpp", ".test", ".yaml"]
config.excludes = ["Inputs", "bench", "fuzz"]
config.available_features.add(f"llvm-{config.llvm_major}")

config.environment["PATH"] = os.pathsep.join(
    [
        os.path.join(config.build_root, "bin"),
        config.llvm_tools,
        config.environment["PATH"],
    ]
)
# Keeps the tests out of the user's cache.
config.environment["CLANG_UNIFY_CACHE_DIR"] = config.test_exec_root + "/cache"
config.environment["UNIFY_SOURCE"] = config.source_root
config.environment["UNIFY_BUILD"] = config.build_root

libraries = os.path.join(config.build_root, "lib")
config.substitutions += [
    ("%plugin", os.path.join(libraries, "UnifyPlugin.so")),
    ("%module", os.path.join(libraries, "UnifyTidy.so")),
    ("%root", config.source_root),
    ("%build", config.build_root),
    ("%python", sys.executable),
    ("%cmake", config.cmake),
    ("%cxx", config.compiler),
    ("%exits", os.path.join(config.test_source_root, "exits")),
]


def preload_sanitizer(tools: list[str]) -> None:
    """Shadows tools with scripts that let them load an instrumented plugin."""
    runtime = subprocess.check_output(
        [config.compiler, f"-print-file-name=libclang_rt.asan-{os.uname().machine}.so"],
        text=True,
    ).strip()
    folder = pathlib.Path(config.test_exec_root, "bin")
    folder.mkdir(exist_ok=True)
    for tool in tools:
        (folder / tool).write_text(
            f'#!/bin/sh\nexport LD_PRELOAD="{runtime}"\n'
            'export ASAN_OPTIONS="$ASAN_OPTIONS:detect_leaks=0"\n'
            f'exec "{config.llvm_tools}/{tool}" "$@"\n'
        )
    (folder / "scan-build").write_text(
        f'#!/bin/sh\nexec "{config.llvm_tools}/scan-build" '
        f'--use-analyzer="{folder}/clang" "$@"\n'
    )
    for script in folder.iterdir():
        script.chmod(0o755)
    config.environment["PATH"] = f"{folder}{os.pathsep}{config.environment['PATH']}"


if config.sanitize:
    preload_sanitizer(["clang", "clang++", "clang-tidy"])
    config.available_features.add("sanitize")
    # LLVM's own code does not unpoison what its inline allocators poison.
    config.environment["ASAN_OPTIONS"] = "allow_user_poisoning=0:exitcode=99"
    config.environment["UBSAN_OPTIONS"] = "print_stacktrace=1:exitcode=99"
