#!/usr/bin/env python3
"""Checks that each C++ file compiles by itself, since a unit would lend it another file's includes.

    .ci/check_alone.py BUILD_FOLDER FILE...

The build folder need only be configured. Prints the compiler's errors, and exits with 1 if any.

Reading the standard headers would be most of the time. So files that include much the same ones
form a group, for which those that every member includes anyway are precompiled.
"""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

COMPILER = ["clang++", "-std=c++20", "-w"]
SLOW_HEADERS = {"algorithm", "catch.hpp", "fmt/format.h", "functional", "string", "vector"}
SMALLEST_GROUP = 3
INCLUDE = re.compile(r'^#include ["<]([^">]+)', re.M)
NARROW, WIDE = "-UDUALMAP_WIDE", "-DDUALMAP_WIDE"


def project_flags(build: Path) -> list[str]:
    """The include folders and macros of all targets together."""
    commands = json.loads((build / "compile_commands.json").read_text())
    words = (word for entry in commands for word in shlex.split(entry["command"]))
    return sorted({word for word in words if word.startswith(("-I", "-D"))} - {WIDE})


@cache
def outside_headers(file: Path, folders: tuple[Path, ...]) -> frozenset[str]:
    """Those that the file includes for certain, itself or through the project's headers."""
    found: set[str] = set()
    for name in INCLUDE.findall(file.read_text("utf-8").partition("\n#if")[0]):
        own = [folder / name for folder in (file.parent, *folders) if (folder / name).is_file()]
        found |= outside_headers(own[0], folders) if own and name not in SLOW_HEADERS else {name}
    return frozenset(found)


def compile_errors(*arguments: str | Path) -> str:
    done = subprocess.run([*COMPILER, *arguments], capture_output=True, text=True)
    return "" if done.returncode == 0 else done.stderr or f"clang++ failed on {arguments[-1]}\n"


def check_file(file: Path, flags: list[str], precompiled: list[str]) -> str:
    for width in [NARROW, WIDE] if "DUALMAP_WIDTH" in file.read_text("utf-8") else [NARROW]:
        command = [*flags, width, "-fsyntax-only", "-x", "c++", str(file)]
        # A file may define a macro before such a header, so only a plain run can find it at fault.
        if compile_errors(*precompiled, *command) and (errors := compile_errors(*command)):
            return f"{file} does not compile alone, with {width}:\n{errors}"
    return ""


def precompile(headers: frozenset[str], flags: list[str], place: Path) -> list[str]:
    """Returns the flags that load them."""
    place.write_text("".join(f"#include <{name}>\n" for name in sorted(headers)))
    failed = compile_errors(*flags, "-fpch-instantiate-templates", "-o", f"{place}.pch", place)
    return [] if failed else ["-include-pch", f"{place}.pch"]


def main(build: str, *names: str) -> int:
    flags = project_flags(Path(build))
    folders = tuple(Path(flag[2:]) for flag in flags if flag.startswith("-I"))
    groups = defaultdict(list)
    for file in map(Path, names):
        groups[outside_headers(file, folders) & SLOW_HEADERS].append(file)

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(
            len(os.sched_getaffinity(0))) as pool:
        checks = []
        for number, files in enumerate(groups.values()):
            shared = frozenset.intersection(*(outside_headers(file, folders) for file in files))
            pays = len(files) >= SMALLEST_GROUP
            precompiled = precompile(shared, flags, Path(scratch, f"{number}.hpp")) if pays else []
            checks += [pool.submit(check_file, file, flags, precompiled) for file in files]
        faults = "".join(check.result() for check in checks)
    print(faults or f"{len(names)} files compile alone")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
