"""Chooses the form of each chain, and the wide multiplexers, by mapping on trial.

What a form costs depends on the logic around it, so nothing but the mapper can tell. A change
stays if it saves sites and the period gets no longer.
"""
import json
import re
from dataclasses import dataclass

from ..boxes import Surroundings
from ..gates import Draft
from ..logic import Logic, write_logic
from ..rtlil import read_text, write_text
from ..tools import Tools
from .adders import Chain
from .chains import ChainBuilder, Form, is_net
from .mapped import read_mapped
from .wide_muxes import use_wide_muxes

# In positions. The shortest chains are always gates, and longer ones only on trial.
ALWAYS_GATES = 2
SHORT_CHAIN = 8
# All trials together map about so many gates, so a large design tries its chains in batches.
GATE_BUDGET = 400_000
FEWEST_TRIALS = 2
# Wide multiplexers must save this share, as the mapper then starts from LUTs.
LEAST_MUX_SAVING = 0.005
# In picoseconds. The mapper holds the paths from a LUT memory and the others to periods of their
# own. Which of them shows as the period turns on a single pair's slower output.
MEMORY_JITTER = 150

Change = tuple[int, Form]  # Of the chain with this index.


@dataclass
class Trial:
    draft: Draft
    logic: Logic
    netlist: str
    sites: int
    period: float


def split_into_batches(changes: list[Change], gates: int) -> list[list[Change]]:
    trials = max(GATE_BUDGET // (gates + 1), FEWEST_TRIALS)
    size = max(-(-len(changes) // trials), 1)
    return [changes[first:first + size] for first in range(0, len(changes), size)]


class Chooser:
    def __init__(self, tools: Tools, logic: Draft, chains: list[Chain],
                 surroundings: Surroundings) -> None:
        self._tools = tools
        self._logic = logic
        self._chains = chains
        self._surroundings = surroundings
        outside = surroundings.needed.union(*(box.inputs.values() for box in surroundings.boxes))
        self._builder = ChainBuilder(logic, chains, outside, tools.options.placer == "nextpnr")

    def choose(self) -> Draft:
        forms = [Form.CELLS if self._builder.count_positions(chain) > ALWAYS_GATES else Form.GATES
                 for chain in self._chains]
        parts = [*map(self._builder.build, self._chains, forms)]
        if self._tools.options.limits_levels:
            return self._logic.joined(*parts)
        best = self._map(self._logic.joined(*parts))
        period = best.period + (MEMORY_JITTER if self._has_late_memory() else 0)
        # Leaving carries come last: their small savings would stand in the way of larger ones.
        for list_changes in (self._changes_of_kind, self._changes_for_leaving_carries):
            for batch in split_into_batches(list_changes(forms), len(best.draft.gates)):
                tried, changed = list(forms), list(parts)
                for index, form in batch:
                    tried[index] |= form
                    changed[index] = self._builder.build(self._chains[index], tried[index])
                trial = self._map(self._logic.joined(*changed))
                if trial.sites < best.sites and trial.period <= period:
                    best, forms, parts = trial, tried, changed
        if "-nowidelut" in self._tools.options.synth:
            return best.draft
        module = self._logic.module
        wide = use_wide_muxes(read_mapped(best.netlist, best.logic, module), module)
        if wide.cells:
            trial = self._map(wide.joined(Draft(module, cells=best.draft.cells)))
            if trial.sites < (1 - LEAST_MUX_SAVING) * best.sites and trial.period <= period:
                return trial.draft
        return best.draft

    def _has_late_memory(self) -> bool:
        return any(re.match(r"RAM\d|SRL", box.model) for box in self._surroundings.boxes)

    def _chains_in_cells(self, forms: list[Form]) -> list[tuple[int, Chain]]:
        """With their indices, the longest first."""
        return [(index, chain)
                for index, chain in sorted(enumerate(self._chains), key=lambda item: -len(item[1]))
                if Form.GATES not in forms[index]]

    def _changes_of_kind(self, forms: list[Form]) -> list[Change]:
        """Those worth a trial, with like ones side by side."""
        builder = self._builder
        counters, short, inverted = [], [], []
        for index, chain in self._chains_in_cells(forms):
            positions = builder.count_positions(chain)
            if builder.data_cost(chain, True) + positions // 2 < builder.data_cost(chain, False):
                inverted.append((index, Form.INVERTED))
            if 2 * sum(is_net(bit.a) and is_net(bit.b) for bit in chain) <= len(chain):
                counters.append((index, Form.GATES))
            elif positions <= SHORT_CHAIN:
                short.append((index, Form.GATES))
        return inverted + counters + short

    def _changes_for_leaving_carries(self, forms: list[Form]) -> list[Change]:
        return [(index, form) for index, chain in self._chains_in_cells(forms)
                for form in self._builder.forms_for_leaving_carries(chain)
                if form not in forms[index]]

    def _map(self, draft: Draft) -> Trial:
        logic = write_logic(draft, self._surroundings)
        write_text(self._tools.work / "trial.blif", logic.blif)
        stats = json.loads(self._tools.map_on_trial("trial.blif", "trial_mapped.blif"))
        return Trial(draft, logic, read_text(self._tools.work / "trial_mapped.blif"),
                     stats["sites"] + stats["route_throughs"], stats["delay"])
