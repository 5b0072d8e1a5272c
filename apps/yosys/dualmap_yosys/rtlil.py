"""Yosys's own netlist format. Unlike its JSON, it keeps real parameters and every name.

A name starts with a backslash if it is from the sources, and with $ if Yosys made it. The values
of attributes and parameters stay in their RTLIL spelling.
"""
import re
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import Iterator, Optional, Union

Bit = Union[str, tuple[str, int]]  # One of 0 1 x z, or a wire and a position in it.
Signal = list[Bit]  # The least significant bit comes first.
Attributes = dict[str, str]


def read_text(path: Path) -> str:
    return path.read_bytes().decode(errors="surrogateescape")


def write_text(path: Path, text: str) -> None:
    path.write_bytes(text.encode(errors="surrogateescape"))


def plain(name: str) -> str:
    return name.removeprefix("\\")


def quoted(text: str) -> str:
    return '"' + re.sub(r'[\0-\x1f"\\]', lambda found: f"\\{ord(found[0]):03o}", text) + '"'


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
class Module:
    name: str
    attributes: Attributes = field(default_factory=dict)
    wires: dict[str, Wire] = field(default_factory=dict)
    cells: dict[str, Cell] = field(default_factory=dict)
    connections: list[tuple[Signal, Signal]] = field(default_factory=list)
    other_lines: list[str] = field(default_factory=list)  # Parameters and memories.
    names_made: int = 0

    @property
    def ports(self) -> list[Wire]:
        return sorted((wire for wire in self.wires.values() if wire.direction),
                      key=lambda wire: wire.position)

    @property
    def is_box(self) -> bool:
        return "\\blackbox" in self.attributes and is_set(self.attributes, "blackbox")

    def new_name(self) -> str:
        while True:
            self.names_made += 1
            name = f"$dualmap${self.names_made}"
            if name not in self.wires and name not in self.cells:
                return name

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


Design = dict[str, Module]


def top_of(design: Design) -> Module:
    return next(module for module in design.values() if "\\top" in module.attributes)


def _parse_signal(words: list[str], module: Module) -> Signal:
    """Takes one signal off the end of the words, which is where its low bits are."""
    word = words.pop()
    if word == "}":
        bits: Signal = []
        while words[-1] != "{":
            bits += _parse_signal(words, module)
        words.pop()
        return bits
    if word[0] == "[":
        high, _, low = word[1:-1].partition(":")
        name = words.pop()
        return [(name, index) for index in range(int(low or high), int(high) + 1)]
    return module.wires[word].bits if word[0] in "\\$" else list(bits_of(word))


def _parse_wire(words: list[str], attributes: Attributes) -> Wire:
    wire = Wire(words.pop(), upto="upto" in words, signed="signed" in words, attributes=attributes)
    for key, value in zip(words, words[1:]):
        if key in ("width", "offset"):
            setattr(wire, key, int(value))
        elif key in ("input", "output", "inout"):
            wire.direction, wire.position = key, int(value)
    return wire


def read_design(path: Path) -> Design:
    """The design must hold no processes."""
    design: Design = {}
    module = Module("")
    cell: Optional[Cell] = None
    attributes: Attributes = {}
    for line in read_text(path).split("\n"):
        keyword, _, rest = line.strip(" ").partition(" ")
        if keyword == "attribute":
            name, _, value = rest.partition(" ")
            attributes[name] = value
            continue
        if keyword == "connect":
            words = [word for word in rest.split(" ") if word]
            signal = _parse_signal(words, module)
            if cell:
                cell.pins[words[0]] = signal
            else:
                module.connections.append((_parse_signal(words, module), signal))
        elif keyword == "wire":
            wire = _parse_wire(rest.split(" "), attributes)
            module.wires[wire.name] = wire
        elif keyword == "cell":
            kind, name = rest.split(" ")
            cell = module.cells[name] = Cell(kind, name, attributes=attributes)
        elif keyword == "parameter" and cell:
            kind, name, value = re.findall(r"^([a-z ]*)([^ ]+) (.*)", rest)[0]
            cell.parameters[name], cell.parameter_kinds[name] = value, kind
        elif keyword in ("parameter", "memory"):
            module.other_lines += [*_attribute_lines(attributes), line]
        elif keyword == "module":
            module = design[rest] = Module(rest, attributes)
        elif keyword == "end":
            cell = None
        attributes = {}
    return design


def _attribute_lines(attributes: Attributes) -> list[str]:
    return [f"attribute {name} {value}" for name, value in attributes.items()]


def _signal_text(signal: Signal) -> str:
    chunks = []
    for _, run in groupby(enumerate(signal), lambda item: (
            None if isinstance(item[1], str) else (item[1][0], item[1][1] - item[0]))):
        bits = [bit for _, bit in run]
        first = bits[0]
        chunks.append(constant("".join(map(str, bits))) if isinstance(first, str)
                      else f"{first[0]} [{first[1] + len(bits) - 1}:{first[1]}]")
    return "{ " + " ".join(reversed(chunks)) + " }"


def _module_lines(module: Module) -> Iterator[str]:
    yield from _attribute_lines(module.attributes)
    yield f"module {module.name}"
    yield from module.other_lines
    for wire in module.wires.values():
        yield from _attribute_lines(wire.attributes)
        port = f"{wire.direction} {wire.position} " if wire.direction else ""
        yield (f"wire width {wire.width} offset {wire.offset} {'upto ' * wire.upto}"
               f"{'signed ' * wire.signed}{port}{wire.name}")
    for cell in module.cells.values():
        yield from _attribute_lines(cell.attributes)
        yield f"cell {cell.type} {cell.name}"
        for name, value in cell.parameters.items():
            yield f"  parameter {cell.parameter_kinds.get(name, '')}{name} {value}"
        for name, signal in cell.pins.items():
            yield f"  connect {name} {_signal_text(signal)}"
        yield "end"
    for target, source in module.connections:
        yield f"connect {_signal_text(target)} {_signal_text(source)}"
    yield "end"


def write_design(path: Path, design: Design) -> None:
    lines = [line for module in design.values() for line in _module_lines(module)]
    # A new run of Yosys must not use the numbers in its names again.
    numbers = re.findall(r"\$(\d{1,9})(?!\w)", "\n".join(lines))
    write_text(path, "\n".join([f"autoidx {max(map(int, numbers), default=0) + 1}", *lines, ""]))
