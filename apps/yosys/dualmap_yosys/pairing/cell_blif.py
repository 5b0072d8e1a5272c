"""A flat netlist as BLIF in which every cell is a box, in the order of the module's cells."""
import re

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

    lines = []
    driven = {"tied"}
    models: dict[str, dict[str, bool]] = {}  # Whether each pin is an output.
    for cell in top.cells.values():
        ports = design[cell.type].wires
        pins = models.setdefault(word(cell.type), {})
        links = []
        for port, signal in cell.pins.items():
            is_output = port in ports and ports[port].direction == "output"
            is_bus = port not in ports or ports[port].width > 1
            for index, name in enumerate(map(net, signal)):
                if is_output and name in driven:
                    continue
                if is_output:
                    driven.add(name)
                pin = word(port) + f"[{index}]" * (is_bus or index > 0)
                pins[pin] = is_output
                links.append(f"{pin}={name}")
        lines.append(" ".join([".subckt", word(cell.type), *links]))
        if cell in marks:
            lines.append(f'.attr LUTNM "{marks[cell]}"')

    outputs = {net(bit): None for port in top.ports if port.direction != "input"
               for bit in port.bits}
    inputs = [f"n{number}" for number in numbers.values() if f"n{number}" not in driven]
    lines = [".model netlist", " ".join([".inputs", *inputs]), " ".join([".outputs", *outputs]),
             ".names tied", *lines, ".end"]
    for model, pins in models.items():
        lines += [f".model {model}",
                  " ".join([".inputs", *(pin for pin in pins if not pins[pin])]),
                  " ".join([".outputs", *(pin for pin in pins if pins[pin])]), ".blackbox", ".end"]
    return "\n".join(lines) + "\n"
