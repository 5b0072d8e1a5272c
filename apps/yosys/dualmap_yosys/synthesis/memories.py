"""Mends two faults in the files by which Yosys maps memories."""
import re
from typing import Optional

from ..messages import FlowError
from ..rtlil import Module, plain, read_text, write_text
from ..tools import Tools
from .script import stock_command

ULTRASCALE_LUT_RAMS = "+/xilinx/lutrams_xcu.txt"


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
