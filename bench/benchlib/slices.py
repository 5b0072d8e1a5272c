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
        has_namesake = re.search(rf"^\s*module\s+{re.escape(design.stem)}\b",
                                 design.read_text(errors="replace"), re.M)
        with tempfile.TemporaryDirectory() as folder:
            netlist = f"{folder}/netlist.json"
            said = measure([str(self.program), str(design), "-o", netlist, "--placer", placer,
                            *["--top", design.stem] * bool(has_namesake), "--verify",
                            "--", "--prove", *options]).output
            sites, period = re.findall(r": (\d+) sites .* period (\d+) ps", said)[-1]
            figures = {"sites": float(sites), "period": float(period)}
            if not self.checker:
                return figures
            checked = json.loads(
                measure([*self.checker, netlist, "--rules", RULES[placer]]).output)
        if checked["sites"] != figures["sites"]:
            raise BenchError(f"{design}: {sites} sites reported, but {checked['sites']} counted")
        return {name: checked[name] for name in figures}
