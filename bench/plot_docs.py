#!/usr/bin/python3
"""Draws the manual's plot of sites against time from docs/data/. It measures nothing.

    bench/plot_docs.py

The interpreter is the system's, which sees Debian's python3-matplotlib.
"""
import argparse
import sys
from pathlib import Path

from benchlib.plots import write_tradeoffs
from benchlib.process import BenchError
from benchlib.programs import ROOT
from benchlib.tradeoffs import read_tradeoffs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--data", type=Path, default=ROOT / "docs/data", metavar="FOLDER")
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "docs/img/sites-time.svg",
                        metavar="FILE")
    args = parser.parse_args()
    write_tradeoffs(read_tradeoffs(args.data), args.output)
    print(f"wrote {args.output}")


if __name__ == "__main__":
    try:
        main()
    except (BenchError, ImportError, OSError, ValueError) as error:
        sys.exit(f"error: {error}")
