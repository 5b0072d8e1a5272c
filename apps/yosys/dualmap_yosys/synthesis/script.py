"""The installed synth_xilinx, run by its labels, and the few places where the flow departs from it.

Each departure names its test in tests/e2e/yosys/test_yosys_departures.py.
"""
from dataclasses import dataclass
from typing import Callable, Optional

from ..options import Options
from ..protect import SWEEPABLE
from ..tools import READ_BASIC_CELLS, READ_LIBRARY
from .adders import ARITHMETIC_CELLS
from .products import AFTER_DSP_PACKING, BEFORE_DSP_PACKING

CONFLICT = "multiple conflicting drivers"
# The user has heard of these already, or has no part in them.
HARMLESS = "logic loop|has no driver|unprocessed .init|Resizing cell port"
# Yosys also runs the labels of its own that lie between two of these.
LABELS = ["begin", "prepare", "map_dsp", "coarse", "map_memory", "map_ffram", "fine",
          "map_cells", "map_luts", "finalize", "check", "edif"]


@dataclass
class Plan:
    """What the script depends on."""
    options: Options
    switches: list[str]
    has_memories: bool
    has_marked_products: bool
    optimizes_words: bool
    memory_commands: Optional[list[str]]  # Those of map_memory, if its library needs mending.

    def lacks(self, switch: str) -> bool:
        return switch not in self.switches


@dataclass
class Departure:
    label: str
    replaces: bool  # Otherwise its commands come before those of the label.
    test: str
    reason: str
    commands: Callable[[Plan], Optional[list[str]]]  # None where it does not apply.
    follows: bool = False  # Its commands come after those of the label.


def map_gates(plan: Plan) -> list[str]:
    return [
        # Nothing after this joins registers.
        "setattr -unset keep_hierarchy", "flatten", "delete t:$scopeinfo",
        f"setattr -unset keep a:{SWEEPABLE}", "opt_expr -mux_undef -noclkinv",
        "techmap -map +/xilinx/ff_map.v", "techmap -map +/techmap.v -map +/xilinx/cells_map.v",
        "opt_merge t:$_NOT_", "opt_clean",
        # ABC would drop one of two drivers.
        f'logger -werror "{CONFLICT}" -nowarn "{HARMLESS}"',
        "check", *["abc"] * (not plan.options.no_abc), "opt_clean"]


def convert_plainly(plan: Plan) -> Optional[list[str]]:
    return None if plan.optimizes_words else [
        "flatten", "tribuf -logic", "deminout", "opt_expr -keepdc", "opt_clean",
        "techmap t:$* t:$mem* t:$*dff* t:$*latch* t:$*mux t:$tribuf %u %u %u %u %d", "opt_clean"]


DEPARTURES = [
    Departure("begin", True, "test_a_box_may_have_the_name_of_a_xilinx_cell",
              "The design is elaborated already, and the rarer cells take long to read.",
              lambda plan: [READ_BASIC_CELLS if plan.options.family == "xc7" else READ_LIBRARY]),
    Departure("prepare", True, "test_the_last_resort_is_plain_gates",
              "The last resort against a wrong netlist is to optimise no words.", convert_plainly),
    Departure("map_dsp", False, "test_products_pack_at_their_true_width",
              "DSP packing misreads a product whose operands or result have spare bits.",
              lambda plan: ["wreduce", "opt_clean"]),
    Departure("map_dsp", False, "test_use_dsp",
              "Yosys cannot be told to treat one product differently.",
              lambda plan: BEFORE_DSP_PACKING if plan.has_marked_products else None),
    Departure("coarse", False, "test_use_dsp", "This ends that treatment.",
              lambda plan: AFTER_DSP_PACKING if plan.has_marked_products else None),
    Departure("coarse", False, "test_comparisons_with_constants",
              "A comparison shares the chain of a subtraction, and cmp2lut.v misreads signs.",
              lambda plan: [f"techmap -map comparison_map.v -D CHAINS={plan.lacks('-nocarry'):d}"]),
    Departure("map_memory", True, "test_wide_block_ram_keeps_its_parity_bits",
              "Its rules take longer to load than all else on a small design without memories.",
              lambda plan: None if plan.has_memories else []),
    Departure("map_memory", True, "test_ultrascale_lut_ram_of_512_words",
              "Its library for UltraScale has a LUT RAM of 16 address bits, where 9 are meant.",
              lambda plan: plan.memory_commands),
    Departure("map_ffram", False, "test_words_are_handed_over",
              "dualmap gets the words as the next label would leave them, negations included.",
              lambda plan: ["opt -full", "alumacc t:$neg", "opt_clean"]
              if plan.lacks("-nocarry") else None, follows=True),
    Departure("fine", False, "test_a_short_adder_takes_no_chain",
              "Adders stay abstract until dualmap has tried their forms.",
              lambda plan: ["maccmap", "techmap -map +/techmap.v -map arithmetic_map.v "
                            + ARITHMETIC_CELLS] if plan.lacks("-nocarry") else None),
    Departure("map_luts", True, "test_a_shift_register_keeps_its_enable",
              "dualmap maps. xilinx_dffopt and opt_lut_ins would break its pairs, and xilinx_srl "
              "-fixed knows no attributes and in 0.23 loses the enable.", map_gates),
]


def stock_command(label: str, family: str, switches: list[str]) -> str:
    return " ".join(["synth_xilinx -flatten -family", family, *switches,
                     f"-run {label}:{LABELS[LABELS.index(label) + 1]}"])


def commands_of(label: str, plan: Plan) -> list[str]:
    """The label's own commands write to LABEL.log."""
    before: list[str] = []
    after: list[str] = []
    is_replaced = False
    for departure in DEPARTURES:
        if departure.label == label and (own := departure.commands(plan)) is not None:
            (after if departure.follows else before).extend(own)
            is_replaced |= departure.replaces
    stock = stock_command(label, plan.options.family, plan.switches)
    return [f"tee -q -o {label}.log log {label}", *before,
            *[f"tee -a {label}.log {stock}"] * (not is_replaced), *after]
