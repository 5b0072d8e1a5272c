#!/usr/bin/env python3
"""Measures what is left of the saving in a real slice and after VPR, for docs/placement.md.

    bench/placed.py slices DESIGNS --reference rtl/reference.tsv [--checker CMD]
    bench/placed.py datapath bench/datapath [--checker CMD]
    bench/placed.py time DESIGNS --reference rtl/reference.tsv
    bench/placed.py abc9 DESIGNS --reference rtl/reference.tsv [--checker CMD]
    bench/placed.py alm DESIGNS --reference rtl/reference.tsv
    bench/placed.py vpr MCNC --vpr PROGRAM --xml k6_frac_N10_40nm.xml

DESIGNS holds a Verilog file for each row of the reference, MCNC a BLIF file for each row of its
vpr.tsv. Each design's figures go into docs/data/. The tables abc9 and alm, of dualmap-abc9 under
synth_xilinx and synth_intel_alm, go into docs/abc9.md, and the time of dualmap-yosys into
docs/yosys.md. The table datapath goes into docs/datapaths.md, with a row for each design.
"""
import argparse
import csv
import shlex
import sys
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from benchlib.abc9 import Abc9Flow
from benchlib.pages import count_cores, write_section
from benchlib.process import BenchError
from benchlib.programs import ROOT
from benchlib.report import format_rows
from benchlib.slices import SliceFlow
from benchlib.vpr import FIGURES, VprFlow

HIGH = ["--effort", "high"]
OPTIMIZED = ["--optimize", *HIGH]


@dataclass(frozen=True)
class Row:
    title: str
    run: Callable[[Path], Mapping[str, float]]
    columns: Mapping[str, str]  # Of the reference, for each figure.
    rival: Callable[[Path], Mapping[str, float]] | None = None  # Measures those columns anew.


@dataclass(frozen=True)
class Table:
    rows: Callable[[argparse.Namespace], list[Row]]
    titles: Sequence[str]
    page: str = "docs/placement.md"
    is_timed: bool = False  # Then one program runs at a time.
    shows_worst: bool = False  # In brackets after each mean.
    lists_designs: bool = False


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("table", choices=TABLES)
    add("folder", type=Path)
    add("--reference", type=Path, metavar="FILE", help="default: reference.tsv or vpr.tsv there")
    add("--programs", type=Path, default=ROOT / "build/bin", metavar="FOLDER")
    add("--checker", type=shlex.split, default=[], metavar="CMD",
        help="count by CMD NETLIST.json --rules silicon|nextpnr, not by dualmap-yosys")
    add("--vpr", type=Path, metavar="PROGRAM")
    add("--xml", type=Path, metavar="FILE", help="VTR's architecture")
    add("--abc", default="berkeley-abc", metavar="PROGRAM")
    add("--root", type=Path, default=ROOT, metavar="FOLDER", help="holds docs/")
    args = parser.parse_args()
    if args.table == "vpr" and not (args.vpr and args.xml):
        parser.error("vpr needs --vpr and --xml")
    return args


def slice_rows(args: argparse.Namespace) -> list[Row]:
    flow = SliceFlow(args.programs.resolve() / "dualmap-yosys", args.checker)
    return [Row(title, partial(flow.run, placer=placer, options=options),
                {"sites": column, "period": "period"})
            for title, placer, options, column in [
                ("No options", "vivado", [], "silicon"),
                ("`-- --optimize --effort high`", "vivado", OPTIMIZED, "silicon"),
                ("The same, `--placer nextpnr`", "nextpnr", OPTIMIZED, "nextpnr")]]


def datapath_rows(args: argparse.Namespace) -> list[Row]:
    flow = SliceFlow(args.programs.resolve() / "dualmap-yosys", args.checker)
    return [Row(title, partial(flow.run, placer=placer, options=[]),
                {"sites": column, "period": "period"})
            for title, placer, column in [("No options", "vivado", "silicon"),
                                          ("`--placer nextpnr`", "nextpnr", "nextpnr")]]


def time_rows(args: argparse.Namespace) -> list[Row]:
    flow = SliceFlow(args.programs.resolve() / "dualmap-yosys", [])
    return [Row("No options", partial(flow.time, as_stock=False), {"seconds": "seconds"},
                rival=partial(flow.time, as_stock=True))]


