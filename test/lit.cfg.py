"""The regression tests. docs/development.md lists the substitutions."""

import os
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

if config.sanitize:
    config.available_features.add("sanitize")
    # LLVM's own code does not unpoison what its inline allocators poison.
    config.environment["ASAN_OPTIONS"] = "allow_user_poisoning=0:exitcode=99"
    config.environment["UBSAN_OPTIONS"] = "print_stacktrace=1:exitcode=99"
