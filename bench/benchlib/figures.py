"""The figures of the manual: the runs behind them, and the tables that show them."""
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from . import summary
from .pages import describe_machine
from .reference import Reference, count_ands
from .report import MISSING, format_rows
from .suite import Plan, find_circuits
from .summary import Ratio, Series
from .tools import Configuration, Result

EPFL, IWLS, MCNC, LARGE = "epfl", "iwls2005", "mcnc", "large"
ULTRASCALE, VERSAL = "ultrascale+", "versal"
RIVAL = "abc-if"
WIDE = {7: "7,6,6,0,6", 8: "8,7,7,0,7"}
LARGE_CIRCUIT = "netcard"
THREADS = (1, 2)

OPTIONS = {"fast": "--effort fast", "default": "", "high": "--effort high",
           "optimize": "--optimize --effort high", "paper": "--method paper",
           "quick": "--optimize",
           "proved": "--prove", "lut6-2": "--lut6-2 --format xilinx-blif"}
HEADLINE = ("fast", "default", "high", "optimize")
COMPARED = [(EPFL, ULTRASCALE, (*HEADLINE, "paper")), (EPFL, VERSAL, (*HEADLINE, "paper")),
            (IWLS, ULTRASCALE, ("default", "quick", "optimize"))]
# Options, and the columns and script of the ABC flow that they are set against.
CONTROL = [("quick", "once"), ("optimize", "ten")]
FLOWS = [f"abc-{flow}" for _, flow in CONTROL]
MOST_ANDS_FOR_TEN = 100_000  # Beyond that, ten passes take over half an hour.


def plan_runs(folder: Path) -> list[tuple[str, Plan]]:
    """Each plan with its suite. Only the times that a table shows keep a core idle.

    The other runs prove their own netlists, which shows what that adds. For netlists of cells,
    which `dualmap check` cannot read, it is the only proof.
    """
    def plan(suite: str, architecture: str, names: Sequence[str], timed: bool = False,
             checked: bool = True) -> tuple[str, Plan]:
        return suite, Plan(find_circuits(folder / suite), [architecture],
                           [_configure(name, proves=not timed) for name in names],
                           [RIVAL] if timed else [], timed, checked)

    large = Plan(find_circuits(folder / LARGE, [LARGE_CIRCUIT]), [ULTRASCALE],
                 [*(_configure(name, threads) for name in HEADLINE[:2] for threads in THREADS),
                  _configure("proved")], [RIVAL])
    _, control = plan(MCNC, ULTRASCALE, [name for name, _ in CONTROL], timed=True)
    _, designs = plan(IWLS, ULTRASCALE, [])
    smaller = [path for path in designs.circuits if (count_ands(path) or 0) <= MOST_ANDS_FOR_TEN]
    return [*(plan(suite, architecture, names, timed=(suite, architecture) == (EPFL, ULTRASCALE))
              for suite, architecture, names in COMPARED),
            *((EPFL, replace(plan(EPFL, architecture, ["default"], timed=True)[1],
                             peers=[f"{RIVAL}{size}"])) for size, architecture in WIDE.items()),
            plan(EPFL, ULTRASCALE, ["lut6-2"], checked=False),
            (IWLS, replace(designs, peers=FLOWS[:1])),
            (IWLS, replace(designs, circuits=smaller, peers=FLOWS[1:])),
            (MCNC, replace(control, peers=FLOWS)),
            plan(MCNC, VERSAL, [name for name, _ in CONTROL]), (LARGE, large)]


def _configure(name: str, threads: int = 1, proves: bool = False) -> Configuration:
    return Configuration(name if threads == 1 else f"{name}-j{threads}",
                         [*OPTIONS[name].split(), "-j", str(threads),
                          *(["--prove"] if proves else [])])


