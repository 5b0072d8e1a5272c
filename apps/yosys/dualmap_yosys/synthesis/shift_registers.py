"""Turns chains of flip-flops into shift-register cells. Yosys 0.23's own pass loses the enable."""
from collections import Counter

from ..nets import Nets
from ..protect import must_stay_flip_flops
from ..rtlil import Bit, Cell, Module, Signal, bits_of, constant, is_set, setting
from .registers import forbids_shift_cell

SHORTEST_CHAIN = 3
SHORTEST_ON_REQUEST = 2
LONGEST_CELL = 32


def pack_shift_registers(module: Module) -> None:
    for chain in find_chains(module):
        style = next(filter(None, (setting(cell.attributes, "srl_style") for cell in chain)), "")
        if len(chain) < (SHORTEST_ON_REQUEST if "srl" in style else SHORTEST_CHAIN):
            continue
        chain = chain[style.startswith("reg_"):len(chain) - style.endswith("_reg")]
        for start in range(0, len(chain) - 1, LONGEST_CELL):
            stages = chain[start:start + LONGEST_CELL]
            replace_stages(module, stages, cascades=len(chain) - start > LONGEST_CELL + 1)


def find_chains(module: Module) -> list[list[Cell]]:
    nets = Nets(module)
    uses = Counter(nets(bit) for cell in module.cells.values() for signal in cell.pins.values()
                   for bit in signal)
    uses.update(nets(bit) for wire in module.wires.values() for bit in wire.bits
                if wire.direction or is_set(wire.attributes, "keep"))
    registers = [cell for cell in module.cells.values()
                 if cell.type in ("\\FDRE", "\\FDRE_1") and nets.of(cell.pin("R")) == ["0"]
                 and not (is_set(cell.attributes, "keep") or must_stay_flip_flops(cell.attributes)
                          or forbids_shift_cell(cell.attributes))]

    def link(cell: Cell, pin: str) -> tuple[object, ...]:
        return cell.type, *nets.of(cell.pin("C") + cell.pin("CE") + cell.pin(pin))

    reader = {link(cell, "D"): cell for cell in registers}
    following = {cell: reader[link(cell, "Q")] for cell in registers
                 if link(cell, "Q") in reader and uses[nets(cell.pin("Q")[0])] == 2}
    inner = set(following.values())
    chains = [[cell] for cell in registers if cell not in inner]
    for chain in chains:
        while chain[-1] in following:
            chain.append(following[chain[-1]])
    return chains


def replace_stages(module: Module, stages: list[Cell], cascades: bool) -> None:
    first, last = stages[0], stages[-1]
    pins: dict[str, Signal] = {"CLK": first.pin("C"), "CE": first.pin("CE"), "D": first.pin("D"),
                               "Q31" if cascades else "Q": last.pin("Q")}
    address: list[Bit] = list(format(len(stages) - 1, "05b")[::-1])
    if len(stages) <= 16:
        kind, size = "\\SRL16E", 16
        pins.update({f"A{index}": [address[index]] for index in range(4)})
    else:
        kind, size = "\\SRLC32E", LONGEST_CELL
        pins["A"] = address
    initial = "".join(bits_of(stage.parameter("INIT"))[0] for stage in stages).ljust(size, "0")
    cell = module.add_cell(kind, pins, INIT=constant(initial),
                           IS_CLK_INVERTED=constant("01"[first.type == "\\FDRE_1"]))
    cell.attributes = last.attributes
    for stage in stages:
        del module.cells[stage.name]
    if last.name[0] == "\\":
        module.rename_cell(cell, f"{last.name}_srl{len(stages)}")
