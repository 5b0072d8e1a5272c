"""Compares the netlist with the sources wherever these give a known value.

The user's instances of boxes and Xilinx cells are not simulated. Their types, parameters and
inputs are compared, and their outputs get the same random values in both designs.
"""
from dataclasses import dataclass
from typing import Iterator, Optional

from ..elaborate import USER_BOX
from ..messages import FlowError, say
from ..protect import is_kept
from ..rtlil import Cell, Design, Module, Signal, Wire, bits_of, plain, top_of
from ..tools import Tools
from .circuit import Circuit
from .graph import ALL, RUNS, Value
from .lowering import lower_netlist, lower_sources, read_netlist
from .machine import CLOCKS, DATA
from .stimulus import Stimulus

# Smaller designs get more cycles for the same work.
LEAST_CYCLES, MOST_CYCLES, NODE_CYCLES = 150, 300, 10_000_000


@dataclass
class Terminal:
    """A bus that both designs have: a port, a kept net, or a pin of a box."""
    kind: str
    wire: Wire
    is_observed: bool
    is_stimulated: bool
    box: Optional[str] = None

    def signal(self, module: Module) -> Signal:
        if not self.box:
            return module.wires[self.wire.name].bits
        return module.cells[self.box].pins[self.wire.name] if self.box in module.cells else []

    def describe(self, name: str) -> str:
        return f"{self.kind} '{name}'" + (f" of '{plain(self.box)}'" if self.box else "")

    @property
    def labels(self) -> list[str]:
        return [self.describe(self.wire.label(index)) for index in range(self.wire.width)]


def fail(cause: str) -> FlowError:
    return FlowError(f"verification failed: {cause}")


def check_structure(design: Design, boxes: dict[str, Cell], netlist: Module) -> None:
    def shape(wire: Wire) -> tuple[object, ...]:
        return (wire.name, wire.direction, wire.width,
                *((wire.offset, wire.upto) if wire.width > 1 else ()))

    def identity(cell: Cell) -> tuple[object, ...]:
        return (cell.type, {pin: len(signal) for pin, signal in cell.pins.items() if signal},
                {name: value if value[0] == '"' else bits_of(value)
                 for name, value in cell.parameters.items()})

    top = top_of(design)
    if list(map(shape, top.ports)) != list(map(shape, netlist.ports)):
        raise fail("the netlist's ports are not those of the sources")
    for name, wire in top.wires.items():
        if is_kept_net(wire) and shape(wire) != shape(netlist.wires.get(name, Wire(""))):
            raise fail(f"the kept net '{plain(name)}' is missing")
    for name, box in boxes.items():
        if name in netlist.cells and identity(box) != identity(netlist.cells[name]):
            raise fail(f"the instance '{plain(name)}' has another type, pin or parameter")
        if name not in netlist.cells and (is_kept(box.attributes)
                                          or USER_BOX in design[box.type].attributes):
            raise fail(f"the instance '{plain(name)}' is missing")


def is_kept_net(wire: Wire) -> bool:
    return wire.name[0] == "\\" and not wire.direction and is_kept(wire.attributes)


def list_terminals(design: Design, boxes: dict[str, Cell], netlist: Module) -> Iterator[Terminal]:
    top = top_of(design)
    for port in top.ports:
        yield Terminal(port.direction, port, port.direction != "input", port.direction != "output")
    for name, box in boxes.items():
        for port in design[box.type].ports:
            if signal := box.pins.get(port.name):
                yield Terminal("pin", Wire(port.name, len(signal), port.direction,
                                           offset=port.offset, upto=port.upto),
                               port.direction != "output" and name in netlist.cells,
                               port.direction != "input", name)
    for wire in filter(is_kept_net, top.wires.values()):
        yield Terminal("kept net", wire, True, False)


