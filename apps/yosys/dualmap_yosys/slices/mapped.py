"""Reads the LUTs of a trial mapping, in the nets of the design."""
from dataclasses import dataclass, field

from ..gates import Gate
from ..logic import Logic
from ..rtlil import Bit, Module, Signal


@dataclass(eq=False)
class Lut:
    inputs: Signal
    output: Bit
    table: int = 0
    is_paired: bool = False


@dataclass
class MappedLogic:
    luts: list[Lut] = field(default_factory=list)
    wires: list[Gate] = field(default_factory=list)  # To the outputs and the boxes' pins.
    read_outside: set[Bit] = field(default_factory=set)


def read_mapped(text: str, logic: Logic, module: Module) -> MappedLogic:
    """`text` is in dualmap's format xilinx-blif."""
    nets = dict(logic.nets)
    mapped = MappedLogic()

    def net(name: str) -> Bit:
        if name not in nets:
            nets[name] = module.add_wire()[0]
        return nets[name]

    wanted: dict[Bit, Bit] = {}
    statements = [line.split() for line in text.replace("\\\n", "").splitlines()]
    for words, following in zip(statements, statements[1:] + [[]]):
        pins = dict(word.split("=") for word in words[2:]) if words[:1] == [".subckt"] else {}
        if pins and following[0] == ".cname":
            for pin, own in logic.boxes[following[1]].inputs.items():
                wanted[own] = net(pins[pin])
                mapped.read_outside.add(wanted[own])
        elif words[:1] == [".subckt"] and following[0] == ".param":
            output = net(pins.pop("O"))
            mapped.luts.append(Lut([*map(net, pins.values())], output, int(following[2], 2)))
        elif words[:2] == [".attr", "LUTNM"]:
            mapped.luts[-1].is_paired = True
        elif words[:1] == [".outputs"]:
            mapped.read_outside.update(map(net, words[1:]))
        elif words[:1] == [".names"]:
            cover = ["".join(following[:-1])] if following[0][0] != "." else []
            mapped.wires.append(Gate([*map(net, words[1:-1])], net(words[-1]), cover))
            mapped.read_outside.update(mapped.wires[-1].inputs)
    driven = {lut.output for lut in mapped.luts} | {wire.output for wire in mapped.wires}
    mapped.wires += [Gate([source], own, ["1"]) for own, source in wanted.items()
                     if own in logic.driven and own not in driven]
    return mapped
