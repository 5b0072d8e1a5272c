#!/usr/bin/python3
"""Measures time and memory beside ABC, and prints Markdown tables.

    bench/speed.py --suite epfl --plot epfl --large netcard.aig --scaling

The interpreter is the system's, which sees Debian's python3-matplotlib.
"""
import argparse
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchlib.pages import describe_machine, write_section
from benchlib.process import BenchError
from benchlib.programs import build, install
from benchlib.speed import SpeedBench
from benchlib.tools import Checker, Runner


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--suite", type=Path, metavar="FOLDER", help="the three efforts on one thread")
    add("--plot", type=Path, metavar="FOLDER", help="sites against time, with ABC's LUTs packed")
    add("--large", type=Path, metavar="CIRCUIT", help="one thread and two")
    add("--scaling", type=int, nargs="*", metavar="ANDS",
        help="generated circuits; default: 1 and 10 million ANDs")
    add("-a", "--arch", default="ultrascale+")
    add("--repeat", type=int, default=1, metavar="N", help="keep the least time of N runs")
    add("--store", type=Path, metavar="FOLDER", help="keep runs here, and reuse those it holds")
    add("--checker", type=shlex.split, metavar="CMD",
        help="run CMD SOURCE RESULT --arch TUPLE on every dualmap result of --suite")
    add("--programs", type=Path, metavar="FOLDER",
        help="holds dualmap, dualmap_generate and dualmap_pack; default: build them in build/")
    add("--abc", default="berkeley-abc", metavar="PROGRAM")
    add("--docs", type=Path, metavar="FOLDER",
        help="also write the tables to FOLDER/performance.md, and the plot beside it")
    args = parser.parse_args()
    if not (args.suite or args.plot or args.large) and args.scaling is None:
        parser.error("give at least one of --suite, --plot, --large and --scaling")
    if args.repeat < 1:
        parser.error("--repeat must be at least 1")
    if args.checker and not args.suite:
        parser.error("--checker needs --suite")
    for path in (args.suite, args.plot, args.large, args.docs):
        if path and not path.exists():
            parser.error(f"cannot find {path}")
    return args


def measure_parts(args: argparse.Namespace, store: Path) -> Iterator[tuple[str, str]]:
    programs = args.programs or build("dualmap_cli", "dualmap_generate", "dualmap_pack")

    def bench(checker: Checker | None = None) -> SpeedBench:
        runner = Runner(programs.resolve() / "dualmap", args.abc, args.repeat, None, checker, store)
        return SpeedBench(runner, args.arch, programs.resolve())

    if args.suite:
        yield "suite", bench(Checker(args.checker) if args.checker else None).suite(args.suite)
    if args.plot:
        yield "plot", bench().plot(args.plot, args.docs)
    if args.large:
        yield "large", bench().large(args.large)
    if args.scaling is not None:
        yield "scaling", bench().scaling(sorted(set(args.scaling or [1_000_000, 10_000_000])))


def main() -> None:
    args = parse_arguments()
    if not args.programs:
        install("berkeley-abc", "time")
    if args.plot and args.docs:
        install("python3-matplotlib")
    with tempfile.TemporaryDirectory() as scratch:
        for name, tables in measure_parts(args, args.store or Path(scratch)):
            text = f"{tables}\n\nFor `{args.arch}`, measured on {describe_machine()}."
            print(f"## {name}\n\n{text}\n", flush=True)
            if args.docs:
                write_section(args.docs / "performance.md", name, text)


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")
