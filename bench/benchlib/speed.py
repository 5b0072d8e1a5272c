"""The measurements of bench/speed.py. Each returns Markdown."""
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from . import summary
from .plots import Tradeoff, write_tradeoffs
from .process import BenchError, measure
from .reference import count_ands, load_reference
from .report import MISSING, Columns, format_table, summary_columns
from .suite import Plan, find_circuits, run_suite
from .summary import Series
from .tools import Configuration, Result, Runner, pack

EFFORTS = ("fast", "default", "high")
PEERS = ("abc-lf", "abc-if", "abc-baseline")
PLOT = "img/speed.svg"


@dataclass(frozen=True)
class SpeedBench:
    runner: Runner
    architecture: str
    programs: Path

    def suite(self, folder: Path) -> str:
        circuits = find_circuits(folder)
        ours, peers = self._run(circuits, [_configure(effort) for effort in EFFORTS], PEERS)
        table = summary_columns(ours, peers, load_reference(folder, circuits))
        return _join(f"The {len(circuits)} circuits in `{folder.resolve().name}`:", table,
                     summary_columns(peers, {}, None), _phase_columns(ours))

    def plot(self, folder: Path, docs: Path | None) -> str:
        circuits = find_circuits(folder)
        ours, peers = self._run(circuits, [_configure(effort) for effort in EFFORTS], PEERS)
        packed = {f"{peer} + packing": {name: self._pack(run) for name, run in series.items()}
                  for peer, series in peers.items()}
        unit = f"{PEERS[-1]} + packing"
        points, depths = {}, []
        for tool, series in (ours | packed).items():
            sites, depth = (summary.mean_to_peer(series, packed[unit], figure)
                            for figure in ("sites", "depth"))
            if not sites or not depth:
                raise BenchError(f"no circuit in {folder} needs a LUT")
            points[tool] = (sum(run.seconds for run in series.values()), sites.value)
            depths.append(f"{depth.value:.3f}")
        table = {"Mapper": list(points),
                 "Total time (s)": [f"{seconds:.2f}" for seconds, _ in points.values()],
                 "Sites": [f"{sites:.3f}" for _, sites in points.values()], "Depth": depths}
        text = _join(f"The {len(circuits)} circuits in `{folder.resolve().name}`:", table)
        if not docs:
            return text
        (docs / PLOT).parent.mkdir(exist_ok=True)
        write_tradeoffs([Tradeoff(folder.resolve().name, f"Sites / ({unit})",
                                  ours={tool: points[tool] for tool in ours},
                                  peers={tool: points[tool] for tool in packed})], docs / PLOT)
        return _join(text, f"![Sites against time]({PLOT})")

    def large(self, circuit: Path) -> str:
        configs = [_configure(effort, threads, f"{effort}, -j {threads}")
                   for effort in EFFORTS[:2] for threads in (1, 2)]
        ours, peers = self._run([circuit], configs, PEERS[:2])
        runs = {tool: series[circuit.stem] for tool, series in (ours | peers).items()}
        table = {"Mapper": list(runs)} | {
            title: [pattern.format(run) for run in runs.values()] for title, pattern in
            {"Sites": "{0.sites}", "Depth": "{0.depth}", "Time (s)": "{0.seconds:.2f}",
             "Memory (MB)": "{0.megabytes:.0f}"}.items()}
        for title, figure in {"Time": "seconds", "Memory": "megabytes"}.items():
            for peer in peers:
                table[f"{title} / {peer}"] = [
                    f"{getattr(run, figure) / getattr(runs[peer], figure):.2f}"
                    for run in runs.values()]
        table["Speed-up"] = [f"{runs[tool.replace('-j 2', '-j 1')].seconds / run.seconds:.2f}"
                             if tool.endswith("-j 2") else MISSING for tool, run in runs.items()]
        size = f", {ands:,} ANDs" if (ands := count_ands(circuit)) else ""
        return _join(f"`{circuit.stem}`{size}:", table, _phase_columns(ours))

    def scaling(self, sizes: Sequence[int]) -> str:
        with tempfile.TemporaryDirectory() as folder:
            circuits = [Path(folder, f"{size}.aig") for size in sizes]
            for circuit in circuits:
                measure([str(self.programs / "dualmap_generate"), circuit.stem, "-o", str(circuit)])
            ands = {circuit.stem: count_ands(circuit) or 1 for circuit in circuits}
            ours, _ = self._run(circuits, [_configure(effort) for effort in EFFORTS[:2]], ())
        rows, phases = [], {}
        for effort, series in ours.items():
            first = series[circuits[0].stem]
            for name, run in series.items():
                growth = ands[name] / ands[first.circuit]
                label = f"{effort}, {int(name):,}"
                phases[label] = {name: run}
                rows.append([label, f"{run.seconds:.2f}", f"{run.megabytes:.0f}",
                             f"{run.seconds * 1e6 / ands[name]:.2f}",
                             f"{run.megabytes * 2**20 / ands[name]:.0f}",
                             f"{run.seconds / first.seconds / growth:.2f}",
                             f"{run.megabytes / first.megabytes / growth:.2f}"])
        titles = ["Effort, ANDs", "Time (s)", "Memory (MB)", "Microseconds per AND",
                  "Bytes per AND", "Growth of time per AND", "Growth of memory per AND"]
        return _join(dict(zip(titles, map(list, zip(*rows)))), _phase_columns(phases))

    def _run(self, circuits: Sequence[Path], configs: Sequence[Configuration],
             peers: Sequence[str]) -> tuple[dict[str, Series], dict[str, Series]]:
        outcome = run_suite(Plan(circuits, [self.architecture], configs, peers), self.runner,
                            progress=lambda line: print(line, file=sys.stderr))
        if outcome.failures:
            raise BenchError("\n".join(outcome.failures))
        groups = summary.group_series(outcome.results)
        return ({config.name: groups[self.architecture, config.name] for config in configs},
                {peer: groups["", peer] for peer in peers})

    def _pack(self, run: Result) -> Result:
        return pack(self.programs / "dualmap_pack", self.architecture, run)


def _configure(effort: str, threads: int = 1, name: str = "") -> Configuration:
    return Configuration(name or effort, ["--effort", effort, "-j", str(threads)])


def _phase_columns(tools: Mapping[str, Series]) -> Columns:
    runs = [run for series in tools.values() for run in series.values()]
    fullest_first = sorted(runs, key=lambda run: -len(run.phases))
    phases = list(dict.fromkeys(phase for run in fullest_first for phase in run.phases))
    table = {"Seconds by phase": [*phases, "start and exit"]}
    for tool, series in tools.items():
        whole = sum(run.seconds for run in series.values())
        parts = [sum(run.phases.get(phase, 0) for run in series.values()) for phase in phases]
        table[tool] = [f"{part:.2f} ({part / whole:.0%})" if part > 0 else MISSING
                       for part in [*parts, whole - sum(parts)]]
    return table


def _join(*blocks: str | Columns) -> str:
    return "\n\n".join(block if isinstance(block, str) else format_table(block) for block in blocks)
