"""Finds the inferences that may have caused a fault, and so the cautions that may cure it."""
from typing import Iterable, Iterator

from ..nets import Nets
from ..rtlil import Bit, Cell, Design, top_of
from ..synthesis.cautions import STRONGER, Caution, Remedy
from ..synthesis.products import TAG
from ..synthesis.registers import Whereabouts
from ..synthesis.run import SynthesisAborted
from .compare import Verdict

# As flip-flops, a larger memory would fill any device.
MOST_BITS_AS_LOGIC = 1 << 16


def cells_behind_fault(netlist: Design, verdict: Verdict, watched: set[str]) -> list[Cell]:
    """Walks back from the first differences, as far as the flip-flops that were still right."""
    top = top_of(netlist)
    nets = Nets(top)
    drivers: dict[Bit, Cell] = {}
    for cell in top.cells.values():
        for port in netlist[cell.type].ports:
            if port.direction != "input":
                drivers.update(dict.fromkeys(nets.of(cell.pins.get(port.name, [])), cell))
    first = min((place.step for place in verdict.wrong_outputs), default=0)
    places = [place for place in verdict.wrong_outputs + verdict.wrong_registers
              if place.step <= first]
    right = watched - {place.instance for place in places}
    pending = [top.cells[place.instance].pins[place.name][place.bit]
               if place.instance in top.cells else (place.name, place.bit) for place in places]
    found: dict[Cell, None] = {}
    while pending:
        driver = drivers.get(nets(pending.pop()))
        if driver and driver not in found and driver.name not in right:
            found[driver] = None
            pending += [bit for port in netlist[driver.type].ports if port.direction != "output"
                        for bit in driver.pins.get(port.name, []) if not isinstance(bit, str)]
    return list(found)


class Suspects:
    """Knows the parts of the sources, and names the mildest caution for each suspect one."""

    def __init__(self, operators: Iterable[str], memory_bits: dict[str, int]) -> None:
        self._operators = list(operators)
        self._memory_bits = memory_bits

    def among(self, cells: list[Cell], whereabouts: Whereabouts) -> Iterator[Caution]:
        for cell in cells:
            if cell.type.startswith("\\DSP"):
                yield from (Caution(Remedy.DSP_ALONE, tag)
                            for tag in TAG.findall(cell.name) or self._operators)
            elif cell.type.startswith("\\SRL"):
                yield Caution(Remedy.NO_TAPS)
            elif cell.name in whereabouts.state_machines:
                yield Caution(Remedy.NO_RECODING, whereabouts.state_machines[cell.name])
            elif cell.type.startswith(("\\RAM", "\\URAM")):
                own = [name for name in self._memory_bits if name[1:] + "." in cell.name]
                yield from (Caution(Remedy.LUT_MEMORY, name) for name in own or self._memory_bits)

    def of_abort(self, abort: SynthesisAborted, recoded: Iterable[str]) -> list[Caution]:
        """Yosys names the part that it fails on only if that is a memory."""
        memories = list(filter(abort.finds_no_cell_for, self._memory_bits)) or self._memory_bits
        return {"prepare": [Caution(Remedy.NO_RECODING, name) for name in recoded],
                "map_dsp": [Caution(Remedy.DSP_ALONE, tag) for tag in self._operators],
                "map_memory": [Caution(remedy, name) for name in memories
                               for remedy in (Remedy.ANY_MEMORY, Remedy.LUT_MEMORY)],
                "fine": [Caution(Remedy.NO_TAPS)]}.get(abort.label, [])

    def remedies(self, mildest: Iterable[Caution]) -> list[frozenset[Caution]]:
        """Each kind of remedy on its own, and then all of them."""
        cautions = set(mildest)
        cautions.update([Caution(STRONGER[caution.remedy], caution.subject) for caution in cautions
                         if caution.remedy in STRONGER
                         and self._memory_bits.get(caution.subject, 0) <= MOST_BITS_AS_LOGIC])
        plain = Caution(Remedy.PLAIN_GATES)
        return [*(frozenset(caution for caution in cautions if caution.remedy is remedy)
                  for remedy in Remedy), frozenset(cautions), frozenset([plain]),
                frozenset([plain, *cautions])]
