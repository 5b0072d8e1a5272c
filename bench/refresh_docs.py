#!/usr/bin/env python3
"""Measures and proves every figure of the manual, and rewrites its tables and docs/data/.

    bench/refresh_docs.py benchmarks --dualmap build/bin/dualmap --store runs

The folder holds epfl/, iwls2005/ and mcnc/, each with its reference.tsv, and epfl/wide.tsv,
mcnc/collapsed.tsv and large/netcard.aig. Keep the machine idle. If any result fails, no file
changes and the status is 1. Afterwards, bench/plot_docs.py redraws the plot.
"""
import argparse
import shlex
import shutil
import sys
import tempfile
import time
from pathlib import Path

from benchlib.figures import FLOWS, IWLS, SECTIONS, ULTRASCALE, Measurements, plan_runs
from benchlib.pages import with_section
from benchlib.process import GNU_TIME, BenchError
from benchlib.programs import ROOT
from benchlib.reference import load_reference
from benchlib.report import format_tsv
from benchlib.suite import run_suites
from benchlib.tools import Checker, Result, Runner, pack


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("folder", type=Path, help="holds the suites")
    add("--dualmap", type=Path, default=ROOT / "build/bin/dualmap", metavar="PROGRAM",
        help="dualmap_pack must stand beside it")
    add("--checker", type=shlex.split, metavar="CMD",
        help="also run CMD SOURCE RESULT --arch TUPLE on every BLIF result")
    add("--store", type=Path, metavar="FOLDER",
        help="keep runs, proofs and verdicts here, and reuse those it holds")
    add("--abc", default="berkeley-abc", metavar="PROGRAM")
    add("--root", type=Path, default=ROOT, metavar="FOLDER", help="holds README.md and docs/")
    return parser.parse_args()


def packer(args: argparse.Namespace) -> Path:
    return Path(args.dualmap).absolute().with_name("dualmap_pack")


def check_setup(args: argparse.Namespace) -> None:
    """Finds now what would otherwise end the command after minutes of measuring."""
    for program in [str(args.dualmap.absolute()), str(packer(args)), args.abc, GNU_TIME,
                    *(args.checker or [])[:1]]:
        if not shutil.which(program):
            raise BenchError(f"cannot find {program}")
    for name, sections in SECTIONS.items():
        for section in sections:
            with_section(args.root / name, (args.root / name).read_text(), section, "")


def measure(args: argparse.Namespace, store: Path) -> Measurements:
    suites, plans = zip(*plan_runs(args.folder))
    references = {suite: load_reference(args.folder / suite, plan.circuits)
                  for suite, plan in zip(suites, plans)}
    checker = Checker(args.checker, remember=True) if args.checker else None
    runner = Runner(args.dualmap.absolute(), args.abc, checker=checker, store=store, proves=True)
    start = time.monotonic()

    def progress(line: str) -> None:
        sys.stderr.write(f"[{time.monotonic() - start:4.0f} s] {line}\n")

    results: dict[str, list[Result]] = {}
    failures: list[str] = []
    for suite, outcome in zip(suites, run_suites(plans, runner, progress)):
        results.setdefault(suite, []).extend(outcome.results)
        unproved = [f"{run.circuit}, {run.architecture}, {run.tool}: not proved"
                    for run in outcome.results if run.architecture and run.check != "proved"]
        failures += [f"FAILED {suite}/{failure.strip()}" for failure in outcome.failures + unproved]
    if failures:
        raise BenchError("\n".join([f"no file was changed; failed results: {len(failures)}",
                                    *failures]))
    results[IWLS] = [pack(packer(args), ULTRASCALE, run) if run.tool in FLOWS else run
                     for run in results[IWLS]]
    return Measurements(args.folder, results, references, outside_checker=bool(checker))


def write_files(data: Measurements, root: Path) -> None:
    files = {root / f"docs/data/{suite}.tsv": format_tsv(results, data.references[suite])
             for suite, results in data.results.items()}
    for name, sections in SECTIONS.items():
        page = root / name
        files[page] = page.read_text()
        for section, render in sections.items():
            files[page] = with_section(page, files[page], section, render(data))
    (root / "docs/data").mkdir(exist_ok=True)
    for path, text in files.items():
        path.write_text(text)
        print(f"wrote {path}")


def main() -> None:
    args = parse_arguments()
    check_setup(args)
    with tempfile.TemporaryDirectory() as scratch:
        write_files(measure(args, args.store or Path(scratch)), args.root)


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError) as error:
        sys.exit(f"error: {error}")
