"""Takes the gates out of the design, and writes them as BLIF under names of its own."""
import re
from dataclasses import dataclass
from typing import Optional

from .loops import find_loops, postorder
from .messages import FlowError
from .nets import Nets
from .paths import Paths, paths_through
from .protect import Protection
from .rtlil import Bit, Cell, Design, Module, Signal, bits_of, is_set, top_of

MODEL = "dualmap_logic"
# The input pins of each gate, and the rows of its cover.
GATES = {
    "$_BUF_": ("A", "1"), "$_NOT_": ("A", "0"), "$_AND_": ("AB", "11"),
    "$_NAND_": ("AB", "0- -0"), "$_OR_": ("AB", "1- -1"), "$_NOR_": ("AB", "00"),
    "$_XOR_": ("AB", "10 01"), "$_XNOR_": ("AB", "11 00"), "$_ANDNOT_": ("AB", "10"),
    "$_ORNOT_": ("AB", "1- -0"), "$_MUX_": ("ABS", "1-0 -11"), "$_NMUX_": ("ABS", "0-0 -01"),
    "$_AOI3_": ("ABC", "0-0 -00"), "$_OAI3_": ("ABC", "00- --0"),
    "$_AOI4_": ("ABCD", "0-0- 0--0 -00- -0-0"), "$_OAI4_": ("ABCD", "00-- --00"),
}


@dataclass
class Node:
    """A gate, or else the paths through another cell."""
    inputs: Signal
    outputs: Signal
    cover: Optional[list[str]] = None


@dataclass
class Logic:
    blif: str
    nets: dict[str, Bit]  # By their names in the BLIF.


def gate_of(cell: Cell, nets: Nets) -> Node:
    if cell.type == "$lut":
        inputs = cell.pin("A")
        cover = [format(row, f"0{len(inputs)}b")[::-1]
                 for row, bit in enumerate(bits_of(cell.parameter("LUT"))) if bit == "1"]
    else:
        pins, rows = GATES[cell.type]
        inputs, cover = [cell.pin(pin)[0] for pin in pins], rows.split()
    return Node(nets.of(inputs) if cover else [], nets.of(cell.pin("Y")), cover)


def take_logic(design: Design, protection: Protection, with_paths: bool) -> Optional[Logic]:
    top = top_of(design)
    nets = Nets(top)
    gates, paths = [], []
    for cell in list(top.cells.values()):
        if cell.type in GATES or cell.type == "$lut":
            gates.append(gate_of(top.cells.pop(cell.name), nets))
        elif cell.type not in design:
            place = cell.attributes.get("\\src", '"the sources"')[1:-1].split("|")[0]
            raise FlowError(f"{place}: Yosys has no Xilinx cell for this {cell.type}")
        elif with_paths:
            paths.append(paths_through(protection.original(cell),
                                       protection.definition(cell, design), nets))
    if not gates:
        return None
    needed = {nets(bit) for cell in top.cells.values() for signal in cell.pins.values()
              for bit in signal}
    needed |= {nets(bit) for wire in top.wires.values() for bit in wire.bits
               if wire.direction or is_set(wire.attributes, "keep")}
    return BlifWriter(top, gates + path_nodes(gates, paths), needed, with_paths).write()


def arcs_of(nodes: list[Node]) -> dict[int, list[int]]:
    """From each node to its drivers."""
    driver = {net: number for number, node in enumerate(nodes) for net in node.outputs}
    return {number: [driver[net] for net in node.inputs if net in driver]
            for number, node in enumerate(nodes)}


def path_nodes(gates: list[Node], cells: list[Paths]) -> list[Node]:
    """A doubtful path is followed unless it lies on a loop, as through a memory's write port."""
    driven = {net for gate in gates for net in gate.outputs}
    nodes = []
    for cell in cells:
        # Several inout pins may share a net, which can have one driver in BLIF.
        outputs = [net for net in dict.fromkeys(cell.outputs) if net not in driven]
        driven.update(outputs)
        nodes.append(Node(cell.inputs + cell.doubtful_inputs, outputs))
    everything = nodes + gates
    loops = find_loops(arcs_of(everything))
    loop_of_net = {net: loop for number, loop in loops.items()
                   for net in everything[number].outputs}
    for number, (node, cell) in enumerate(zip(nodes, cells)):
        doubtful = [net for net in cell.doubtful_inputs
                    if number not in loops or loop_of_net.get(net) != loops[number]]
        node.inputs = [net for net in dict.fromkeys(cell.inputs + doubtful) if net in driven]
    return [node for node in nodes if node.inputs and node.outputs]


