"""Small SVG plots."""
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Curves = Mapping[str, Mapping[str, float]]  # By legend entry, then by position on the axis.


@dataclass(frozen=True)
class Plot:
    panels: Mapping[str, Curves]
    axis: str  # Empty where the positions are unordered; they then become rows of dots.
    quantity: str = "Sites / packed"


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


def write_tradeoff(groups: Mapping[str, Mapping[str, tuple[float, float]]], quantity: str,
                   path: Path) -> None:
    """Each group has named points of seconds and the quantity."""
    figure = _new_figure(4)
    axes = figure.subplots()
    for (group, points), style in zip(groups.items(), ("o-", "s")):
        axes.plot(*zip(*points.values()), style, label=group)
        for name, point in points.items():
            axes.annotate(name, point, xytext=(0, 7), textcoords="offset points", ha="center")
    axes.set(xscale="log", xlabel="Total time on one thread (s)", ylabel=quantity)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.margins(0.12)
    axes.grid(alpha=0.3, which="both")
    axes.legend(frameon=False)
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
