"""Small SVG plots with a panel for each architecture. The only user of matplotlib."""
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Curves = Mapping[str, Mapping[str, float]]  # By legend entry, then by position on the axis.


@dataclass(frozen=True)
class Plot:
    panels: Mapping[str, Curves]
    axis: str  # Empty where the positions are unordered; they then become rows of dots.
    quantity: str = "Sites / packed"


def write_plot(plot: Plot, path: Path) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    # Text stays text and ids are fixed, so the files are small and change only with the figures.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "dualmap", "font.size": 9})
    positions = _positions(plot)
    height = 2.9 if plot.axis else 1.2 + 0.22 * len(positions)
    figure = Figure(figsize=(8, height), layout="constrained")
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
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def _positions(plot: Plot) -> Sequence[str]:
    return list(dict.fromkeys(position for curves in plot.panels.values()
                              for curve in curves.values() for position in curve))
