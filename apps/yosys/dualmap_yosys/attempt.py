"""One pass from the elaborated design to a written netlist and its verdict."""
from dataclasses import dataclass, field
from typing import Optional

from .elaborate import ELABORATED
from .mapping import map_logic, remove_unused_wires
from .marks import separate_given_pairs
from .output import describe_sites, write_netlist
from .protect import Protection
from .rtlil import Attributes, Design, instances_under, plain, top_of
from .rtlil_text import read_design
from .synthesis.cautions import (Caution, Cautions, Remedy, foreseen_cautions, subjects,
                                 take_cautions)
from .synthesis.products import tag_operators
from .synthesis.registers import Whereabouts, find_registers, name_flip_flops
from .synthesis.run import SynthesisAborted, recoded_state_machines, synthesize
from .synthesis.script import LABELS
from .synthesis.shift_registers import pack_shift_registers
from .synthesis.tidy import drop_aliases, settle_open_values
from .synthesis.tristates import expose_tristates, release_outputs, switched_off_outputs
from .tools import Tools
from .verify.blame import Suspects, cells_behind_fault
from .verify.compare import Verdict, compare


@dataclass
class Attempt:
    cautions: Cautions
    subjects: dict[str, Attributes]
    said: str = ""  # By Yosys.
    summary: str = ""
    verdict: Verdict = field(default_factory=Verdict)
    abort: Optional[SynthesisAborted] = None
    remedies: list[Cautions] = field(default_factory=list)  # What to try if it failed.

    @property
    def has_failed(self) -> bool:
        return bool(self.abort or self.verdict.fault)


def attempt(tools: Tools, cautions: Cautions, design: Optional[Design] = None) -> Attempt:
    """Leaves the netlist in the work folder. It uses up the elaborated design."""
    design = design or read_design(tools.work / ELABORATED)
    operators = tag_operators(design)
    named = subjects(design, operators)
    result = Attempt(cautions.union(foreseen_cautions(named)), named)
    suspects = Suspects(operators, {
        "\\" + path + plain(name): memory.width * memory.size
        for path, module in instances_under(design, top_of(design))
        for name, memory in module.memories.items()})
    take_cautions(result.cautions, named, design)
    try:
        netlist, whereabouts = make_netlist(tools, design, result)
    except SynthesisAborted as abort:
        result.abort = abort
        # Later labels fail only on what no Xilinx cell can do.
        if abort.label in LABELS[:LABELS.index("map_cells")]:
            result.remedies = suspects.remedies(
                suspects.of_abort(abort, recoded_state_machines(tools)))
        return result
    if not tools.options.no_verify:
        result.verdict = compare(tools, top_of(netlist).name, whereabouts.hints)
    if result.verdict.fault:
        cells = cells_behind_fault(netlist, result.verdict, whereabouts.watched)
        result.remedies = suspects.remedies(
            [*[Caution(Remedy.ZERO_START)] * result.verdict.depends_on_start,
             *suspects.among(cells, whereabouts)])
    return result


def make_netlist(tools: Tools, design: Design, result: Attempt) -> tuple[Design, Whereabouts]:
    registers = find_registers(design)
    paths = {"\\" + path + plain(name): path
             for path, module in instances_under(design, top_of(design))
             for name, cell in module.cells.items() if cell.type in design}
    protection = Protection(design)
    for module in protection.design.values():
        expose_tristates(module)
    switched_off = switched_off_outputs(top_of(protection.design))
    synthesized = synthesize(tools, protection.design, result.cautions)
    result.said, design = synthesized.said, synthesized.design
    top = top_of(design)
    settle_open_values(top)
    whereabouts = name_flip_flops(top, registers, synthesized.recoded)
    drop_aliases(top)
    separate_given_pairs(top, paths)
    release_outputs(top, switched_off)
    if "-nosrl" not in tools.options.synth:
        pack_shift_registers(top)
    statistics = map_logic(tools, design, protection)
    remove_unused_wires(top)
    design = protection.lift(design)
    result.summary = describe_sites(design, statistics, tools.options)
    write_netlist(tools, design)
    return design, whereabouts
