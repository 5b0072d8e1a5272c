"""Yosys's own netlist format. Unlike its JSON, it keeps real parameters and every name.

A name starts with a backslash if it is from the sources, and with $ if Yosys made it. The values
of attributes and parameters stay in their RTLIL spelling.
"""
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator, Optional, Union

Bit = Union[str, tuple[str, int]]  # One of 0 1 x z, or a wire and a position in it.
Signal = list[Bit]  # The least significant bit comes first.
Attributes = dict[str, str]
Assignment = tuple[Signal, Signal]  # The target, then the source.


def read_text(path: Path) -> str:
    return path.read_bytes().decode(errors="surrogateescape")


def write_text(path: Path, text: str) -> None:
    path.write_bytes(text.encode(errors="surrogateescape"))


def plain(name: str) -> str:
    return name.removeprefix("\\")


def quoted(text: str) -> str:
    return '"' + re.sub(r'[\0-\x1f"\\]', lambda found: f"\\{ord(found[0]):03o}", text) + '"'


def unquoted(value: str) -> str:
    def character(found: re.Match[str]) -> str:
        if len(found[1]) == 3:
            return bytes([int(found[1], 8)]).decode(errors="surrogateescape")
        return {"n": "\n", "t": "\t"}.get(found[1], found[1])

    text = re.sub(r"\\([0-3][0-7]{2}|.)", character, value[1:-1])
    return text.encode(errors="surrogateescape").decode(errors="surrogateescape")


def constant(bits: str) -> str:
    return f"{len(bits)}'{bits[::-1]}"


def bits_of(value: str) -> str:
    """The bits of a number, least significant first."""
    if "'" not in value:
        return format(int(value) & 0xFFFFFFFF, "032b")[::-1]
    width, digits = value.split("'")
    digits = digits.removeprefix("s")
    return digits[::-1].ljust(int(width), digits[:1].replace("1", "0") or "x")[:int(width)]


def number_of(value: str) -> int:
    return int("0" + re.sub("[^1]", "0", bits_of(value))[::-1], 2)


def is_set(attributes: Attributes, *names: str) -> bool:
    """Reads a flag as vendors' tools do: in any case, and with "false" for 0."""
    return any(value.lower() not in ('"false"', '"no"', '"0"', '""') if value[0] == '"'
               else "1" in bits_of(value)
               for name, value in attributes.items() if name[1:].lower() in names)


def setting(attributes: Attributes, name: str) -> Optional[str]:
    """The value of a vendor's attribute in lower case, with "yes" and "no" for true and false."""
    for key, value in attributes.items():
        if key[1:].lower() == name:
            word = value.strip('"').lower() if value[0] == '"' else str(min(number_of(value), 1))
            return {"true": "yes", "1": "yes", "false": "no", "0": "no"}.get(word, word)
    return None


def place_of(attributes: Attributes) -> str:
    """The file and line in the sources, for a message."""
    place = unquoted(attributes.get("\\src", '"the sources"')).split("|")[0]
    return re.sub(r"(:\d+)\.[-.\d]*$", r"\1", place).removeprefix("./")


@dataclass
class Wire:
    name: str
    width: int = 1
    direction: str = ""
    position: int = 0
    offset: int = 0
    upto: bool = False
    signed: bool = False
    attributes: Attributes = field(default_factory=dict)

    @property
    def bits(self) -> Signal:
        return [(self.name, index) for index in range(self.width)]

    def label(self, index: int) -> str:
        """One bit, as the sources write it."""
        number = self.offset + (self.width - 1 - index if self.upto else index)
        return plain(self.name) + (f"[{number}]" if self.width > 1 else "")


@dataclass(eq=False)
class Cell:
    type: str
    name: str
    pins: dict[str, Signal] = field(default_factory=dict)
    parameters: dict[str, str] = field(default_factory=dict)
    parameter_kinds: dict[str, str] = field(default_factory=dict)  # Such as "signed " or "real ".
    attributes: Attributes = field(default_factory=dict)

    def pin(self, name: str) -> Signal:
        return self.pins.get("\\" + name, [])

    def parameter(self, name: str, default: str = "0") -> str:
        return self.parameters.get("\\" + name, default)

    def number(self, name: str, default: int = 0) -> int:
        return number_of(self.parameter(name, str(default)))


@dataclass
class Memory:
    name: str
    width: int = 1
    size: int = 0
    offset: int = 0
    attributes: Attributes = field(default_factory=dict)


@dataclass
class Case:
    """Without patterns it always matches. Its assignments come before its switches."""
    patterns: list[Signal] = field(default_factory=list)
    assignments: list[Assignment] = field(default_factory=list)
    switches: list["Switch"] = field(default_factory=list)
    attributes: Attributes = field(default_factory=dict)

    def walk(self) -> Iterator["Case"]:
        """This case and all below it, in the order of the text."""
        pending = [self]
        while pending:
            case = pending.pop()
            yield case
            pending += reversed([inner for switch in case.switches for inner in switch.cases])


