"""The studies of bench/experiments.py. bench/driver/switches.cpp defines the settings."""
import json
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import fmean

from . import summary
from .plots import Plot
from .process import BenchError
from .reference import Reference
from .report import Columns
from .summary import Ratio, Series
from .tools import Configuration, Runner

ARCHITECTURES = {"(6,5,5)": "ultrascale+", "(6,6,6)": "versal"}
SMALL, MEDIUM = 6_000, 50_000


@dataclass(frozen=True)
class Bench:
    runner: Runner
    circuits: Sequence[Path]
    reference: Reference

    def run(self, architecture: str, settings: str) -> Series:
        config = _configure(settings)
        return {circuit.stem: self.runner.run_dualmap(circuit, architecture, config)
                for circuit in self.circuits}

    def sites(self, series: Series) -> float:
        return _value(summary.sites_to_baseline(series, self.reference, "packed"))

    def depth(self, series: Series) -> float:
        return _value(summary.depth_to_reference(series, self.reference))


@dataclass(frozen=True)
class Comparison:
    """Runs `base` with the settings of each row and each column added."""

    title: str
    base: str
    rows: Mapping[str, str]
    columns: Mapping[str, str] = field(default_factory=lambda: {"sites": ""})
    ordered: bool = True

    def __call__(self, bench: Bench) -> tuple[Columns, Plot]:
        table = {self.title: list(self.rows)}
        panels: dict[str, dict[str, dict[str, float]]] = {}
        for label, architecture in ARCHITECTURES.items():
            for column, settings in self.columns.items():
                runs = [bench.run(architecture, f"{self.base} {row} {settings}")
                        for row in self.rows.values()]
                sites = [bench.sites(series) for series in runs]
                panels.setdefault(label, {})[column] = dict(zip(self.rows, sites))
                table[f"{label} {column}"] = [f"{ratio:.3f}" for ratio in sites]
                if len(self.columns) == 1:
                    table[f"{label} depth"] = [f"{bench.depth(series):.3f}" for series in runs]
        return table, Plot(panels, self.title if self.ordered else "")


def recall(bench: Bench) -> tuple[Columns, Plot]:
    searches = {"shared inputs": "buckets", "fair": "fair"}
    table = {"Search": list(searches)}
    panels = {}
    for label, architecture in ARCHITECTURES.items():
        reports = [_report_recall(bench, circuit, architecture) for circuit in bench.circuits]
        found = [fmean(report[key]["pairs"] / report["all"]["pairs"] if report["all"]["pairs"]
                       else 1 for report in reports) for key in searches.values()]
        sites = [_value(summary.mean_ratio((report[key]["sites"], report["all"]["sites"])
                                           for report in reports)) for key in searches.values()]
        table[f"{label} legal pairs proposed"] = [f"{share:.1%}" for share in found]
        table[f"{label} sites / all pairs"] = [f"{ratio:.4f}" for ratio in sites]
        panels[label] = {name: {circuit.stem: report[key]["sites"] / max(report["all"]["sites"], 1)
                                for circuit, report in zip(bench.circuits, reports)}
                         for name, key in searches.items()}
    return table, Plot(panels, "", "Sites / sites with all legal pairs")


def _report_recall(bench: Bench, circuit: Path, architecture: str) -> dict[str, dict[str, int]]:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "recall.json")
        bench.runner.run_dualmap(circuit, architecture,
                                 _configure("sweeps=0", "--recall", str(file)))
        report: dict[str, dict[str, int]] = json.loads(file.read_text())
    return report


def _configure(settings: str, *options: str) -> Configuration:
    words = [word for setting in settings.split() for word in ("--set", setting)]
    return Configuration(settings, [*words, *options])


def _value(ratio: Ratio | None) -> float:
    if not ratio:
        raise BenchError("the folder's reference.tsv lacks `depth` or `packed` for these circuits")
    return ratio.value


def _sweep(name: str, values: Sequence[int], label: str = "{}") -> dict[str, str]:
    return {label.format(value): f"{name}={value}" for value in values}


@dataclass(frozen=True)
class Study:
    max_ands: int
    run: Callable[[Bench], tuple[Columns, Plot]]


STUDIES = {
    "limits": Study(SMALL, Comparison(
        "Candidate limit", "paper=1", _sweep("candidate_limit", (4, 8, 16, 32, 64)),
        _sweep("bucket_limit", (4, 16, 64), "bucket {}"))),
    "pairs": Study(SMALL, Comparison(
        "Pairs kept", "paper=1", _sweep("pair_limit", (2, 4, 8, 16, 32, 64)))),
    "cuts": Study(SMALL, Comparison(
        "Cuts kept", "paper=1", _sweep("cuts", (1, 2, 4, 8, 16, 24, 48, 128)))),
    "rounds": Study(SMALL, Comparison(
        "Exact-area rounds", "paper=1", _sweep("exact_rounds", (0, 1, 2, 5, 9)),
        _sweep("flow_rounds", (0, 1, 2, 9), "flow {}"))),
    "feedback": Study(MEDIUM, Comparison(
        "Mapping and pairing", "sweeps=0", {"the paper's": "paper=1", "dualmap's": ""},
        {"post-packing": "feed_back_pairs=0", "feedback": "feed_back_pairs=1"}, ordered=False)),
    "matching": Study(MEDIUM, Comparison(
        "Search", "sweeps=0", {"shared inputs": "fair_search=0", "fair": "fair_search=1"},
        {"greedy": "maximum_matching=0", "maximum": "maximum_matching=1"}, ordered=False)),
    "recall": Study(MEDIUM, recall),
    "additions": Study(MEDIUM, Comparison("Switched off", "", {
        "nothing": "",
        "nothing, another seed": "seed=1",
        "small cuts": "small_cuts=0",
        "annealing": "sweeps=0",
        "fair search": "fair_search=0",
        "maximum matching": "maximum_matching=0"}, ordered=False)),
    "unrefined": Study(MEDIUM, Comparison("Switched off", "sweeps=0", {
        "nothing": "",
        "small cuts": "small_cuts=0"}, ordered=False)),
    "high": Study(20_000, Comparison("Switched off", "high_effort=1", {
        "nothing": "",
        "restarts": "restart_gates=0"}, ordered=False)),
}
