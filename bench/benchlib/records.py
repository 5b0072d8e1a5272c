"""The search's tables: each circuit beside its records, and what each technique gives."""
import math
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from . import summary
from .pages import count_cores
from .process import BenchError
from .reference import Reference
from .report import MISSING, format_rows, format_table
from .summary import Series
from .tools import Configuration, Result, Runner

ARCHITECTURE = "ultrascale+"
DEPTH_FACTOR = 1.5
AREA_BUDGET = 400
PROOF_SECONDS = 60
UNMET = "cannot be met"
# By the driver's name for it.
FOR_SITES = {
    "regrouping": "Regrouping", "joining": "Joining", "disjoint": "Disjoint supports",
    "two_level": "Sums of products", "dont_cares": "Don't-cares", "collapsing": "All collapsing"}
FOR_DESIGNS = {"windows": "Collapsing of windows", "remapping": "Remapping",
               "flattening": "Flattening", "search": "The whole search"}
FOR_DEPTH = {
    "search": "The whole search", "output_groups": "Output groups", "halves": "Halving",
    "flattening": "Flattening", "speculation": "Speculation", "lifting": "Lifting"}

Options = Callable[[Path], Sequence[str]]


@dataclass(frozen=True)
class Study:
    runner: Runner
    reference: Reference

    def least_depth(self, circuit: Path) -> int:
        return self.reference.figures[circuit.stem].get("least_depth", 0)

    def depth_limit(self, circuit: Path) -> int:
        return math.ceil(DEPTH_FACTOR * self.least_depth(circuit))

    def run_all(self, circuits: Sequence[Path], options: Options) -> Series:
        """One run on each core. Leaves out those that miss their limit on depth."""
        def run(circuit: Path) -> Result | None:
            try:
                return self.runner.run_dualmap(circuit, ARCHITECTURE,
                                               Configuration("", options(circuit)))
            except BenchError as error:
                if UNMET in str(error):
                    return None
                raise BenchError(f"{circuit.stem}: {error}") from None

        ordered = sorted(circuits, key=lambda circuit: -circuit.stat().st_size)
        with ThreadPoolExecutor(count_cores()) as pool:
            return {result.circuit: result for result in pool.map(run, ordered) if result}


def records_table(study: Study, circuits: Sequence[Path], seconds: Sequence[float]) -> str:
    """`seconds` has the time limit for size, and then those to try in turn for depth."""
    def search(limit: float) -> list[str]:
        return ["--effort", "max", "--time-limit", f"{limit:g}", "-j", "1"]

    circuits = [path for path in circuits if "size_655" in study.reference.figures[path.stem]]
    small = study.run_all(circuits, lambda _: [*search(seconds[0]), "--goal", "area"])
    limited = [path for path in circuits if study.least_depth(path)]
    shallow: dict[str, Result] = {}
    for limit in seconds[1:]:
        shallow.update(study.run_all(
            [path for path in limited if path.stem not in shallow],
            lambda path: [*search(limit), "--depth", str(study.depth_limit(path))]))

    rows = []
    for path in circuits:
        run, record = small[path.stem], study.reference.figures[path.stem]
        row = [f"`{path.stem}`", f"{_sites(run)} / {run.depth}",
               f"{record['size_655']} / {record['size_depth']}",
               f"{run.sites / record['size_655']:.2f}", MISSING, MISSING, MISSING]
        if path in limited:
            met = shallow.get(path.stem)
            row[4:] = [str(study.depth_limit(path)), _sites(met) if met else "missed",
                       f"{record['least_655']} / {record['least_depth']}"]
        rows.append(row)
    mean = _mean(summary.sites_to_baseline(small, study.reference, "size"))
    table = format_rows(["Circuit", "Sites / depth", "Record for size", "Ratio", "Depth limit",
                         "Sites", "Record for depth"], rows)
    tries = ", then ".join(f"{limit:g} s" for limit in seconds[1:])
    return (f"{table}\n\nWith {seconds[0]:g} s for size, the geometric mean is {mean}. "
            f"With {tries} for depth, {len(shallow)} of {len(limited)} limits are met.")


def techniques_table(study: Study, small: Sequence[Path], designs: Sequence[Path],
                     limited: Sequence[Path], seeds: int) -> str:
    """The study's runner must hold the experiments' driver, which cannot prove."""
    study = replace(study, runner=replace(study.runner, proves=False))

    def compare(circuits: Sequence[Path], techniques: Mapping[str, str], runs: int,
                more: Options = lambda _: []) -> list[tuple[Series, Series]]:
        """For each technique, the results without it and with it."""
        def options(without: str, seed: int, circuit: Path) -> list[str]:
            names = ["optimize=1", "threads=1", f"seed={seed}", *more(circuit),
                     *([f"without_{without}=1"] if without else [])]
            return [word for name in names for word in ("--set", name)]

        def measure(without: str) -> Series:
            return {f"{name} {seed}": run for seed in range(runs) for name, run
                    in study.run_all(circuits, partial(options, without, seed)).items()}

        whole = measure("")
        return [(measure(name), whole) for name in techniques]

    def ratios(pairs: Sequence[tuple[Series, Series]], figure: str) -> list[str]:
        return [_mean(summary.mean_to_peer(series, whole, figure)) for series, whole in pairs]

    usual, longer = compare(small, FOR_SITES, seeds), compare(small, FOR_SITES, seeds, _for_area)
    large = compare(designs, FOR_DESIGNS, 1)
    shallow = compare(limited, FOR_DEPTH, 1, lambda path: [f"depth={study.depth_limit(path)}"])
    lost = [", ".join(sorted(f"`{whole[key].circuit}`" for key in whole.keys() - series)) or "none"
            for series, whole in shallow]
    return "\n\n".join(format_table(columns) for columns in (
        {"Without": list(FOR_SITES.values()), "Sites": ratios(usual, "sites"),
         "Depth": ratios(usual, "depth"), "Sites at any depth": ratios(longer, "sites")},
        {"Without": list(FOR_DESIGNS.values()), "Sites": ratios(large, "sites"),
         "Depth": ratios(large, "depth")},
        {"Without": list(FOR_DEPTH.values()), "Sites": ratios(shallow, "sites"),
         "Limits lost": lost}))


def _sites(run: Result) -> str:
    return str(run.sites) + ("" if run.check == "proved" else " (unproved)")


def _for_area(_: Path) -> list[str]:
    return ["max_effort=1", "area_goal=1", f"budget={AREA_BUDGET}"]


def _mean(ratio: summary.Ratio | None) -> str:
    return f"{ratio.value:.3f}" if ratio else MISSING
