"""Four-valued logic as a graph of ANDs. Each bit of a Python integer is a run of its own."""
from typing import Callable, NamedTuple, Optional, Union

RUNS = 128
ALL = (1 << RUNS) - 1
FALSE, TRUE = 0, 1  # A literal is twice its node, plus 1 if inverted.

And = tuple[int, int, int]
Action = Callable[[], None]


class Value(NamedTuple):
    """The literals that say where a net may be 1, may be 0, and may be undriven."""
    one: int
    zero: int
    off: int = FALSE

    @property
    def is_definite(self) -> bool:
        return self.zero == self.one ^ 1 and self.off == FALSE


def definite(literal: int) -> Value:
    return Value(literal, literal ^ 1)


LOW, HIGH = definite(FALSE), definite(TRUE)
UNKNOWN, UNDRIVEN = Value(TRUE, TRUE), Value(FALSE, FALSE, TRUE)


class Graph:
    """Variables belong to groups, each a bit of a mask. Only what a changed group feeds is run."""

    def __init__(self) -> None:
        self.words = [0, ALL]  # By literal.
        self._groups = [0]  # By node: those that it depends on.
        self._steps: list[tuple[int, Union[And, Action]]] = []
        self._ands: dict[tuple[int, int], int] = {}
        self._programs: dict[int, list[tuple[list[And], Optional[Action]]]] = {}

    def __len__(self) -> int:
        return len(self._groups)

    def variable(self, groups: int, word: int = 0) -> int:
        self._groups.append(groups)
        self.words += [word, word ^ ALL]
        return len(self.words) - 2

    def set(self, variable: int, word: int) -> None:
        self.words[variable], self.words[variable + 1] = word, word ^ ALL

    def groups_of(self, values: list[Value]) -> int:
        groups = 0
        for value in values:
            groups |= self._groups[value.one >> 1] | self._groups[value.zero >> 1]
        return groups

    def add_action(self, groups: int, action: Action) -> None:
        """The action sets variables from the nodes that exist so far."""
        self._steps.append((groups, action))

    def both(self, a: int, b: int) -> int:
        if a > b:
            a, b = b, a
        if a == FALSE or a == b ^ 1:
            return FALSE
        if a in (TRUE, b):
            return b
        if (a, b) not in self._ands:
            groups = self._groups[a >> 1] | self._groups[b >> 1]
            self._ands[a, b] = self.variable(groups)
            self._steps.append((groups, (self._ands[a, b], a, b)))
        return self._ands[a, b]

    def either(self, a: int, b: int) -> int:
        return self.both(a ^ 1, b ^ 1) ^ 1

    def read(self, a: Value) -> Value:
        """To a gate, an undriven net is unknown."""
        return a if a.off == FALSE else Value(self.either(a.one, a.off), self.either(a.zero, a.off))

    def not_(self, a: Value) -> Value:
        one, zero, _ = self.read(a)
        return Value(zero, one)

    def and_(self, a: Value, b: Value) -> Value:
        a, b = self.read(a), self.read(b)
        return Value(self.both(a.one, b.one), self.either(a.zero, b.zero))

    def or_(self, a: Value, b: Value) -> Value:
        return self.not_(self.and_(self.not_(a), self.not_(b)))

    def xor(self, a: Value, b: Value) -> Value:
        return self.mux(a, self.read(b), self.not_(b))

    def mux(self, select: Value, low: Value, high: Value) -> Value:
        if low == high:
            return low
        one, zero, _ = select = self.read(select)

        def choose(a: int, b: int) -> int:
            return self.either(self.both(zero, a), self.both(one, b))

        if select.is_definite and low.is_definite and high.is_definite:
            return definite(choose(low.one, high.one))
        return Value(*map(choose, low, high))

    def resolve(self, a: Value, b: Value) -> Value:
        """Two drivers of one net."""
        return Value(self.either(a.one, b.one), self.either(a.zero, b.zero),
                     self.both(a.off, b.off))

    def _program(self, changed: int) -> list[tuple[list[And], Optional[Action]]]:
        program: list[tuple[list[And], Optional[Action]]] = []
        ands: list[And] = []
        for groups, step in self._steps:
            if groups & changed and isinstance(step, tuple):
                ands.append(step)
            elif groups & changed and callable(step):
                program.append((ands, step))
                ands = []
        return [*program, (ands, None)]

    def evaluate(self, changed: int) -> None:
        if changed not in self._programs:
            self._programs[changed] = self._program(changed)
        words, everywhere = self.words, ALL
        for ands, action in self._programs[changed]:
            for result, a, b in ands:
                words[result] = word = words[a] & words[b]
                words[result + 1] = word ^ everywhere
            if action:
                action()
