"""Reads the RTLIL that Yosys writes, and writes RTLIL for Yosys."""
import re
from itertools import groupby
from pathlib import Path
from typing import Iterator, Optional

from .rtlil import (Assignment, Attributes, Case, Cell, Design, Memory, MemoryWrite, Module,
                    Process, Signal, Switch, Trigger, Wire, bits_of, constant, read_text,
                    write_text)

Statements = Iterator[tuple[str, str, Attributes]]  # A keyword, the rest of its line, and more.


def _statements(text: str) -> Statements:
    attributes: Attributes = {}
    for line in text.split("\n"):
        keyword, _, rest = line.strip(" ").partition(" ")
        if keyword == "attribute":
            name, _, value = rest.partition(" ")
            attributes[name] = value
        else:
            yield keyword, rest, attributes
            attributes = {}


def _words(text: str) -> list[str]:
    return [word for word in text.split(" ") if word]


def _pop_signal(words: list[str], module: Module) -> Signal:
    """Takes one signal off the end of the words, which is where its low bits are."""
    word = words.pop()
    if word == "}":
        bits: Signal = []
        while words[-1] != "{":
            bits += _pop_signal(words, module)
        words.pop()
        return bits
    if word[0] == "[":
        high, _, low = word[1:-1].partition(":")
        name = words.pop()
        return [(name, index) for index in range(int(low or high), int(high) + 1)]
    return module.wires[word].bits if word[0] in "\\$" else list(bits_of(word))


def _parse_signals(text: str, module: Module) -> list[Signal]:
    words = [word for word in _words(text) if word != ","]
    signals = []
    while words:
        signals.append(_pop_signal(words, module))
    return signals[::-1]


def _parse_assignment(text: str, module: Module) -> Assignment:
    target, source = _parse_signals(text, module)
    return target, source


def _parse_wire(words: list[str], attributes: Attributes) -> Wire:
    wire = Wire(words.pop(), upto="upto" in words, signed="signed" in words, attributes=attributes)
    for key, value in zip(words, words[1:]):
        if key in ("width", "offset"):
            setattr(wire, key, int(value))
        elif key in ("input", "output", "inout"):
            wire.direction, wire.position = key, int(value)
    return wire


def _parse_process(process: Process, statements: Statements, module: Module) -> None:
    cases, switches = [process.body], list[Switch]()
    for keyword, rest, attributes in statements:
        if keyword == "assign":
            cases[-1].assignments.append(_parse_assignment(rest, module))
        elif keyword == "switch":
            switches.append(Switch(_parse_signals(rest, module)[0], attributes=attributes))
            cases[-1].switches.append(switches[-1])
        elif keyword == "case":
            cases[len(switches):] = [Case(_parse_signals(rest, module), attributes=attributes)]
            switches[-1].cases.append(cases[-1])
        elif keyword == "sync":
            kind, _, signal = rest.partition(" ")
            process.triggers.append(Trigger(kind, sum(_parse_signals(signal, module), [])))
        elif keyword == "update":
            process.triggers[-1].updates.append(_parse_assignment(rest, module))
        elif keyword == "memwr":
            memory, _, ports = rest.partition(" ")
            address, data, enable, _ = _parse_signals(ports, module)
            process.triggers[-1].writes.append(
                MemoryWrite(memory, address, data, enable, ports.rpartition(" ")[2], attributes))
        elif switches:
            del cases[len(switches):]
            switches.pop()
        else:
            return