@dataclass
class Switch:
    subject: Signal
    cases: list[Case] = field(default_factory=list)
    attributes: Attributes = field(default_factory=dict)


@dataclass
class MemoryWrite:
    memory: str
    address: Signal
    data: Signal
    enable: Signal
    priority: str
    attributes: Attributes


@dataclass
class Trigger:
    """Such as `posedge` with a signal, or `always` without."""
    kind: str
    signal: Signal
    updates: list[Assignment] = field(default_factory=list)
    writes: list[MemoryWrite] = field(default_factory=list)


@dataclass
class Process:
    name: str
    body: Case = field(default_factory=Case)
    triggers: list[Trigger] = field(default_factory=list)
    attributes: Attributes = field(default_factory=dict)


@dataclass
class Module:
    name: str
    attributes: Attributes = field(default_factory=dict)
    wires: dict[str, Wire] = field(default_factory=dict)
    cells: dict[str, Cell] = field(default_factory=dict)
    connections: list[Assignment] = field(default_factory=list)
    parameters: dict[str, str] = field(default_factory=dict)  # A real one has no value.
    memories: dict[str, Memory] = field(default_factory=dict)
    processes: list[Process] = field(default_factory=list)
    names_made: int = 0

    @property
    def ports(self) -> list[Wire]:
        return sorted((wire for wire in self.wires.values() if wire.direction),
                      key=lambda wire: wire.position)

    @property
    def is_box(self) -> bool:
        return "\\blackbox" in self.attributes and is_set(self.attributes, "blackbox")

    def values(self) -> Iterator[Signal]:
        """Every signal that may hold a constant which the module computes with."""
        yield from (signal for cell in self.cells.values() for signal in cell.pins.values())
        yield from (source for _, source in self.connections)
        yield from (source for process in self.processes for case in process.body.walk()
                    for _, source in case.assignments)

    def new_name(self) -> str:
        while True:
            self.names_made += 1
            name = f"$dualmap${self.names_made}"
            if name not in self.wires and name not in self.cells:
                return name

    def rename_cell(self, cell: Cell, name: str) -> None:
        """A name that is taken gets a number."""
        del self.cells[cell.name]
        cell.name = name
        while cell.name in self.cells or cell.name in self.wires:
            self.names_made += 1
            cell.name = f"{name}_{self.names_made}"
        self.cells[cell.name] = cell

    def rename_wires(self, names: dict[str, str]) -> None:
        """In a module without processes. A name that is taken grows."""
        for old in names:
            while names[old] in self.wires or names[old] in self.cells:
                names[old] += "_"
            self.wires[names[old]] = self.wires.pop(old)
            self.wires[names[old]].name = names[old]
        targets = (target for target, _ in self.connections)
        for signal in (*self.values(), *targets) if names else ():
            signal[:] = [(names[bit[0]], bit[1]) if not isinstance(bit, str) and bit[0] in names
                         else bit for bit in signal]

    def add_wire(self, width: int = 1) -> Signal:
        wire = Wire(self.new_name(), width)
        self.wires[wire.name] = wire
        return wire.bits

    def add_cell(self, kind: str, pins: dict[str, Signal], **parameters: Union[int, str]) -> Cell:
        cell = Cell(kind, self.new_name(), {"\\" + name: bits for name, bits in pins.items()},
                    {"\\" + name: str(value) for name, value in parameters.items()})
        self.cells[cell.name] = cell
        return cell

    def add_mux(self, select: Bit, low: Signal, high: Signal) -> Signal:
        result = self.add_wire(len(low))
        self.add_cell("$mux", {"S": [select], "A": low, "B": high, "Y": result}, WIDTH=len(low))
        return result

    def add_logic(self, kind: str, *operands: Signal) -> Bit:
        """An operator with one bit as its result, such as $logic_and."""
        pins = dict(zip("AB", operands))
        widths = {f"{name}_WIDTH": len(signal) for name, signal in pins.items()}
        signs = {f"{name}_SIGNED": 0 for name in pins}
        return self.add_cell(kind, {**pins, "Y": self.add_wire()}, Y_WIDTH=1, **widths,
                             **signs).pin("Y")[0]


Design = dict[str, Module]


def top_of(design: Design) -> Module:
    return next(module for module in design.values() if "\\top" in module.attributes)


def instances_under(design: Design, module: Module,
                    path: str = "") -> Iterator[tuple[str, Module]]:
    """The module and all below it but boxes, each with the prefix that flattening gives names."""
    yield path, module
    for cell in module.cells.values():
        if cell.type in design and not design[cell.type].is_box:
            yield from instances_under(design, design[cell.type], f"{path}{plain(cell.name)}.")
