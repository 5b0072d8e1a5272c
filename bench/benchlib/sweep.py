"""The jobs of a sweep over architectures, which GNU parallel runs, and their summary."""
import hashlib
import json
import shlex
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from .process import BenchError


@dataclass(frozen=True)
class Point:
    """Geometric means over the circuits."""
    architecture: str
    site_area: float
    sites: float
    depth: float

    @property
    def area(self) -> float:
        return self.sites * self.site_area


@dataclass(frozen=True)
class Sweep:
    circuits: Sequence[Path]
    architectures: Sequence[str]
    options: Sequence[str]
    folder: Path

    def jobs(self) -> list[tuple[str, Path]]:
        return [(architecture, circuit) for architecture in self.architectures
                for circuit in self.circuits]

    def run(self, program: str, parallel_options: Sequence[str]) -> None:
        """Runs the jobs that have not yet succeeded. Each netlist is simulated and dropped."""
        self._claim_folder()
        words = [program, "-q", "-j", "1", "--verify", *self.options, "-o", "/dev/null",
                 "--stats", "-"]
        done = subprocess.run(
            ["parallel", "--will-cite", "--joblog", "jobs.log", "--resume-failed", "--null",
             "--max-args", "2", "--results", "runs/{#}", "--transferfile", "{2}",
             *parallel_options, shlex.join(words) + " -a {1} {2}"],
            input="".join(f"{architecture}\0{circuit.resolve()}\0"
                          for architecture, circuit in self.jobs()),
            text=True, cwd=self.folder, stdout=subprocess.DEVNULL, check=False)
        if done.returncode != 0:
            raise BenchError(f"some jobs failed: see {self.folder / 'runs'}. The same command "
                             "runs them again")

    def _claim_folder(self) -> None:
        """The log knows jobs by number, so it serves one list of jobs only."""
        plan = json.dumps({"architectures": self.architectures, "options": self.options,
                           "circuits": {path.name: hashlib.sha256(path.read_bytes()).hexdigest()
                                        for path in self.circuits}}, indent=1)
        record = self.folder / "plan.json"
        if record.exists() and record.read_text() != plan:
            raise BenchError(f"{self.folder} holds a sweep with other tuples, circuits or options")
        self.folder.mkdir(parents=True, exist_ok=True)
        record.write_text(plan)

    def points(self, areas: Mapping[str, float]) -> list[Point]:
        runs: dict[str, list[dict[str, int]]] = {name: [] for name in self.architectures}
        for number, (architecture, _) in enumerate(self.jobs(), 1):
            runs[architecture].append(json.loads((self.folder / f"runs/{number}").read_text()))
        # A circuit of wires alone counts as one site and one level.
        return [Point(name, areas[name], *(geometric_mean(max(run[figure], 1) for run in own)
                                           for figure in ("sites", "depth")))
                for name, own in runs.items()]


def format_points(points: Sequence[Point]) -> str:
    return "architecture\tsite_area\tsites\tarea\tdepth\n" + "".join(
        f"{point.architecture}\t{point.site_area:g}\t{point.sites:.2f}\t{point.area:.2f}\t"
        f"{point.depth:.2f}\n" for point in points)


def plot_points(points: Sequence[Point], circuits: int, path: Path) -> None:
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise BenchError("the plot needs matplotlib (Debian: python3-matplotlib)") from None
    figure = Figure(figsize=(6, 4), layout="constrained")
    axes = figure.add_subplot(xlabel="Depth (LUTs)", ylabel="Sites \u00d7 area of a site",
                              title=f"Geometric means over {circuits} circuits")
    axes.scatter([point.depth for point in points], [point.area for point in points])
    for point in points:
        axes.annotate(f"{point.architecture} (area {point.site_area:g})", (point.depth, point.area),
                      xytext=(0, 6), textcoords="offset points", ha="center", fontsize=8)
    axes.margins(0.2)
    figure.savefig(path)
