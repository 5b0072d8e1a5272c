"""What every kind of block is built with: operands, controls, wires and registers.

Simulation and hardware differ where an x steers an `if`, a `case` or a write. So each signal says
whether it is known from the start, and only those that are may steer or enter a loop. Clocks and
asynchronous controls come straight from ports, which the stimulus changes one at a time.
"""
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Optional

from .choices import Choices

EDGES = {"posedge clk": 16, "negedge clk": 2, "posedge clk2": 2, "negedge clk2": 0.5}
RESETS = {"none": 4, "sync": 4, "under enable": 1, "two sync": 1, "async": 2, "two async": 0.3}


@dataclass(frozen=True)
class Signal:
    name: str
    width: int
    signed: bool = False
    known: bool = True

    def __str__(self) -> str:
        return self.name

    @property
    def declaration(self) -> str:
        bits = f"[{self.width - 1}:0] " if self.width > 1 else ""
        return f"{'signed ' if self.signed else ''}{bits}{self.name}"

    def bit(self, index: int) -> str:
        return f"{self.name}[{index % self.width}]" if self.width > 1 else self.name


@dataclass
class Module:
    """The top module, as its blocks fill it. `results` has None for a block that is left out."""
    inputs: dict[str, Signal] = field(default_factory=dict)
    lines: list[str] = field(default_factory=list)
    submodules: list[str] = field(default_factory=list)
    results: list[Optional[Signal]] = field(default_factory=list)
    read: set[Signal] = field(default_factory=set)


def literal(width: int, value: int) -> str:
    return f"{width}'h{value & (1 << width) - 1:x}"


def attribute(name: str, value: str) -> str:
    """Nothing for an empty value."""
    return f'(* {name} = "{value}" *) ' if value else ""


class Block:
    def __init__(self, module: Module, prefix: str, choose: Choices) -> None:
        self.module, self.prefix, self.choose = module, prefix, choose

    def add(self, *lines: str) -> None:
        self.module.lines += lines

    def port(self, name: str, width: int = 1, signed: bool = False) -> Signal:
        """An input that blocks share. The stimulus tells clocks, resets and addresses by name."""
        return self.module.inputs.setdefault(name, Signal(name, width, signed))

    def input(self, name: str, width: int = 1, signed: bool = False) -> Signal:
        return self.port(self.prefix + name, width, signed)

    def edge(self, name: str = "edge") -> str:
        edge = self.choose.weighted(name, EDGES)
        self.port(edge.split()[1])
        return edge

    def earlier(self, name: str, probability: float, known: bool) -> Optional[Signal]:
        """The result of an earlier block, at times."""
        results = self.module.results
        result = self.choose.source(f"{name} from").choice(results) if results else None
        if not result or known and not result.known:
            return None
        if not self.choose.chance(f"{name} wired", probability):
            return None
        self.module.read.add(result)
        return result

    def operand(self, name: str, width: int, signed: bool = False, known: bool = False) -> Signal:
        if result := self.earlier(name, 0.4, known):
            return self.wire(name, result.name, width, signed, result.known)
        return self.input(name, width, signed)

    def condition(self, name: str) -> str:
        """One bit, always known."""
        if result := self.earlier(name, 0.15, known=True):
            return f"(^{result})"
        form = self.choose.weighted(name, {"en": 5, "go": 2, "!en": 1, "(en && !go)": 1})
        for port in ("en", "go"):
            if port in form:
                self.port(port)
        return form

    def enable(self, name: str, probability: float = 0.4) -> str:
        """The start of a statement: `if (...) `, or nothing."""
        enabled = self.choose.chance(f"{name} enabled", probability)
        return f"if ({self.condition(f'{name} enable')}) " if enabled else ""

    def wire(self, name: str, value: str, width: int, signed: bool = False, known: bool = True,
             attributes: str = "") -> Signal:
        wire = Signal(self.prefix + name, width, signed, known)
        self.add(f"{attributes}wire {wire.declaration} = {value};")
        return wire

    def variable(self, name: str, width: int, signed: bool = False, known: bool = True,
                 initial: Optional[int] = None, attributes: str = "") -> Signal:
        variable = Signal(self.prefix + name, width, signed, known)
        start = "" if initial is None else f" = {literal(width, initial)}"
        self.add(f"{attributes}reg {variable.declaration}{start};")
        return variable

    def initial(self, name: str, width: int, zero: float = 0.5) -> Optional[int]:
        if self.choose.chance(f"{name} unset", 0.3):
            return None
        return self.choose.bits(f"{name} initial", width, zero)

    def register(self, name: str, value: str, width: int, signed: bool = False, known: bool = True,
                 *, resets: Mapping[str, float] = RESETS, zero: float = 0.5,
                 attributes: str = "") -> Signal:
        """In `value`, @ stands for the register itself. `zero` is how often constants are 0."""
        reset = self.choose.weighted(f"{name} reset", resets)
        stuck = "@" in value and reset == "none"
        initial = self.initial(name, width, zero)
        if initial is None and stuck:
            initial = 0
        register = self.variable(name, width, signed, known and initial is not None, initial,
                                 attributes)
        update = f"{register} <= {value.replace('@', register.name)};"
        constant = self.choose.bits(f"{name} preset", width, zero) if reset != "none" else 0
        self.process(name, reset, register, constant, update)
        return register

    def process(self, name: str, reset: str, register: Signal, constant: int, update: str) -> None:
        """An always block: a kind of reset from RESETS, at times an enable, and `update`."""
        events, enable = self.edge(), self.enable(name)
        first, second = (f"{register} <= {literal(register.width, value)}; else "
                         for value in (constant, ~constant))
        if reset == "none":
            guard = enable
        elif reset == "two async":
            events += f" or posedge {self.port('arst')} or posedge {self.port('arst2')}"
            guard = f"if (arst) {first}if (arst2) {second}{enable}"
        else:
            low = self.choose.chance("low reset", 0.2)
            port = self.port(("arst" if reset == "async" else "rst") + "_n" * low)
            test = f"if ({'!' * low}{port}) {first}"
            if reset == "async":
                events += f" or {'negedge' if low else 'posedge'} {port}"
            if reset == "two sync":
                test += f"if ({self.port('preset')}) {second}"
            guard = enable + test if reset == "under enable" else test + enable
        self.add(f"always @({events}) {guard}{update}")
