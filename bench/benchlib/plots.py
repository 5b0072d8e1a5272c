"""Small SVG plots."""
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Curves = Mapping[str, Mapping[str, float]]  # By legend entry, then by position on the axis.
Point = tuple[float, float]


@dataclass(frozen=True)
class Plot:
    panels: Mapping[str, Curves]
    axis: str  # Empty where the positions are unordered; they then become rows of dots.
    quantity: str = "Sites / packed"


@dataclass(frozen=True)
class Tradeoff:
    """One panel of a quantity against time. Each point is its seconds and the quantity."""

    title: str
    quantity: str
    ours: Mapping[str, Point]
    peers: Mapping[str, Point]
    untimed_peers: Mapping[str, float] = field(default_factory=dict)  # Drawn as level lines.


def write_plot(plot: Plot, path: Path) -> None:
    positions = _positions(plot)
    height = 2.9 if plot.axis else 1.2 + 0.22 * len(positions)
    figure = _new_figure(height)
    all_axes = figure.subplots(1, len(plot.panels), squeeze=False, sharey=not plot.axis)[0]
    for axes, (title, curves) in zip(all_axes, plot.panels.items()):
        for index, (name, curve) in enumerate(curves.items()):
            values, marker = [curve[position] for position in positions], "osD^v"[index % 5]
            if plot.axis:
                axes.plot(positions, values, marker=marker, markersize=4, label=name)
                axes.set(xlabel=plot.axis, ylabel=plot.quantity)
            else:
                axes.plot(values, positions, marker, fillstyle="none", label=name)
                axes.set(xlabel=plot.quantity, ylim=(len(positions) - 0.5, -0.5))
        axes.set_title(title)
        axes.grid(alpha=0.3)
    if len(all_axes[-1].lines) > 1:
        all_axes[-1].legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    _save(figure, path)


def write_tradeoffs(panels: Sequence[Tradeoff], path: Path) -> None:
    figure = _new_figure(3.3 * len(panels))
    for axes, panel in zip(figure.subplots(len(panels), squeeze=False)[:, 0], panels):
        for group, points, style in (("dualmap", panel.ours, "o-"), ("ABC", panel.peers, "s")):
            axes.plot(*zip(*points.values()), style, label=group)
            for name, point in points.items():
                axes.annotate(name, point, xytext=(-4, -11), textcoords="offset points",
                              ha="right")
        for name, level in panel.untimed_peers.items():
            axes.axhline(level, color="C1", linestyle="--", linewidth=1)
            axes.annotate(f"{name} (not timed)", (1, level), xycoords=("axes fraction", "data"),
                          xytext=(-4, 3), textcoords="offset points", ha="right")
        axes.set(title=panel.title, xscale="log", xlabel="Total time on one thread (s)",
                 ylabel=panel.quantity)
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter("")
        axes.margins(x=0.2, y=0.15)
        axes.grid(alpha=0.3, which="both")
        axes.legend(loc="upper left", frameon=False)
    _save(figure, path)


def _new_figure(height: float) -> Any:
    import matplotlib
    from matplotlib.figure import Figure

    # Text stays text and ids are fixed, so the files are small and change only with the figures.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "dualmap", "font.size": 9})
    return Figure(figsize=(8, height), layout="constrained")


def _save(figure: Any, path: Path) -> None:
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def _positions(plot: Plot) -> Sequence[str]:
    return list(dict.fromkeys(position for curves in plot.panels.values()
                              for curve in curves.values() for position in curve))