def make_circuit(module: Module, boxes: dict[str, Cell], terminals: list[Terminal],
                 as_hardware: bool) -> Circuit:
    cells = [cell for name, cell in module.cells.items() if name not in boxes]
    circuit = Circuit(module, cells, as_hardware)
    # A net takes one stimulus: that of an input before that of an inout.
    for terminal in sorted(terminals, key=lambda terminal: terminal.wire.direction == "inout"):
        for bit, label in zip(terminal.signal(module), terminal.labels):
            if terminal.is_stimulated:
                circuit.stimulate(bit, label, yields=terminal.wire.direction == "inout")
    # What the outside does with an output that is switched off shows whether it is.
    for terminal in terminals:
        for bit, label in zip(terminal.signal(module), terminal.labels):
            if terminal.kind == "output" and circuit.is_driven(bit):
                circuit.stimulate(bit, label, yields=True)
    return circuit


class Comparison:
    def __init__(self, sources: Module, netlist: Module, boxes: dict[str, Cell],
                 terminals: list[Terminal]) -> None:
        self.observed = [terminal for terminal in terminals if terminal.is_observed]
        self._labels = [label for terminal in self.observed for label in terminal.labels]
        self._circuits = [make_circuit(module, boxes, terminals, module is netlist)
                          for module in (sources, netlist)]
        self._clocks = self._circuits[0].find_clocks()
        self._values: list[list[Value]] = [
            circuit.build([bit for terminal in self.observed for bit in terminal.signal(module)],
                          self._clocks)
            for circuit, module in zip(self._circuits, (sources, netlist))]
        used = {label for circuit in self._circuits for label in circuit.inputs}
        # Inputs that change together would race through a loop of gates.
        self._stimulus = Stimulus(
            [[label for label in terminal.labels if label in used] for terminal in terminals],
            sorted(self._clocks & used), bool(self._circuits[0].machine.loops.variables))
        nodes = sum(len(circuit.machine.graph) for circuit in self._circuits)
        self.cycles = min(max(NODE_CYCLES // nodes, LEAST_CYCLES), MOST_CYCLES)
        self.compared: set[str] = set()

    def _step(self, cycle: int) -> None:
        for circuit in self._circuits:
            for label, variable in circuit.inputs.items():
                circuit.machine.drive(variable, self._stimulus.words[label],
                                      CLOCKS if label in self._clocks else DATA)
            circuit.machine.settle()
        expected, found = (circuit.machine.rails(values)
                           for circuit, values in zip(self._circuits, self._values))
        stable = ALL ^ self._circuits[0].machine.unstable
        for label, (one, zero), (found_one, found_zero) in zip(self._labels, expected, found):
            if known := (one ^ zero) & stable:
                self.compared.add(label)
                if wrong := known & (one ^ found_one | zero ^ found_zero):
                    run = wrong.bit_length() - 1
                    value = "x" if (found_one & found_zero) >> run & 1 else found_one >> run & 1
                    raise fail(f"{label} differs in cycle {cycle}: the sources give "
                               f"{one >> run & 1}, and the netlist {value}")

    def run(self) -> None:
        self._step(0)
        for half_cycle in range(2 * self.cycles):
            self._stimulus.change_data()
            self._step(half_cycle // 2)
            if self._clocks:
                self._stimulus.change_clocks()
                self._step(half_cycle // 2)


def verify(tools: Tools) -> None:
    design = lower_sources(tools)
    sources = top_of(design)
    boxes = {name: cell for name, cell in sources.cells.items() if cell.type in design}
    netlist = read_netlist(tools, sources.name)
    check_structure(design, boxes, netlist)
    terminals = list(list_terminals(design, boxes, netlist))
    comparison = Comparison(sources, lower_netlist(tools, netlist, set(boxes)), boxes, terminals)
    comparison.run()
    if not comparison.compared:
        raise FlowError("--verify compared nothing: no output of the sources ever had a known "
                        "value; give the registers a reset or an initial value")
    if tools.options.quiet:
        return
    for terminal in comparison.observed:
        if unknown := set(terminal.labels) - comparison.compared:
            say(f"warning: {terminal.describe(plain(terminal.wire.name))}: {len(unknown)} of "
                f"{terminal.wire.width} bits never had a known value, and were not compared")
    say(f"verified: {len(comparison.compared)} bits agree in {RUNS} random runs of "
        f"{comparison.cycles} cycles")
