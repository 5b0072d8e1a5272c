"""The search's tables: each circuit beside its records, and what each technique gives."""
import math
import statistics
from collections import Counter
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
    "regrouping": "Regrouping", "disjoint": "Disjoint supports", "halves": "Halving",
    "two_level": "Sums of products", "dont_cares": "Don't-cares", "collapsing": "All collapsing"}
FOR_DESIGNS = {"windows": "Collapsing of windows", "splitting": "Splitting",
               "sharing": "Sharing", "search": "The whole search"}
FOR_DEPTH = {
    "search": "The whole search", "output_groups": "Output groups", "halves": "Halving",
    "splitting": "Splitting", "speculation": "Speculation", "lifting": "Lifting"}

Options = Callable[[Path], Sequence[str]]
# For each seed, the results without a technique and with it.
Trial = list[tuple[Series, Series]]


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

    def run_proved(self, circuits: Sequence[Path], options: Options) -> Series:
        """Repeats with `--prove`, which has hints, the runs that `check` did not prove in time."""
        results = self.run_all(circuits, options)
        proved = {name: run for name, run in results.items() if run.check == "proved"}
        again = [path for path in circuits if path.stem in results.keys() - proved.keys()]
        hinted = replace(self, runner=replace(self.runner, proves=False))
        return {**proved, **hinted.run_all(again, lambda path: [*options(path), "--prove"])}


def records_table(study: Study, circuits: Sequence[Path], seconds: Sequence[float]) -> str:
    """`seconds` has the time limit for size, and then those to try in turn for depth."""
    def search(limit: float) -> list[str]:
        return ["--effort", "max", "--time-limit", f"{limit:g}", "-j", "1"]

    circuits = [path for path in circuits if "size_655" in study.reference.figures[path.stem]]
    small = study.run_proved(circuits, lambda _: [*search(seconds[0]), "--goal", "area"])
    limited = [path for path in circuits if study.least_depth(path)]
    shallow: dict[str, Result] = {}
    for limit in seconds[1:]:
        shallow.update(study.run_proved(
            [path for path in limited if path.stem not in shallow],
            lambda path: [*search(limit), "--depth", str(study.depth_limit(path))]))

    rows = []
    for path in circuits:
        run, record = small[path.stem], study.reference.figures[path.stem]
        row = [f"`{path.stem}`", f"{run.sites} / {run.depth}",
               f"{record['size_655']} / {record['size_depth']}",
               f"{run.sites / record['size_655']:.2f}", MISSING, MISSING, MISSING]
        if path in limited:
            met = shallow.get(path.stem)
            row[4:] = [str(study.depth_limit(path)), str(met.sites) if met else "missed",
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

    def compare(circuits: Sequence[Path], techniques: Mapping[str, str],
                more: Options = lambda _: []) -> list[Trial]:
        def options(without: str, seed: int, circuit: Path) -> list[str]:
            names = ["optimize=1", "threads=1", f"seed={seed}", *more(circuit),
                     *([f"without_{without}=1"] if without else [])]
            return [word for name in names for word in ("--set", name)]

        def measure(without: str) -> list[Series]:
            return [study.run_all(circuits, partial(options, without, seed))
                    for seed in range(seeds)]

        whole = measure("")
        return [list(zip(measure(name), whole)) for name in techniques]

    def ratios(trials: Sequence[Trial], figure: str) -> list[str]:
        return [_mean_over_seeds(trial, figure) for trial in trials]

    usual, longer = compare(small, FOR_SITES), compare(small, FOR_SITES, _for_area)
    large = compare(designs, FOR_DESIGNS)
    shallow = compare(limited, FOR_DEPTH, lambda path: [f"depth={study.depth_limit(path)}"])
    return "\n\n".join(format_table(columns) for columns in (
        {"Without": list(FOR_SITES.values()), "Sites": ratios(usual, "sites"),
         "Depth": ratios(usual, "depth"), "Sites at any depth": ratios(longer, "sites")},
        {"Without": list(FOR_DESIGNS.values()), "Sites": ratios(large, "sites"),
         "Depth": ratios(large, "depth")},
        {"Without": list(FOR_DEPTH.values()), "Sites": ratios(shallow, "sites"),
         "Limits lost": [_lost_limits(trial) for trial in shallow]}))


def _mean_over_seeds(trial: Trial, figure: str) -> str:
    """With twice its standard error, where there are several seeds."""
    ratios = [ratio.value for series, whole in trial
              if (ratio := summary.mean_to_peer(series, whole, figure))]
    if not ratios:
        return MISSING
    mean = f"{statistics.geometric_mean(ratios):.3f}"
    if len(ratios) == 1:
        return mean
    return f"{mean} ± {2 * statistics.stdev(ratios) / math.sqrt(len(ratios)):.3f}"


def _lost_limits(trial: Trial) -> str:
    """The circuits that meet their limit with fewer seeds than they do under the full search."""
    losses = Counter(name for _, whole in trial for name in whole)
    losses.subtract(name for series, _ in trial for name in series)
    return ", ".join(f"`{name}`" for name in sorted(+losses)) or "none"


def _for_area(_: Path) -> list[str]:
    return ["max_effort=1", "area_goal=1", f"budget={AREA_BUDGET}"]


def _mean(ratio: summary.Ratio | None) -> str:
    return f"{ratio.value:.3f}" if ratio else MISSING
