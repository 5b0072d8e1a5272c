"""The state of a simulated design, and how it settles after its inputs change.

Logic takes no time. All registers, latches and memories then change together, and so on until
nothing does. A clock edge stores the values from before the change that caused it, so derived
clocks race in neither design.
"""
from dataclasses import dataclass, field

from .graph import ALL, FALSE, HIGH, LOW, TRUE, UNKNOWN, Graph, Value, definite
from .memory import Memory, Rails

DATA, CLOCKS, REGISTERS, PREVIOUS, LOOPS, MEMORIES = (1 << group for group in range(6))
MOST_ROUNDS = 200


@dataclass
class Bank:
    """Variables that take their next values together."""
    group: int
    variables: list[int] = field(default_factory=list)
    sources: list[int] = field(default_factory=list)


@dataclass
class WritePort:
    memory: Memory
    edge: Value
    address: list[Value]
    enables: list[Value]
    data: list[Value]


class Machine:
    """With `as_hardware`, what has no initial value starts at 0 and is never unknown."""

    def __init__(self, as_hardware: bool) -> None:
        self.graph = Graph()
        self.as_hardware = as_hardware
        self.registers, self.loops = Bank(REGISTERS), Bank(LOOPS)
        self.write_ports: list[WritePort] = []
        self.unstable = 0  # The runs that have oscillated.
        self._history = Bank(PREVIOUS)
        self._previous: dict[Value, Value] = {}
        self._started = self.graph.variable(PREVIOUS)
        self._changed = -1

    def constant(self, bit: str) -> Value:
        return {"0": LOW, "1": HIGH}.get(bit, LOW if self.as_hardware else UNKNOWN)

    def state(self, groups: int, initial: str = "x") -> Value:
        one, zero, _ = self.constant(initial)
        variable = self.graph.variable(groups, ALL * one)
        if self.as_hardware:
            return definite(variable)
        return Value(variable, self.graph.variable(groups, ALL * zero))

    def set_next(self, bank: Bank, state: Value, value: Value) -> None:
        rails = 1 if self.as_hardware else 2
        bank.variables += state[:rails]
        bank.sources += self.graph.read(value)[:rails]

    def previous(self, value: Value) -> Value:
        if value.one in (FALSE, TRUE) and value.zero in (FALSE, TRUE):
            return self.graph.read(value)
        if value not in self._previous:
            self._previous[value] = self.state(PREVIOUS)
            self.set_next(self._history, self._previous[value], value)
        return self._previous[value]

    def rising_edge(self, clock: Value) -> Value:
        graph = self.graph
        return graph.and_(graph.and_(graph.not_(self.previous(clock)), clock),
                          definite(self._started))

    def rails(self, values: list[Value]) -> list[Rails]:
        words = self.graph.words
        return [(words[value.one], words[value.zero]) for value in values]

    def read_port(self, memory: Memory, address: list[Value], width: int) -> list[Value]:
        groups = self.graph.groups_of(address) | MEMORIES
        data = [self.state(groups) for _ in range(width)]
        last: object = None

        def read() -> None:
            nonlocal last
            request = self.rails(address), memory.version
            if request != last:
                last = request
                for value, (one, zero) in zip(data, memory.read(request[0])):
                    self.graph.set(value.one, one)
                    if not self.as_hardware:
                        self.graph.set(value.zero, zero)

        self.graph.add_action(groups, read)
        return data

    def drive(self, variable: int, word: int, group: int) -> None:
        if self.graph.words[variable] != word:
            self.graph.set(variable, word)
            self._changed |= group

    def _advance(self, *banks: Bank) -> int:
        """Returns the runs in which anything changed."""
        words = self.graph.words
        moving = 0
        for bank, new in [(bank, [words[source] for source in bank.sources]) for bank in banks]:
            moved = 0
            for variable, word in zip(bank.variables, new):
                if words[variable] != word:
                    moved |= words[variable] ^ word
                    words[variable], words[variable + 1] = word, word ^ ALL
            if moved:
                self._changed |= bank.group
            moving |= moved
        return moving

    def _write_memories(self) -> None:
        for port in self.write_ports:
            if self.graph.words[port.edge.one]:
                version = port.memory.version
                port.memory.write(*map(self.rails, (port.address, port.enables, port.data)))
                if port.memory.version != version:
                    self._changed |= MEMORIES

    def _settle_logic(self) -> None:
        for _ in range(MOST_ROUNDS):
            self.graph.evaluate(self._changed)
            self._changed = 0
            moving = self._advance(self.loops)
            if not moving & ~self.unstable:
                return
        self.unstable |= moving

    def settle(self) -> None:
        for _ in range(MOST_ROUNDS):
            self._settle_logic()
            self._write_memories()
            moving = self._advance(self.registers, self._history) & ~self.unstable
            if not moving and not self._changed & MEMORIES:
                break
        else:
            self.unstable |= moving
        # The start itself is no clock edge.
        self.drive(self._started, ALL, PREVIOUS)