@dataclass(frozen=True)
class Measurements:
    folder: Path
    results: Mapping[str, Sequence[Result]]  # By suite, as are the references.
    references: Mapping[str, Reference]
    outside_checker: bool

    def series(self, suite: str, name: str, architecture: str = ULTRASCALE) -> Series:
        return summary.group_series(self.results[suite])[architecture, name]

    def rival(self, suite: str) -> Series:
        return self.series(suite, RIVAL, "")

    def sites(self, suite: str, series: Series, baseline: str) -> str:
        return _ratio(summary.sites_to_baseline(series, self.references[suite], baseline))

    def depth(self, suite: str, series: Series, column: str) -> str:
        return _ratio(summary.depth_to_reference(series, self.references[suite], column))


def _headline(data: Measurements) -> str:
    rows = []
    for name in HEADLINE:
        series = data.series(EPFL, name)
        rows.append([_label(name),
                     data.sites(EPFL, series, "packed"), data.depth(EPFL, series, "depth"),
                     data.sites(EPFL, series, "dch"), data.depth(EPFL, series, "dch_depth"),
                     _ratio(summary.total_time_to_peer(series, data.rival(EPFL)), digits=2)])
    return format_rows(["Options", "Sites / `packed`", "Depth / `packed`", "Sites / `dch`",
                        "Depth / `dch`", "Time"], rows)


def _collapsed(data: Measurements) -> str:
    rows = [[_label(name), data.sites(MCNC, data.series(MCNC, name), "collapsed"),
             data.depth(MCNC, data.series(MCNC, name), "collapsed_depth")] for name, _ in CONTROL]
    return format_rows(["Options", "Sites / `collapsed`", "Depth / `collapsed`"], rows)


def _control(data: Measurements) -> str:
    rows = []
    for name, flow in CONTROL:
        series, rival = data.series(MCNC, name), data.series(MCNC, f"abc-{flow}", "")
        rows.append([_label(name), f"`{flow}`", data.sites(MCNC, series, flow),
                     data.sites(MCNC, data.series(MCNC, name, VERSAL), flow),
                     data.depth(MCNC, series, f"{flow}_depth"),
                     _ratio(summary.total_time_to_peer(series, rival), digits=2)])
    return format_rows(["Options", "Baseline", f"Sites, `{ULTRASCALE}`", f"Sites, `{VERSAL}`",
                        "Depth", "Time"], rows)


def _designs(data: Measurements) -> str:
    sides = [(data.series(IWLS, name), data.series(IWLS, f"abc-{flow}", ""))
             for name, flow in CONTROL]
    rows = [[f"`{circuit}`", *(f"{run.sites} / {run.depth}" if (run := series.get(circuit))
                               else MISSING for side in sides for series in side)]
            for circuit in sides[0][0]]
    for label, figure in (("Sites", "sites"), ("Depth", "depth")):
        rows.append([label, *(cell for ours, theirs in sides for cell in (
            _ratio(summary.mean_to_peer(ours, theirs, figure)), "1"))])
    rows.append(["Time", *(cell for ours, theirs in sides for cell in (
        _ratio(summary.total_time_to_peer(ours, theirs), digits=2), "1"))])
    return format_rows(["Sites / depth", *(title for name, flow in CONTROL
                                           for title in (_label(name), f"`{flow}`"))], rows)


def _losses(data: Measurements) -> str:
    hyp = {name: run for name, run in data.series(EPFL, "optimize").items() if name == "hyp"}
    return (f"On `hyp`, `{OPTIONS['optimize']}` needs {data.sites(EPFL, hyp, 'lu2025')} times the "
            "sites of `lu2025`, whose netlist may be deeper.")


