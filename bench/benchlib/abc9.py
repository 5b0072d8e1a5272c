"""Sites of a Verilog design after one of Yosys's own scripts, with dualmap-abc9 or with ABC."""
import json
import re
import shlex
import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .process import measure
from .slices import has_namesake, read_figures


@dataclass(frozen=True)
class Abc9Flow:
    programs: Path
    checker: Sequence[str]

    def xilinx(self, design: Path, placer: str) -> dict[str, float]:
        with tempfile.TemporaryDirectory() as folder:
            netlist = self._synthesize(design, "synth_xilinx -flatten -abc9", Path(folder),
                                       ["--placer", placer])
            paired = f"{folder}/paired.json"
            said = measure([str(self.programs / "dualmap-yosys"), "--pair", str(netlist),
                            "--placer", placer, "-o", paired]).output
            return read_figures(design, said, paired, placer, self.checker)

    def intel(self, design: Path, options: Sequence[str] | None) -> dict[str, float]:
        """Counts the LUTs outside the adders, and packs them by a maximum matching."""
        with tempfile.TemporaryDirectory() as folder:
            netlist = self._synthesize(design, "synth_intel_alm", Path(folder), options)
            modules = json.loads(netlist.read_text())["modules"].values()
            top = next(module for module in modules if "top" in module["attributes"])
            lines = [".model luts"]
            for cell in top["cells"].values():
                if re.fullmatch(r"MISTRAL_(ALUT\d|NOT)", cell["type"]):
                    pins = cell["connections"]
                    inputs = [f"n{bits[0]}" for pin, bits in pins.items() if pin != "Q"]
                    lines.append(f".names {' '.join(inputs)} n{pins['Q'][0]}\n"
                                 f"{'0' * len(inputs)} 1")
            blif = Path(folder) / "luts.blif"
            blif.write_text("\n".join([*lines, ".end", ""]))
            packed = measure([str(self.programs / "dualmap_pack"), "intel-alm", str(blif)]).output
        return {"sites": json.loads(packed)["sites"], "luts": len(lines) - 1}

    def _synthesize(self, design: Path, script: str, folder: Path,
                    options: Sequence[str] | None) -> Path:
        """dualmap-abc9 proves its result. Without options, ABC maps."""
        shutil.copyfile(design, folder / "design.v")
        (folder / "mapper").symlink_to(self.programs / "dualmap-abc9")
        commands = ["read_verilog design.v",
                    *["scratchpad -set abc9.exe ./mapper"] * (options is not None),
                    script + f" -top {design.stem}" * has_namesake(design),
                    "write_json netlist.json"]
        measure(["env", f"DUALMAP_OPTIONS={shlex.join(['--prove', *(options or [])])}",
                 "yosys", "-q", "-p", "; ".join(commands)], folder=folder)
        return folder / "netlist.json"
