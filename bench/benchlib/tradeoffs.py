"""Sites against time, from the runs that docs/data/ records.

The plot takes its points from the same rows as the manual's tables, so that the two agree and all
times come from one run. A baseline that was not timed in that run is a level, and no point.
"""
import csv
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

from .figures import CONTROL, EPFL, HEADLINE, MCNC, OPTIONS, RIVAL, ULTRASCALE
from .plots import Point, Tradeoff
from .process import BenchError


def read_tradeoffs(folder: Path) -> list[Tradeoff]:
    return [_epfl(_Runs(folder / f"{EPFL}.tsv", unit="packed")),
            _mcnc(_Runs(folder / f"{MCNC}.tsv", unit="collapsed"))]


class _Runs:
    """One suite's rows. Sites are geometric means of ratios to the column `unit`."""

    def __init__(self, path: Path, unit: str) -> None:
        self._path, self._unit = path, unit
        with path.open() as file:
            self._rows = [row for row in csv.DictReader(file, delimiter="\t")
                          if row.get("architecture") in (ULTRASCALE, "")]

    def ours(self, tools: Sequence[str]) -> dict[str, Point]:
        return {OPTIONS[tool] or "no options": (self.seconds(tool), self.sites(tool))
                for tool in tools}

    def seconds(self, tool: str) -> float:
        return sum(self._column("seconds", tool).values())

    def sites(self, tool: str) -> float:
        return self._ratio(self._column("sites", tool))

    def baseline(self, column: str) -> float:
        return self._ratio(self._column(column))

    def _ratio(self, sites: dict[str, float]) -> float:
        units = self._column(self._unit)
        return geometric_mean(sites[name] / units[name] for name in sites if name in units)

    def _column(self, column: str, tool: str | None = None) -> dict[str, float]:
        """By circuit. The rows of every dualmap run repeat the baselines, which need no tool."""
        values = {row["circuit"]: float(row[column]) for row in self._rows
                  if row.get(column) and tool in (None, row["tool"])}
        if not values:
            raise BenchError(f"{self._path} has no `{column}`" + (f" for {tool}" if tool else ""))
        return values


def _epfl(runs: _Runs) -> Tradeoff:
    return Tradeoff("EPFL", "Sites / packed", runs.ours(HEADLINE),
                    peers={"if, unpaired": (runs.seconds(RIVAL), runs.sites(RIVAL))},
                    untimed_peers={name: runs.baseline(name) for name in ("packed", "dch")})


def _mcnc(runs: _Runs) -> Tradeoff:
    return Tradeoff("MCNC", "Sites / collapsed", runs.ours([tool for tool, _ in CONTROL]),
                    peers={script: (runs.seconds(f"abc-{script}"), runs.baseline(script))
                           for _, script in CONTROL},
                    untimed_peers={"collapsed": runs.baseline("collapsed")})
