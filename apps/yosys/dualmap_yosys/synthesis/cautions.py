"""The inferences that a run of synthesis may be told to leave out, since they went wrong."""
from dataclasses import dataclass
from enum import Enum
from typing import Iterable, Iterator, Optional

from ..nets import Nets
from ..rtlil import (Attributes, Cell, Design, Module, bits_of, constant, instances_under, plain,
                     quoted, setting, top_of)
from .memories import FENCED
from .products import ALONE, HARD, SOFT


class Remedy(Enum):
    """In the order in which they are tried. Each value tells the user what was done."""
    ZERO_START = "synthesis made use of state without an initial value, so all such starts at 0"
    DSP_ALONE = "Yosys's DSP packing fails on this product, so its registers and adders stay apart"
    NO_DSP = "Yosys's DSP mapping fails on this operator, so it is built of LUTs"
    NO_RECODING = "Yosys recodes the state machine '{}' wrongly, so it keeps its encoding"
    NO_TAPS = "Yosys infers a shift register with a moving tap wrongly, so all such are flip-flops"
    ANY_MEMORY = "Yosys cannot build the memory '{}' in the style asked for, and chooses another"
    LUT_MEMORY = "Yosys maps the memory '{}' wrongly, so it is LUT RAM with registers apart"
    NO_MEMORY = "Yosys maps the memory '{}' wrongly, so it is built of flip-flops"
    PLAIN_GATES = "Yosys optimises this design wrongly, so its operators are built of plain gates"


@dataclass(frozen=True)
class Caution:
    remedy: Remedy
    subject: str = ""  # An operator's tag, or the flat name of a wire or a memory.


Cautions = frozenset[Caution]
STRONGER = {Remedy.DSP_ALONE: Remedy.NO_DSP, Remedy.LUT_MEMORY: Remedy.NO_MEMORY}


def subjects(design: Design, operators: dict[str, Cell]) -> dict[str, Attributes]:
    """The attributes of everything that a caution can name."""
    found = {tag: cell.attributes for tag, cell in operators.items()}
    for path, module in instances_under(design, top_of(design)):
        for name, wire in module.wires.items():
            found["\\" + path + plain(name)] = wire.attributes
        for name, memory in module.memories.items():
            found["\\" + path + plain(name)] = memory.attributes
    return found


def foreseen_cautions(named: dict[str, Attributes]) -> Iterator[Caution]:
    """Asked to recode a state machine, Yosys forgets its initial value."""
    for name, attributes in named.items():
        if "\\init" in attributes and setting(attributes, "fsm_encoding") not in (None, "none"):
            yield Caution(Remedy.NO_RECODING, name)


def take_cautions(cautions: Cautions, named: dict[str, Attributes], design: Design) -> None:
    for caution in in_order(cautions):
        attributes = named.get(caution.subject, {})
        if caution.remedy is Remedy.ZERO_START:
            for module in design.values():
                start_at_zero(module)
        elif caution.remedy is Remedy.DSP_ALONE:
            attributes[ALONE] = "1"
        elif caution.remedy is Remedy.NO_DSP:
            attributes[SOFT] = "1"
            for name in (HARD, ALONE, "\\use_dsp"):
                attributes.pop(name, None)
        elif caution.remedy is Remedy.NO_RECODING:
            attributes["\\fsm_encoding"] = '"none"'
        elif caution.remedy in (Remedy.ANY_MEMORY, Remedy.LUT_MEMORY, Remedy.NO_MEMORY):
            for name in [name for name in attributes if name.lower().endswith(("style", "block"))]:
                del attributes[name]
            if caution.remedy is Remedy.NO_MEMORY:
                attributes["\\ram_style"] = '"logic"'
            elif caution.remedy is Remedy.LUT_MEMORY:
                attributes[FENCED] = "1"


def in_order(cautions: Iterable[Caution]) -> list[Caution]:
    return sorted(cautions, key=lambda one: (list(Remedy).index(one.remedy), one.subject))


def explain(caution: Caution, cautions: Cautions) -> Optional[str]:
    """Nothing where a stronger caution has taken its place."""
    stronger = STRONGER.get(caution.remedy)
    if stronger and Caution(stronger, caution.subject) in cautions:
        return None
    return str(caution.remedy.value.format(plain(caution.subject)))


def start_at_zero(module: Module) -> None:
    given = {name: list(bits_of(wire.attributes["\\init"]).ljust(wire.width, "x"))
             for name, wire in module.wires.items() if "\\init" in wire.attributes}
    nets = Nets(module)
    known = {nets((name, index)) for name, bits in given.items()
             for index, bit in enumerate(bits) if bit in "01"}
    for bit in (bit for cell in module.cells.values() if cell.type[0] == "$"
                for bit in cell.pin("Q")):
        if not isinstance(bit, str) and nets(bit) not in known:
            given.setdefault(bit[0], ["x"] * module.wires[bit[0]].width)[bit[1]] = "0"
    for name, bits in given.items():
        module.wires[name].attributes["\\init"] = constant("".join(bits))
    for memory in module.memories.values():
        address = [*format(memory.offset & 0xFFFFFFFF, "032b")[::-1]]
        module.add_cell("$meminit", {"ADDR": list(address),
                                     "DATA": ["0"] * (memory.width * memory.size)},
                        MEMID=quoted(memory.name), ABITS=32, WIDTH=memory.width, WORDS=memory.size,
                        PRIORITY=-1)
