"""Counts the pairs of a finished netlist as nextpnr places them.

On a carry chain it pairs without marks, and the design's own LUTs too, which the mapper does not
count.
"""
import re
from collections import Counter

from ..nets import Nets
from ..rtlil import Module

SHARED_PINS = 5


def count_nextpnr_pairs(top: Module) -> int:
    nets = Nets(top)
    cells = top.cells.values()
    ends = Counter(net for cell in cells for bits in cell.pins.values() for net in nets.of(bits))
    ends.update(net for port in top.ports for net in nets.of(port.bits))
    inputs = {net: {nets(bit) for pin, bits in cell.pins.items() if pin != "\\O" for bit in bits
                    if not isinstance(nets(bit), str)}
              for cell in cells if re.fullmatch(r"\\(LUT[1-5]|INV)", cell.type)
              for net in nets.of(cell.pin("O")) if ends[net] == 2}
    unmarked = sum(select in inputs and data in inputs
                   and len(inputs[select] | inputs[data]) <= SHARED_PINS
                   for cell in cells if cell.type in ("\\CARRY4", "\\CARRY8")
                   for select, data in zip(nets.of(cell.pin("S")), nets.of(cell.pin("DI"))))
    return unmarked + sum("\\CONSTR_PARENT" in cell.attributes for cell in cells)