def read_design(path: Path) -> Design:
    design: Design = {}
    module = Module("")
    cell: Optional[Cell] = None
    statements = _statements(read_text(path))
    for keyword, rest, attributes in statements:
        if keyword == "connect" and cell:
            words = _words(rest)
            cell.pins[words[0]] = _pop_signal(words, module)
        elif keyword == "connect":
            module.connections.append(_parse_assignment(rest, module))
        elif keyword == "wire":
            wire = _parse_wire(rest.split(" "), attributes)
            module.wires[wire.name] = wire
        elif keyword == "cell":
            kind, name = rest.split(" ")
            cell = module.cells[name] = Cell(kind, name, attributes=attributes)
        elif keyword == "parameter" and cell:
            kind, name, value = re.findall(r"^([a-z ]*)([^ ]+) (.*)", rest)[0]
            cell.parameters[name], cell.parameter_kinds[name] = value, kind
        elif keyword == "parameter":
            name, _, value = rest.partition(" ")
            module.parameters[name] = value
        elif keyword == "memory":
            *words, name = rest.split(" ")
            sizes = {key: int(value) for key, value in zip(words[::2], words[1::2])}
            module.memories[name] = Memory(name, attributes=attributes, **sizes)
        elif keyword == "process":
            module.processes.append(Process(rest, attributes=attributes))
            _parse_process(module.processes[-1], statements, module)
        elif keyword == "module":
            module = design[rest] = Module(rest, attributes)
        elif keyword == "end":
            cell = None
    return design


def _attribute_lines(attributes: Attributes) -> list[str]:
    return [f"attribute {name} {value}" for name, value in attributes.items()]


def _signal_text(signal: Signal) -> str:
    if len(signal) == 1 and not isinstance(bit := signal[0], str):
        return f"{bit[0]} [{bit[1]}]"
    chunks = []
    for _, run in groupby(enumerate(signal), lambda item: (
            None if isinstance(item[1], str) else (item[1][0], item[1][1] - item[0]))):
        bits = [bit for _, bit in run]
        first = bits[0]
        chunks.append(constant("".join(map(str, bits))) if isinstance(first, str)
                      else f"{first[0]} [{first[1] + len(bits) - 1}:{first[1]}]")
    return "{ " + " ".join(reversed(chunks)) + " }"


def _assignment_lines(keyword: str, assignments: list[Assignment]) -> list[str]:
    return [f"{keyword} {_signal_text(target)} {_signal_text(source)}"
            for target, source in assignments]


def _case_lines(case: Case, lines: list[str]) -> None:
    lines += _assignment_lines("assign", case.assignments)
    for switch in case.switches:
        lines += [*_attribute_lines(switch.attributes), f"switch {_signal_text(switch.subject)}"]
        for inner in switch.cases:
            lines += [*_attribute_lines(inner.attributes),
                      "case " + " , ".join(map(_signal_text, inner.patterns))]
            _case_lines(inner, lines)
        lines.append("end")


def _process_lines(process: Process) -> list[str]:
    lines = [*_attribute_lines(process.attributes), f"process {process.name}"]
    _case_lines(process.body, lines)
    for trigger in process.triggers:
        lines += [f"sync {trigger.kind} " + _signal_text(trigger.signal) * bool(trigger.signal),
                  *_assignment_lines("update", trigger.updates)]
        for write in trigger.writes:
            ports = " ".join(map(_signal_text, (write.address, write.data, write.enable)))
            lines += [*_attribute_lines(write.attributes),
                      f"memwr {write.memory} {ports} {write.priority}"]
    return [*lines, "end"]


def _module_lines(module: Module) -> Iterator[str]:
    yield from _attribute_lines(module.attributes)
    yield f"module {module.name}"
    for name, value in module.parameters.items():
        yield f"parameter {name} {value}"
    for memory in module.memories.values():
        yield from _attribute_lines(memory.attributes)
        yield f"memory width {memory.width} size {memory.size} offset {memory.offset} {memory.name}"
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
    for process in module.processes:
        yield from _process_lines(process)
    yield from _assignment_lines("connect", module.connections)
    yield "end"


def write_design(path: Path, design: Design) -> None:
    text = "\n".join(line for module in design.values() for line in _module_lines(module))
    # A new run of Yosys must not use the numbers in its names again.
    numbers = re.findall(r"\$(\d{1,9})(?!\w)", text)
    write_text(path, f"autoidx {max(map(int, numbers), default=0) + 1}\n{text}\n")