def abc9_rows(args: argparse.Namespace) -> list[Row]:
    flow = Abc9Flow(args.programs.resolve(), args.checker)
    return [Row(title, partial(flow.xilinx, placer=placer), {"sites": column, "period": "period"})
            for title, placer, column in [("No options", "vivado", "silicon"),
                                          ("`--placer nextpnr`", "nextpnr", "nextpnr")]]


def alm_rows(args: argparse.Namespace) -> list[Row]:
    flow = Abc9Flow(args.programs.resolve(), [])
    return [Row("No options", partial(flow.intel, options=[]), {"sites": "sites", "luts": "luts"},
                rival=partial(flow.intel, options=None))]


def vpr_rows(args: argparse.Namespace) -> list[Row]:
    flow = VprFlow(args.programs.resolve() / "dualmap", args.vpr.resolve(), args.xml.resolve(),
                   args.abc)
    return [Row(title, partial(flow.run, after_abc=rival == "once", options=options),
                {figure: f"{rival}_{figure}" for figure in FIGURES})
            for title, rival, options in [
                ("`--effort high` on the netlists of `once`, to `once`", "once", HIGH),
                ("`--optimize --effort high` on the sources, to `ten`", "ten", OPTIMIZED)]]


TABLES = {"slices": Table(slice_rows, ["Sites", "Period"], shows_worst=True),
          "datapath": Table(datapath_rows, ["Sites", "Period"], "docs/datapaths.md",
                            shows_worst=True, lists_designs=True),
          "time": Table(time_rows, ["Time"], "docs/yosys.md", is_timed=True, shows_worst=True),
          "abc9": Table(abc9_rows, ["Sites", "Period"], "docs/abc9.md"),
          "alm": Table(alm_rows, ["ALMs", "LUTs"], "docs/abc9.md"),
          "vpr": Table(vpr_rows, ["Clusters", "Wire", "Critical path"])}


def measure_rows(rows: Sequence[Row], designs: Mapping[Path, Mapping[str, str]], jobs: int,
                 shows_worst: bool) -> tuple[list[list[str]], list[list[str]]]:
    """Returns the table's rows, and one for each design."""
    table, data = [], []
    for row in rows:
        with ThreadPoolExecutor(jobs) as pool:
            results = dict(zip(designs, pool.map(row.run, designs)))
            rivals: Mapping[Path, Mapping[str, str | float]] = (
                dict(zip(designs, pool.map(row.rival, designs))) if row.rival else designs)
        ratios = [[results[path][figure] / float(rivals[path][column]) for path in designs]
                  for figure, column in row.columns.items()]
        table.append([row.title, *(f"{geometric_mean(own):.3f}" + f" ({max(own):.2f})" * shows_worst
                                   for own in ratios)])
        data += [[path.stem, row.title.replace("`", ""),
                  *(text for figure, column in row.columns.items()
                    for text in (f"{results[path][figure]:g}", str(rivals[path][column])))]
                 for path in designs]
        print(*table[-1], file=sys.stderr)
    return table, data


def list_designs(data: Sequence[Sequence[str]], title: str) -> str:
    """The sites and periods of one row of the table, each beside its rival's."""
    return format_rows(["Design", "Sites", "Stock", "Period (ps)", "Stock"],
                       [[f"`{name}`", *figures] for name, own, *figures in data if own == title])


def main() -> None:
    args = parse_arguments()
    is_vpr = args.table == "vpr"
    reference = args.reference or args.folder / ("vpr.tsv" if is_vpr else "reference.tsv")
    with reference.open() as file:
        designs = {args.folder / (line["circuit"] + (".blif" if is_vpr else ".v")): line
                   for line in csv.DictReader(file, delimiter="\t")}
    for path in designs:
        path.open().close()
    kind = TABLES[args.table]
    rows = kind.rows(args)
    table, data = measure_rows(rows, designs, 1 if kind.is_timed else count_cores(),
                               kind.shows_worst)
    parts = [format_rows(["Options", *kind.titles], table)]
    if kind.lists_designs:
        parts.append(list_designs(data, rows[0].title))
    write_section(args.root / kind.page, args.table, "\n\n".join(map(str.rstrip, parts)))
    head = ["circuit", "options", *(prefix + figure for figure in rows[0].columns
                                    for prefix in ("", "rival_"))]
    (args.root / "docs/data").mkdir(exist_ok=True)
    (args.root / f"docs/data/{args.table}.tsv").write_text(
        "".join("\t".join(line) + "\n" for line in [head, *data]))


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError) as error:
        sys.exit(f"error: {error}")