class BlifWriter:
    """dualmap takes no loops, so a net that closes one becomes an output and a new input.

    That hides paths into the loop and out of it again. If paths matter, the nets that leave a loop
    therefore pass through a box, which reads the whole loop.
    """

    def __init__(self, module: Module, nodes: list[Node], needed: set[Bit],
                 with_paths: bool) -> None:
        self._module = module
        self._nodes = nodes
        self._needed = needed
        self._with_paths = with_paths
        self._names: dict[tuple[Bit, str], str] = {}
        self._inputs: dict[str, None] = {}
        self._outputs: dict[str, None] = {}
        self._lines: list[str] = []
        self._models: dict[str, str] = {}

    def _name(self, net: Bit, role: str = "") -> str:
        """The wire's name is only a hint, for dualmap's reports."""
        if isinstance(net, str):
            return "one" if net == "1" else "zero"
        if (net, role) not in self._names:
            label = self._module.wires[net[0]].label(net[1]) if net[0][0] == "\\" else ""
            hint = re.sub(r"[^A-Za-z0-9]+", "_", label + role)[:60]
            self._names[net, role] = f"n{len(self._names)}_{hint}".rstrip("_")
        return self._names[net, role]

    def _add_box(self, inputs: list[str], outputs: list[str]) -> None:
        model = f"paths_{len(inputs)}_{len(outputs)}"
        sinks = [f"i{number}" for number in range(len(inputs))]
        sources = [f"o{number}" for number in range(len(outputs))]
        self._models[model] = (f"\n.model {model}\n.inputs {' '.join(sinks)}\n"
                               f".outputs {' '.join(sources)}\n.blackbox\n.end")
        pins = (f"{pin}={net}" for pin, net in zip(sinks + sources, inputs + outputs))
        self._lines.append(f".subckt {model} {' '.join(pins)}")

    def write(self) -> Logic:
        arcs = arcs_of(self._nodes)
        loops = find_loops(arcs)
        driver = {net: number for number, node in enumerate(self._nodes) for net in node.outputs}
        written: set[int] = set()
        closing: dict[int, list[Bit]] = {loop: [] for loop in loops.values()}
        leaving: dict[int, list[Bit]] = {loop: [] for loop in loops.values()}

        def read(net: Bit, reader: int) -> str:
            source = driver.get(net)
            if source is None:
                name = self._name(net)
                if not isinstance(net, str):
                    self._inputs[name] = None
                return name
            if source not in written:
                closing[loops[source]].append(net)
                self._outputs[self._name(net)] = self._inputs[self._name(net, "_back")] = None
                return self._name(net, "_back")
            if self._with_paths and source in loops and loops[source] != loops.get(reader):
                leaving[loops[source]].append(net)
                return self._name(net, "_exit")
            return self._name(net)

        # A loop is then opened at a net that is needed anyway.
        roots = [number for number in loops if self._needed & set(self._nodes[number].outputs)]
        for number in postorder(arcs, [*roots, *arcs]):
            node = self._nodes[number]
            inputs = [read(net, number) for net in node.inputs]
            outputs = [self._name(net) for net in node.outputs]
            if node.cover is None:
                self._add_box(inputs, outputs)
            else:
                self._lines += [f".names {' '.join(inputs + outputs)}",
                                *(f"{row} 1" for row in node.cover)]
                if node.outputs[0] in self._needed:
                    self._outputs[outputs[0]] = None
            written.add(number)
        for loop, exits in leaving.items():
            if exits:
                self._add_box([self._name(net) for net in dict.fromkeys(closing[loop] + exits)],
                              [self._name(net, "_exit") for net in dict.fromkeys(exits)])
        text = [f".model {MODEL}", f".inputs {' '.join(self._inputs)}",
                f".outputs {' '.join(self._outputs)}", ".names zero", ".names one", "1",
                *self._lines, ".end", *self._models.values(), ""]
        return Logic("\n".join(text), {name: net for (net, _), name in self._names.items()})
