"""The cells that dualmap must see beside the gates: for their rules, times or paths."""
import re
from dataclasses import dataclass, field
from typing import Optional

from .messages import FlowError
from .nets import Nets
from .paths import Paths, is_unclocked, paths_through
from .protect import Protection
from .reading.library import USER_BOX
from .rtlil import Bit, Cell, Design, Module, is_set, place_of, plain, top_of

# Their delays are known, and dualmap knows them by name.
TIMED_CELLS = r"CARRY[48]|MUXF[789]|LUT[1-6]|LUT6_2|INV|RAM\d.*|SRL.*|RAMB.*"


@dataclass
class Box:
    """Pins have their names in BLIF. A box without a model only has paths."""
    cell: Cell
    model: str = ""
    inputs: dict[str, Bit] = field(default_factory=dict)
    outputs: dict[str, Bit] = field(default_factory=dict)
    paths: Optional[Paths] = None


class Surroundings:
    """What stays of the design while its logic is rebuilt."""

    def __init__(self, design: Design, protection: Protection, nets: Nets) -> None:
        self._design = design
        self._protection = protection
        self._nets = nets
        top = top_of(design)
        self.boxes: list[Box] = []
        self.needed = {nets(bit) for wire in top.wires.values() for bit in wire.bits
                       if wire.direction or is_set(wire.attributes, "keep")}
        for cell in top.cells.values():
            if cell.type not in design:
                raise FlowError(f"{place_of(cell.attributes)}: Yosys has no Xilinx cell for this "
                                f"{cell.type}")
            self.boxes += self.boxes_of(cell)

    def boxes_of(self, cell: Cell) -> list[Box]:
        """Also notes the nets on its other pins as needed."""
        original = self._protection.original(cell)
        definition = self._protection.definition(cell, self._design)
        paths = paths_through(original, definition, self._nets)
        kind = "" if USER_BOX in definition.attributes else plain(original.type)
        is_timed = bool(re.fullmatch(TIMED_CELLS, kind))
        box = Box(cell, kind, paths=paths if is_timed else None)
        for port in definition.ports:
            name = plain(port.name)
            pins = self._name_pins(cell, definition, port.name)
            if port.direction == "output" and is_timed:
                box.outputs.update({pin: net for pin, net in pins.items()
                                    if not isinstance(net, str)})
            elif port.direction == "input" and (
                    is_timed and not kind.startswith("RAMB") and is_unclocked(original, name)
                    or kind.startswith("FD") and name == "D"):
                box.inputs.update(pins)
            else:
                self.needed.update(pins.values())
        return [box] if is_timed else [Box(cell, paths=paths), *[box] * bool(box.inputs)]

    def _name_pins(self, cell: Cell, definition: Module, port: str) -> dict[str, Bit]:
        nets = self._nets.of(cell.pins.get(port, []))
        is_bus = max(definition.wires[port].width, len(nets)) > 1
        return {plain(port) + f"[{index}]" * is_bus: net for index, net in enumerate(nets)}
