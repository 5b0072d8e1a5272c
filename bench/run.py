#!/usr/bin/env python3
"""Runs dualmap and ABC in turn on each circuit of a folder, and prints Markdown tables.

    bench/run.py epfl -a ultrascale+ -a versal -c full -c 'paper=--method paper' -o results

Exits with 1 if a run, a proof or the checker fails. docs/benchmarks.md explains the figures.

--checker CMD also runs CMD SOURCE RESULT --arch TUPLE, which must exit with 0 and print dualmap's
sites, luts, pairs and depth as JSON. --store reuses runs of the same program, circuit and options,
with their old times.
"""
import argparse
import shlex
import shutil
import sys
from pathlib import Path

from benchlib.pages import describe_machine, write_section
from benchlib.process import GNU_TIME, BenchError
from benchlib.programs import ROOT
from benchlib.reference import load_reference
from benchlib.report import format_markdown, format_summary, format_tsv
from benchlib.suite import Plan, find_circuits, run_suite
from benchlib.tools import ABC_SCRIPTS, Checker, Configuration, Runner


def parse_configuration(text: str) -> Configuration:
    name, has_options, options = text.partition("=")
    return Configuration(name, shlex.split(options) if has_options else ["--method", name])


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("folder", type=Path, help="holds .aig and .blif files, and perhaps reference.tsv")
    add("-a", "--arch", action="append", help="repeatable; default: ultrascale+ and versal")
    add("-c", "--config", action="append", type=parse_configuration, metavar="NAME[=OPTIONS]",
        help="a method, or a name for any dualmap options; repeatable; default: full")
    add("-p", "--peer", action="append", choices=[*ABC_SCRIPTS, "none"],
        help="an ABC script; repeatable; default: abc-baseline")
    add("--only", nargs="+", default=[], metavar="CIRCUIT", help="run only these circuits")
    add("--repeat", type=int, default=1, metavar="N", help="keep the least time of N runs")
    add("--timeout", type=float, metavar="SECONDS", help="leave out a run that takes longer")
    add("--proof", action="store_true",
        help="run `dualmap check --prove` on every dualmap result, after the timing")
    add("--checker", type=shlex.split, metavar="CMD",
        help="run CMD SOURCE RESULT --arch TUPLE on every dualmap result")
    add("--prove", type=float, default=0, metavar="SECONDS", help="pass --prove to the checker")
    add("-o", "--output", type=Path, metavar="STEM", help="also write STEM.md and STEM.tsv")
    add("--docs", type=Path, metavar="FOLDER",
        help="refresh the summary in FOLDER/benchmarks.md, and write FOLDER/results-SUITE.md")
    add("--store", type=Path, metavar="FOLDER", help="keep runs here, and reuse those it holds")
    add("--dualmap", type=Path, default=ROOT / "build/bin/dualmap", metavar="PROGRAM")
    add("--abc", default="berkeley-abc", metavar="PROGRAM")
    args = parser.parse_args()

    args.arch = list(dict.fromkeys(args.arch or ["ultrascale+", "versal"]))
    args.config = args.config or [parse_configuration("full")]
    args.peer = [peer for peer in dict.fromkeys(args.peer or ["abc-baseline"]) if peer != "none"]
    if len({config.name for config in args.config}) < len(args.config):
        parser.error("two configurations have the same name")
    if args.repeat < 1:
        parser.error("--repeat must be at least 1")
    if args.prove and not args.checker:
        parser.error("--prove needs --checker")
    if args.docs and not (args.docs / "benchmarks.md").exists():
        parser.error(f"{args.docs} has no benchmarks.md")
    return args


def require_programs(args: argparse.Namespace) -> None:
    needed = {str(args.dualmap): "bench/demo.sh builds it", GNU_TIME: "Debian's package is time"}
    if args.peer:
        needed[args.abc] = "Debian's package is berkeley-abc; or use --peer none"
    if args.checker:
        needed[args.checker[0]] = "named by --checker"
    for program, advice in needed.items():
        if not shutil.which(program):
            raise BenchError(f"cannot find {program} ({advice})")


def refresh_docs(args: argparse.Namespace, summary: str, details: str) -> None:
    suite = args.folder.resolve().name
    columns = "; ".join(f"{each.name} is `{shlex.join(each.options)}`" for each in args.config)
    setting = f"Measured on {describe_machine()}. Columns: {columns}."
    page = f"results-{suite}.md"
    (args.docs / page).write_text(f"# Results on `{suite}`\n\n{setting}\n\n{details}")
    write_section(args.docs / "benchmarks.md", f"results {suite}",
                  f"### `{suite}`\n\n{setting} [Each circuit]({page}).\n\n{summary}")


def benchmark(args: argparse.Namespace) -> bool:
    require_programs(args)
    circuits = find_circuits(args.folder, args.only)
    reference = load_reference(args.folder, circuits)
    if args.output:
        args.output.parent.mkdir(parents=True, exist_ok=True)
    checker = Checker(args.checker, args.prove) if args.checker else None
    runner = Runner(args.dualmap, args.abc, args.repeat, args.timeout, checker, args.store,
                    proves=args.proof)
    outcome = run_suite(Plan(circuits, args.arch, args.config, args.peer), runner,
                        progress=lambda line: print(line, file=sys.stderr))

    markdown = format_markdown(outcome, reference)
    print(markdown, end="")
    if args.output:
        Path(f"{args.output}.md").write_text(markdown)
        Path(f"{args.output}.tsv").write_text(format_tsv(outcome.results, reference))
    if args.docs and not outcome.failures:
        refresh_docs(args, format_summary(outcome, reference), markdown)
    return not outcome.failures


if __name__ == "__main__":
    try:
        sys.exit(0 if benchmark(parse_arguments()) else 1)
    except (BenchError, OSError) as error:
        sys.exit(f"error: {error}")
