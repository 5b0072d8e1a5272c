"""Builds the machine for a flat module of Yosys's gates, registers and memories."""
from collections import defaultdict
from functools import partial, reduce
from typing import Callable, NamedTuple

from ..loops import postorder
from ..messages import FlowError
from ..nets import Nets
from ..rtlil import Bit, Cell, Module, Signal, bits_of, plain
from .block_ram import MEMORY
from .graph import HIGH, LOW, UNDRIVEN, UNKNOWN, Value, definite
from .machine import CLOCKS, DATA, LOOPS, REGISTERS, Machine, WritePort
from .memory import Memory

REGISTER_TYPES = ("$dff", "$adff", "$aldff", "$dffsr", "$dlatch", "$adlatch", "$dlatchsr")
# The simulation knows these, and the gates to which Yosys breaks down the rest.
WORD_TYPES = (*REGISTER_TYPES, "$mux", "$pmux", "$tribuf", "$lut", "$mem_v2")


class Driver(NamedTuple):
    inputs: Signal
    function: Callable[..., Value]


def split(signal: Signal, parts: int) -> list[Signal]:
    size = len(signal) // max(parts, 1)
    return [signal[part * size:(part + 1) * size] for part in range(parts)]


class Circuit:
    """Only what the observed nets depend on is built."""

    def __init__(self, module: Module, cells: list[Cell], as_hardware: bool) -> None:
        self.machine = Machine(as_hardware)
        self.inputs: dict[str, int] = {}  # The variable for each stimulus, by its label.
        self.nets = Nets(module)
        self._graph = self.machine.graph
        self._drivers: dict[Bit, list[Driver]] = defaultdict(list)
        self._stimuli: dict[Bit, tuple[str, bool]] = {}
        self._clock_nets: Signal = []
        self._clocks: set[str] = set()
        self._fanins: dict[Bit, Signal] = {}
        self._visited: set[Bit] = set()
        self._values: dict[Bit, Value] = {}
        self._unfinished: list[Callable[[], None]] = []
        self._initial = {self.nets(bit): value for wire in module.wires.values()
                         for bit, value in zip(wire.bits, bits_of(
                             wire.attributes.get("\\init", "0'"))) if value in "01"}
        for cell in cells:
            self._add_cell(cell)

    def _drive(self, output: Bit, inputs: Signal, function: Callable[..., Value]) -> None:
        self._drivers[self.nets(output)].append(Driver(self.nets.of(inputs), function))

    def _add_cell(self, cell: Cell) -> None:
        graph = self._graph
        gates: dict[str, Callable[..., Value]] = {
            "$_BUF_": graph.read, "$_NOT_": graph.not_, "$_AND_": graph.and_, "$_OR_": graph.or_,
            "$_XOR_": graph.xor, "$_XNOR_": lambda a, b: graph.not_(graph.xor(a, b)),
            "$_MUX_": graph.mux}
        a, b, select, outputs = (cell.pin(pin) for pin in "ABSY")
        if cell.type in gates:
            self._drive(outputs[0], select + a + b, gates[cell.type])
        elif cell.type in ("$mux", "$pmux"):
            for index, output in enumerate(outputs):
                self._drive(output, [a[index], *select, *b[index::len(a)]], self._choose)
        elif cell.type == "$tribuf":
            for value, output in zip(a, outputs):
                self._drive(output, [*cell.pin("EN"), "z", value], graph.mux)
        elif cell.type == "$lut":
            self._drive(outputs[0], a, partial(self._look_up, bits_of(cell.parameter("LUT"))))
        elif cell.type in REGISTER_TYPES:
            self._clock_nets += self.nets.of(cell.pin("CLK"))
            for index, output in enumerate(cell.pin("Q")):
                self._drive(output, [], partial(self._register, cell, index))
        elif cell.type in ("$mem_v2", MEMORY):
            self._add_memory(cell)
        elif cell.type != "$scopeinfo":
            raise FlowError(f"--verify cannot simulate a cell of type {plain(cell.type)}")

    def _choose(self, result: Value, *cases: Value) -> Value:
        graph = self._graph
        count = len(cases) // 2
        any_chosen = several_chosen = LOW
        for select, value in zip(cases[:count], cases[count:]):
            result = graph.mux(select, result, value)
            if count > 1 and not self.machine.as_hardware:
                several_chosen = graph.or_(several_chosen, graph.and_(any_chosen, select))
                any_chosen = graph.or_(any_chosen, select)
        return graph.mux(several_chosen, result, UNKNOWN)

    def _look_up(self, table: str, *inputs: Value) -> Value:
        if len(set(table)) == 1:
            return self.machine.constant(table[0])
        half = len(table) // 2
        return self._graph.mux(inputs[-1], self._look_up(table[:half], *inputs[:-1]),
                               self._look_up(table[half:], *inputs[:-1]))

    def _register(self, cell: Cell, index: int) -> Value:
        machine, graph = self.machine, self._graph
        state = machine.state(REGISTERS, self._initial.get(self.nets(cell.pin("Q")[index]), "x"))

        def active(pin: str, position: int = 0) -> Value:
            value = self._value(cell.pin(pin)[position])
            return value if cell.number(f"{pin}_POLARITY") else graph.not_(value)

        def finish() -> None:
            data = self._value(cell.pin("D")[index])
            if cell.pin("CLK"):
                after = graph.mux(machine.rising_edge(active("CLK")), state, machine.previous(data))
            else:
                after = graph.mux(active("EN"), state, data)
            if cell.pin("ARST"):
                reset = machine.constant(bits_of(cell.parameter("ARST_VALUE"))[index])
                after = graph.mux(active("ARST"), after, reset)
            if cell.pin("ALOAD"):
                after = graph.mux(active("ALOAD"), after, self._value(cell.pin("AD")[index]))
            if cell.pin("SET"):
                after = graph.mux(active("SET", index), after, HIGH)
                after = graph.mux(active("CLR", index), after, LOW)
            machine.set_next(machine.registers, state, after)

        self._unfinished.append(finish)
        return state

    def _add_memory(self, cell: Cell) -> None:
        if cell.number("RD_CLK_ENABLE") or "0" in bits_of(
                cell.parameter("WR_CLK_ENABLE"))[:cell.number("WR_PORTS")]:
            raise FlowError(f"--verify cannot simulate the memory '{plain(cell.name)}'")
        width, first = cell.number("WIDTH"), cell.number("OFFSET")
        initial = bits_of(cell.parameter("INIT"))
        memory = Memory(width, range(first, first + cell.number("SIZE")),
                        initial.replace("x", "0") if self.machine.as_hardware else initial)
        reads: dict[tuple[Value, ...], list[Value]] = {}

        def read(index: int, *address: Value) -> Value:
            if not reads:
                self._unfinished.append(partial(self._add_write_ports, cell, memory))
            if address not in reads:
                reads[address] = self.machine.read_port(
                    memory, list(map(self._graph.read, address)), width)
            return reads[address][index]

        self._clock_nets += self.nets.of(cell.pin("WR_CLK"))
        for address, data in zip(*(split(cell.pin(pin), cell.number("RD_PORTS"))
                                   for pin in ("RD_ADDR", "RD_DATA"))):
            for index, output in enumerate(data):
                self._drive(output, address, partial(read, index))

    def _add_write_ports(self, cell: Cell, memory: Memory) -> None:
        machine, graph = self.machine, self._graph
        count = cell.number("WR_PORTS")
        ports: list[WritePort] = []
        for number, signals in enumerate(zip(*(split(cell.pin(pin), count)
                                               for pin in ("WR_ADDR", "WR_EN", "WR_DATA")))):
            clock = self._value(cell.pin("WR_CLK")[number])
            edge = machine.rising_edge(
                clock if cell.number("WR_CLK_POLARITY") >> number & 1 else graph.not_(clock))
            address, enables, data = ([machine.previous(self._value(bit)) for bit in signal]
                                      for signal in signals)
            enables = [graph.and_(edge, enable) for enable in enables]
            for earlier, other in enumerate([] if machine.as_hardware else ports):
                # Of two writes to one bit, either may win unless the sources rank them.
                if not cell.number("WR_PRIORITY_MASK") >> (number * count + earlier) & 1:
                    apart = reduce(graph.or_, map(graph.xor, address, other.address), LOW)
                    data = [graph.mux(graph.and_(graph.not_(apart), enable), value, UNKNOWN)
                            for value, enable in zip(data, other.enables)]
            ports.append(WritePort(memory, edge, address, enables, data))
        machine.write_ports += ports

    def stimulate(self, bit: Bit, label: str, yields: bool) -> None:
        """A stimulus that yields drives the net only while nothing else does."""
        self._stimuli.setdefault(self.nets(bit), (label, yields))

    def is_driven(self, bit: Bit) -> bool:
        return self.nets(bit) in self._drivers

    def _arcs(self) -> dict[Bit, Signal]:
        arcs: dict[Bit, Signal] = {net: [] for net in self._stimuli}
        arcs.update({net: [bit for driver in drivers for bit in driver.inputs]
                     for net, drivers in self._drivers.items()})
        return arcs

    def find_clocks(self) -> set[str]:
        """The stimuli that reach a clock pin through logic alone."""
        arcs = self._arcs()
        cone = postorder(arcs, (net for net in self._clock_nets if net in arcs))
        return {self._stimuli[net][0] for net in cone if net in self._stimuli}

    def build(self, observed: Signal, clocks: set[str]) -> list[Value]:
        self._clocks = clocks
        self._fanins = self._arcs()
        values = [self._graph.read(self._value(bit)) for bit in observed]
        while self._unfinished:
            self._unfinished.pop()()
        return values

    def _value(self, bit: Bit) -> Value:
        net = self.nets(bit)
        if net in self._fanins:
            for each in postorder(self._fanins, [net], self._visited):
                self._values[each] = self._resolve(each)
        return self._built(net)

    def _built(self, net: Bit) -> Value:
        if isinstance(net, str):
            return UNDRIVEN if net == "z" else self.machine.constant(net)
        if net not in self._values and net in self._fanins:
            # The net closes a loop.
            state = self._values[net] = self.machine.state(LOOPS)
            self._unfinished.append(
                lambda: self.machine.set_next(self.machine.loops, state, self._values[net]))
        return self._values.get(net, UNKNOWN)

    def _resolve(self, net: Bit) -> Value:
        graph = self._graph
        values = [function(*map(self._built, inputs))
                  for inputs, function in self._drivers.get(net, [])]
        value = reduce(graph.resolve, values, UNDRIVEN)
        if net not in self._stimuli:
            return value
        label, yields = self._stimuli[net]
        self.inputs[label] = graph.variable(CLOCKS if label in self._clocks else DATA)
        outside = definite(self.inputs[label])
        if not yields:
            return graph.resolve(value, outside)
        return Value(graph.either(value.one, graph.both(value.off, outside.one)),
                     graph.either(value.zero, graph.both(value.off, outside.zero)))
