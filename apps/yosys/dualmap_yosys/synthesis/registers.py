"""Gives flip-flops the names and attributes of the registers that they hold."""
import re
from dataclasses import dataclass, field

from ..nets import Nets
from ..protect import OLD_KEEP, SWEEPABLE, pin
from ..rtlil import (Attributes, Bit, Cell, Design, Module, Wire, bits_of, instances_under, is_set,
                     plain, setting, top_of)

# These say how to infer, and hold for every register of a module that has them.
MODULE_WIDE = ("shreg_extract", "srl_style")
# Yosys's own notes on a wire.
NOT_INHERITED = ("\\init", "\\hdlname", "\\unused_bits", "\\force_downto", "\\force_upto",
                 "\\wiretype", "\\nosync", "\\scopename", "\\single_bit_vector", OLD_KEEP)
FLIP_FLOPS = re.compile(r"\\(FD[RSCP]E|LD[CP]E)(_1)?")


@dataclass
class Register:
    name: str  # After flattening.
    wire: Wire
    bits: list[int]
    attributes: Attributes
    is_read: bool  # A variable that only carries a value within a block is not.


@dataclass
class Whereabouts:
    """What became of the registers."""
    hints: list[str] = field(default_factory=list)  # Lines for the comparison.
    watched: set[str] = field(default_factory=set)  # The flip-flops in those lines.
    state_machines: dict[str, str] = field(default_factory=dict)  # By their flip-flops.


def find_registers(design: Design) -> list[Register]:
    own = {name: registers_of(module) for name, module in design.items()}
    return [Register("\\" + path + plain(register.name), register.wire, register.bits,
                     register.attributes, register.is_read)
            for path, module in instances_under(design, top_of(design))
            for register in own[module.name]]


def registers_of(module: Module) -> list[Register]:
    """Also holds the flip-flops that an attribute keeps out of shift registers."""
    nets = Nets(module)
    # Other front ends than Yosys's own put the name of a register on another wire of its net.
    names = {nets(bit): bit for wire in sorted(module.wires.values(), key=lambda wire: (
        not wire.direction, len(wire.attributes))) if wire.name[0] == "\\" for bit in wire.bits}
    read = {bit[0] for cell in module.cells.values() for name, signal in cell.pins.items()
            if name != "\\Q" for bit in signal}
    read.update(bit[0] for _, source in module.connections for bit in source)
    shared = {name: value for name, value in module.attributes.items()
              if name[1:].lower() in MODULE_WIDE}
    found: dict[str, Register] = {}
    for cell in (cell for cell in module.cells.values() if cell.type[0] == "$"):
        for bit in cell.pin("Q"):
            named = bit if bit[0][0] == "\\" else names.get(nets(bit), "x")
            if isinstance(named, str):
                continue
            wire = module.wires[named[0]]
            if wire.name not in found:
                found[wire.name] = Register(wire.name, wire, [], inherited(wire, shared),
                                            bool(wire.direction) or wire.name in read)
            found[wire.name].bits.append(named[1])
            if forbids_shift_cell(found[wire.name].attributes) and "\\keep" not in cell.attributes:
                pin(cell.attributes)
                cell.attributes[SWEEPABLE] = "1"
    return list(found.values())


def inherited(wire: Wire, shared: Attributes) -> Attributes:
    own = {name: value for name, value in wire.attributes.items()
           if name not in NOT_INHERITED and not name.startswith("\\enum_")}
    return {**{name: value for name, value in shared.items()
               if not setting(own, name[1:].lower())}, **own}


def forbids_shift_cell(attributes: Attributes) -> bool:
    return setting(attributes, "shreg_extract") == "no" or \
        setting(attributes, "srl_style") == "register"


def name_flip_flops(top: Module, registers: list[Register], recoded: set[str]) -> Whereabouts:
    """The module must still have the wires of the sources. `recoded` names its state machines."""
    nets = Nets(top)
    holder = {nets(cell.pin("Q")[0]): cell for cell in top.cells.values()
              if FLIP_FLOPS.fullmatch(cell.type)}
    # The name of an output has moved to the far side of its buffer.
    inside = {nets(cell.pin("O")[0]): nets(cell.pin("I")[0]) for cell in top.cells.values()
              if cell.type == "\\OBUF"}
    names: dict[Cell, str] = {}
    followed: list[tuple[str, int, str, Bit]] = []
    # Where Yosys has merged registers, the first one gives the name.
    for register in sorted(registers, key=lambda register: (
            not register.is_read, -len(register.attributes), register.name.count("."),
            register.name)):
        flat = top.wires.get(register.name, Wire("", 0))
        is_recoded = register.name in recoded
        for index in range(flat.width) if is_recoded else register.bits:
            net = nets((flat.name, index)) if index < flat.width else "x"
            net = inside.get(net, net)
            if (cell := holder.get(net)) and cell not in names:
                names[cell] = cell_name(register.name, flat if is_recoded else register.wire, index)
                cell.attributes.update({name: value for name, value in register.attributes.items()
                                        if name != "\\keep"})
            if not is_recoded:
                start = bits_of(cell.parameter("INIT"))[0] if cell else net
                followed.append((register.name, index, "01"[start == "1"], net))
        if is_recoded:
            followed += [(register.name, index, "x", "x") for index in register.bits]
    states = {cell: name for name in recoded & top.wires.keys()
              for net in nets.of(top.wires[name].bits) if (cell := holder.get(net))}
    mark_port_registers(top, nets, holder)
    top.rename_wires({name: name + "_net" for name in names.values() if name in top.wires
                      and not (top.wires[name].direction
                               or is_set(top.wires[name].attributes, "keep"))})
    for cell, name in names.items():
        top.rename_cell(cell, name)
    return Whereabouts(
        [f"{name} {index} {start} {holder[net].name if net in holder else '-'}"
         for name, index, start, net in followed],
        {holder[net].name for *_, net in followed if net in holder},
        {cell.name: name for cell, name in states.items()})


def cell_name(name: str, wire: Wire, index: int) -> str:
    """As Vivado has it: count_reg[3], and words_reg[1][3] for a word of an array."""
    label = name + wire.label(index).removeprefix(plain(wire.name))
    return re.sub(r"(\[-?\d+\])*$", r"_reg\g<0>", label, count=1)


def mark_port_registers(top: Module, nets: Nets, holder: dict[Bit, Cell]) -> None:
    """IOB on a port speaks of the flip-flop next to it."""
    wanted = {net: (name, value) for port in top.ports for name, value in port.attributes.items()
              if is_set({name: value}, "iob") for net in nets.of(port.bits)}
    for cell in top.cells.values() if wanted else ():
        if re.fullmatch(r"\\(IBUF|OBUFT?|IOBUF)", cell.type):
            pins = [net for signal in cell.pins.values() for net in nets.of(signal)]
            for mark in [wanted[net] for net in pins if net in wanted][:1]:
                wanted.update({net: mark for net in pins if not isinstance(net, str)})
    for net, cell in holder.items():
        if found := wanted.get(net) or wanted.get(nets(cell.pin("D")[0])):
            if setting(cell.attributes, "iob") is None:
                cell.attributes[found[0]] = found[1]