def _suites(data: Measurements) -> str:
    rows = []
    for suite, architecture, names in COMPARED:
        for name in names:
            series = data.series(suite, name, architecture)
            runs = series.values()
            timed = all(run.timed for run in runs)
            rows.append([
                f"{suite}, `{architecture}`" if name == names[0] else "", _label(name),
                *(data.sites(suite, series, baseline) for baseline in ("packed", "dch", "paper")),
                *(data.depth(suite, series, column) for column in ("depth", "dch_depth")),
                f"{sum(run.seconds for run in runs):.1f}" if timed else MISSING,
                MISSING if timed else _proof_share(runs), _slowest_proof(runs)])
    table = format_rows(["Suite", "Options", "Sites / `packed`", "/ `dch`", "/ `paper`",
                         "Depth / `packed`", "/ `dch`", "Time (s)", "`--prove` adds",
                         "Slowest check (s)"], rows)
    rival_seconds = sum(run.seconds for run in data.rival(EPFL).values())
    checked = " An independent checker also accepted every netlist." if data.outside_checker else ""
    return (f"{table}\n\nABC's `if` takes {rival_seconds:.1f} s on {EPFL}. "
            f"Machine: {describe_machine()}.{checked}")


def _wide(data: Measurements) -> str:
    rows = []
    for size, architecture in WIDE.items():
        series = data.series(EPFL, "default", architecture)
        rival = data.series(EPFL, f"{RIVAL}{size}", "")
        rows.append([f"`{architecture}`", data.sites(EPFL, series, "packed"),
                     data.depth(EPFL, series, "depth"),
                     _ratio(summary.total_time_to_peer(series, rival), digits=2),
                     _slowest_proof(series.values())])
    return format_rows(["Tuple", "Sites", "Depth", "Time / `if`", "Slowest check (s)"], rows)


def _large(data: Measurements) -> str:
    runs = {f"`--effort {name} -j {threads}`": data.series(LARGE, _configure(name, threads).name)
            for name in HEADLINE[:2] for threads in THREADS}
    runs["`--prove -j 1`"] = data.series(LARGE, "proved")
    runs["ABC's `if`, unpaired"] = data.rival(LARGE)
    rows = [[label, str(run.sites), str(run.depth), f"{run.seconds:.2f}", f"{run.megabytes:.0f}",
             _slowest_proof([run])] for label, series in runs.items() for run in series.values()]
    ands = count_ands(find_circuits(data.folder / LARGE, [LARGE_CIRCUIT])[0])
    title = f"`{LARGE_CIRCUIT}`" + (f", {ands:,} ANDs" if ands else "")
    return format_rows([title, "Sites", "Depth", "Time (s)", "Memory (MB)", "Check (s)"], rows)


def _lut6_2(data: Measurements) -> str:
    cells, ordinary = data.series(EPFL, "lut6-2"), data.series(EPFL, "default")
    growth = {name: run.sites / ordinary[name].sites for name, run in cells.items() if run.sites}
    worst = max(growth, key=growth.__getitem__)
    return format_rows(["Geometric mean", f"Worst, `{worst}`", "Circuits that lose nothing"], [[
        _ratio(summary.mean_to_peer(cells, ordinary, "sites")), f"{growth[worst]:.3f}",
        f"{sum(ratio <= 1 for ratio in growth.values())} of {len(growth)}"]])


# By page, then by the name in the section's marks.
SECTIONS: dict[str, dict[str, Callable[[Measurements], str]]] = {
    "README.md": {"headline": _headline, "collapsed": _collapsed},
    "docs/benchmarks.md": {"suites": _suites, "losses": _losses, "collapsed": _collapsed,
                           "control": _control, "designs": _designs, "wide": _wide,
                           "large": _large},
    "docs/lut6-2.md": {"cost": _lut6_2},
}


def _label(name: str) -> str:
    return f"`{OPTIONS[name]}`" if OPTIONS[name] else "none"


def _ratio(ratio: Ratio | None, digits: int = 3) -> str:
    return f"{ratio.value:.{digits}f}" if ratio else MISSING


def _proof_share(runs: Iterable[Result]) -> str:
    """Of the time that the runs took otherwise."""
    phases = [(name, seconds) for run in runs for name, seconds in run.phases.items()]
    proof = sum(seconds for name, seconds in phases if name == "prove")
    return f"{proof / (sum(seconds for _, seconds in phases) - proof):.0%}"


def _slowest_proof(runs: Iterable[Result]) -> str:
    seconds = [run.proof_seconds for run in runs if run.proof_seconds is not None]
    return f"{max(seconds):.1f}" if seconds else MISSING
