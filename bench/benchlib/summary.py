"""Figures over a whole suite. Each ratio covers the circuits for which both sides have a value."""
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from statistics import geometric_mean

from .reference import Reference
from .tools import Result

Series = Mapping[str, Result]  # One tool's results on one architecture, by circuit.


@dataclass(frozen=True)
class Ratio:
    value: float
    circuits: int


def group_series(results: Iterable[Result]) -> dict[tuple[str, str], Series]:
    """By architecture and tool. ABC's architecture is the empty string."""
    groups: dict[tuple[str, str], dict[str, Result]] = {}
    for result in results:
        groups.setdefault((result.architecture, result.tool), {})[result.circuit] = result
    return dict(groups)


def mean_ratio(pairs: Iterable[tuple[float, float | None]]) -> Ratio | None:
    """The geometric mean, which has no place for a zero."""
    ratios = [ours / theirs for ours, theirs in pairs if ours and theirs]
    return Ratio(geometric_mean(ratios), len(ratios)) if ratios else None


def sites_to_baseline(series: Series, reference: Reference, baseline: str) -> Ratio | None:
    return mean_ratio((reference.comparable_sites(result, baseline),
                       reference.sites(result, baseline)) for result in series.values())


def depth_to_reference(series: Series, reference: Reference, column: str = "depth") -> Ratio | None:
    return mean_ratio((result.depth, reference.depth(result, column)) for result in series.values())


def mean_to_peer(series: Series, peer: Series, figure: str) -> Ratio | None:
    """`figure` names a numeric field of Result."""
    return mean_ratio((getattr(series[name], figure), getattr(peer[name], figure))
                      for name in series if name in peer)


def total_time_to_peer(series: Series, peer: Series) -> Ratio | None:
    common = [name for name in series if name in peer]
    if not common:
        return None
    ours, theirs = (sum(side[name].seconds for name in common) for side in (series, peer))
    return Ratio(ours / theirs, len(common))


def regressions(result: Result, reference: Reference) -> list[str]:
    """Where a dualmap result is behind the reference depth or the `packed` sites."""
    figures = [("deeper", result.depth, reference.depth(result)),
               ("larger", result.sites, reference.sites(result, "packed"))]
    return [f"{word} ({ours} > {theirs})" for word, ours, theirs in figures
            if theirs is not None and ours > theirs]
