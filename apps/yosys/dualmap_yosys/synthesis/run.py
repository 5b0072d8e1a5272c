"""Runs the script on a design."""
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Callable

from ..messages import FlowError
from ..protect import OWN_MODULE, PROBE
from ..rtlil import Design, plain, read_text, top_of, write_text
from ..rtlil_text import read_design, write_design
from ..tools import Tools, YosysFailed
from .adders import ADDER_BIT, ARITHMETIC_MAP, COMPARISON_MAP, adder_definition
from .cautions import Caution, Cautions, Remedy
from .memories import (commands_with_mended_library, fence_read_ports, lift_fences,
                       mend_wide_block_rams)
from .products import ALONE, HARD, SOFT, maps_for
from .script import CONFLICT, LABELS, Plan, commands_of
from .words import OPERATORS, hand_over_words


class SynthesisAborted(YosysFailed):
    def __init__(self, said: str, label: str) -> None:
        super().__init__(said)
        self.label = label

    def finds_no_cell_for(self, memory: str) -> bool:
        found = re.search(r"no valid mapping found for memory .*?\.(\S+)", self.last_words)
        return bool(found and found[1] == plain(memory))

    def comes_after(self, other: "SynthesisAborted") -> bool:
        """Only a failure on a memory tells its part, and so may be another under the same label."""
        if self.label == other.label == "map_memory":
            return self.last_words != other.last_words
        return LABELS.index(self.label) > LABELS.index(other.label)


@dataclass
class Synthesized:
    design: Design  # Flat: gates, Xilinx cells and sealed instances.
    recoded: set[str]  # The wires of the state machines that have a new encoding.
    said: str


@dataclass
class Pause:
    """Yosys stops before the label, and the design is edited."""
    label: str
    file: str
    edit: Callable[[Design], bool]  # Says whether it has changed anything.


def mend_memories(design: Design) -> bool:
    return any([mend_wide_block_rams(module) | lift_fences(module) for module in design.values()])


def synthesize(tools: Tools, design: Design, cautions: Cautions) -> Synthesized:
    options = tools.options
    cells = [cell for module in design.values() for cell in module.cells.values()]
    has_memories = any(cell.type.startswith("$mem") for cell in cells)
    plan = Plan(options, options.synth + ["-nosrl"] * (Caution(Remedy.NO_TAPS) in cautions),
                has_memories,
                has_marked_products=any(cell.attributes.keys() & {SOFT, HARD, ALONE}
                                        for cell in cells) and "-nodsp" not in options.synth,
                optimizes_words=Caution(Remedy.PLAIN_GATES) not in cautions,
                memory_commands=commands_with_mended_library(tools) if has_memories else None)
    tools.user_terms[OWN_MODULE] = ""
    fence_read_ports(design)
    write_design(tools.work / "protected.il", {**design, ADDER_BIT: adder_definition()})
    for name, text in {"comparison_map.v": COMPARISON_MAP, "arithmetic_map.v": ARITHMETIC_MAP,
                       **(maps_for(options.family) if plan.has_marked_products else {})}.items():
        write_text(tools.work / name, text)
    for label in LABELS:
        (tools.work / f"{label}.log").unlink(missing_ok=True)

    has_words = plan.lacks("-nocarry") and any(cell.type in OPERATORS for cell in cells)
    pauses = [*[Pause("map_ffram", "memories.il", mend_memories)] * has_memories,
              *[Pause("fine", "words.il", hand_over_words)] * has_words]
    said, source, start = "", "protected.il", 0
    for pause in pauses:
        end = LABELS.index(pause.label)
        said = run_labels(tools, plan, LABELS[start:end], source, pause.file, said)
        design = read_design(tools.work / pause.file)
        if pause.edit(design):
            write_design(tools.work / pause.file, design)
        source, start = pause.file, end
    said = run_labels(tools, plan, LABELS[start:-1], source, "gates.il", said)
    design = read_design(tools.work / "gates.il")
    top = top_of(design)
    top.cells = {name: cell for name, cell in top.cells.items() if not cell.type.startswith(PROBE)}
    return Synthesized(design, recoded_state_machines(tools), said)


def run_labels(tools: Tools, plan: Plan, labels: list[str], source: str, result: str,
               said: str = "") -> str:
    """Returns what Yosys said, after what it had `said` before."""
    commands = [command for label in labels for command in commands_of(label, plan)]
    try:
        return said + tools.yosys([f"read_rtlil {source}", *commands, f"write_rtlil {result}"],
                                  silent=True)
    except YosysFailed as failure:
        said += failure.said
        # The first warning is from before Yosys renamed the net.
        net = re.search(rf"{CONFLICT} for .*?\.\\(.*):$", said, re.MULTILINE)
        if net and f"ERROR: {CONFLICT}" in said:
            raise FlowError(f"the net '{net[1]}' has more than one driver") from failure
        begun = [label for label in LABELS if (tools.work / f"{label}.log").exists()]
        raise SynthesisAborted(said, [LABELS[0], *begun][-1]) from failure


def recoded_state_machines(tools: Tools) -> set[str]:
    with suppress(FileNotFoundError):
        return set(re.findall(r"^Extracting FSM `(\S+)' from",
                              read_text(tools.work / "prepare.log"), re.MULTILINE))
    return set()
