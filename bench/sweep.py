#!/usr/bin/python3
"""Maps a folder of circuits to many tuples, and plots area against depth.

    bench/sweep.py epfl 5,4,4,0,4=0.6 6,5,5,0,5=1 7,6,6,0,6=1.8 --out sweep

Each tuple comes with the area of its site, in any one unit. GNU parallel runs the jobs and logs
them in the output folder, so the same command resumes a sweep that was stopped; other areas only
redraw it. With --parallel "--sshlogin a,b" it sends circuits to machines that have --dualmap.

The interpreter is the system's, which sees Debian's python3-matplotlib.
"""
import argparse
import math
import shlex
import shutil
import sys
from pathlib import Path

from benchlib.process import BenchError
from benchlib.programs import ROOT
from benchlib.suite import find_circuits
from benchlib.sweep import Sweep, format_points, plot_points


def priced_tuple(text: str) -> tuple[str, float]:
    architecture, _, area = text.rpartition("=")
    if not architecture or not 0 < float(area) < math.inf:
        raise ValueError(text)
    return architecture, float(area)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("folder", type=Path, help="AIGER or BLIF circuits")
    add("tuples", type=priced_tuple, nargs="+", metavar="TUPLE=AREA")
    add("--out", type=Path, required=True, metavar="FOLDER",
        help="gets the log, each run's statistics, sweep.tsv and sweep.svg")
    add("--dualmap", default=str(ROOT / "build/bin/dualmap"), metavar="PROGRAM",
        help="an absolute path, or a name in the PATH of each machine")
    add("--options", type=shlex.split, default=[], metavar="WORDS", help="for dualmap")
    add("--parallel", type=shlex.split, default=[], metavar="WORDS", help="for GNU parallel")
    return parser.parse_args()


def main() -> None:
    args = parse_arguments()
    if not shutil.which("parallel"):
        raise BenchError("cannot find GNU parallel (Debian: parallel)")
    areas = dict(args.tuples)
    program = str(Path(args.dualmap).absolute()) if "/" in args.dualmap else args.dualmap
    sweep = Sweep(find_circuits(args.folder), list(areas), args.options, args.out)
    sweep.run(program, args.parallel)
    points = sweep.points(areas)
    table = format_points(points)
    (args.out / "sweep.tsv").write_text(table)
    print(table, end="")
    plot_points(points, len(sweep.circuits), args.out / "sweep.svg")


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit("stopped: the same command resumes")
