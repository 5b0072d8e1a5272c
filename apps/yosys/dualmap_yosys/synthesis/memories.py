"""Works round the faults with which Yosys maps memories."""
import re
from typing import Optional

from ..messages import FlowError
from ..protect import box
from ..rtlil import Design, Module, Wire, plain, read_text, unquoted, write_text
from ..tools import Tools
from .script import stock_command

ULTRASCALE_LUT_RAMS = "+/xilinx/lutrams_xcu.txt"
FENCED = "\\dualmap_fenced"  # On a memory that must take no register into its read ports.
FENCE = "$paramod$fence"


def fence_read_ports(design: Design) -> None:
    """Puts a box, through which no pass sees, on each bit of their addresses and data."""
    for module in list(design.values()):
        for cell in [cell for cell in module.cells.values() if cell.type.startswith("$memrd")]:
            if FENCED in module.memories[unquoted(cell.parameter("MEMID"))].attributes:
                design[FENCE] = box(FENCE, [Wire("\\A", 1, "input", 1),
                                            Wire("\\Y", 1, "output", 2)])
                address, data = cell.pin("ADDR"), cell.pin("DATA")
                cell.pins["\\ADDR"] = module.add_wire(len(address))
                cell.pins["\\DATA"] = module.add_wire(len(data))
                for source, target in zip(address + cell.pin("DATA"), cell.pin("ADDR") + data):
                    module.add_cell(FENCE, {"A": [source], "Y": [target]})


def lift_fences(module: Module) -> bool:
    fences = [module.cells.pop(cell.name) for cell in list(module.cells.values())
              if cell.type == FENCE]
    module.connections += [(fence.pin("Y"), fence.pin("A")) for fence in fences]
    return bool(fences)


def commands_with_mended_library(tools: Tools) -> Optional[list[str]]:
    """What map_memory would run, but on a copy of its library. None if that needs no mending."""
    options, copy = tools.options, tools.work / "lutrams.txt"
    if options.family == "xc7":
        return None
    stock = stock_command("map_memory", options.family, options.synth)
    tools.yosys([f"write_file {copy.name} {ULTRASCALE_LUT_RAMS}", "echo on",
                 f"tee -q -o echo.log {stock}"], warn=False)
    text, count = re.subn(r'("ABITS"|abits) 16\b', r"\1 9", read_text(copy))
    write_text(copy, text)
    commands = re.findall(r"^yosys> (.*)", read_text(tools.work / "echo.log"), re.MULTILINE)
    return [command.replace(ULTRASCALE_LUT_RAMS, copy.name) for command in commands
            if not command.startswith("synth_xilinx")] if count else None


def mend_wide_block_rams(module: Module) -> bool:
    """Yosys 0.23 gives a 72-bit write port its lower four parity bits twice."""
    is_changed = False
    for cell in module.cells.values():
        if cell.type in ("\\RAMB36E1", "\\RAMB36E2") and cell.number("WRITE_WIDTH_B") == 72:
            low, high = ("DIPADIP", "DIPBDIP") if cell.type[-1] == "1" else (
                "DINPADINP", "DINPBDINP")
            if cell.pin(low) == cell.pin(high):
                parity = [wire for name, wire in module.wires.items()
                          if name.endswith(plain(cell.name) + ".DIP")]
                if len(parity) != 1:
                    raise FlowError(f"Yosys lost data bits of the memory '{plain(cell.name)}'")
                cell.pins["\\" + high] = parity[0].bits[4:]
                is_changed = True
    return is_changed
