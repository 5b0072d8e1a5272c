"""A flat netlist as BLIF in which every cell is a box, in the order of the module's cells."""
import re

from ..blif import Blif
from ..nets import Nets
from ..rtlil import Bit, Cell, Design, plain, top_of


def write_cell_blif(design: Design, marks: dict[Cell, str]) -> str:
    """`marks` has a word for the attribute LUTNM. Only names like Xilinx's own are passed on."""
    top = top_of(design)
    nets = Nets(top)
    numbers: dict[Bit, int] = {}
    aliases: dict[str, int] = {}

    def net(bit: Bit) -> str:
        root = nets(bit)
        return "tied" if isinstance(root, str) else f"n{numbers.setdefault(root, len(numbers))}"

    def word(name: str) -> str:
        if re.fullmatch(r"\\[A-Z][A-Z0-9_]*", name):
            return plain(name)
        return f"x{aliases.setdefault(name, len(aliases))}"

    blif = Blif()
    blif.lines.append(".names tied")
    driven = {"tied"}
    for cell in top.cells.values():
        ports = design[cell.type].wires
        read, written = dict[str, str](), dict[str, str]()
        for port, signal in cell.pins.items():
            is_bus = port not in ports or ports[port].width > 1
            for index, name in enumerate(map(net, signal)):
                pin = word(port) + f"[{index}]" * (is_bus or index > 0)
                if port not in ports or ports[port].direction != "output":
                    read[pin] = name
                elif name not in driven:
                    driven.add(name)
                    written[pin] = name
        blif.add_box(word(cell.type), read, written)
        if cell in marks:
            blif.lines.append(f'.attr LUTNM "{marks[cell]}"')

    outputs = {net(bit): None for port in top.ports if port.direction != "input"
               for bit in port.bits}
    inputs = [f"n{number}" for number in numbers.values() if f"n{number}" not in driven]
    return blif.text("netlist", inputs, outputs)
