#!/usr/bin/python3
"""Measures what a parameter or a technique gives, and prints a Markdown table.

    bench/experiments.py additions epfl

Sites and depth are geometric means of the ratios to `packed` and `depth` in reference.tsv.
The interpreter is the system's, which sees Debian's python3-matplotlib.
"""
import argparse
import shlex
import subprocess
import sys
from pathlib import Path

from benchlib.pages import write_section
from benchlib.plots import write_plot
from benchlib.process import BenchError
from benchlib.programs import build, install
from benchlib.reference import count_ands, load_reference
from benchlib.report import format_table
from benchlib.studies import STUDIES, Bench
from benchlib.suite import find_circuits
from benchlib.tools import Checker, Runner

DRIVER = "dualmap_experiment"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("name", choices=[*STUDIES, "all"])
    add("folder", type=Path, help="holds .aig files and reference.tsv")
    add("--max-ands", type=int, metavar="N",
        help="leave out larger circuits; default: 6000 to 50000, by experiment")
    add("--checker", type=shlex.split, metavar="CMD",
        help="run CMD SOURCE RESULT --arch TUPLE on every result")
    add("--driver", type=Path, metavar="PROGRAM", help=f"default: build {DRIVER} in build/")
    add("--docs", type=Path, metavar="FOLDER",
        help="also write the table to FOLDER/experiments.md, and a plot beside it")
    return parser.parse_args()


def run_study(name: str, runner: Runner, args: argparse.Namespace) -> None:
    limit = STUDIES[name].max_ands if args.max_ands is None else args.max_ands
    suite = find_circuits(args.folder)
    circuits = [path for path in suite if (ands := count_ands(path)) is not None and ands <= limit]
    if not circuits:
        raise BenchError(f"{args.folder} has no .aig file of at most {limit} ANDs")
    table, plot = STUDIES[name].run(Bench(runner, circuits, load_reference(args.folder, circuits)))

    text = (f"The {len(circuits)} of {len(suite)} circuits in `{args.folder.resolve().name}` with "
            f"at most {limit:,} ANDs:\n\n{format_table(table)}\n")
    print(f"## {name}\n\n{text}", flush=True)
    if args.docs:
        image = f"img/{name}.svg"
        (args.docs / image).parent.mkdir(parents=True, exist_ok=True)
        write_plot(plot, args.docs / image)
        write_section(args.docs / "experiments.md", name, f"{text}\n![{plot.quantity}]({image})")


def main() -> None:
    args = parse_arguments()
    install("time", *(["python3-matplotlib"] if args.docs else []))
    checker = Checker(args.checker) if args.checker else None
    runner = Runner(args.driver or build(DRIVER) / DRIVER, checker=checker)
    for name in STUDIES if args.name == "all" else [args.name]:
        run_study(name, runner, args)


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")
