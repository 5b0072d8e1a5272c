"""Models of Xilinx cells that start as the device does.

They are the installed Yosys's, except for the block RAMs, to which it gives no behaviour. No
register or memory of a device holds x. An x there would spread further through LUTs than through
the source's operators, and make a right netlist look wrong.
"""
import re
import shutil
from functools import lru_cache
from pathlib import Path

from .icarus import SimulationError

MODULE = re.compile(r"^module (\w+).*?^endmodule", re.M | re.S)
INSTANCE = re.compile(r"^\s*(?:\(\*.*?\*\)\s*)*([A-Z][A-Z0-9_]+)\s+(?:#|\S+\s*\()", re.M)
START_VALUE = re.compile(r"(\.(?:INIT|SRVAL)\w*\(\s*\d+'[bh])(\w+)")
# Registers of DSP48E1 that some releases leave unset.
DSP_STARTS = {"//initial Ar1": "initial Ar1", "//initial Br1": "initial Br1",
              "if (CREG == 1) initial Dr": "if (DREG == 1) initial Dr"}


class MissingModel(SimulationError):
    pass


def yosys_models() -> Path:
    program = shutil.which("yosys")
    if program:
        folder = Path(program).resolve().parent
        for share in (folder.parent / "share/yosys", folder / "share"):
            if (share / "xilinx/cells_sim.v").exists():
                return share / "xilinx/cells_sim.v"
    raise FileNotFoundError("cannot find yosys and its xilinx/cells_sim.v")


def block_ram_models() -> str:
    """Spells out the parameters INIT_00, INIT_01 and so on."""
    def rows(match: "re.Match[str]") -> str:
        names = [f"{match[2]}_{row:02X}" for row in reversed(range(int(match[3])))]
        return ", ".join(name + " = 0" * (match[1] == "DECLARE") for name in names)

    text = Path(__file__).with_name("block_ram.v").read_text()
    return re.sub(r"`(DECLARE|LIST)\((\w+), (\d+)\)", rows, text)


@lru_cache(maxsize=None)
def library() -> dict[str, str]:
    text = yosys_models().read_text() + block_ram_models()
    text = re.sub(r"^\s*specify\b.*?endspecify", "", text, flags=re.M | re.S)
    for old, new in DSP_STARTS.items():
        text = text.replace(old, new)
    return {match[1]: match[0] for match in MODULE.finditer(text)}


def models_for(verilog: str) -> str:
    """Only the cells in use, since reading all takes longer than the simulation."""
    wanted = set(INSTANCE.findall(verilog)) - set(re.findall(r"\bmodule\s+(\w+)", verilog))
    if missing := sorted(wanted - library().keys()):
        raise MissingModel(f"there is no model of {missing[0]}")
    if re.search(r'RAM_EXTENSION_.\("(?!NONE)|EN_ECC_\w+\("TRUE', verilog):
        raise MissingModel("there is no model of block RAM with a cascade or ECC")
    if wanted & {"RAMB18E1", "RAMB36E1"}:
        wanted |= {"block_ram", "block_ram_port"}
    return "".join(library()[name] + "\n" for name in sorted(wanted))


def configured(netlist: str) -> str:
    """With 0 for each unknown bit of an initial value, as in a bitstream."""
    return START_VALUE.sub(lambda match: match[1] + match[2].replace("x", "0"), netlist)
