"""Writes the gates and boxes as BLIF, under names of its own."""
import re
from dataclasses import dataclass
from typing import Iterable, Optional

from .boxes import Box, Surroundings
from .gates import Draft, Gate
from .loops import find_loops, postorder
from .rtlil import Bit, Module, Signal

MODEL = "dualmap_logic"


@dataclass
class Node:
    """A gate, or else a box. Its named pins come first."""
    inputs: Signal
    outputs: Signal
    cover: Optional[list[str]] = None
    box: Optional[Box] = None


@dataclass
class Logic:
    blif: str
    nets: dict[str, Bit]  # By their names in the BLIF.
    boxes: dict[str, Box]  # Likewise.
    opened: set[str]  # The names by which a net comes back from a loop or leaves one.
    driven: set[Bit]  # By gates.


def write_logic(draft: Draft, surroundings: Surroundings, with_paths: bool = False) -> Logic:
    boxes = surroundings.boxes + [box for cell in draft.cells
                                  for box in surroundings.boxes_of(cell)]
    nodes = box_nodes(draft.gates, boxes, with_paths)
    return BlifWriter(draft.module, nodes, surroundings.needed, with_paths).write()


def arcs_of(nodes: list[Node], through_boxes: bool = True) -> dict[int, list[int]]:
    """From each node to its drivers."""
    driver = {net: number for number, node in enumerate(nodes) for net in node.outputs
              if through_boxes or node.box is None}
    return {number: [driver[net] for net in node.inputs if net in driver]
            for number, node in enumerate(nodes)}


def box_nodes(gates: list[Gate], boxes: list[Box], with_paths: bool) -> list[Node]:
    """Returns the gates' nodes too."""
    driven = {gate.output for gate in gates}
    nodes = []
    for box in boxes:
        if box.model or with_paths:
            outputs = box.paths.outputs if box.paths and not box.model else box.outputs.values()
            # Several inout pins may share a net, which can have one driver in BLIF.
            own = [net for net in dict.fromkeys(outputs) if net not in driven]
            driven.update(own)
            nodes.append(Node(list(box.inputs.values()), own, box=box))
    gate_nodes = [Node(gate.inputs, [gate.output], gate.cover) for gate in gates]
    if with_paths:
        add_paths(nodes, gate_nodes, driven)
    return gate_nodes + [node for node in nodes if is_of_interest(node, driven)]


def is_of_interest(node: Node, driven: set[Bit]) -> bool:
    if node.box and node.box.model:
        return bool(node.box.paths) or any(net in driven for net in node.inputs)
    return bool(node.inputs and node.outputs)


def add_paths(boxes: list[Node], gates: list[Node], driven: set[Bit]) -> None:
    """A doubtful path is followed unless it lies on a loop, as through a memory's write port."""
    paths = [node.box.paths if node.box else None for node in boxes]
    everything = [Node(own.inputs + own.doubtful_inputs if own else [], node.outputs)
                  for node, own in zip(boxes, paths)] + gates
    loops = find_loops(arcs_of(everything))
    loop_of_net = {net: loop for number, loop in loops.items()
                   for net in everything[number].outputs}
    for number, (node, own) in enumerate(zip(boxes, paths)):
        if own:
            doubtful = [net for net in own.doubtful_inputs
                        if number not in loops or loop_of_net.get(net) != loops[number]]
            node.inputs += [net for net in dict.fromkeys(own.inputs + doubtful)
                            if net in driven and net not in node.inputs]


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
        self._models: dict[str, tuple[dict[str, None], dict[str, None]]] = {}
        self._boxes: dict[str, Box] = {}

    def _name(self, net: Bit, role: str = "") -> str:
        """The wire's name is only a hint, for dualmap's reports."""
        if isinstance(net, str):
            return "one" if net == "1" else "zero"
        if (net, role) not in self._names:
            label = self._module.wires[net[0]].label(net[1]) if net[0][0] == "\\" else ""
            hint = re.sub(r"[^A-Za-z0-9]+", "_", label + role)[:60]
            self._names[net, role] = f"n{len(self._names)}_{hint}".rstrip("_")
        return self._names[net, role]

    def _add_box(self, inputs: list[str], outputs: dict[Bit, str], box: Optional[Box]) -> None:
        sinks = [*(box.inputs if box else []), *(f"i{number}" for number in range(len(inputs)))]
        sources = {f"o{number}": name for number, name in enumerate(outputs.values())}
        model = f"paths_{len(inputs)}_{len(outputs)}"
        if box and box.model:
            model = box.model
            pin_of = {net: pin for pin, net in box.outputs.items()}
            sources = {pin_of[net]: name for net, name in outputs.items()}
        pins = dict(zip(sinks, inputs))
        for declared, used in zip(self._models.setdefault(model, ({}, {})), (pins, sources)):
            declared.update(dict.fromkeys(used))
        self._lines.append(" ".join([".subckt", model, *(
            f"{pin}={name}" for pin, name in {**pins, **sources}.items())]))
        if box and box.model:
            self._lines.append(f".cname box{len(self._boxes)}")
            self._boxes[f"box{len(self._boxes)}"] = box

    def _declarations(self) -> Iterable[str]:
        for model, (inputs, outputs) in self._models.items():
            yield from ["", f".model {model}", " ".join([".inputs", *inputs]),
                        " ".join([".outputs", *outputs]), ".blackbox", ".end"]

    def write(self) -> Logic:
        arcs = arcs_of(self._nodes, through_boxes=self._with_paths)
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
            if source in arcs[reader] and source not in written:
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
            outputs = {net: self._name(net) for net in node.outputs}
            if node.cover is None:
                self._add_box(inputs, outputs, node.box)
            else:
                self._lines += [" ".join([".names", *inputs, *outputs.values()]),
                                *(f"{row} 1".lstrip() for row in node.cover)]
            if node.box is None or node.box.model:
                self._outputs.update({name: None for net, name in outputs.items()
                                      if net in self._needed})
            written.add(number)
        for loop, exits in leaving.items():
            if exits:
                self._add_box([self._name(net) for net in dict.fromkeys(closing[loop] + exits)],
                              {net: self._name(net, "_exit") for net in exits}, None)
        text = [f".model {MODEL}", f".inputs {' '.join(self._inputs)}",
                f".outputs {' '.join(self._outputs)}", ".names zero", ".names one", "1",
                *self._lines, ".end", *self._declarations(), ""]
        return Logic("\n".join(text), {name: net for (net, _), name in self._names.items()},
                     self._boxes, {name for (_, role), name in self._names.items() if role},
                     {node.outputs[0] for node in self._nodes if node.box is None})
