"""Has Yosys break the two designs down into cells that the simulation knows."""
import re
from dataclasses import replace

from ..elaborate import ELABORATED
from ..nets import Nets
from ..output import FINISHED, NETLIST
from ..rtlil import Cell, Design, Module, bits_of, constant, read_design, top_of, write_design
from ..tools import Tools
from .block_ram import replace_block_ram
from .circuit import WORD_TYPES
from .lut_ram import LUT_RAMS, replace_lut_ram

READERS = {"verilog": f"read_verilog -noblackbox {NETLIST}", "json": f"read_json {NETLIST}",
           "edif": f"read_rtlil {FINISHED}"}  # Yosys cannot read EDIF.
LOWER = ["setattr -unset keep_hierarchy", "setattr -mod -unset keep_hierarchy", "flatten",
         "opt_expr -keepdc t:$pow", "memory_collect",
         *(f"chtype -map {kind} dualmap{kind}" for kind in WORD_TYPES), "techmap",
         *(f"chtype -map dualmap{kind} {kind}" for kind in WORD_TYPES)]
BOX = "\\dualmap_box"


def lower_sources(tools: Tools) -> Design:
    design = read_design(tools.work / ELABORATED)
    # memory_collect needs the constants that opt_clean would put here, but that removes too much.
    for module in design.values():
        nets = Nets(module)
        for cell in module.cells.values():
            if cell.type.startswith("$meminit"):
                cell.pins = {pin: nets.of(signal) for pin, signal in cell.pins.items()}
        replace_z_bits(module)
    write_design(tools.work / "verify_sources.il", design)
    return tools.design(["read_rtlil verify_sources.il", *LOWER], "verify_sources.il")


def replace_z_bits(module: Module) -> None:
    """Drivers that are switched off survive in the RTLIL that Yosys writes, and constants don't."""
    signals = [source for _, source in module.connections]
    signals += [signal for cell in module.cells.values() if cell.type in ("$mux", "$pmux")
                for signal in cell.pins.values()]
    for signal in signals:
        for index, bit in enumerate(signal):
            if bit == "z":
                signal[index] = module.add_wire()[0]
                module.add_cell("$tribuf", {"A": ["0"], "EN": ["0"], "Y": [signal[index]]}, WIDTH=1)


def read_netlist(tools: Tools, name: str) -> Module:
    """Reads the very file that the user gets."""
    return tools.design([READERS[tools.options.format]], "verify_netlist.il")[name]


def lower_netlist(tools: Tools, netlist: Module, boxes: set[str]) -> Module:
    """The named cells stay. Yosys's simulation models replace the others."""
    module = replace(netlist, name="\\dualmap_netlist", cells=dict(netlist.cells))
    for cell in netlist.cells.values():
        if cell.name in boxes:
            module.cells[cell.name] = Cell(BOX, cell.name, cell.pins)
        elif re.fullmatch(r"\\LUT[1-6](_2)?", cell.type):
            replace_lut(module, cell)
        elif re.fullmatch(r"\\RAMB(18|36)E[12]", cell.type):
            replace_block_ram(module, cell)
        elif cell.type in LUT_RAMS:
            replace_lut_ram(module, cell)
        elif cell.type == "\\DSP48E2" and cell.pin("OPMODE") == list("101000000"):
            replace_multiplier(module, cell)
    write_design(tools.work / "verify_netlist.il", {module.name: module})
    return top_of(tools.design(
        ["read_rtlil verify_netlist.il", "read_verilog -defer +/xilinx/cells_sim.v",
         "hierarchy -top dualmap_netlist", "proc", "tribuf", "opt_clean A:top %n", *LOWER],
        "verify_netlist.il"))


def replace_lut(module: Module, cell: Cell) -> None:
    """Yosys would elaborate its model once for each function."""
    del module.cells[cell.name]
    sizes = {"O5": 5, "O6": 6} if cell.type == "\\LUT6_2" else {"O": int(cell.type[-1])}
    for pin, size in sizes.items():
        inputs = [(cell.pin(f"I{index}") or module.add_wire())[0] for index in range(size)]
        table = bits_of(cell.parameter("INIT")).ljust(64, "0")[:1 << size]
        module.add_cell("$lut", {"A": inputs, "Y": cell.pin(pin) or module.add_wire()},
                        WIDTH=size, LUT=constant(table))


def replace_multiplier(module: Module, cell: Cell) -> None:
    """Yosys has no model of the DSP48E2, and uses it only to multiply, without registers."""
    if not any(cell.number(name, 1) for name in ("AREG", "BREG", "MREG", "PREG")):
        del module.cells[cell.name]
        module.add_cell("$mul", {"A": cell.pin("A")[:27], "B": cell.pin("B"), "Y": cell.pin("P")},
                        A_SIGNED=1, B_SIGNED=1, A_WIDTH=27, B_WIDTH=18, Y_WIDTH=48)
