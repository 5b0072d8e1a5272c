"""Sites and period of a Verilog design in 7-series slices."""
import json
import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .process import BenchError, measure

RULES = {"vivado": "silicon", "nextpnr": "nextpnr"}


@dataclass(frozen=True)
class SliceFlow:
    program: Path
    checker: Sequence[str]  # Called as COMMAND NETLIST.json --rules RULES; prints JSON.

    def run(self, design: Path, placer: str, options: Sequence[str]) -> dict[str, float]:
        """The netlist is verified and proved. The figures are the checker's, if there is one."""
        with tempfile.TemporaryDirectory() as folder:
            netlist = f"{folder}/netlist.json"
            said = measure([str(self.program), str(design), "-o", netlist, "--placer", placer,
                            *["--top", design.stem] * has_namesake(design), "--verify",
                            "--", "--prove", *options]).output
            return read_figures(design, said, netlist, placer, self.checker)

    def time(self, design: Path, as_stock: bool) -> dict[str, float]:
        """With no options, from Verilog to JSON; or the same of Yosys alone, with ABC."""
        top = [design.stem] * has_namesake(design)
        with tempfile.TemporaryDirectory() as folder:
            netlist = f"{folder}/netlist.json"
            script = " ".join(["synth_xilinx -flatten -abc9", *(f"-top {name}" for name in top)])
            command = (["yosys", "-q", "-p", script] if as_stock else
                       [str(self.program), *(f"--top={name}" for name in top)])
            return {"seconds": round(measure([*command, "-o", netlist, str(design)]).seconds, 2)}


def has_namesake(design: Path) -> bool:
    """Whether a module has the name of the file."""
    return bool(re.search(rf"^\s*module\s+{re.escape(design.stem)}\b",
                          design.read_text(errors="replace"), re.M))


def read_figures(design: Path, said: str, netlist: str, placer: str,
                 checker: Sequence[str]) -> dict[str, float]:
    """From what dualmap-yosys said, or from the checker, which must count the same sites."""
    sites, period = re.findall(r": (\d+) sites .* period (\d+) ps", said)[-1]
    figures = {"sites": float(sites), "period": float(period)}
    if not checker:
        return figures
    checked = json.loads(measure([*checker, netlist, "--rules", RULES[placer]]).output)
    if checked["sites"] != figures["sites"]:
        raise BenchError(f"{design}: {sites} sites reported, but {checked['sites']} counted")
    return {name: checked[name] for name in figures}
