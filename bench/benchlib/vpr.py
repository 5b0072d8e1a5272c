"""Clusters, wire and critical path after VPR has packed, placed and routed a netlist."""
import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .process import BenchError, measure
from .tools import ABC_SCRIPTS

CHANNEL_WIDTH = 120
ARCHITECTURE = "k6_frac_N10"
# By the suffix of the reference's column: what VPR prints last, and a factor.
FIGURES = {
    "clusters": (r"Netlist clb blocks: (\d+)", 1),
    "wire": (r"Total wirelength: (\d+)", 1),
    "ps": (r"Final critical path[^:]*: ([\d.]+) ns", 1000),
}


@dataclass(frozen=True)
class VprFlow:
    dualmap: Path
    vpr: Path
    xml: Path
    abc: str

    def run(self, source: Path, after_abc: bool, options: Sequence[str]) -> dict[str, float]:
        """The netlist is proved equal to what dualmap read."""
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            if after_abc:
                script = ABC_SCRIPTS["abc-once"].format(source=source.resolve())
                measure([self.abc, "-q", f"{script}; write_blif once.blif"], folder=folder)
                once = folder / "once.blif"
                once.write_text(restore_clocks(once.read_text(), source.read_text()))
                source = once
            measure([str(self.dualmap), "-q", "-a", ARCHITECTURE, "-j", "1", "--prove", *options,
                     str(source.resolve()), "-o", "mapped.blif"], folder=folder)
            log = measure([str(self.vpr), str(self.xml), "mapped.blif", "--route_chan_width",
                           str(CHANNEL_WIDTH)], folder=folder).output
        return read_figures(log)


def restore_clocks(netlist: str, source: str) -> str:
    """ABC drops the type and the clock of each latch, which VPR needs."""
    latch = re.compile(r"^\.latch\s+(\S+)\s+(\S+)(.*)$", re.M)
    controls = {found[2]: found[3] for found in latch.finditer(source)}
    return latch.sub(lambda found: f".latch {found[1]} {found[2]}{controls[found[2]]}", netlist)


def read_figures(log: str) -> dict[str, float]:
    figures: dict[str, float] = {}
    for name, (pattern, factor) in FIGURES.items():
        found = re.findall(pattern, log)
        if not found:
            raise BenchError(f"VPR's log has no line like {pattern}")
        figures[name] = round(float(found[-1]) * factor)
    return figures
