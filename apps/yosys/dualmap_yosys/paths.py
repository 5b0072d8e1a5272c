"""The combinational paths through cells other than gates. A false loop can close along them."""
import re
from dataclasses import dataclass, field

from .nets import Nets
from .reading.library import USER_BOX
from .rtlil import Cell, Module, Signal, plain

# For the Xilinx cells with state: the pins that reach an output without a clock.
UNCLOCKED_PINS = {
    r"RAM\d.*": r"A\d*|DPRA\d*|ADDR[A-H]",
    r"SRL.*": r"A\d?",
    r"CFGLUT5": r"I\d",
    r"LD.*": "",
    r"DSP48.*": "",
}
CLOCKED_CELLS = r"FD.*|RAMB.*|FIFO.*|URAM.*"
ASYNCHRONOUS_PINS = ("CLR", "PRE")
# The registers on the way from each pin of a DSP cell to P, other than PREG.
DSP_REGISTERS = {
    "A": ("AREG", "MREG"), "ACIN": ("AREG", "MREG"), "B": ("BREG", "MREG"),
    "BCIN": ("BREG", "MREG"), "C": ("CREG",), "D": ("DREG", "ADREG", "MREG"), "PCIN": (),
    "CARRYCASCIN": (), "MULTSIGNIN": (), "CARRYIN": ("CARRYINREG",), "OPMODE": ("OPMODEREG",),
    "ALUMODE": ("ALUMODEREG",), "CARRYINSEL": ("CARRYINSELREG",), "INMODE": ("INMODEREG", "MREG"),
}


@dataclass
class Paths:
    """Each input reaches each output.

    The doubtful inputs do so only for a tool that takes the cell as a whole, or only at times.
    """
    inputs: Signal = field(default_factory=list)
    doubtful_inputs: Signal = field(default_factory=list)
    outputs: Signal = field(default_factory=list)


def is_unclocked(cell: Cell, pin: str) -> bool:
    kind = plain(cell.type)
    if kind.startswith("DSP48"):
        return pin in DSP_REGISTERS and not any(
            cell.number(register, 1) for register in ("PREG", *DSP_REGISTERS[pin]))
    pins = next((pins for kinds, pins in UNCLOCKED_PINS.items() if re.fullmatch(kinds, kind)), ".*")
    return bool(re.fullmatch(pins, pin))


def paths_through(cell: Cell, definition: Module, nets: Nets) -> Paths:
    """Nothing is known of a user's box, so all of it counts as combinational."""
    paths = Paths()
    is_users = USER_BOX in definition.attributes
    for port in definition.ports:
        pin = plain(port.name)
        signal = [net for net in nets.of(cell.pins.get(port.name, [])) if not isinstance(net, str)]
        if port.direction != "input":
            paths.outputs += signal
        if port.direction == "output":
            continue
        if not is_users and re.fullmatch(CLOCKED_CELLS, plain(cell.type)):
            paths.doubtful_inputs += signal if pin in ASYNCHRONOUS_PINS else []
        elif port.direction == "input" and (is_users or is_unclocked(cell, pin)):
            paths.inputs += signal
        else:
            paths.doubtful_inputs += signal
    return paths
