"""Runs each GoogleTest program that was built from this folder."""

from typing import Any

import lit.formats

config: Any = globals()["config"]

config.name = "clang-unify-unit"
config.test_format = lit.formats.GoogleTest(".", "Test")
config.test_source_root = config.test_exec_root
config.suffixes = []
config.environment["UNIFY_SOURCE"] = config.source_root
config.environment["ASAN_OPTIONS"] = "allow_user_poisoning=0"
