"""How dualmap sees each cell: as logic to map, or as a box with rules, times or paths."""
import re
from dataclasses import dataclass, field
from typing import Optional

from .messages import FlowError
from .nets import Nets
from .paths import Paths, is_unclocked, paths_through
from .protect import Protection
from .reading.library import USER_BOX
from .rtlil import Bit, Cell, Design, Module, bits_of, is_set, place_of, plain, top_of
from .synthesis.adders import ADDER_BIT
from .synthesis.words import WORD, model_of

# The input pins of each gate, and the rows of its cover.
GATES = {
    "$_BUF_": ("A", "1"), "$_NOT_": ("A", "0"), "$_AND_": ("AB", "11"),
    "$_NAND_": ("AB", "0- -0"), "$_OR_": ("AB", "1- -1"), "$_NOR_": ("AB", "00"),
    "$_XOR_": ("AB", "10 01"), "$_XNOR_": ("AB", "11 00"), "$_ANDNOT_": ("AB", "10"),
    "$_ORNOT_": ("AB", "1- -0"), "$_MUX_": ("ABS", "1-0 -11"), "$_NMUX_": ("ABS", "0-0 -01"),
    "$_AOI3_": ("ABC", "0-0 -00"), "$_OAI3_": ("ABC", "00- --0"),
    "$_AOI4_": ("ABCD", "0-0- 0--0 -00- -0-0"), "$_OAI4_": ("ABCD", "00-- --00"),
}
# Their delays are known, and dualmap knows them by name.
TIMED_CELLS = r"CARRY[48]|MUXF[789]|LUT[1-6]|LUT6_2|INV|RAM\d.*|SRL.*|RAMB.*"


@dataclass
class Part:
    """A cell's nets, by the names of its pins in BLIF. A box without a model only has paths."""
    cell: Cell
    model: str = ""
    inputs: dict[str, Bit] = field(default_factory=dict)
    outputs: dict[str, Bit] = field(default_factory=dict)
    paths: Optional[Paths] = None

    @property
    def is_logic(self) -> bool:
        """Whether dualmap replaces the cell."""
        return self.cell.type in GATES or self.cell.type in ("$lut", ADDER_BIT) or self.is_word

    @property
    def is_word(self) -> bool:
        return self.cell.type.startswith(WORD)


def cover_of(gate: Cell) -> list[str]:
    if gate.type in GATES:
        return GATES[gate.type][1].split()
    width = len(gate.pin("A"))
    return ["".join("01"[row >> pin & 1] for pin in range(width))
            for row, bit in enumerate(bits_of(gate.parameter("LUT"))[:1 << width]) if bit == "1"]


class Parts:
    """Those of the top module, and the nets that anything else reads."""

    def __init__(self, design: Design, protection: Protection) -> None:
        top = top_of(design)
        self._nets = Nets(top)
        self.logic: list[Part] = []
        self.boxes: list[Part] = []
        self.needed = {self._nets(bit) for wire in top.wires.values() for bit in wire.bits
                       if wire.direction or is_set(wire.attributes, "keep")}
        for cell in top.cells.values():
            if Part(cell).is_logic:
                self._add_logic(cell)
            elif cell.type in design:
                self._add_box(cell, protection.original(cell), protection.definition(cell, design))
            else:
                raise FlowError(f"{place_of(cell.attributes)}: Yosys has no Xilinx cell for this "
                                f"{cell.type}")

    def _add_logic(self, cell: Cell) -> None:
        def nets_of(*ports: str) -> dict[str, Bit]:
            return {port + str(index or ""): net for port in ports
                    for index, net in enumerate(self._nets.of(cell.pin(port)))}

        def buses(*ports: str) -> dict[str, Bit]:
            return {f"{port}[{index}]": net for port in ports
                    for index, net in enumerate(self._nets.of(cell.pin(port)))}

        if cell.type == ADDER_BIT:
            part = Part(cell, "dualmap_adder", nets_of("A", "B", "CI"), nets_of("Y", "CO"))
        elif cell.type.startswith(WORD):
            part = Part(cell, model_of(cell.type),
                        {**buses("A", "B", "G"), **nets_of("CI")}, buses("Y"))
        else:
            pins = GATES[cell.type][0] if cell.type in GATES else "A"
            part = Part(cell, "", nets_of(*pins), nets_of("Y"))
        self.logic.append(part)

    def _add_box(self, cell: Cell, original: Cell, definition: Module) -> None:
        """Also notes the nets on its other pins as needed."""
        paths = paths_through(original, definition, self._nets)
        kind = "" if USER_BOX in definition.attributes else plain(original.type)
        is_timed = bool(re.fullmatch(TIMED_CELLS, kind))
        box = Part(cell, kind, paths=paths if is_timed else None)
        for port in definition.ports:
            name = plain(port.name)
            nets = self._nets.of(cell.pins.get(port.name, []))
            is_bus = max(port.width, len(nets)) > 1
            pins = {name + f"[{index}]" * is_bus: net for index, net in enumerate(nets)}
            if port.direction == "output" and is_timed:
                box.outputs.update({pin: net for pin, net in pins.items()
                                    if not isinstance(net, str)})
            elif port.direction == "input" and (
                    is_timed and not kind.startswith("RAMB") and is_unclocked(original, name)
                    or kind.startswith("FD")):
                box.inputs.update(pins)
            else:
                self.needed.update(nets)
        if not is_timed:
            outputs = {f"o{number}": net for number, net in enumerate(paths.outputs)}
            self.boxes.append(Part(cell, outputs=outputs, paths=paths))
        if is_timed or box.inputs:
            self.boxes.append(box)
