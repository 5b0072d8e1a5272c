#!/usr/bin/env python3
"""Measures the tables of docs/records.md, and rewrites them.

    bench/records.py records benchmarks
    bench/records.py techniques benchmarks

The folder holds epfl/ with its records.tsv, mcnc/ and iwls2005/. If any result fails, no file
changes.
"""
import argparse
import shlex
import sys
from pathlib import Path

from benchlib.pages import write_section
from benchlib.process import BenchError
from benchlib.programs import ROOT
from benchlib.records import PROOF_SECONDS, Study, records_table, techniques_table
from benchlib.reference import count_ands, load_reference
from benchlib.suite import find_circuits
from benchlib.tools import Checker, Runner

PROGRAMS = {"records": "dualmap", "techniques": "dualmap_experiment"}
# The techniques are measured many times over, so on the smaller circuits.
MOST_ANDS = 3000
MOST_DESIGN_ANDS = 25_000
MOST_BLIF_BYTES = 120_000


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("table", choices=PROGRAMS)
    add("folder", type=Path, help="holds the suites")
    add("--programs", type=Path, default=ROOT / "build/bin", metavar="FOLDER")
    add("--seconds", type=float, nargs="+", default=[60, 60], metavar="S",
        help="the time limit for size, and then those to try in turn for depth")
    add("--seeds", type=int, default=6, metavar="N", help="for each circuit and technique")
    add("--checker", type=shlex.split, metavar="CMD",
        help="also run CMD SOURCE RESULT --arch TUPLE on every result")
    add("--store", type=Path, metavar="FOLDER", help="keep runs here, and reuse those it holds")
    add("--page", type=Path, default=ROOT / "docs/records.md", metavar="FILE")
    return parser.parse_args()


def main() -> None:
    args = parse_arguments()
    epfl = find_circuits(args.folder / "epfl")
    runner = Runner((args.programs / PROGRAMS[args.table]).absolute(), store=args.store,
                    checker=Checker(args.checker, remember=True) if args.checker else None,
                    proves=True, timed=False, proof_timeout=PROOF_SECONDS)
    study = Study(runner, load_reference(args.folder / "epfl", epfl))
    if args.table == "records":
        text = records_table(study, epfl, args.seconds)
    else:
        small = [path for path in epfl if (count_ands(path) or 0) <= MOST_ANDS]
        control = [path for path in find_circuits(args.folder / "mcnc")
                   if path.stat().st_size <= MOST_BLIF_BYTES]
        designs = [path for path in find_circuits(args.folder / "iwls2005")
                   if (count_ands(path) or 0) <= MOST_DESIGN_ANDS]
        text = techniques_table(study, small + control, designs,
                                [path for path in small if study.least_depth(path)], args.seeds)
    print(text)
    write_section(args.page, args.table, text)


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError) as error:
        sys.exit(f"error: {error}")
